import type { Either } from "fp-ts/lib/Either.js";
import { capped, leaf, left, mistake, type Failure } from "../codec/internal.js";
import { bytesOf } from "../codec/support/built-ins.js";
import type { Weakened } from "../types/weakened.js";
import { Cursor, located, REFUSED, TRAILING, truncated, wrongType, type LayoutPart } from "./part.js";

/** An earlier field of the same record that a layout looks at, and the type which that field must have. */
export type Need = readonly [field: string, type: unknown];

/**
 * How a `T` lies in bytes. Its functions work when passed as callbacks. Bit fields, and layouts that look at an
 * earlier field, work only in a record: on their own, their functions throw a TypeError.
 */
export interface Layout<in out T, out Needs extends Need = never> extends AnyLayout {
  readonly _A: T;
  readonly _needs: Needs;
  /** Reads all of the bytes. Bad input gives a failure with the path of each bad field, and its `params.offset`. */
  readonly read: (bytes: Uint8Array | ArrayBuffer) => Either<Failure, T>;
  /**
   * `read` for a value that starts at `offset` (by default 0) and may be followed by anything.
   * @throws TypeError unless `offset` is a whole number.
   */
  readonly readAt: (bytes: Uint8Array | ArrayBuffer, offset?: number) => Either<Failure, Reading<T>>;
  /** Gives the bytes of a strong or weak value, or a failure for each part that breaks a rule or does not fit. */
  readonly write: (value: T | Weakened<T>) => Either<Failure, Uint8Array<ArrayBuffer>>;
}

/** Any layout, whatever its types. */
export interface AnyLayout {
  // Like a codec's `_A`, these two exist only at compile time.
  readonly _A: unknown;
  readonly _needs: Need;
  /** The number of bytes that every value takes, if there is one. */
  readonly size: number | undefined;
}

/** A value, and how many bytes it took. */
export interface Reading<out T> {
  readonly value: T;
  readonly bytesUsed: number;
}

const NOTHING = /* @__PURE__ */ Object.freeze({});

/** A buffer up to this size is kept for the next `write`. */
const LARGEST_SPARE = 1 << 20;
let spare: Uint8Array | undefined;

function read(
  part: LayoutPart,
  input: unknown,
  offset: number,
  whole: boolean,
  careful: boolean,
): Either<Failure, unknown> {
  const bytes = bytesOf(input);
  if (!bytes) return left(wrongType(part.name, "bytes"));
  const cursor = new Cursor(bytes, offset, careful);
  const value = offset > bytes.length ? truncated(cursor, part.name) : part.read(cursor, NOTHING);
  if (value === REFUSED) return cursor.hurried ? read(part, bytes, offset, whole, true) : left(capped(cursor.failure));
  if (!whole) return { _tag: "Right", right: { value, bytesUsed: cursor.at - offset } };
  return cursor.at < cursor.end ? left(located(leaf(part.name, TRAILING), cursor.at)) : { _tag: "Right", right: value };
}

function write(part: LayoutPart, value: unknown, careful: boolean): Either<Failure, Uint8Array> {
  const cursor = new Cursor(spare ?? new Uint8Array(1024), 0, careful);
  // A codec's function could write another layout meanwhile.
  spare = undefined;
  const failed = cursor.writeToEnd(part, value, NOTHING) === REFUSED;
  if (cursor.bytes.length <= LARGEST_SPARE) spare = cursor.bytes;
  if (!failed) return { _tag: "Right", right: cursor.bytes.slice(0, cursor.at) };
  return cursor.hurried ? write(part, value, true) : left(capped(cursor.failure));
}

const parts = /* @__PURE__ */ new WeakMap<object, LayoutPart>();

/** The seam between parts and types: the signature of each combinator vouches for the layout that it returns. */
export function layoutOf<L extends AnyLayout>(part: LayoutPart): L {
  const alone = !part.packed && !part.needs?.length;
  const ready = (): LayoutPart =>
    alone ? part : mistake(`${part.name} is a bit field or looks at an earlier field, so it works only in a record`);
  const layout = {
    size: part.packed || part.width === undefined ? undefined : part.width / 8,
    read: (bytes: unknown) => read(ready(), bytes, 0, true, false),
    readAt: (bytes: unknown, offset = 0) => read(ready(), bytes, wholeNumber(offset, "readAt's offset"), false, false),
    write: (value: unknown) => write(ready(), value, false),
  };
  parts.set(layout, part);
  // The cast: the type parameters of a layout exist only for the compiler.
  return layout as unknown as L;
}

/** The part of a layout. `where` names the argument in the error for anything else. */
export const partOf = (layout: unknown, where: string): LayoutPart =>
  parts.get(Object(layout)) ??
  mistake(`${where} must be a layout from strongweak/binary (lay a codec over one with withCodec)`);

/** `partOf`, where a bit field has no place. */
export function bytePartOf(layout: unknown, where: string): LayoutPart {
  const part = partOf(layout, where);
  return part.packed ? mistake(`${where} must take whole bytes, so it cannot be a bit field`) : part;
}

export const wholeNumber = (value: number, where: string): number =>
  Number.isSafeInteger(value) && value >= 0 ? value : mistake(`${where} must be a whole number`);
