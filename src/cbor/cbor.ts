import type { Either } from "fp-ts/lib/Either.js";
import {
  ENCODE,
  mistake,
  nodeOf,
  operation,
  orThrow,
  PARSE,
  PARSE_EXACT,
  type AnyCodec,
  type Failure,
  type Operation,
} from "../codec/internal.js";
import type { Profile } from "./adapt.js";
import { API_TOOLS } from "./api-tools.js";
import { PLAIN } from "./plain.js";
import { readCbor } from "./read.js";
import { writeCbor } from "./write.js";

/** The options of `encodeCbor` and `decodeCbor`. */
export interface CborOptions {
  /** `"plain"` (the default) is CBOR as any library reads it. `"api-tools"` is that Haskell package's bytes. */
  readonly profile?: "plain" | "api-tools" | undefined;
}

interface Operations {
  readonly profile: Profile;
  readonly parse: Operation;
  readonly parseExact: Operation;
  readonly encode: Operation;
}

/** Operations are kept, so that they warm up like a codec's own methods. */
const known = { plain: new WeakMap<AnyCodec, Operations>(), "api-tools": new WeakMap<AnyCodec, Operations>() };

function operationsOf(where: string, codec: AnyCodec, options: CborOptions | undefined): Operations {
  const name = options?.profile ?? "plain";
  if (name !== "plain" && name !== "api-tools") mistake(`${where}: the profile is "plain" or "api-tools"`);
  let operations = known[name].get(codec);
  if (!operations) {
    const profile = name === "plain" ? PLAIN : API_TOOLS;
    const node = profile.rewrite(nodeOf(codec, `${where}'s first argument`));
    operations = {
      profile,
      parse: operation(node, PARSE),
      parseExact: operation(node, PARSE_EXACT),
      encode: operation(node, ENCODE),
    };
    known[name].set(codec, operations);
  }
  return operations;
}

/**
 * The CBOR of a value. Like `encode`, it trusts the value and runs no rule.
 * @throws FailureError if the value is cyclic, or holds half of a surrogate pair or an object with no CBOR form.
 * @example
 * encodeCbor(sw.struct({ a: sw.bigint }), { a: 3n }); //=> Uint8Array.of(0xa1, 0x61, 0x61, 0x03)
 */
export function encodeCbor<C extends AnyCodec>(
  codec: C,
  value: C["_A"],
  options?: CborOptions,
): Uint8Array<ArrayBuffer> {
  const { profile, encode } = operationsOf("encodeCbor", codec, options);
  return writeCbor(orThrow(encode(value)), profile);
}

/**
 * Reads untrusted bytes that hold exactly one CBOR item. Malformed bytes give one failure, with the byte offset in
 * `params.offset`. Data that breaks the codec's rules gives the failure that `parse` would.
 * @example
 * decodeCbor(sw.bigint, Uint8Array.of(0x03)); //=> { _tag: "Right", right: 3n }
 */
export function decodeCbor<C extends AnyCodec>(
  codec: C,
  bytes: Uint8Array | ArrayBuffer,
  options?: CborOptions,
): Either<Failure, C["_A"]> {
  const { profile, parse, parseExact } = operationsOf("decodeCbor", codec, options);
  const read = readCbor(bytes, profile.readsTimes);
  if (read._tag === "Left") return read;
  const { item, hasLargeNumbers, hasLargeBignums } = read.right;
  if (!hasLargeNumbers) return parse(item);
  if (!hasLargeBignums) return parseExact(item);
  // `parseExact` would let `number` take a bignum, whose tag was written to keep it for a later member of a union.
  const result = parse(item);
  return result._tag === "Right" ? result : parseExact(item);
}
