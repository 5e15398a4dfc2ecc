// The check of stored data. It is stricter than a schema's codec about keys, and it rewrites nothing.
import {
  array,
  codecOf,
  describe,
  fieldNode,
  guardOf,
  lazy,
  literalNode,
  nullable,
  oneKey,
  recordNode,
  scalar,
  string,
  unknown,
  type Codec,
  type Failure,
} from "../../../codec/internal.js";
import { bigInteger, boolean } from "../../codecs/basics.js";
import { isBase64 } from "../../check/defaults.js";
import type { ApiType, BasicType } from "../../model/model.js";
import type { NormalApi, NormalDecl } from "../../model/normal-form.js";
import { isUtc } from "../../codecs/utc.js";
import { ExactNumber } from "./exact-number.js";

/** A codec that is only ever asked for its verdict. */
// oxlint-disable-next-line typescript/no-explicit-any -- `Codec` is invariant, and these are of every type
type AnyData = Codec<any>;

/** All of these fit in 64 bits, as they are under 9.22e18. */
const PLAIN_INTEGER = /^-?(?:[0-8]?\d{1,18}|9[01]\d{17}|92[01]\d{16})$/;

const isInteger = (value: unknown): boolean =>
  value instanceof ExactNumber
    ? PLAIN_INTEGER.test(value.toString()) || isInteger(value.toString())
    : Number.isSafeInteger(value) || bigInteger.parse(value)._tag === "Right";

const approximate = (value: unknown): unknown => (value instanceof ExactNumber ? value.valueOf() : value);

function basicCodec(basic: BasicType): AnyData {
  const accepting = (expected: string, holds: (value: unknown) => boolean): AnyData =>
    scalar({ scalar: "unknown", name: basic, guard: guardOf(expected, holds), schema: {} });
  switch (basic) {
    case "string":
      return string;
    case "integer":
      return accepting("an integer that fits in 64 bits", isInteger);
    case "number":
      return accepting("a finite number", (value) => Number.isFinite(approximate(value)));
    case "boolean":
      return accepting(
        "true or false",
        (value) => typeof value === "boolean" || boolean.parse(approximate(value))._tag === "Right",
      );
    case "binary":
      return accepting("padded base64 text", (value) => typeof value === "string" && isBase64(value));
    case "utc":
      return accepting(
        "a date and time, such as 2001-02-03T04:05:06Z",
        (value) => typeof value === "string" && isUtc(value),
      );
  }
}

export type Check = (data: unknown) => Failure | undefined;

/** A type that `api` does not declare admits anything. */
export function checkOf(api: NormalApi, root: ApiType): Check {
  const named = new Map<string, AnyData>();

  function ofType(type: ApiType): AnyData {
    if (type.kind === "list") return array(ofType(type.item));
    if (type.kind === "maybe") return nullable(ofType(type.item));
    if (type.kind === "basic") return basicCodec(type.basic);
    if (type.kind === "json") return unknown;
    const { name } = type;
    const decl = api.get(name);
    if (!decl) return unknown;
    if (!named.has(name)) named.set(name, ofName(name, decl));
    return named.get(name)!;
  }

  function ofName(name: string, decl: NormalDecl): AnyData {
    if (decl.kind === "newtype") return describe(basicCodec(decl.basic), { name });
    if (decl.kind === "enum") return describe(codecOf(literalNode([...decl.values])), { name });
    return lazy(name, () => ofContainer(name, decl));
  }

  function ofContainer(name: string, decl: Exclude<NormalDecl, { kind: "newtype" | "enum" }>): AnyData {
    if (decl.kind === "synonym") return ofType(decl.type);
    const members = [...(decl.kind === "record" ? decl.fields : decl.alternatives)];
    if (decl.kind === "union") return oneKey(Object.fromEntries(members.map(([key, type]) => [key, ofType(type)])));
    const fields = members.map(([key, type]) => fieldNode(key, ofType(type)));
    return codecOf(recordNode(name, fields, "reject"));
  }

  const { is, parse } = ofType(root);
  return (data) => {
    const result = is(data) ? undefined : parse(data);
    return result?._tag === "Left" ? result.left : undefined;
  };
}
