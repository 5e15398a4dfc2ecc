import {
  array,
  check,
  codecOf,
  FailureError,
  fault,
  leaf,
  mistake,
  nameOf,
  nodeOf,
  roleOf,
  string,
  via,
  wireShapeOf,
  type AnyCodec,
  type Codec,
  type Node,
} from "../codec/internal.js";
import { readNumber } from "../codec/json/numbers.js";
import { once } from "../codec/support/memo.js";

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** The nodes that give the wire form of an item its shape. */
function shapesOf(item: Node): Node[] {
  const node = wireShapeOf(item);
  const role = roleOf(node);
  return role.role === "choice" ? role.members.flatMap(shapesOf) : [node];
}

const isLargeInteger = (shape: Node): boolean => shape.kind === "scalar" && shape.wire?.isSameNumber === true;

/** Whether `text` is itself such a wire form, and does not spell a number or a boolean. */
function takesAsText(shape: Node, text: string): boolean {
  if (shape.kind === "literal") return shape.values.includes(text);
  return shape.kind !== "scalar" || !(shape.scalar === "number" || shape.scalar === "boolean" || isLargeInteger(shape));
}

function wireOf(shapes: readonly Node[], text: string): unknown {
  if (shapes.some((shape) => takesAsText(shape, text))) return text;
  if (text === "true" || text === "false") return text === "true";
  const number = NUMBER.test(text) ? readNumber(text) : undefined;
  if (typeof number !== "bigint" || shapes.some(isLargeInteger)) return number ?? text;
  // Digits that a number would round stay text, which the item then refuses.
  return String(Number(text)) === text ? Number(text) : text;
}

/**
 * A list that travels as one text, as in an environment variable. Spaces around an item are ignored, and blank text is
 * the empty list. An item may be a number or a boolean. A list that its text would not give back is no valid value,
 * as when an item holds the separator.
 * @throws TypeError if the separator is empty.
 * @example
 * sw.separated(sw.uint16, ",").parseOrThrow("80, 443"); //=> [80, 443]
 */
export function separated<Item extends AnyCodec & { readonly _O: string | number | boolean }>(
  item: Item,
  separator: string,
): Codec<readonly Item["_A"][], string> {
  if (typeof separator !== "string" || !separator) mistake("separated needs the separator, as text, after the item");
  const node = nodeOf(item, "separated's item");
  const shapes = once(() => shapesOf(node));
  const list = array(codecOf(node));
  const decode = (text: string): unknown[] =>
    text.trim() ? text.split(separator).map((piece) => wireOf(shapes(), piece.trim())) : [];
  const join = (items: readonly unknown[]): string => items.map(String).join(separator);
  function comesBack(items: readonly unknown[]): boolean {
    const read = decode(join(items));
    return read.length === items.length && read.every((each, at) => each === items[at]);
  }
  const message = `must have items that can be told apart when they are separated by ${JSON.stringify(separator)}`;
  function encode(items: readonly unknown[]): string {
    // Writing trusts its value, but a weak one has not passed the rule.
    if (!comesBack(items)) throw new FailureError(leaf(`Array<${nameOf(node)}>`, fault("test", message)));
    return join(items);
  }
  const separable = check(list, { test: (items) => comesBack(list.encode(items)), message });
  return codecOf(nodeOf(via(string, separable, { decode, encode }), "separated"));
}
