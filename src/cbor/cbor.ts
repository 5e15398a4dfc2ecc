import type { Either } from "fp-ts/lib/Either.js";
import {
  ENCODE,
  left,
  mistake,
  nodeOf,
  operation,
  orThrow,
  PARSE,
  type AnyCodec,
  type Failure,
  type Node,
  type Operation,
} from "../codec/internal.js";
import { cached, once } from "../codec/support/memo.js";
import { profileRewriter, someOnWire, type Profile } from "./adapt.js";
import { API_TOOLS } from "./api-tools.js";
import { withIntegerKeys } from "./keys.js";
import { otherForms, ownForms } from "./other-forms.js";
import { PLAIN } from "./plain.js";
import { readCbor, type CborData } from "./read.js";
import { writeCbor, type Style } from "./write.js";

/** The options of `decodeCbor` and `decodeCborAt`. */
export interface CborOptions {
  /** `"plain"` (the default) is CBOR as any library reads it. `"api-tools"` is that Haskell package's bytes. */
  readonly profile?: "plain" | "api-tools" | undefined;
}

/** The options of `encodeCbor`. */
export interface EncodeCborOptions extends CborOptions {
  /** Follow RFC 8949, section 4.2.1: keys in the order of their bytes, definite lengths and the shortest forms. */
  readonly deterministic?: boolean | undefined;
}

interface Operations {
  readonly profile: Profile;
  readonly parse: (data: CborData) => Either<Failure, unknown>;
  readonly encode: Operation;
}

const DETERMINISTIC: Style = { sortsKeys: true, shortFloats: true, deterministic: true };

const isMapNode = (node: Node): boolean => node.kind === "collection" && node.name === "Map";

/** Makes the operations of codecs in one profile. They are kept, so that they warm up like a codec's own methods. */
function operationsIn(profile: Profile): (codec: AnyCodec, where: string) => Operations {
  const known = new WeakMap<AnyCodec, Operations>();
  const rewrite = profileRewriter(profile, ownForms);
  const rewriteForOthers = profileRewriter(profile, (node) => otherForms(node, true));
  const rewriteForBignums = profileRewriter(profile, (node) => otherForms(node, false));

  function make(node: Node): Operations {
    const parseOwn = operation(rewrite(node), PARSE);
    const parseOthers = once(() => operation(rewriteForOthers(node), PARSE));
    const parseBignums = once(() => operation(rewriteForBignums(node), PARSE));
    let holdsMap: boolean | undefined;
    // Other writers' forms are later readings. So they cost nothing until they are met, and in a union they never
    // take an item from the member that wrote it.
    function parse({ item, isLikeJson, hasBignums }: CborData): Either<Failure, unknown> {
      let result = parseOwn(item);
      if (result._tag === "Right") return result;
      if (!isLikeJson || (holdsMap ??= someOnWire(node, isMapNode))) result = parseOthers()(item);
      if (result._tag === "Left" && hasBignums) result = parseBignums()(item);
      return result._tag === "Right" ? result : left(withIntegerKeys(result.left));
    }
    return { profile, parse, encode: operation(rewrite(node), ENCODE) };
  }

  return (codec, where) =>
    known.get(codec) ?? cached(known, codec, () => make(nodeOf(codec, `${where}'s first argument`)));
}

const OPERATIONS = { plain: /* @__PURE__ */ operationsIn(PLAIN), "api-tools": /* @__PURE__ */ operationsIn(API_TOOLS) };

function operationsOf(where: string, codec: AnyCodec, options: CborOptions | undefined): Operations {
  const name = options?.profile ?? "plain";
  if (name !== "plain" && name !== "api-tools") mistake(`${where}: the profile is "plain" or "api-tools"`);
  return OPERATIONS[name](codec, where);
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
  options?: EncodeCborOptions,
): Uint8Array<ArrayBuffer> {
  const { profile, encode } = operationsOf("encodeCbor", codec, options);
  return writeCbor(orThrow(encode(value)), options?.deterministic ? DETERMINISTIC : profile);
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
  const { profile, parse } = operationsOf("decodeCbor", codec, options);
  const read = readCbor(bytes, profile.readsTimes);
  return read._tag === "Left" ? read : parse(read.right);
}

/**
 * `decodeCbor` for an item that starts at `offset` and may be followed by anything, such as the next item of a
 * sequence (RFC 8742). The offset in a failure counts from the start of `bytes`.
 * @throws TypeError unless `offset` is a whole number.
 * @example
 * decodeCborAt(sw.string, Uint8Array.of(0x01, 0x61, 0x61, 0x02), 1); //=> { _tag: "Right", right: { value: "a", bytesUsed: 2 } }
 */
export function decodeCborAt<C extends AnyCodec>(
  codec: C,
  bytes: Uint8Array | ArrayBuffer,
  offset = 0,
  options?: CborOptions,
): Either<Failure, { readonly value: C["_A"]; readonly bytesUsed: number }> {
  const { profile, parse } = operationsOf("decodeCborAt", codec, options);
  if (!Number.isSafeInteger(offset) || offset < 0) mistake("decodeCborAt: the offset must be a whole number");
  const read = readCbor(bytes, profile.readsTimes, offset);
  if (read._tag === "Left") return read;
  const parsed = parse(read.right);
  if (parsed._tag === "Left") return parsed;
  return { _tag: "Right", right: { value: parsed.right, bytesUsed: read.right.end - offset } };
}
