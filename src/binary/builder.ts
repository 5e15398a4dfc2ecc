import { mistake } from "../codec/internal.js";
import type { IsOptional, SameType, Unless, WhenComplete } from "../types/fields.js";
import type { Weakened } from "../types/weakened.js";
import { alignmentPart, constantPart, gap, paddingBitsPart, paddingPart } from "./fillers.js";
import type { Step } from "./generate.js";
import { layoutOf, partOf, wholeNumber, type AnyLayout, type Layout, type Need } from "./layout.js";
import { bits } from "./numbers.js";
import { recordPart, widthOf } from "./record.js";

/** What is wrong with giving the layout `L` for a field, or `never`. */
// prettier-ignore
type Misfit<T, Name extends keyof T, L extends AnyLayout, Names> =
  [Name & Names] extends [never] ? (
    [IsOptional<T, Name>] extends [false]
      ? (SameType<T[Name], L["_A"]> extends true ? Unmet<T, L["_needs"], Names> : "needs a layout of exactly its type")
      : "is optional, but a layout has every field"
  )
  : "is given twice";

// prettier-ignore
type Unmet<T, Needs extends Need, Names> =
  Needs extends unknown ? (
    Needs[0] extends `../${string}` ? never
    : Needs[0] extends Names & keyof T
      ? (T[Needs[0]] extends Needs[1] ? never : `needs '${Needs[0]}' to hold its length or tag`)
      : `needs '${Needs[0]}', which must come before it`
  )
  : never;

/** What a field's layout needs of the records around its own, as the next one out names it. */
type Outward<Needs extends Need> = Needs extends readonly [`../${infer Name}`, infer Type] ? [Name, Type] : never;

/** The layout of a `T` under way. `Names` are the fields given so far, and `Needs` what those need of outer records. */
export interface LayoutBuilder<T, Names = never, Needs extends Need = never> {
  /** Adds the next field. It does not compile if the field is unknown, repeated or of another type. */
  field<Name extends keyof T & string, L extends AnyLayout>(
    name: Unless<Name, Misfit<T, Name, L, Names>>,
    layout: L,
  ): LayoutBuilder<T, Names | Name, Needs | Outward<L["_needs"]>>;

  /**
   * Adds a value that belongs to no field. Reading fails, and goes no further, if another is there.
   * @throws TypeError if the layout cannot write the value.
   */
  constant<Value>(layout: Layout<Value>, value: NoInfer<Value | Weakened<Value>>): LayoutBuilder<T, Names, Needs>;

  /** Adds bytes that are written as zeros, and not looked at when read. */
  padding(size: number): LayoutBuilder<T, Names, Needs>;

  /** Adds `padding` of 1 to 32 bits. */
  paddingBits(width: number): LayoutBuilder<T, Names, Needs>;

  /** Adds `padding` up to the next multiple of `size` bytes from the start of this record. */
  align(size: number): LayoutBuilder<T, Names, Needs>;

  /**
   * Gives the layout. It does not compile while a field is missing.
   * @throws TypeError if a run of bit fields does not fill whole bytes, or something follows a length of `"rest"`.
   */
  readonly build: WhenComplete<T, Names, () => Layout<T, Needs>>;
}

/** The options of `record`. */
export interface RecordOptions {
  /** Which end of a byte its first bit field takes. By default `"high-first"`, as in network protocols. */
  readonly bitOrder?: "high-first" | "low-first";
}

/**
 * Starts the layout of a type that exists already. Give each field exactly once, in the order of the bytes, then
 * call `build`. Nothing is put between fields unless you ask for it.
 * @throws TypeError for an unknown `bitOrder`.
 * @example
 * interface Pixel { readonly x: sw.Uint16; readonly lit: boolean }
 * const Pixel = record<Pixel>("Pixel").field("lit", flag).field("x", bits(15)).build();
 * Pixel.read(Uint8Array.of(0x81, 0x02)); //=> { _tag: "Right", right: { lit: true, x: 258 } }
 */
export function record<T extends object>(name: string, options: RecordOptions = {}): LayoutBuilder<T> {
  const { bitOrder = "high-first" } = options;
  if (typeof name !== "string") mistake("record needs a name");
  if (bitOrder !== "high-first" && bitOrder !== "low-first")
    mistake(`${name}: bitOrder is "high-first" or "low-first"`);
  const from = (steps: readonly Step[]): unknown => {
    const next = (step: Step): unknown => from([...steps, step]);
    return {
      field: (field: string, layout: unknown) => next({ field, part: partOf(layout, `${name}: field '${field}'`) }),
      constant: (layout: unknown, value: unknown) =>
        next({ part: constantPart(partOf(layout, `${name}: a constant's first argument`), value, name) }),
      padding: (size: number) => next({ part: paddingPart(wholeNumber(size, `${name}: padding`)) }),
      paddingBits: (width: number) => next({ part: paddingBitsPart(partOf(bits(width), name)) }),
      align(size: number) {
        if (!wholeNumber(size, `${name}: alignment`)) mistake(`${name}: alignment must be at least 1`);
        const width = widthOf(steps);
        return next({ part: width === undefined ? alignmentPart(size) : paddingPart(gap(width / 8, size)) });
      },
      build: () => layoutOf(recordPart(name, steps, bitOrder === "low-first")),
    };
  };
  // The cast: the builder's parameters exist only at compile time.
  return from([]) as LayoutBuilder<T>;
}
