import { mistake, nodeOf, rootSchema, type AnyCodec } from "../codec/internal.js";
import type { Json } from "../codec/support/types.js";
import { structuredOutputSchema } from "./structured-output/structured-output.js";

/** What `toJsonSchema` writes. */
export interface JsonSchemaOptions {
  /** The version of JSON Schema. Default `"draft-2020-12"`. `"structured-output"` is the part of it that language models
   * follow, and `fromStructuredOutput` reads their answers. */
  readonly target?: "draft-2020-12" | "draft-07" | "openapi-3.0" | "structured-output";
  /**
   * `"request"`, the default, describes what `parse` takes. `"response"` describes what `encode` gives, where a field
   * with a default is required and a bigint is always text.
   */
  readonly view?: "request" | "response";
}

/**
 * The JSON Schema of a codec's wire form. Named parts become definitions and references to them. What a schema cannot
 * say, such as a `test`, is left out, so the schema may accept more than the codec.
 * @throws TypeError if two different models share a name, a pattern has a flag other than `u`, or a part has no
 * JSON form (`instanceOf` without `via`).
 * @example
 * sw.toJsonSchema(sw.uint8, { target: "openapi-3.0" }); //=> { type: "integer", minimum: 0, maximum: 255 }
 */
export function toJsonSchema(codec: AnyCodec, options: JsonSchemaOptions = {}): { [keyword: string]: Json } {
  const { target = "draft-2020-12", view = "request" } = options;
  if (view !== "request" && view !== "response") mistake('the JSON Schema view must be "request" or "response"');
  const node = nodeOf(codec, "toJsonSchema's codec");
  return target === "structured-output" ? structuredOutputSchema(node) : rootSchema(node, target, view);
}
