import type { Written } from "../../types/weakened.js";
import { codecOf, nodeOf, type AnyCodec } from "../codec.js";
import { lower } from "../engine/lower.js";
import type { Mode } from "../engine/mode.js";
import type { Plan } from "../engine/plan.js";
import { add, leaf, type Failure, type FailureGroup } from "../failure/failure.js";
import { mistake } from "../model/mistake.js";
import type { DescribeNode, Node } from "../model/node.js";
import type { NoteData, ParameterStyle } from "../model/note-data.js";
import { givenValue } from "../records/given-value.js";
import type { Json, JsonObject } from "../support/types.js";
import { copy, isPlain } from "../support/values.js";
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

/** The failures of the value itself become one, with the first's code. Those of its parts stay as they are. */
function reworded(failure: Failure, message: string): Failure {
  if (failure.kind === "leaf") return leaf(failure.type, { ...failure, message });
  const isOwn = ({ key, failure: part }: FailureGroup["parts"][number]): boolean =>
    key === undefined && (part.kind === "leaf" || part.parts.every(isOwn));
  const own = failure.parts.find(isOwn);
  const ofParts = failure.parts.filter((part) => !isOwn(part));
  if (!own) return failure;
  const first = reworded(own.failure, message);
  if (ofParts.length === 0) return first;
  const group = add(undefined, failure.type, undefined, first);
  for (const part of ofParts) add(group, failure.type, part.key, part.failure);
  return group;
}

function lowerDescribe({ inner, name: ownName, message }: DescribeNode, mode: Mode, name: string | undefined): Plan {
  const plan = lower(inner, mode, name ?? (ownName || undefined));
  if (message === undefined) return plan;
  return { kind: "reword", type: plan.type, plan, reword: (failure) => reworded(failure, message) };
}

export const describeNode = (inner: Node, notes: NoteData): DescribeNode => ({
  kind: "describe",
  lower: lowerDescribe,
  inner,
  ...notes,
});

/**
 * The same codec, with one message for whatever is wrong with the value: its type, its rules, or that it is missing.
 * The issue keeps its code. In a container, the issues of items and fields keep their own messages.
 * @throws TypeError if `message` is not text.
 * @example
 * const result = sw.withMessage(sw.uint8, "must be an age in years").parse(-0.5);
 * if (result._tag === "Left") sw.issues(result.left).map((issue) => issue.message); //=> ["must be an age in years"]
 */
export function withMessage<C extends AnyCodec>(codec: C, message: string): C {
  if (typeof message !== "string") mistake("withMessage needs the message, as text, after the codec");
  return codecOf(describeNode(nodeOf(codec, "withMessage's argument"), { message }));
}

function furtherKeywords(given: unknown, where: string): JsonObject | undefined {
  if (given === undefined) return undefined;
  if (!isPlain(given) || !json.is(given)) mistake(`${where}: schema must be an object of JSON values`);
  // The cast: it was checked just above.
  return copy(given, 0) as JsonObject;
}

/**
 * The same codec, with a name and notes for failures and schemas.
 * @throws TypeError if an example is not valid, or `schema` is not JSON.
 */
export function describe<C extends AnyCodec>(codec: C, about: Description<C["_A"]>): C {
  const inner = nodeOf(codec, "describe's argument");
  const { name, description, deprecated, parameter } = about;
  const given = about.examples?.map((example, index) =>
    givenValue(inner, example, `${name ?? "describe"}: example ${index}`),
  );
  const examples = given && (() => given.map((example) => example()));
  const schema = furtherKeywords(about.schema, name ?? "describe");
  return codecOf(describeNode(inner, { name, description, deprecated, examples, schema, parameter }));
}
