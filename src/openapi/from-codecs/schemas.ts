// The casts: the work is done on plain data for a version known at run time, which no type parameter can follow.
import type { Either } from "fp-ts/lib/Either.js";
import { nodeOf, orThrow, type AnyCodec, type Codec, type Failure, type Node } from "../../codec/internal.js";
import { type Fields, fieldsOf, filterKeys } from "../document/data.js";
import { emptyDocument } from "../edit/empty.js";
import { dependencies, inliner } from "../edit/inline.js";
import { refusing } from "../document/problems.js";
import type { VersionOption } from "../edit/sketch.js";
import type { Named, BigJson, Version } from "../types/common.js";
import type { Schema, SchemaObject } from "../types/schema.js";
import { schemaValidator, type SchemaValidator, type ValidationOptions } from "../validate/validator.js";
import { withSchemas } from "../document/version.js";
import type { Definitions } from "./definitions.js";
import { type View, Writer, type WriterSettings } from "./writer.js";

/** How a codec's schema is written. */
export interface DeclareOptions {
  /** `"request"`, the default, describes what `parse` takes. In `"response"`, a field with a default is required. */
  readonly view?: View;
  /** Changes the name of each named schema. */
  readonly rename?: (name: string) => string;
}

/** `DeclareOptions`, and the version, which is `"3.1"` by default. */
export interface SchemaOptions<V extends Version = Version> extends DeclareOptions, VersionOption<V> {}

const writerFor = (options: SchemaOptions): Writer => new Writer({ ...options, version: options.version ?? "3.1" });

// The casts to SchemaObject: the writer knows each dialect at run time, and tests check what it writes.

/**
 * The schema of a codec's wire form. Named parts are references, whose definitions `declareSchema` would collect.
 * @throws TypeError if two models share a name, a name is not allowed, a pattern has flags, a part has no JSON form, or
 * references lead through more types than the stack holds.
 * So does every other function that writes a codec's schema.
 * @example
 * toSchema(sw.nullable(sw.date), { version: "3.0" }); //=> { type: "string", format: "date-time", nullable: true }
 */
export function toSchema<V extends Version = "3.1">(codec: AnyCodec, options: SchemaOptions<V> = {}): SchemaObject<V> {
  return writerFor(options).schema(nodeOf(codec, "toSchema's codec")) as SchemaObject<V>;
}

/**
 * A reference to a named codec's schema, or the schema itself if it has no name.
 * @throws TypeError as `toSchema` does.
 */
export function toSchemaRef<V extends Version = "3.1">(
  codec: AnyCodec,
  options: SchemaOptions<V> = {},
): SchemaObject<V> {
  return writerFor(options).reference(nodeOf(codec, "toSchemaRef's codec")) as SchemaObject<V>;
}

/**
 * The name of a codec's schema: that of its `record`, `refine`, `convert`, `lazy` or `describe`. Built-in codecs have none.
 * @example
 * schemaName(sw.describe(sw.array(sw.string), { name: "Page<Label>" })); //=> "Page_Label"
 */
export function schemaName(codec: AnyCodec, options: SchemaOptions = {}): string | undefined {
  return writerFor(options).nameOf(nodeOf(codec, "schemaName's codec"));
}

/**
 * `schemaName` and `toSchema` together.
 * @throws TypeError as `toSchema` does.
 */
export function toNamedSchema<V extends Version = "3.1">(
  codec: AnyCodec,
  options: SchemaOptions<V> = {},
): { readonly name: string | undefined; readonly schema: SchemaObject<V> } {
  return { name: schemaName(codec, options), schema: toSchema(codec, options) };
}

function declare<V extends Version>(
  definitions: Definitions<V>,
  options: DeclareOptions,
  write: (writer: Writer) => Fields,
): SchemaObject<V> {
  const writer = new Writer({ ...options, version: definitions.version });
  const schema = write(writer);
  definitions.declare(writer.definitions() as Named<Schema<V>>);
  return schema as SchemaObject<V>;
}

/**
 * `toSchema`, adding all that the result refers to to `definitions`.
 * @throws TypeError as `toSchema` does, or if `definitions` has a different schema under one of the names.
 */
export function declareSchema<V extends Version>(
  codec: AnyCodec,
  definitions: Definitions<V>,
  options: DeclareOptions = {},
): SchemaObject<V> {
  return declare(definitions, options, (writer) => writer.schema(nodeOf(codec, "declareSchema's codec")));
}

/**
 * `toSchemaRef`, adding all that the result refers to to `definitions`.
 * @throws TypeError as `toSchema` does, or if `definitions` has a different schema under one of the names.
 */
export function declareSchemaRef<V extends Version>(
  codec: AnyCodec,
  definitions: Definitions<V>,
  options: DeclareOptions = {},
): SchemaObject<V> {
  return declare(definitions, options, (writer) => writer.reference(nodeOf(codec, "declareSchemaRef's codec")));
}

/** A node's schema with every reference inlined, and the definitions of the names that recur. */
export function inlined(node: Node, settings: WriterSettings): { schema: Fields; recurring: Fields } {
  const writer = new Writer({ ...settings, discriminates: false });
  const start = writer.reference(node);
  const definitions = writer.definitions();
  const schema = fieldsOf(orThrow(refusing("Schema", () => inliner(settings.version, definitions, () => true)(start))));
  const uses = dependencies(settings.version, definitions);
  const needed = new Set(dependencies(settings.version, { schema }).get("schema"));
  for (const name of needed) for (const other of uses.get(name) ?? []) needed.add(other);
  return { schema, recurring: filterKeys(definitions, (name) => needed.has(name)) };
}

/**
 * `toSchema` with each reference replaced by its definition. One stays only where its name recurs; if `definitions` is
 * given, what it needs is declared there.
 * @throws FailureError past the limits of `inlineSchemasWhen`.
 */
export function toInlinedSchema<V extends Version = "3.1">(
  codec: AnyCodec,
  options: SchemaOptions<V> & { readonly definitions?: Definitions<V> } = {},
): SchemaObject<V> {
  const version = options.definitions?.version ?? options.version ?? "3.1";
  const { schema, recurring } = inlined(nodeOf(codec, "toInlinedSchema's codec"), { ...options, version });
  options.definitions?.declare(recurring as Named<Schema<V>>);
  return schema as SchemaObject<V>;
}

/** Raw bytes, such as a file in a body. */
export const binarySchema = Object.freeze({ type: "string", format: "binary" } as const);

/** Bytes as base64 text. */
export const byteSchema = Object.freeze({ type: "string", format: "byte" } as const);

/** Text that a form should hide. */
export const passwordSchema = Object.freeze({ type: "string", format: "password" } as const);

const encodingValidators = new WeakMap<Node, Map<string, SchemaValidator>>();

/**
 * Encodes a value and checks the result against the codec's own response schema. Gives the encoded value, or the
 * places where they disagree, as a faulty `via` can make them. Unlisted keys fail unless `unknownKeys` is `"keep"`.
 * @example
 * validateEncoding(sw.date, new Date(0), { version: "2.0" }); //=> { _tag: "Right", right: "1970-01-01T00:00:00.000Z" }
 */
export function validateEncoding<T>(
  codec: Codec<T>,
  value: NoInfer<T>,
  { version = "3.1", unknownKeys = "reject" }: VersionOption<Version> & Pick<ValidationOptions, "unknownKeys"> = {},
): Either<Failure, BigJson> {
  const node = nodeOf(codec, "validateEncoding's codec");
  const known = encodingValidators.get(node) ?? new Map<string, SchemaValidator>();
  let validator = known.get(version + unknownKeys);
  if (!validator) {
    const writer = new Writer({ version, view: "response" });
    const schema = writer.reference(node);
    validator = schemaValidator(withSchemas(emptyDocument(version), writer.definitions()), schema, { unknownKeys });
    encodingValidators.set(node, known.set(version + unknownKeys, validator));
  }
  return validator.validate(codec.encode(value));
}
