import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import type { Guard } from "../plan/condition.js";
import { lower } from "../model/lower.js";
import { builds, type Mode } from "../model/mode.js";
import type { Plan } from "../plan/plan.js";
import { guardOf } from "../plan/steps.js";
import { nameOf } from "../model/name.js";
import type { ArrayNode, Node } from "../model/node.js";

export const ARRAY: Guard = /* @__PURE__ */ guardOf("an array", { is: "array" }, "array");

const lowerArray = (node: ArrayNode, mode: Mode, name: string | undefined): Plan => ({
  kind: "list",
  type: name ?? nameOf(node),
  guard: ARRAY,
  builds: builds(mode),
  tests: [],
  item: lower(node.item, mode),
});

export const arrayNode = (item: Node): ArrayNode => ({ kind: "array", lower: lowerArray, item });

/** An array of any length. Each bad element fails under its index. */
export const array = <Item extends AnyCodec>(item: Item): Codec<readonly Item["_A"][], readonly Item["_O"][]> =>
  codecOf(arrayNode(nodeOf(item, "array's item")));
