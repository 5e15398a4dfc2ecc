import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import {
  add,
  codecOf,
  fault,
  inOwnWords,
  isCodec,
  leaf,
  left,
  mistake,
  nodeOf,
  right,
  type Codec,
  type Failure,
  type OpenGroup,
  type Operation,
} from "../../codec/internal.js";
import { quoteFinder } from "../../codec/support/quoting.js";
import { settings } from "../../codec/support/settings.js";
import type { Callback } from "../../codec/support/types.js";
import { tryCall } from "../../codec/support/user-code.js";
import type { Problem } from "../../types/fields.js";
import { embeddedSchemaNode } from "./embedded-schema.js";
import { judgedNode } from "./opaque.js";

const INVALID = /* @__PURE__ */ fault("test", "is not valid");

function keyOf(segment: PropertyKey | StandardSchemaV1.PathSegment): string | number {
  const key: unknown = typeof segment === "object" ? segment.key : segment;
  // A map's key may be any value, and is then no key of the data.
  return typeof key === "number" || typeof key === "string" ? key : "?";
}

/** A message is kept unless it shows a part of the input. */
function toFailure(type: string, issues: readonly StandardSchemaV1.Issue[], input: unknown): Failure {
  const quotes = quoteFinder(input);
  let group: OpenGroup | undefined;
  for (const { message, path = [] } of Array.from(issues).slice(0, settings.maxIssues + 1)) {
    const [key, ...inner] = Array.from(path, keyOf);
    const found = leaf(type, quotes(message) ? INVALID : inOwnWords(INVALID, message));
    group = add(
      group,
      type,
      key,
      inner.reduceRight<Failure>((part, at) => add(undefined, type, at, part), found),
    );
  }
  return group ?? leaf(type, INVALID);
}

type Input<S extends StandardSchemaV1> = StandardSchemaV1.InferInput<S>;
type Output<S extends StandardSchemaV1> = StandardSchemaV1.InferOutput<S>;

interface Encoding<S extends StandardSchemaV1> {
  /** Gives input that the schema reads as this value. */
  readonly encode: (value: Output<S>) => Input<S>;
}

/** A value that is valid input can be written as it is. */
// prettier-ignore
type Options<S extends StandardSchemaV1> =
  [Output<S>] extends [Input<S>] ? [options?: Partial<Encoding<S>>]
  : [options: Encoding<S> | Problem<"The schema's output is not valid input, so it needs { encode }.">];

/**
 * A schema of Zod, Valibot, ArkType or any other Standard Schema library as a codec, with its verdicts, the paths of
 * its issues, and its JSON Schema if it has one. A message that shows a part of the input is replaced. A value in
 * memory is valid if the schema accepts what `encode` makes of it.
 * @throws TypeError if `schema` is no Standard Schema, and from `parse` if it is asynchronous.
 * @example
 * import { z } from "zod";
 * sw.struct({ code: sw.fromStandard(z.string().length(3)) }).parseOrThrow({ code: "EUR" }); //=> { code: "EUR" }
 */
export function fromStandard<S extends StandardSchemaV1>(
  schema: S,
  ...[options]: Options<S>
): Codec<Output<S>, Input<S>> {
  if (isCodec(schema)) return codecOf(nodeOf(schema, "fromStandard's schema"));
  const standard: StandardSchemaV1.Props & Partial<StandardJSONSchemaV1.Props> = schema?.["~standard"];
  if (typeof standard?.validate !== "function") mistake("fromStandard needs a Standard Schema");
  // The cast: the types have seen to the options.
  const { encode = (value) => value } = (options ?? {}) as { readonly encode?: Callback };
  if (typeof encode !== "function") mistake("fromStandard: encode must be a function");
  const name = `${standard.vendor} schema`;

  const parse: Operation = (input) => {
    const result = tryCall((given) => standard.validate(given), input, { issues: [] });
    if (result instanceof Promise) {
      result.catch(() => {});
      return mistake(`fromStandard: the ${name} is asynchronous, or a function in it threw. A codec cannot wait`);
    }
    return result.issues ? left(toFailure(name, result.issues, input)) : right(result.value);
  };
  const verify: Operation = (value) => {
    const written = tryCall((given) => [encode(given)], value, undefined);
    return written ? parse(written[0]) : left(leaf(name, INVALID));
  };
  // A library throws for what JSON Schema cannot express. As for a predicate of ours, the schema then says nothing.
  const inner = embeddedSchemaNode((view) =>
    tryCall(
      () => standard.jsonSchema![view === "value" ? "output" : "input"]({ target: "draft-2020-12" }),
      undefined,
      {},
    ),
  );
  return codecOf(judgedNode({ name, parse, verify, encode }, inner));
}
