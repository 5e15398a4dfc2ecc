import type { ByVersion, Extensions, ExternalDocs, Named, BigJson, Version } from "./common.js";

/** The kinds of value that a schema's `type` can name in every version. */
export type SchemaType = "array" | "boolean" | "integer" | "number" | "object" | "string";

type NullableType = SchemaType | "null";
type Only31<V extends Version, Field> = ByVersion<V, never, never, Field>;

/**
 * Whatever may stand where a schema is expected: a schema object (which may be a `$ref`), or in 3.1 `true` or `false`.
 * `Extra` is what else may stand there: nothing in a finished document, a codec in a `Draft`.
 */
export type Schema<V extends Version = Version, Extra = never> = SchemaObject<V, Extra> | Only31<V, boolean> | Extra;

/** The limits that schemas share with the parameters and headers of Swagger 2.0. */
export interface Limits<V extends Version = Version> {
  readonly format?: string;
  readonly default?: BigJson;
  readonly enum?: readonly BigJson[];
  readonly multipleOf?: number | bigint;
  readonly minimum?: number | bigint;
  readonly maximum?: number | bigint;
  readonly exclusiveMinimum?: ByVersion<V, boolean, boolean, number | bigint>;
  readonly exclusiveMaximum?: ByVersion<V, boolean, boolean, number | bigint>;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
}

/** A JSON Schema in the dialect of one version. */
export interface SchemaObject<V extends Version = Version, Extra = never> extends Limits<V>, Extensions {
  readonly $ref?: string;
  readonly title?: string;
  readonly description?: string;
  readonly type?: ByVersion<
    V,
    NullableType | "file" | readonly NullableType[],
    SchemaType,
    NullableType | readonly NullableType[]
  >;
  readonly nullable?: ByVersion<V, never, boolean, never>;
  readonly items?: Schema<V, Extra> | ByVersion<V, readonly Schema<V, Extra>[], never>;
  readonly properties?: Named<Schema<V, Extra>>;
  readonly additionalProperties?: Schema<V, Extra> | boolean;
  readonly required?: readonly string[];
  readonly minProperties?: number;
  readonly maxProperties?: number;
  readonly allOf?: readonly Schema<V, Extra>[];
  readonly anyOf?: ByVersion<V, never, readonly Schema<V, Extra>[]>;
  readonly oneOf?: ByVersion<V, never, readonly Schema<V, Extra>[]>;
  readonly not?: ByVersion<V, never, Schema<V, Extra>>;
  readonly discriminator?: ByVersion<V, string, Discriminator>;
  readonly readOnly?: boolean;
  readonly writeOnly?: ByVersion<V, never, boolean>;
  readonly deprecated?: ByVersion<V, never, boolean>;
  readonly example?: BigJson;
  readonly xml?: Xml;
  readonly externalDocs?: ExternalDocs;

  readonly $schema?: Only31<V, string>;
  readonly $id?: Only31<V, string>;
  readonly $anchor?: Only31<V, string>;
  readonly $dynamicAnchor?: Only31<V, string>;
  readonly $dynamicRef?: Only31<V, string>;
  readonly $vocabulary?: Only31<V, Named<boolean>>;
  readonly $comment?: Only31<V, string>;
  readonly $defs?: Only31<V, Named<Schema<V, Extra>>>;
  readonly const?: Only31<V, BigJson>;
  readonly examples?: Only31<V, readonly BigJson[]>;
  readonly prefixItems?: Only31<V, readonly Schema<V, Extra>[]>;
  readonly contains?: Only31<V, Schema<V, Extra>>;
  readonly minContains?: Only31<V, number>;
  readonly maxContains?: Only31<V, number>;
  readonly unevaluatedItems?: Only31<V, Schema<V, Extra>>;
  readonly patternProperties?: Only31<V, Named<Schema<V, Extra>>>;
  readonly propertyNames?: Only31<V, Schema<V, Extra>>;
  readonly unevaluatedProperties?: Only31<V, Schema<V, Extra>>;
  readonly dependentRequired?: Only31<V, Named<readonly string[]>>;
  readonly dependentSchemas?: Only31<V, Named<Schema<V, Extra>>>;
  readonly if?: Only31<V, Schema<V, Extra>>;
  readonly then?: Only31<V, Schema<V, Extra>>;
  readonly else?: Only31<V, Schema<V, Extra>>;
  readonly contentEncoding?: Only31<V, string>;
  readonly contentMediaType?: Only31<V, string>;
  readonly contentSchema?: Only31<V, Schema<V, Extra>>;
}

/** The property whose value says which schema an object follows (OpenAPI 3). */
export interface Discriminator extends Extensions {
  readonly propertyName: string;
  /** From the property's values to schema names or references. */
  readonly mapping?: Named<string>;
}

/** How a value is written as XML. */
export interface Xml extends Extensions {
  readonly name?: string;
  readonly namespace?: string;
  readonly prefix?: string;
  readonly attribute?: boolean;
  readonly wrapped?: boolean;
}

/** What Swagger 2.0 has in place of a schema for a header or the elements of a parameter. */
export interface Items extends Limits<"2.0">, Extensions {
  readonly type: Exclude<SchemaType, "object">;
  readonly items?: Items;
  readonly collectionFormat?: "csv" | "ssv" | "tsv" | "pipes";
}
