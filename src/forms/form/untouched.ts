import type { Node, Operation } from "../../codec/internal.js";
import { enter } from "../../codec/support/depth.js";
import { cached } from "../../codec/support/memo.js";
import { isPlain } from "../../codec/support/values.js";
import { isBlank } from "../drafts/blanks.js";
import { isScalar, shapesOf } from "../drafts/shapes.js";
import { controlOf, hasBoxTag, isGroup, isList, itemsOf, partOf, shapeOf } from "./controls.js";

const known = /* @__PURE__ */ new WeakMap<Node, Node[]>();

/** The shapes of a node, but for `null` and `undefined`. */
export const filledShapesOf = (node: Node): Node[] =>
  cached(known, node, () => shapesOf(node, "value").flatMap((shape) => shape ?? []));

function isEmpty(shape: Node, value: unknown): boolean {
  if (isList(shape)) return itemsOf(value)?.length === 0;
  const read = controlOf(shape)(value);
  return isBlank(read) || (read === false && isScalar(shape, "boolean"));
}

type Answers = WeakMap<object, { readonly nodes: readonly Node[]; readonly answer: boolean }[]>;

let answers: Answers | undefined;

/**
 * Each level of a recursive model asks about all that lies beneath it, so the answers are kept while `read` runs.
 * They are kept no longer, as a form library changes its draft in place.
 */
export const rememberingAnswers =
  (read: Operation): Operation =>
  (input) => {
    const outer = answers;
    answers = new WeakMap();
    try {
      return read(input);
    } finally {
      answers = outer;
    }
  };

/**
 * Whether nothing has been entered in the controls of a place that any of `nodes` may read. Only the model can tell
 * an unticked box from the answer "no".
 */
export function isUntouched(nodes: readonly Node[], value: unknown, depth = 0): boolean {
  if (isBlank(value)) return true;
  if (!answers || typeof value !== "object") return holdsNothing(nodes, value, depth);
  const given = cached(answers, Object(value), () => []);
  const same = given.find(
    (each) => each.nodes.length === nodes.length && each.nodes.every((node, at) => node === nodes[at]),
  );
  if (same) return same.answer;
  const answer = holdsNothing(nodes, value, depth);
  given.push({ nodes, answer });
  return answer;
}

function holdsNothing(nodes: readonly Node[], value: unknown, depth: number): boolean {
  const shapes = nodes.length === 1 ? filledShapesOf(nodes[0]!) : [...new Set(nodes.flatMap(filledShapesOf))];
  const groups = shapes.filter((shape) => (Array.isArray(value) ? shape.kind === "tuple" : isGroup(shape)));
  if (groups.length === 0 || !(isPlain(value) || Array.isArray(value))) {
    const others = shapes.filter((shape) => !isGroup(shape));
    return others.length > 0 && others.every((shape) => isEmpty(shape, value));
  }
  const whole = nodes.length === 1 ? shapeOf(nodes[0]!) : undefined;
  const tag = whole?.kind === "variant" ? whole.tag : undefined;
  if (whole && tag !== undefined) {
    const chosen: unknown = Object(controlOf(whole)(value))[tag];
    if (hasBoxTag(whole) ? chosen !== false : !isBlank(chosen)) return false;
  }
  return Object.entries(value).every(([key, part]) => {
    const readers = groups.flatMap((shape) => partOf(shape, key) ?? []);
    // A form library keeps the fields of a member that is no longer chosen, and a browser does not send them.
    if (tag !== undefined && (key === tag || (readers.length > 0 && readers.length < groups.length))) return true;
    if (readers.length > 0) return isUntouched([...new Set(readers)], part, enter(depth));
    return isBlank(part) || groups.every((shape) => shape.kind === "record" && shape.unknownKeys === "drop");
  });
}
