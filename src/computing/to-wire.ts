import { ENCODE, keptOperation, nodeOf, orThrow, type AnyCodec, type WireKeysOf } from "../codec/internal.js";
import type { AsWritten } from "../types/wire-forms.js";

/**
 * The type of what a codec writes. `Wire` is also what it reads, so there a field with a default may be absent.
 * Here it is present. A field is matched with its key by name, so within an inner record a renamed one stays optional.
 */
// Behind a conditional it keeps its name in the declarations of generic code.
export type Encoded<C extends AnyCodec> = [C["_A"]] extends [unknown]
  ? AsWritten<C["_A"], C["_O"], WireKeysOf<C>>
  : never;

/**
 * `codec.encode(value)`, with the type `Encoded`. It trusts its argument.
 * @throws FailureError if the value is cyclic.
 * @example
 * const Job = sw.struct({ retries: sw.withDefault(sw.uint8, 3) });
 * sw.toWire(Job, Job.parseOrThrow({})).retries + 1; //=> 4
 */
// The cast: every field that a value has is written.
export const toWire = <C extends AnyCodec>(codec: C, value: C["_A"]): Encoded<C> =>
  orThrow(keptOperation(nodeOf(codec, "toWire's codec"), ENCODE)(value)) as Encoded<C>;
