// A whole JSON Schema from elsewhere, as a part of one of ours. Its references are to its own root, so each is written
// in place, or becomes one of our definitions if it is recursive. Every subschema is put into our writer's dialect.
import {
  describeNode,
  nodeOf,
  unknown,
  type Keywords,
  type Node,
  type View,
  type Writer,
} from "../../codec/internal.js";
import { writeJson } from "../../codec/json/writer.js";
import { extensionNode, lower } from "../../codec/lowering.js";
import { cached } from "../../codec/support/memo.js";
import { isObject, type Data } from "../../codec/support/values.js";

/** The keywords of draft 2020-12 that hold a schema or a list of them, and those that hold a table of them. */
const HOLDERS =
  "items prefixItems additionalProperties propertyNames contains not anyOf oneOf allOf if then else".split(" ");
const TABLES = ["properties", "patternProperties", "dependentSchemas"];

/** Any value, whose schema `keywords` writes. */
const withKeywords = (keywords: (writer: Writer) => Keywords): Node => ({
  ...extensionNode(nodeOf(unknown, "a schema"), ({ inner }, mode, name) => lower(inner, mode, name)),
  keywords: (_: Node, writer: Writer) => keywords(writer),
});

/** A few letters that tell schemas apart, as another library gives the definitions of each the same names. */
function fingerprint(schema: Data): string {
  let hash = 0;
  for (const character of writeJson(schema)) hash = (Math.imul(hash, 31) + character.codePointAt(0)!) >>> 0;
  return hash.toString(36);
}

function embedder(root: Data): (writer: Writer) => Keywords {
  const definitions = new Map<string, Node>();
  const keysOf = (reference: string): string[] =>
    reference
      .split("/")
      .slice(1)
      .map((key) => decodeURIComponent(key).replaceAll("~1", "/").replaceAll("~0", "~"));
  const targetOf = (reference: string): Data =>
    Object(keysOf(reference).reduce<unknown>((part, key) => Object(part)[key], root));
  const definition = (reference: string): Node =>
    describeNode(
      withKeywords((writer) => embed(targetOf(reference), writer, [reference])),
      {
        name: `${keysOf(reference).at(-1)?.replace(/^_+/, "") ?? "Root"}_${fingerprint(root)}`,
      },
    );

  /** `within` lists the references that are being written in place. */
  function embed(given: Data, writer: Writer, within: readonly string[]): Keywords {
    const { $schema: _, $defs: __, $id: ___, $ref, ...schema } = given;
    const part = (value: unknown): unknown =>
      Array.isArray(value) ? value.map(part) : isObject(value) ? writer.adapt(embed(value, writer, within)) : value;
    for (const keyword of HOLDERS) if (keyword in schema) schema[keyword] = part(schema[keyword]);
    for (const keyword of TABLES.filter((each) => each in schema)) {
      schema[keyword] = Object.fromEntries(
        Object.entries(Object(schema[keyword])).map(([key, value]) => [key, part(value)]),
      );
    }
    // Not every dialect has `const`.
    const own = "const" in schema ? { ...schema, const: undefined, enum: [schema.const] } : schema;
    if (typeof $ref !== "string") return own;
    if (!$ref.startsWith("#")) return { ...own, $ref };
    if (within.includes($ref) || definitions.has($ref))
      return { ...writer.write(cached(definitions, $ref, definition)), ...own };
    return { ...embed(targetOf($ref), writer, [...within, $ref]), ...own };
  }

  return (writer) => embed({ $ref: "#" }, writer, []);
}

/** A node for any value, whose schema is the one that `schemaFor` gives, in draft 2020-12. */
export function embeddedSchemaNode(schemaFor: (view: View) => Data): Node {
  const embedders = new Map<View, (writer: Writer) => Keywords>();
  return withKeywords((writer) => cached(embedders, writer.view, (view) => embedder(schemaFor(view)))(writer));
}
