import { add, fault, full, leaf, mistake, type OpenGroup } from "../codec/internal.js";
import type { Data } from "../codec/support/values.js";
import { bytePartOf, layoutOf, partOf, type AnyLayout, type Layout } from "./layout.js";
import {
  extentOf,
  isAllBut,
  readSize,
  reserve,
  REST,
  sizedBy,
  type Extent,
  type Length,
  type LengthNeed,
} from "./length.js";
import { failAt, lose, mustBe, REFUSED, TRAILING, truncated, type Cursor, type LayoutPart } from "./part.js";
import { standsAt, terminatorOf, type Terminator } from "./terminator.js";

export const needsOf = (parts: readonly Pick<LayoutPart, "needs">[]): string[] =>
  parts.flatMap(({ needs = [] }) => needs);

// Otherwise a few bytes of length could call for any number of items.
const EMPTY_ITEM = /* @__PURE__ */ fault(
  "length",
  "must take at least one byte, as an item of an array whose length varies",
);

const NO_TERMINATOR = /* @__PURE__ */ fault("truncated", "has no terminator before the bytes end");
const LOOKS_LIKE_END = /* @__PURE__ */ fault("terminator", "would be read as the end of its array");

/** The length of an array that has a terminator is known only once that is met. */
const UNTIL_TERMINATOR: Extent = { prefix: 0, read: () => REST, write: () => undefined };

/**
 * A number of items, one after the other. Each bad item fails under its index. An array of another length is not
 * written. With a fixed length, an array of bit fields is a bit field. In place of a length, `until` gives a value
 * that ends the array, and `"zero-terminated"` is `until(uint8, 0)`.
 * @throws TypeError if the item reads to the end, or is a bit field and the length is not fixed.
 * @example
 * array(uint8, uint16be).write([1, 2]); //=> { _tag: "Right", right: Uint8Array.of(2, 0, 1, 0, 2) }
 */
export function array<Item extends AnyLayout, Name extends string = never>(
  length: Length<Name> | Terminator | "zero-terminated",
  item: Item,
): Layout<readonly Item["_A"][], LengthNeed<Name> | Item["_needs"]> {
  const part = (typeof length === "number" ? partOf : bytePartOf)(item, "array's item");
  // The items fill the bytes, so the length is that of a `within`. The cast: it has the type of its content.
  if (isAllBut(length)) return within<AnyLayout, Name>(length, array("rest", item)) as never;
  const name = `Array<${part.name}>`;
  const terminator = terminatorOf(length);
  // The cast: what gives no terminator is a length.
  const extent = terminator ? UNTIL_TERMINATOR : extentOf(length as Length<Name>, name, "item");
  const { fixed } = extent;
  if (part.greedy) mistake(`${name}: an item cannot read to the end; give it a length with within`);
  const least = Math.max(1, (part.width ?? 0) / 8);
  const atEnd = ({ bytes, at, end }: Cursor): boolean =>
    at >= end || (!!terminator && standsAt(terminator, bytes, at, end));

  function read(input: Cursor, earlier: Data): unknown {
    const total = extent.read(input, earlier);
    if (typeof total !== "number") return total;
    if (fixed === undefined && total * least > input.end - input.at) return truncated(input, name);
    const items: unknown[] = [];
    let group: OpenGroup | undefined;
    for (let index = 0; total === REST ? !atEnd(input) : index < total; index++) {
      const { at } = input;
      let value = part.read(input, earlier);
      if (fixed === undefined && input.at === at && !input.lost) value = lose(input, part.name, EMPTY_ITEM);
      if (value !== REFUSED) items.push(value);
      else {
        group = add(group, name, index, input.failure);
        input.lost ||= full(group);
        if (input.lost) break;
      }
    }
    if (terminator && !input.lost) {
      if (input.at < input.end) input.at += terminator.length;
      else {
        lose(input, name, NO_TERMINATOR);
        group = add(group, name, undefined, input.failure);
      }
    }
    return group ? input.refuse(group) : items;
  }

  function write(output: Cursor, value: unknown, earlier: Data): unknown {
    if (!Array.isArray(value)) return mustBe(output, name, "an array");
    let group: OpenGroup | undefined;
    if (extent.write(output, reserve(extent, output), value.length, earlier) === REFUSED)
      group = add(group, name, undefined, output.failure);
    const starts: number[] | undefined = terminator && [];
    for (let index = 0; index < value.length; index++) {
      const { at } = output;
      starts?.push(at);
      let result = part.write(output, value[index], earlier);
      if (result !== REFUSED && fixed === undefined && output.at === at)
        result = output.refuse(leaf(part.name, EMPTY_ITEM));
      if (result !== REFUSED) continue;
      group = add(group, name, index, output.failure);
      if (full(group)) break;
    }
    if (group) return output.refuse(group);
    if (!terminator || !starts) return undefined;
    // A terminator that is longer than an item can be formed by several, so this waits until all are written.
    output.put(terminator);
    const early = starts.findIndex((at) => standsAt(terminator, output.bytes, at, output.at));
    return early >= 0 && output.refuse(add(undefined, name, early, leaf(part.name, LOOKS_LIKE_END)));
  }

  return layoutOf({
    name,
    width: fixed === undefined || part.width === undefined ? undefined : fixed * part.width,
    packed: part.packed,
    greedy: extent.greedy,
    needs: needsOf([extent, part]),
    read,
    write,
  });
}

/**
 * A layout that must fill exactly `length` bytes, at which `"rest"` inside it ends. A prefix is filled in on writing.
 * @throws TypeError if the content is a bit field, or a fixed length is not a whole number.
 * @example
 * within(uint8, array("rest", uint16be)).write([1]); //=> { _tag: "Right", right: Uint8Array.of(2, 0, 1) }
 */
export function within<Content extends AnyLayout, Name extends string = never>(
  length: Length<Name>,
  content: Content,
): Layout<Content["_A"], LengthNeed<Name> | Content["_needs"]> {
  const part = bytePartOf(content, "within's content");
  const { name, literals } = part;
  const extent = extentOf(length, name, "byte");
  return layoutOf({
    name,
    ...sizedBy(extent),
    needs: needsOf([extent, part]),
    literals,
    read(input, earlier) {
      const size = readSize(extent, input, earlier, name);
      if (typeof size !== "number") return size;
      const outer = input.end;
      const end = (input.end = input.at + size);
      let value = part.read(input, earlier);
      if (value !== REFUSED && input.at < end) value = failAt(input, name, TRAILING, input.at);
      // Whatever went wrong inside, what follows is in a known place.
      input.at = end;
      input.end = outer;
      input.bit = 0;
      input.lost = false;
      return value;
    },
    write(output, value, earlier) {
      const at = reserve(extent, output);
      if (output.writeToEnd(part, value, earlier) === REFUSED) return REFUSED;
      return extent.write(output, at, output.at - at - extent.prefix, earlier);
    },
  });
}
