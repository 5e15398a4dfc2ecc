// The one translation from the types of a schema to codecs. generate/declarations.ts writes the same codecs as source.
import {
  array,
  bytes,
  codecOf,
  describe,
  fieldNode,
  json,
  lazy,
  literalNode,
  mistake,
  nullable,
  number,
  oneKey,
  recordNode,
  string,
  unknown,
  type AnyCodec,
  type Codec,
} from "../../codec/internal.js";
import { cached } from "../../codec/support/memo.js";
import type { Callback } from "../../codec/support/types.js";
import { defaultToJson } from "../model/defaults.js";
import { takingPresentNull } from "./present-null.js";
import type { Alternative, ApiNode, ApiType, Field } from "../model/model.js";
import { specOf, type NormalApi } from "../model/normal-form.js";
import { didYouMean, nearest } from "../syntax/suggest.js";
import { bigInteger, bigJson, boolean, integer, utc } from "./basics.js";
import { annotate, list, recordOf } from "./containers.js";
import { definitionOrder, ruleOf, type Integers } from "./definition-order.js";
import type { ParseFlags } from "./flags.js";
import { converted, filtered, newtype } from "./newtypes.js";
import { underFlags } from "./parse-with.js";
import { LEVELS, type Strictness } from "./strictness.js";

/** Options of `apiCodec` and `apiCodecs`. */
export interface CodecOptions extends ParseFlags {
  /** Default `"number"`. */
  readonly integers?: Integers;
  /** The codecs of the types that the schema names but does not declare. One given for a declared type replaces it. */
  readonly external?: Readonly<Record<string, AnyCodec>>;
  /** The functions that `with` names. Without them, each type stays as it is declared. */
  readonly conversions?: Readonly<Record<string, unknown>>;
}

/** Gives the codec of any type expression. */
export type CodecFor = (type: ApiType) => Codec<unknown>;

/** Translates declarations that are free of errors. All are defined at once, so a missing conversion shows now. */
export function translateSchema(
  nodes: ReadonlyMap<string, ApiNode>,
  strictness: Strictness,
  options: CodecOptions = {},
): CodecFor {
  const codecs = new Map<string, AnyCodec>(Object.entries(options.external ?? {}));
  const named = (name: string): AnyCodec =>
    codecs.get(name) ?? mistake(`there is no type ${name}${didYouMean(nearest(name, codecs.keys()))}`);
  const { codecFor, define } = translation(named, strictness, options);
  for (const { node, lazy: isLazy } of definitionOrder(nodes)) cached(codecs, node.name, () => define(node, isLazy));
  return codecFor;
}

/**
 * Translates a normal form, which has no filters, defaults or conversions. A type that it lacks admits anything.
 * Each type is defined when data first reaches it, as a migration asks for a new translation at every step.
 */
export function translateNormalForm(api: NormalApi, strictness: Strictness): CodecFor {
  const codecs = new Map<string, AnyCodec>();
  const { codecFor, define } = translation((name) => cached(codecs, name, () => named(name)), strictness, {});

  function named(name: string): AnyCodec {
    const decl = api.get(name);
    if (!decl) return unknown;
    const mentionsTypes = decl.kind !== "newtype" && decl.kind !== "enum";
    return define({ name, comment: "", spec: specOf(decl, { sorted: false }) }, mentionsTypes);
  }

  return codecFor;
}

type Declaration = Omit<ApiNode, "kind" | "prefix">;

interface Translation {
  readonly codecFor: CodecFor;
  readonly define: (declaration: Declaration, isLazy: boolean) => AnyCodec;
}

/** @param named gives the codec that a name stands for */
function translation(named: (name: string) => AnyCodec, strictness: Strictness, options: CodecOptions): Translation {
  const level = LEVELS[strictness];
  const integers = level.integers ?? options.integers ?? "number";
  const { conversions } = options;
  const basics = {
    string,
    binary: bytes,
    boolean,
    number,
    utc,
    integer: integers === "bigint" ? bigInteger : integer,
    json: integers === "bigint" ? bigJson : json,
    ...level.basics,
  };

  function ofType(type: ApiType): AnyCodec {
    switch (type.kind) {
      case "list":
        return level.exactShape ? array(ofType(type.item)) : list(ofType(type.item));
      case "maybe":
        return level.exactShape ? takingPresentNull(nullable(ofType(type.item))) : nullable(ofType(type.item));
      case "basic":
        return basics[type.basic];
      case "json":
        return basics.json;
      case "ref":
        return named(type.name);
    }
  }

  const ofMember = ({ type, comment }: Alternative): AnyCodec =>
    comment.trim() === "" ? ofType(type) : describe(ofType(type), { description: comment.trim() });

  function ofField(field: Field): AnyCodec {
    const { readOnly, default: literal } = field;
    if (!readOnly && !literal) return ofMember(field);
    return annotate(ofMember(field), { readOnly, default: literal && defaultToJson(literal) });
  }

  function ofSpec({ name, spec }: Declaration, isConverted: boolean): AnyCodec {
    switch (spec.kind) {
      case "record": {
        const fields = spec.fields.map((field) => [field.name, ofField(field)] as const);
        return level.exactShape ? exactRecord(name, fields) : recordOf(name, fields);
      }
      case "union":
        return oneKey(Object.fromEntries(spec.alternatives.map((each) => [each.name, ofMember(each)])));
      case "enum":
        // Not `literal`, as an enum may be empty between two steps of a changelog.
        return codecOf(literalNode(spec.values.map((each) => each.name)));
      case "synonym":
        return ofType(spec.type);
      case "newtype": {
        const base: AnyCodec = basics[spec.basic];
        const rule = spec.filter ? ruleOf(spec.filter, integers) : {};
        return isConverted ? filtered(base, rule) : newtype(name, base, rule);
      }
    }
  }

  function conversionNamed(name: string): Callback<never> {
    const found = conversions && Object.hasOwn(conversions, name) && conversions[name];
    // The cast: what the program's function takes and gives is known only to the program.
    return typeof found === "function" ? (found as Callback<never>) : mistake(`conversions has no function ${name}`);
  }

  function ofDeclaration(declaration: Declaration): AnyCodec {
    const { name, spec, conversion } = declaration;
    const description = declaration.comment.trim();
    const converts = conversion !== undefined && conversions !== undefined;
    let codec = ofSpec(declaration, converts);
    if (converts)
      codec = converted(name, codec, conversionNamed(conversion.injection), conversionNamed(conversion.projection));
    const isNamed = converts || spec.kind === "record" || spec.kind === "newtype";
    return isNamed && !description ? codec : describe(codec, { name, ...(description && { description }) });
  }

  return {
    codecFor: (type) =>
      level.exactShape ? untyped(ofType(type)) : underFlags(ofType(type), { ...options, ...level.flags }),
    define: (declaration, isLazy) =>
      isLazy ? lazy(declaration.name, () => untyped(ofDeclaration(declaration))) : ofDeclaration(declaration),
  };
}

function exactRecord(name: string, fields: readonly (readonly [string, AnyCodec])[]): AnyCodec {
  const nodes = fields.map(([key, codec]) => fieldNode(key, codec));
  return codecOf(recordNode(name, nodes, "reject"));
}

// The cast: the type of a schema's values is not known at compile time.
const untyped = (codec: AnyCodec): Codec<unknown> => codec as Codec<unknown>;
