// The ways in which a layout can know its length.
import { fault, leaf, mistake } from "../codec/internal.js";
import type { Data } from "../codec/support/values.js";
import { bytePartOf, wholeNumber, type AnyLayout } from "./layout.js";
import { count, lose, REFUSED, truncated, type Cursor, type LayoutPart } from "./part.js";

/** A length or a tag that an earlier field gives. Made by `fromField`. */
export interface FromField<out Name extends string = string> {
  readonly field: Name;
  readonly compute: ((value: number) => number) | undefined;
}

/**
 * Takes a length, or a variant's tag, from an earlier field, through `compute` if that is given. Writing fails
 * unless the two fields agree. Reading fails if the length is not a whole number. `"../size"` is a field of the record
 * around this one, and each further `"../"` goes out one more.
 * @example
 * interface Words { readonly words: sw.Uint8; readonly data: Uint8Array }
 * const Words = record<Words>("Words").field("words", uint8).field("data", bytes(fromField("words", (n) => n * 2))).build();
 * Words.write({ words: 1, data: Uint8Array.of(7, 8) }); //=> { _tag: "Right", right: Uint8Array.of(1, 7, 8) }
 */
export const fromField = <Name extends string>(field: Name, compute?: (value: number) => number): FromField<Name> => ({
  field,
  compute,
});

export const isFromField = (given: unknown): given is FromField => typeof Object(given).field === "string";

export const valueFrom = ({ field, compute }: FromField, earlier: Data): unknown =>
  compute ? compute(Number(earlier[field])) : earlier[field];

/** Whether a name is that of a field of an enclosing record. */
export const isOuter = (name: string): boolean => name.startsWith("../");

/** What the next record out calls that field. */
export const outerName = (name: string): string => name.slice("../".length);

/** All that is left but for some bytes. Made by `allBut`. */
export interface AllBut {
  readonly leaves: number;
}

/**
 * A length that reaches to `size` bytes before the end of the input, or of the `within` around it. Writing fails
 * unless just that many bytes follow.
 * @throws TypeError unless `size` is a whole number.
 * @example
 * interface Checked { readonly body: Uint8Array; readonly sum: sw.Uint8 }
 * const Checked = record<Checked>("Checked").field("body", bytes(allBut(1))).field("sum", uint8).build();
 * Checked.read(Uint8Array.of(1, 2, 3)); //=> { _tag: "Right", right: { body: Uint8Array.of(1, 2), sum: 3 } }
 */
export const allBut = (size: number): AllBut => ({ leaves: wholeNumber(size, "allBut's size") });

export const isAllBut = (given: unknown): given is AllBut => typeof Object(given).leaves === "number";

/** A fixed length, the layout of a prefix that holds it, an earlier field, or all that is left, or nearly all. */
export type Length<Name extends string = never> =
  | number
  | (AnyLayout & { readonly _A: number | bigint; readonly _needs: never })
  | FromField<Name>
  | AllBut
  | "rest";

/** What a layout needs of its record, if its length is from the field `Name`. */
export type LengthNeed<Name extends string> = Name extends unknown ? [Name, number | bigint] : never;

/** What `read` gives for a length of "all that is left". */
export const REST = -1;

export interface Extent extends Pick<LayoutPart, "needs" | "greedy"> {
  readonly fixed?: number;
  /** The bytes that a length of `REST` stops short of the end. */
  readonly leaves?: number;
  /** The bytes that a prefix takes. */
  readonly prefix: number;
  /** Gives the length, `REST` or `REFUSED`. */
  readonly read: (input: Cursor, earlier: Data) => number | typeof REFUSED;
  /** Once the content is written, puts its length in the prefix at `at`, or checks it. Gives `REFUSED` if it is wrong. */
  readonly write: (output: Cursor, at: number, length: number, earlier: Data) => unknown;
}

const NOT_A_LENGTH = /* @__PURE__ */ fault("length", "has a length that is negative or not a whole number");

function lengthOf(input: Cursor, type: string, value: unknown, offset: number): number | typeof REFUSED {
  const length = typeof value === "bigint" ? Number(value) : value;
  return typeof length === "number" && Number.isInteger(length) && length >= 0
    ? length
    : lose(input, type, NOT_A_LENGTH, offset);
}

function prefixed(prefix: LayoutPart, type: string, unit: string): Extent {
  if (prefix.width === undefined || prefix.needs?.length) mistake(`${type}: a length prefix must have a fixed size`);
  const unfit = leaf(type, fault("length", `has a number of ${unit}s that its ${prefix.name} prefix cannot hold`));
  return {
    prefix: prefix.width / 8,
    read(input, earlier) {
      const { at } = input;
      const value = prefix.read(input, earlier);
      if (value !== REFUSED) return lengthOf(input, type, value, at);
      input.lost = true;
      return REFUSED;
    },
    write(output, at, length, earlier) {
      const end = output.at;
      output.at = at;
      const failed = prefix.write(output, length, earlier) === REFUSED;
      output.at = end;
      return failed && output.refuse(unfit);
    },
  };
}

function leaving(leaves: number, type: string): Extent {
  const failure = leaf(
    type,
    fault("length", `must be followed by exactly ${count(leaves, "byte")}`, { length: leaves }),
  );
  return {
    leaves,
    prefix: 0,
    read: (input) => (input.end - input.at < leaves ? truncated(input, type) : REST),
    write(output) {
      const end = output.at + leaves;
      output.promised ??= { end, failure };
      return output.endsAt(end);
    },
  };
}

/** `type` is the layout whose length this is, and `unit` is what it counts. */
export function extentOf(given: Length<string>, type: string, unit: "byte" | "item"): Extent {
  if (given === "rest") return { greedy: true, prefix: 0, read: () => REST, write: () => undefined };
  if (isAllBut(given)) return leaving(given.leaves, type);
  if (typeof given === "number") {
    const fixed = wholeNumber(given, `${type}'s length`);
    const misfit = leaf(type, fault("length", `must have exactly ${count(fixed, unit)}`, { length: fixed }));
    return {
      fixed,
      prefix: 0,
      read: () => fixed,
      write: (output, _, length) => length !== fixed && output.refuse(misfit),
    };
  }
  if (!isFromField(given))
    return prefixed(
      bytePartOf(given, `${type}'s length, unless it is a number, "rest", allBut or fromField,`),
      type,
      unit,
    );
  const { field } = given;
  const misfit = leaf(type, fault("length", `must have the number of ${unit}s that '${field}' gives`, { field }));
  return {
    needs: [field],
    prefix: 0,
    read: (input, earlier) => lengthOf(input, type, valueFrom(given, earlier), input.at),
    write: (output, _, length, earlier) => length !== Number(valueFrom(given, earlier)) && output.refuse(misfit),
  };
}

/** Reads a length in bytes. It gives `REFUSED` unless that many are left, so nothing is made on a length's word. */
export function readSize(extent: Extent, input: Cursor, earlier: Data, type: string): number | typeof REFUSED {
  const size = extent.read(input, earlier);
  if (typeof size !== "number") return size;
  const left = input.end - input.at;
  return size === REST ? left - (extent.leaves ?? 0) : size <= left ? size : truncated(input, type);
}

/** Leaves room for a prefix, and gives its offset. */
export function reserve(extent: Extent, output: Cursor): number {
  const { at } = output;
  if (extent.prefix) output.fill(extent.prefix, 0);
  return at;
}

/** What a part that is `extent` bytes long says of itself. */
export const sizedBy = ({ fixed, needs, greedy }: Extent): Pick<LayoutPart, "width" | "needs" | "greedy"> => ({
  width: fixed === undefined ? undefined : fixed * 8,
  needs,
  greedy,
});
