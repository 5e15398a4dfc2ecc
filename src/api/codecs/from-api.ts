import {
  bytes,
  codecOf,
  describe,
  json,
  lazy,
  literal,
  mistake,
  nodeOf,
  nullable,
  number,
  oneKey,
  string,
  type AnyCodec,
  type Callback,
  type Codec,
} from "../../codec/internal.js";
import { assertChecked } from "../check/check.js";
import { defaultToJson } from "../check/defaults.js";
import {
  nodesByName,
  type Alternative,
  type Api,
  type ApiNode,
  type ApiType,
  type BasicType,
  type Field,
} from "../model/model.js";
import { didYouMean, nearest } from "../syntax/suggest.js";
import { typeFromText } from "../syntax/parse.js";
import { bigInteger, bigJson, boolean, integer, utc } from "./basics.js";
import { annotate, list, recordOf } from "./containers.js";
import { definitionOrder, ruleOf, type Integers } from "./definition-order.js";
import { converted, filtered, newtype } from "./newtypes.js";
import { underFlags } from "./parse-with.js";
import type { ParseFlags } from "./flags.js";

/** Options of `apiCodec` and `apiCodecs`. */
export interface CodecOptions extends ParseFlags {
  /** Default `"number"`. */
  readonly integers?: Integers;
  /** The codecs of the types that the schema names but does not declare. One given for a declared type replaces it. */
  readonly external?: Readonly<Record<string, AnyCodec>>;
  /** The functions that `with` names. Without them, each type stays as it is declared. */
  readonly conversions?: Readonly<Record<string, unknown>>;
}

/**
 * The codec of every type that a schema declares, by name and in order.
 * @throws Error if `checkApi` finds an error, or `conversions` lacks a function.
 */
export function apiCodecs(api: Api, options: CodecOptions = {}): Record<string, Codec<unknown>> {
  assertChecked(api, Object.keys(options.external ?? {}));
  const nodes = nodesByName(api);
  const codecFor = codecBuilder(nodes, options);
  return Object.fromEntries(
    [...nodes.keys()].map((name) => [name, underFlags(codecFor({ kind: "ref", name }), options)]),
  );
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
  return underFlags(codecBuilder(nodesByName(api), options)(asType(type)), options);
}

/** Text that is no type expression is taken for a name, so that it is reported as one that is not declared. */
export const asType = (type: ApiType | string): ApiType =>
  typeof type === "string" ? (typeFromText(type) ?? { kind: "ref", name: type }) : type;

/**
 * Gives the codec of any type expression, under the default flags. The declarations must be free of errors.
 * @param own codecs to use for some basic types
 */
export function codecBuilder(
  nodes: ReadonlyMap<string, ApiNode>,
  options: CodecOptions,
  own: Partial<Record<BasicType, AnyCodec>> = {},
): (type: ApiType) => AnyCodec {
  const { integers = "number", external = {}, conversions } = options;
  const basics = {
    string,
    binary: bytes,
    boolean,
    number,
    utc,
    integer: integers === "bigint" ? bigInteger : integer,
    ...own,
  };
  const codecs = new Map<string, AnyCodec>(Object.entries(external));

  function codecFor(type: ApiType): AnyCodec {
    if (type.kind === "list") return list(codecFor(type.item));
    if (type.kind === "maybe") return nullable(codecFor(type.item));
    if (type.kind === "basic") return basics[type.basic];
    if (type.kind === "json") return integers === "bigint" ? bigJson : json;
    return (
      codecs.get(type.name) ?? mistake(`there is no type ${type.name}${didYouMean(nearest(type.name, codecs.keys()))}`)
    );
  }

  const member = ({ type, comment }: Alternative): AnyCodec =>
    comment.trim() === "" ? codecFor(type) : describe(codecFor(type), { description: comment.trim() });

  function field(each: Field): AnyCodec {
    if (!each.readOnly && !each.default) return member(each);
    return annotate(member(each), { readOnly: each.readOnly, default: each.default && defaultToJson(each.default) });
  }

  function declared({ name, spec }: ApiNode, isConverted: boolean): AnyCodec {
    switch (spec.kind) {
      case "record":
        return recordOf(
          name,
          spec.fields.map((each) => [each.name, field(each)]),
        );
      case "union":
        return oneKey(Object.fromEntries(spec.alternatives.map((each) => [each.name, member(each)])));
      case "enum":
        return literal(...spec.values.map((each) => each.name));
      case "synonym":
        return codecFor(spec.type);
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

  function define(node: ApiNode): AnyCodec {
    const { name, spec, conversion } = node;
    const description = node.comment.trim();
    const converts = conversion !== undefined && conversions !== undefined;
    let codec = declared(node, converts);
    if (converts)
      codec = converted(name, codec, conversionNamed(conversion.injection), conversionNamed(conversion.projection));
    const isNamed = converts || spec.kind === "record" || spec.kind === "newtype";
    return isNamed && !description ? codec : describe(codec, { name, ...(description && { description }) });
  }

  for (const { node, lazy: isLazy } of definitionOrder(nodes)) {
    if (codecs.has(node.name)) continue;
    codecs.set(node.name, isLazy ? lazy(node.name, () => codecOf(nodeOf(define(node), node.name))) : define(node));
  }
  return codecFor;
}
