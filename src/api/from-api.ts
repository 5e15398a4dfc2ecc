import type { Codec } from "../codec/internal.js";
import { assertChecked } from "./check/check.js";
import { nodesByName, type Api, type ApiType } from "./model/model.js";
import { asType } from "./syntax/parse.js";
import { translateSchema, type CodecOptions } from "./codecs/translate.js";

/**
 * The codec of every type that a schema declares, by name and in order.
 * @throws Error if `checkApi` finds an error, or `conversions` lacks a function.
 */
export function apiCodecs(api: Api, options: CodecOptions = {}): Record<string, Codec<unknown>> {
  assertChecked(api, Object.keys(options.external ?? {}));
  const nodes = nodesByName(api);
  const codecFor = translateSchema(nodes, "codec", options);
  return Object.fromEntries([...nodes.keys()].map((name) => [name, codecFor({ kind: "ref", name })]));
}

/**
 * The codec of one type of a schema, given by name or as an expression such as `"[Order]"`.
 * @throws Error if there is no such type, and as `apiCodecs` does.
 * @example
 * const result = parseApi("p :: Point = record x :: integer  label :: ? string");
 * if (result._tag === "Right") apiCodec(result.right, "Point").parseOrThrow({ x: "1" }); //=> { x: 1, label: null }
 */
export function apiCodec(api: Api, type: ApiType | string, options: CodecOptions = {}): Codec<unknown> {
  assertChecked(api, Object.keys(options.external ?? {}));
  return translateSchema(nodesByName(api), "codec", options)(asType(type));
}
