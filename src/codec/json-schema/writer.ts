// The one JSON Schema writer. It is in every bundle, through `~standard`, so what only documents need is not here.
import { ENCODE } from "../engine/lower.js";
import { operation, orThrow } from "../engine/operation.js";
import { mistake } from "../mistake.js";
import { nameOf, type FieldNode, type JsonObject, type Node, type RuleData } from "../node.js";
import { DIALECTS, type Dialect, type Draft } from "./dialects.js";

/** What is described: the data that `parse` takes, the data that `encode` gives, or the strong value as JSON. */
export type View = "request" | "response" | "value";

export interface WriterOptions {
  readonly dialect: Dialect;
  readonly view: View;
  /** What a reference has before the escaped name, such as `#/components/schemas/`. */
  readonly prefix: string;
  /** Collects the named schemas. Writers may share one: a second, different schema for a name throws. */
  readonly definitions: Map<string, JsonObject>;
  /** The name to define a node under, or `undefined` to write it in place. A lazy node must keep a name. */
  readonly name?: (node: Node) => string | undefined;
}

/** The name of a node's own definition, if it has one. */
export const definitionName = (node: Node): string | undefined =>
  "name" in node && !/scalar|collection/.test(node.kind) && !("builtIn" in node) ? node.name : undefined;

/** A copy that shares nothing with the model, without the keywords that hold `undefined`. */
const finished = (schema: Draft): JsonObject => JSON.parse(JSON.stringify(schema));

/** What a schema demands, apart from its notes. */
const demands = (schema: JsonObject): string =>
  JSON.stringify(Object.entries(schema).filter(([keyword]) => !/^(descr|depr|exam)/.test(keyword)));

/** Whether the keywords of a rule say the same of a node's wire form as of its value. */
const travelsAsItIs = (node: Node): boolean =>
  node.kind === "lazy"
    ? travelsAsItIs(node.target())
    : "members" in node
      ? node.members.every(travelsAsItIs)
      : !("wire" in node) && node.kind !== "convert" && (!("inner" in node) || travelsAsItIs(node.inner));

function withRule(schema: Draft, { integer, pattern, ...rule }: RuleData, node: Node): Draft {
  if (integer) schema.type = "integer";
  try {
    // Validators compile a pattern with the `u` flag alone. A flag that changes its meaning makes this throw too.
    if (pattern) RegExp(pattern, /[imsv]/.test(pattern.flags) ? "invalid" : "u");
  } catch {
    mistake(`${nameOf(node)} has no JSON Schema: ${pattern} must work with the u flag alone`);
  }
  for (const [keyword, limit] of Object.entries({ ...rule, pattern: pattern?.source, test: false, message: false })) {
    const known = schema[keyword];
    if (limit === undefined || limit === false) continue;
    if (known === undefined || known === limit) schema[keyword] = limit;
    else if (/min|max/i.test(keyword)) schema[keyword] = /min/i.test(keyword) === limit > known! ? limit : known;
    else schema.allOf = [...(schema.allOf ?? []), { [keyword]: limit }];
  }
  return schema;
}

/**
 * Makes a function that gives the schema of a node: a reference if the node has a name, or with `inline` what that
 * would refer to. A name directly beneath another gives way to it, so `describe` can rename a model.
 * The function throws a TypeError for a clash of names, a pattern with flags, and a value that JSON cannot hold.
 */
export function schemaWriter({
  dialect: { adapt },
  view,
  prefix,
  definitions,
  name: nameFor = definitionName,
}: WriterOptions): (node: Node, inline?: boolean) => JsonObject {
  const onWire = view !== "value";
  const defined = new Set<Node>();
  const schemaOf = (node: Node, inline?: boolean): Draft => adapt(write(node, inline), node);
  const schemasOf = (nodes: readonly Node[]): Draft[] => nodes.map((node) => schemaOf(node));
  const shown = (node: Node, value: unknown): unknown => (onWire ? orThrow(operation(node, ENCODE)(value)) : value);

  const orNull = (schema: Draft, node?: Node): Draft =>
    schema.type && !schema.$ref && !schema.allOf && !schema.anyOf
      ? {
          ...schema,
          type: schema.type === "null" ? "null" : [[schema.type].flat()[0]!, "null"],
          enum: schema.enum && [...new Set([...schema.enum, null])],
        }
      : { anyOf: [adapt(schema, node), adapt({ type: "null" })] };

  function object(fields: readonly FieldNode[], closed: boolean): Draft {
    const required: string[] = [];
    const properties = fields.map(({ name, key, node, optional, fallback, implied }) => {
      if (onWire) name = key;
      if (!optional && !(view === "request" && (fallback ?? implied))) required.push(name);
      const given = fallback ? shown(node, fallback()) : onWire ? implied?.wire : undefined;
      return [name, adapt({ ...write(node), default: given }, node)];
    });
    return {
      type: "object",
      properties: Object.fromEntries(properties),
      required: required.length ? required : undefined,
      additionalProperties: closed ? false : undefined,
    };
  }

  function write(node: Node, inline?: boolean): Draft {
    const name = !inline && nameFor(node);
    if (name) {
      if (!defined.has(node)) {
        defined.add(node);
        const schema = finished(schemaOf(node, true));
        const known = definitions.get(name);
        if (known && demands(known) !== demands(schema))
          mistake(`two different models are named '${name}': rename one with describe`);
        definitions.set(name, { ...schema, ...known });
      }
      return { $ref: prefix + encodeURIComponent(name.replace(/~/g, "~0").replace(/\//g, "~1")) };
    }
    // In memory, only a date has a JSON form among the values that are converted on their way.
    if (
      (node.kind === "scalar" && !node.schema) ||
      (!onWire && /bigint|bytes|collection|convert/.test("scalar" in node ? node.scalar : node.kind))
    )
      mistake(`${nameOf(node)} has no JSON Schema: it is not JSON`);
    switch (node.kind) {
      case "scalar":
        return node.scalar === "bigint" && view === "request"
          ? { anyOf: [adapt({ ...node.schema }), adapt({ type: "integer" })] }
          : { ...node.schema };
      case "literal": {
        const [type = "null", other] = new Set(node.values.flatMap((value) => (value === null ? [] : typeof value)));
        const schema = { type: other ? undefined : type, enum: node.values };
        return !other && node.values.includes(null) ? orNull(schema) : schema;
      }
      case "array":
        return { type: "array", items: schemaOf(node.item) };
      case "tuple": {
        const { length } = node.items;
        return {
          type: "array",
          prefixItems: length ? schemasOf(node.items) : undefined,
          minItems: length,
          maxItems: length,
        };
      }
      case "dictionary":
        return {
          type: "object",
          propertyNames: node.key.kind === "scalar" ? undefined : schemaOf(node.key),
          additionalProperties: schemaOf(node.value),
        };
      case "collection":
        return { ...write(node.inner), uniqueItems: true };
      case "nullable":
        return orNull(write(node.inner, inline), node.inner);
      case "record":
        return object(node.fields, node.unknownKeys === "reject");
      case "variant":
        return { oneOf: schemasOf(node.members) };
      case "oneKey":
        return { oneOf: node.alternatives.map((each) => adapt(object([{ ...each, name: each.key }], true))) };
      case "union":
        return { anyOf: schemasOf(node.members) };
      case "lazy":
        return write(node.target(), inline);
      case "via":
        return write(onWire ? node.wire : node.inner, inline);
      case "describe": {
        const schema = write(node.inner, inline);
        return {
          ...schema,
          description: node.description ?? schema.description,
          deprecated: node.deprecated ?? schema.deprecated,
          examples: node.examples?.().map((example) => shown(node, example)) ?? schema.examples,
        };
      }
      default: {
        const schema = write(node.inner, inline);
        return "rule" in node && (!onWire || travelsAsItIs(node.inner)) ? withRule(schema, node.rule, node) : schema;
      }
    }
  }

  return (node, inline) => finished(schemaOf(node, inline));
}

/** A whole schema, with the definitions that it refers to. */
export function rootSchema(node: Node, target: string, view: View): JsonObject {
  const targets = Object.keys(DIALECTS);
  if (!targets.includes(target)) mistake(`the JSON Schema target must be one of ${targets.join(", ")}`);
  // The cast: the target is one of the keys.
  const dialect: Dialect = DIALECTS[target as keyof typeof DIALECTS];
  const definitions = new Map<string, JsonObject>();
  const schema = schemaWriter({ dialect, view, prefix: `#/${dialect.home.join("/")}/`, definitions })(node, true);
  const home = dialect.home.reduceRight<Draft>((inner, key) => ({ [key]: inner }), Object.fromEntries(definitions));
  return finished({ $schema: dialect.uri, ...schema, ...(definitions.size ? home : {}) });
}
