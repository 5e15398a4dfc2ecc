// The codecs that generic values are read through, from JSON and from CBOR.
import type { Either } from "fp-ts/lib/Either.js";
import { fault, leaf, left, unknown, type Codec, type Failure } from "../../codec/internal.js";
import { cached } from "../../codec/support/memo.js";
import { translateSchema, type CodecFor } from "../codecs/translate.js";
import { transitiveDeps, typeFreeVars, undeclaredNames } from "../model/dependencies.js";
import type { ApiNode, ApiType } from "../model/model.js";
import { specOf, type NormalApi } from "../model/normal-form.js";
import { printTypeExpr } from "../syntax/print.js";

export const undeclared = (name: string): Failure => leaf(name, fault("undeclaredType", "is not declared"));

type Found = Either<Failure, Codec<unknown>>;

const schemas = new WeakMap<NormalApi, { codecFor: CodecFor; byType: Map<string, Found> }>();

/** The codec of a type at the level "generic". It fails if the type is undeclared, or reaches one that is. */
export function genericCodec(api: NormalApi, type: ApiType): Found {
  const { codecFor, byType } = cached(schemas, api, () => ({ codecFor: translate(api), byType: new Map() }));
  return cached(byType, printTypeExpr(type), (): Found => {
    const mentioned = typeFreeVars(type);
    const [missing] = undeclaredNames(api, [...mentioned, ...transitiveDeps(api, mentioned)]);
    return missing === undefined ? { _tag: "Right", right: codecFor(type) } : left(undeclared(missing));
  });
}

/** An undeclared name gets a stand-in, so that the types which do not reach it can still be read. */
function translate(api: NormalApi): CodecFor {
  const nodes = new Map<string, ApiNode>();
  for (const [name, decl] of api) nodes.set(name, { kind: "node", name, prefix: "", comment: "", spec: specOf(decl) });
  const external = Object.fromEntries(undeclaredNames(api).map((name) => [name, unknown]));
  return translateSchema(nodes, "generic", { external });
}
