import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { lower, type Mode } from "../engine/lower.js";
import type { Plan } from "../engine/plan.js";
import { nameOf, type ArrayNode, type Node } from "../model/node.js";
import { guardOf, inlined } from "./scalars.js";

export const ARRAY = /* @__PURE__ */ guardOf(
  "an array",
  /* @__PURE__ */ inlined((value) => Array.isArray(value), "Array.isArray($)"),
  "array",
);

const lowerArray = (node: ArrayNode, mode: Mode): Plan => ({
  kind: "list",
  type: nameOf(node),
  guard: mode.checks ? ARRAY : undefined,
  builds: mode.direction !== "test",
  tests: [],
  item: lower(node.item, mode),
});

export const arrayNode = (item: Node): ArrayNode => ({ kind: "array", lower: lowerArray, item });

/** An array of any length. Each bad element fails under its index. */
export const array = <Item extends AnyCodec>(item: Item): Codec<readonly Item["_A"][], readonly Item["_O"][]> =>
  codecOf(arrayNode(nodeOf(item, "array's item")));
