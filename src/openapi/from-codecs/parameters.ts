// The casts: the work is done on plain data for a version known at run time, which no type parameter can follow.
import { mistake, nameOf, nodeOf, wireShapeOf, type AnyCodec, type Node } from "../../codec/internal.js";
import { isLeaf, isMap, may, partsOf } from "../../http/text/shapes.js";
import { modelOf, spellingOf, type Place } from "../../http/text/spelling.js";
import { type Fields, fieldsOf, filterKeys, listOf } from "../document/data.js";
import { limits } from "../grammar/schema.js";
import { mapSubschemas } from "../references/subschemas.js";
import type { ByVersion, Version } from "../types/common.js";
import type { Parameter } from "../types/messages.js";
import type { Items, SchemaObject } from "../types/schema.js";
import { inlined, type SchemaOptions } from "./schemas.js";
import { collectionFormatOf, styleFields, styleOf } from "./styles.js";
import type { Writer } from "./writer.js";

/** Where a parameter other than a body can be. */
export type Location<V extends Version = Version> = "path" | "query" | "header" | ByVersion<V, "formData", "cookie">;

/** Removes the wrappers that held a reference's notes, now that it is inlined, and the examples. */
function unwrap(schema: Fields): Fields {
  const {
    allOf,
    example: _example,
    examples: _examples,
    ...rest
  } = mapSubschemas(schema, (part) => (typeof part === "boolean" ? part : unwrap(fieldsOf(part))));
  const [first, ...others] = listOf(allOf).map(fieldsOf);
  if (!first) return rest;
  const clashes = Object.keys(first).some((key) => key !== "description" && key in rest);
  return clashes || others.length > 0 ? { ...rest, allOf } : { ...first, ...rest };
}

/** Swagger 2.0 allows only scalars and arrays of them, and few keywords. */
function toItems(schema: Fields, what: string): Fields {
  if (!["string", "number", "integer", "boolean", "array"].includes(String(schema.type))) {
    mistake(`${what} cannot be a parameter in Swagger 2.0, which allows only one scalar type, or arrays of one`);
  }
  const allowed = limits("2.0");
  const items = filterKeys(schema, (key) => key === "type" || Object.hasOwn(allowed, key));
  return schema.type === "array" ? { ...items, items: toItems(fieldsOf(schema.items), what) } : items;
}

function plainSchema(node: Node, version: Version): Fields {
  const { schema, recurring } = inlined(node, { version });
  if (Object.keys(recurring).length > 0) mistake(`${nameOf(node)} is recursive, so it cannot be a parameter`);
  return unwrap(schema);
}

/**
 * The schema of a path, query or header value: without names, references or examples. For Swagger 2.0 it gives the
 * keywords to spread into a parameter or header.
 * @throws TypeError if the codec is recursive or, for Swagger 2.0, neither a scalar nor an array of scalars.
 * @example
 * toParamSchema(sw.array(sw.literal("new", "used"))); //=> { type: "array", items: { type: "string", enum: ["new", "used"] } }
 */
export function toParamSchema<V extends Version = "3.1">(
  codec: AnyCodec,
  options: Pick<SchemaOptions<V>, "version"> = {},
): ByVersion<V, Items, SchemaObject<V>> {
  const node = nodeOf(codec, "toParamSchema's codec");
  const schema = plainSchema(node, options.version ?? "3.1");
  const written: unknown = options.version === "2.0" ? toItems(schema, nameOf(node)) : schema;
  return written as ByVersion<V, Items, SchemaObject<V>>;
}

/** One parameter for each field of a record. With a `writer`, named types are references where the version allows. */
export function parametersOf(
  given: Node,
  locate: (name: string) => string,
  version: Version,
  writer?: Writer,
): Fields[] {
  const { model: node, styles } = modelOf(given);
  const shape = wireShapeOf(node);
  if (shape.kind !== "record") return mistake(`parameters must be the fields of a record, and ${nameOf(node)} is none`);
  const record = writer && version !== "2.0" ? writer.schema(node) : plainSchema(node, version);
  const required = new Set(listOf(record.required));
  return Object.entries(fieldsOf(record.properties)).map(([name, property]) => {
    const { description, deprecated, ...schema } = fieldsOf(property);
    const location = locate(name);
    const allowed = ["path", "query", "header", version === "2.0" ? "formData" : "cookie"];
    if (!allowed.includes(location))
      mistake(`a parameter's location must be one of ${allowed.join(", ")}, not '${location}'`);
    const parameter = {
      name,
      in: location,
      ...(description !== undefined && { description }),
      ...((location === "path" || required.has(name)) && { required: true }),
    };
    const field = shape.fields.find(({ key }) => key === name)?.node ?? shape;
    // The cast: the location was checked above.
    const place = location === "formData" ? "form" : (location as Place);
    const noted = styleOf(field, name, location);
    // By default the keys of an object would be parameters themselves, which is not how our readers take a nested record.
    const nests = may([field], isMap) || may(partsOf([field]), (part) => !isLeaf(part));
    const isDeep = location === "query" && nests && (noted.style ?? noted.explode) === undefined;
    const spelling = (styles || isDeep) && spellingOf(name, [field], place, styles);
    if (version !== "2.0") {
      const spelled = spelling ? styleFields(spelling, place, schema) : { ...noted, schema };
      return { ...parameter, ...(deprecated === true && { deprecated }), ...spelled };
    }
    if (schema.format === "binary" && location === "formData") return { ...parameter, type: "file" };
    const items = toItems(schema, `the field '${name}'`);
    return {
      ...parameter,
      ...items,
      ...collectionFormatOf({ ...(spelling || noted) }, name, location, schema.type === "array"),
    };
  });
}

/**
 * One parameter for each field of a record, named by its wire key. A field that is optional or has a default is not required.
 * @throws TypeError if the codec is no record, or a field is refused as by `toParamSchema`.
 * @example
 * toParameters(sw.struct({ id: sw.string }), "path"); //=> [{ name: "id", in: "path", required: true, schema: { type: "string" } }]
 */
export function toParameters<V extends Version = "3.1">(
  codec: AnyCodec,
  location: NoInfer<Location<V>>,
  options: Pick<SchemaOptions<V>, "version"> = {},
): Parameter<V>[] {
  const parameters: unknown = parametersOf(
    nodeOf(codec, "toParameters's codec"),
    () => location,
    options.version ?? "3.1",
  );
  return parameters as Parameter<V>[];
}
