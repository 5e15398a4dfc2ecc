// A form's checks: which places each is due at, and what becomes of its answers. No answer is ever kept.
import {
  issues,
  mistake,
  nameOf,
  type Failure,
  type FieldNode,
  type Node,
  type Operation,
} from "../../codec/internal.js";
import { cached } from "../../codec/support/memo.js";
import { isObject } from "../../codec/support/values.js";
import { shapesOf } from "../drafts/shapes.js";
import { controlOf, isList, itemsOf, membersFor, partOf, shapeOf } from "./controls.js";
import { formReader } from "./reader.js";
import { filledShapesOf, isUntouched } from "./untouched.js";

type Path = readonly (string | number)[];

export type Check = (value: unknown, about: { readonly path: Path }) => unknown;

/** A valid value that a check is to be asked about. */
export interface Question {
  readonly run: Check;
  readonly path: Path;
  readonly value: unknown;
}

interface Place {
  readonly node: Node;
  readonly field?: FieldNode | undefined;
  readonly path: Path;
  readonly input: unknown;
}

/** Whether a step of a check's path names a part of a shape. `*` is each item, or each entry of a dictionary. */
function fits(shape: Node, step: string): boolean {
  if (shape.kind === "record") return shape.fields.some(({ name }) => name === step);
  if (shape.kind === "tuple") return step === "*" || Object.hasOwn(shape.items, step);
  return isList(shape) || shape.kind === "dictionary" ? step === "*" : partOf(shape, step) !== undefined;
}

/** @throws TypeError unless the model has such a path. */
export function requirePath(root: Node, name: string): void {
  let nodes = [root];
  for (const step of name.split(".")) {
    const shapes = nodes.flatMap(filledShapesOf).filter((shape) => fits(shape, step));
    nodes = [...new Set(shapes.flatMap((shape) => partOf(shape, step === "*" ? 0 : step) ?? []))];
  }
  if (nodes.length === 0) mistake(`form: ${nameOf(root)} has no field '${name}' to check`);
}

function partsOf({ node, field, path, input }: Place, step: string): Place[] {
  const mayBeLeft = field?.optional === true || shapesOf(node, "value").includes(null);
  if (mayBeLeft && isUntouched([node], input)) return [];
  const shape = shapeOf(node);
  const value = controlOf(shape)(input);
  if (shape.kind === "variant" || shape.kind === "union") {
    const members = shape.kind === "union" ? shape.members : membersFor(shape, value);
    return members.flatMap((member) => partsOf({ node: member, path, input: value }, step));
  }
  if (!fits(shape, step)) return [];
  const isNumbered = isList(shape) || shape.kind === "tuple";
  const parts = Object(isNumbered ? itemsOf(value) : isObject(value) ? value : undefined);
  return (step === "*" ? Object.keys(parts) : [step]).flatMap((name) => {
    const key = isNumbered ? Number(name) : name;
    const part = partOf(shape, key);
    const own = shape.kind === "record" ? shape.fields.find((each) => each.name === name) : undefined;
    const given: unknown = Object.hasOwn(parts, key) ? parts[key] : undefined;
    return part ? { node: part, field: own, path: [...path, key], input: given } : [];
  });
}

const readers = /* @__PURE__ */ new WeakMap<Node | FieldNode, Operation>();

const keyOf = (path: Path): string => JSON.stringify(path.map(String));

/** A failure holds no values, so each place that has no issue is read again by itself. */
export function questionsOf(
  root: Node,
  checks: ReadonlyMap<string, Check>,
  input: unknown,
  failure: Failure | undefined,
): Question[] {
  // The input as a whole has been refused unread.
  if (failure?.kind === "leaf" && ["type", "maxDepth", "maxFields", "unreadable"].includes(failure.code)) return [];
  const found = failure ? issues(failure) : [];
  const failed = new Set(found.flatMap(({ path }) => path.map((_, at) => keyOf(path.slice(0, at + 1)))));
  // A list that is too long does not get to ask a question for each row.
  const tooLong = new Set(found.filter(({ params }) => "maxItems" in params).map(({ path }) => keyOf(path)));
  return [...checks].flatMap(([name, run]) => {
    let places: Place[] = [{ node: root, path: [], input }];
    for (const step of name.split(".")) {
      places = places.flatMap((place) => (tooLong.has(keyOf(place.path)) ? [] : partsOf(place, step)));
    }
    const asked = new Set<string>();
    return places.flatMap(({ node, field, path, input: given }) => {
      const key = keyOf(path);
      if (failed.has(key) || asked.has(key)) return [];
      const result = cached(readers, field ?? node, () => formReader(node, field))(given);
      if (result._tag === "Left" || result.right === undefined || result.right === null) return [];
      asked.add(key);
      return { run, path, value: result.right };
    });
  });
}
