import type { Written } from "../../types/weakened.js";
import { codecOf, nodeOf, type AnyCodec } from "../codec.js";
import { mistake } from "../model/mistake.js";
import type { Node } from "../model/node.js";
import type { ParameterStyle } from "../model/note-data.js";
import { WrappedField } from "../model/wrapped-field.js";
import { describeNode } from "../rules/describe-node.js";
import type { Json, JsonObject } from "../support/types.js";
import { copy, isPlain } from "../support/values.js";
import { givenValue } from "./given-value.js";
import { json } from "./json.js";

/** What `describe` can say of a codec of `T`. */
export interface Description<T> {
  /** Names the type in failures, and its schema in documents. */
  readonly name?: string;
  readonly description?: string;
  /** Strong values, or weak ones that strengthen. */
  readonly examples?: readonly Written<T>[];
  readonly deprecated?: boolean;
  /** Further keywords for its schema, such as `title`, `format`, `readOnly` or `x-…`. The codec does not enforce them. */
  readonly schema?: { readonly [keyword: string]: Json };
  /** How an OpenAPI document says that it is spelt, where it is a parameter. */
  readonly parameter?: ParameterStyle;
}

/** A codec, or what `optional`, `withDefault` and `key` make of one. */
type Notable = AnyCodec | { readonly _A: unknown; readonly _presence: string };

/** The same codec or field, with `note` around its node. The cast: notes change no type. */
const noted = <C extends Notable>(given: C, where: string, note: (node: Node) => Node): C =>
  (given instanceof WrappedField
    ? new WrappedField({ ...given.fieldParts, node: note(given.fieldParts.node) })
    : codecOf(note(nodeOf(given, `${where}'s argument`)))) as unknown as C;

/**
 * The same codec or field, with one message for whatever is wrong with the value: its type, its rules, or that it is missing.
 * The issue keeps its code. In a container, the issues of items and fields keep their own messages.
 * @throws TypeError if `message` is not text.
 * @example
 * const result = sw.withMessage(sw.uint8, "must be an age in years").parse(-0.5);
 * if (result._tag === "Left") sw.issues(result.left).map((issue) => issue.message); //=> ["must be an age in years"]
 */
export function withMessage<C extends Notable>(codec: C, message: string): C {
  if (typeof message !== "string") mistake("withMessage needs the message, as text, after the codec");
  return noted(codec, "withMessage", (node) => describeNode(node, { message }));
}

function furtherKeywords(given: unknown, where: string): JsonObject | undefined {
  if (given === undefined) return undefined;
  if (!isPlain(given) || !json.is(given)) mistake(`${where}: schema must be an object of JSON values`);
  // The cast: it was checked just above.
  return copy(given, 0) as JsonObject;
}

function described(inner: Node, about: Description<unknown>): Node {
  const { name, description, deprecated, parameter } = about;
  for (const [note, text] of Object.entries({ name, description })) {
    if (text !== undefined && typeof text !== "string") mistake(`describe: ${note} must be text`);
  }
  const given = about.examples?.map((example, index) =>
    givenValue(inner, example, `${name ?? "describe"}: example ${index}`),
  );
  const examples = given && (() => given.map((example) => example()));
  const schema = furtherKeywords(about.schema, name ?? "describe");
  return describeNode(inner, { name, description, deprecated, examples, schema, parameter });
}

/**
 * The same codec or field, with a name and notes for failures and schemas.
 * @throws TypeError if an example is not valid, or `schema` is not JSON.
 */
export function describe<C extends Notable>(codec: C, about: Description<C["_A"]>): C {
  return noted(codec, "describe", (node) => described(node, about));
}
