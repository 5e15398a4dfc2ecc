// Text does not say what it stands for, so the model's wire form decides: `1` is a number only where one may stand.
import { keptOperation, PARSE_EXACT, roleOf, wireShapeOf, type Node } from "../../codec/internal.js";
import { readNumber } from "../../codec/json/numbers.js";
import { cached } from "../../codec/support/memo.js";

const known = /* @__PURE__ */ new WeakMap<Node, readonly Node[]>();

function shapesOfOne(node: Node): readonly Node[] {
  return cached(known, node, () => {
    const shape = wireShapeOf(node);
    const role = roleOf(shape);
    if (role.role === "choice") return shapesOf(role.members);
    if (shape.kind === "collection") return shapesOfOne(shape.inner);
    return shape.kind === "literal" && shape.values.every((value) => value === null) ? [] : [shape];
  });
}

/** The nodes that may give the wire form of any of these its shape. `null` has none. */
export const shapesOf = (nodes: readonly Node[]): readonly Node[] =>
  nodes.length === 1 ? shapesOfOne(nodes[0]!) : [...new Set(nodes.flatMap(shapesOfOne))];

export const isList = ({ kind }: Node): boolean => kind === "array" || kind === "tuple";
export const isMap = ({ kind }: Node): boolean => kind === "record" || kind === "dictionary" || kind === "oneKey";
export const isLeaf = (shape: Node): boolean => !isList(shape) && !isMap(shape);

const scalarOf = (shape: Node): string | undefined => (shape.kind === "scalar" ? shape.scalar : undefined);

export const isAnything = (shape: Node): boolean => scalarOf(shape) === "unknown" || scalarOf(shape) === "json";
export const isBytes = (shape: Node): boolean => scalarOf(shape) === "bytes";
export const isFile = (shape: Node): boolean =>
  shape.kind === "scalar" && shape.scalar === "instance" && (shape.name === "Blob" || shape.name === "File");

export const may = (nodes: readonly Node[], test: (shape: Node) => boolean): boolean => shapesOf(nodes).some(test);

export const declaredIn = (shape: Node): readonly { readonly key: string; readonly node: Node }[] =>
  shape.kind === "record" ? shape.fields : shape.kind === "oneKey" ? shape.alternatives : [];

const othersIn = (shape: Node): Node | undefined =>
  shape.kind === "dictionary" ? shape.value : shape.kind === "record" ? shape.rest?.node : undefined;

/** Whether an object has a use for keys that it does not declare, if only to refuse them. */
export const seesOthers = (shape: Node): boolean =>
  othersIn(shape) !== undefined || (shape.kind === "record" && shape.unknownKeys !== "drop");

export const valuesAt = (nodes: readonly Node[], key: string): Node[] =>
  shapesOf(nodes).flatMap((shape) => declaredIn(shape).find((one) => one.key === key)?.node ?? othersIn(shape) ?? []);

export const itemsAt = (nodes: readonly Node[], index: number): Node[] =>
  shapesOf(nodes).flatMap((shape) => {
    if (shape.kind === "tuple") return shape.items[index] ?? shape.rest ?? [];
    return shape.kind === "array" ? shape.item : [];
  });

/** The nodes of all the items and values that lie directly within these. */
export const partsOf = (nodes: readonly Node[]): Node[] =>
  shapesOf(nodes).flatMap((shape) => {
    if (shape.kind === "array") return shape.item;
    if (shape.kind === "tuple") return shape.items.concat(shape.rest ?? []);
    return declaredIn(shape)
      .map(({ node }) => node)
      .concat(othersIn(shape) ?? []);
  });

export const fits = (reading: unknown, nodes: readonly Node[]): boolean =>
  nodes.some((node) => keptOperation(node, PARSE_EXACT)(reading)._tag === "Right");

/** Of several readings, the first that the model takes, or else the first. */
export const pick = (readings: readonly unknown[], nodes: readonly Node[]): unknown =>
  readings.length < 2 ? readings[0] : (readings.find((reading) => fits(reading, nodes)) ?? readings[0]);

function typesOf(shape: Node): string[] {
  if (shape.kind === "literal") return shape.values.flatMap((value) => (value === null ? [] : typeof value));
  if (shape.kind !== "scalar") return [];
  if (shape.wire?.isSameNumber) return ["number"];
  return [shape.scalar === "number" || shape.scalar === "boolean" ? shape.scalar : "string"];
}

const DECIMAL = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;

/** The wire value that one text stands for. Text that is none is passed on, for the codec to refuse. */
export function readLeaf(text: string, nodes: readonly Node[]): unknown {
  const types = new Set(shapesOf(nodes).flatMap(typesOf));
  const readings: unknown[] = [];
  if (types.has("number") && DECIMAL.test(text)) readings.push(readNumber(text) ?? text);
  if (types.has("boolean")) {
    const isAlone = types.size === 1;
    if (text === "true" || (isAlone && /^(?:true|1|on|yes)$/i.test(text))) readings.push(true);
    if (text === "false" || (isAlone && /^(?:false|0|off|no)$/i.test(text))) readings.push(false);
  }
  if (types.has("string") || readings.length === 0) readings.push(text);
  return pick(readings, nodes);
}

export const writeLeaf = (value: unknown): string => (Object.is(value, -0) ? "-0" : String(value));
