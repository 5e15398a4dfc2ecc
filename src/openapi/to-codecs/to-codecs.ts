import type { Either } from "fp-ts/lib/Either.js";
import type { Failure } from "../../codec/internal.js";
import { type Codec, describe, lazy } from "../../index.js";
import { refusing } from "../document/problems.js";
import type { Document } from "../types/document.js";
import type { OpenApi32 } from "../types/openapi-32.js";
import type { Schema } from "../types/schema.js";
import { evaluator } from "./evaluate.js";
import { type Definition, labelOf } from "./model.js";
import { operationValue } from "./operation-value.js";
import type { OperationModel } from "./operations.js";
import type { CodecOptions, CodecWarning } from "./options.js";
import { translate, type Translation } from "./translation.js";

/** What one operation sends and receives. */
export interface OperationCodecs {
  /** In capitals. */
  readonly method: string;
  readonly path: string;
  readonly parameters: {
    readonly [Place in "path" | "query" | "header" | "cookie"]?: Codec<unknown, [string, string][]>;
  };
  readonly body?: { readonly mediaType: string; readonly required: boolean; readonly codec: Codec<unknown> };
  /** By status, as the document writes it. A response with no content is `null`. */
  readonly responses: Readonly<Record<string, Codec<unknown> | null>>;
}

/** What a generated module exports, without the types. */
export interface DocumentCodecs {
  /** By each schema's name in the document. */
  readonly codecs: Readonly<Record<string, Codec<unknown>>>;
  /** By `operationId`, or else by method and path: `"GET /pets"`. */
  readonly operations: Readonly<Record<string, OperationCodecs>>;
  readonly warnings: readonly CodecWarning[];
}

function build(translation: Translation): DocumentCodecs {
  const codecs = new Map<Definition, Codec<unknown>>();
  const codecOf = (definition: Definition): Codec<unknown> => codecs.get(definition)!;
  const evaluate = evaluator(codecOf);
  for (const definition of translation.definitions) {
    const name = labelOf(definition);
    const make = (): Codec<unknown> => evaluate(translation.expressions.ofDefinition(definition));
    codecs.set(definition, translation.lazy.has(definition) ? lazy(name, make) : describe(make(), { name }));
  }
  // The cast: `operationValue` makes this shape.
  const operationOf = (operation: OperationModel): OperationCodecs =>
    operationValue(operation, codecOf) as OperationCodecs;
  return {
    codecs: Object.fromEntries(Array.from(translation.schemas, ([name, definition]) => [name, codecOf(definition)])),
    operations: Object.fromEntries(translation.operations.map((operation) => [operation.id, operationOf(operation)])),
    warnings: translation.warnings,
  };
}

/**
 * The codecs that `strongweak generate` writes for a document or a bare JSON Schema, made at run time. Where no codec
 * has a schema's exact verdict, it accepts more, and there is a warning. Fails, with the place, for a reference that
 * dangles or is circular with no container in between, and for an `allOf` that multiplies out too far.
 * @example
 * const { codecs } = sw.orThrow(toCodecs({ title: "Size", type: "integer", minimum: 1 }));
 * [1, 0].map((size) => codecs.Size?.is(size)); //=> [true, false]
 */
export const toCodecs = (
  source: Document | OpenApi32 | Schema,
  options: CodecOptions = {},
): Either<Failure, DocumentCodecs> => refusing("Document", () => build(translate(source, options)));
