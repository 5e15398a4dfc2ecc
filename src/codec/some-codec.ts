import type { Either } from "fp-ts/lib/Either.js";
import type { Context, Validation } from "io-ts";
import type { Weakened } from "../types/weakened.js";
import type { Failure } from "./failure/failure.js";
import type { Standard } from "./standard.js";

/**
 * Any codec, with its methods. In generic code over `C extends SomeCodec` they take and give `Infer<C>` and `Wire<C>`.
 * @example
 * const copy = <C extends sw.SomeCodec>(codec: C, value: sw.Infer<C>): sw.Infer<C> => codec.parseOrThrow(codec.encode(value));
 * copy(sw.date, new Date(0)); //=> new Date(0)
 */
// Those that take a value are methods, whose parameters the compiler compares both ways, so that every codec fits.
export interface SomeCodec {
  readonly _A: unknown;
  readonly _O: unknown;
  readonly name: string;
  readonly parse: (input: unknown) => Either<Failure, this["_A"]>;
  readonly parseJson: (json: string | Uint8Array | ArrayBuffer) => Either<Failure, this["_A"]>;
  readonly parseOrThrow: (input: unknown) => this["_A"];
  readonly is: (input: unknown) => input is this["_A"];
  readonly validate: (input: unknown, context: Context) => Validation<this["_A"]>;
  readonly "~standard": Standard<this["_O"], this["_A"]>;
  decode(input: unknown): Validation<this["_A"]>;
  encode(this: void, value: this["_A"]): this["_O"];
  stringify(this: void, value: this["_A"]): string;
  weaken(this: void, value: this["_A"]): Weakened<this["_A"]>;
  strengthen(this: void, weak: Weakened<this["_A"]>): Either<Failure, this["_A"]>;
}
