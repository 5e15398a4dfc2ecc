// The one JSON Schema writer. It is in every bundle, through `~standard`, so what only documents need is not here.
import { ENCODE } from "../engine/lower.js";
import { operation, orThrow } from "../engine/operation.js";
import { writeJson } from "../json/writer.js";
import { mistake } from "../model/mistake.js";
import { nameOf, type FieldNode, type JsonObject, type Node, type RuleData } from "../model/node.js";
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

/** What the schema of a kind is written with. */
interface Writer {
  /** A node's schema in draft 2020-12, to build on. */
  readonly write: (node: Node, inline?: boolean) => Draft;
  /** A node's finished schema, in the dialect. */
  readonly schemaOf: (node: Node) => Draft;
  readonly adapt: Dialect["adapt"];
  readonly object: (fields: readonly FieldNode[], closed: boolean) => Draft;
  /** A strong value as the view has it. */
  readonly shown: (node: Node, value: unknown) => unknown;
  readonly onWire: boolean;
}

export type Drafting<Self> = (node: Self, writer: Writer, inline?: boolean) => Draft;

/** The name of a node's own definition, if it has one. */
export const definitionName = (node: Node): string | undefined =>
  "name" in node && !/scalar|collection|foreign/.test(node.kind) && !("builtIn" in node) ? node.name : undefined;

/** What a schema demands, apart from its notes. */
const demands = (schema: JsonObject): string =>
  writeJson({ ...schema, description: undefined, deprecated: undefined, examples: undefined, example: undefined });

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
    // Validators compile a pattern with the `u` flag alone. If it needs another, this is made to throw too.
    if (pattern) RegExp(pattern, /[imsv]/.test(pattern.flags) ? "flags" : "u");
  } catch {
    mistake(`${nameOf(node)} has no JSON Schema: ${pattern} must work with only the u flag`);
  }
  for (const [keyword, limit] of Object.entries({ ...rule, pattern: pattern?.source })) {
    if (limit === undefined || /test|message/.test(keyword)) continue;
    const known = (schema[keyword] ??= limit);
    // Of two bounds the tighter will do. Anything else that is there twice needs a schema of its own.
    if (/min|max/i.test(keyword)) schema[keyword] = /min/i.test(keyword) === limit > known ? limit : known;
    else if (known !== limit) schema.allOf = [...(schema.allOf ?? []), { [keyword]: limit }];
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
  const seen = new Set<Node>();
  // Definitions are written from a queue, so a long chain of names cannot exhaust the stack.
  const waiting: [Node, string][] = [];
  const schemaOf = (node: Node): Draft => adapt(write(node), node);
  // A copy shares nothing with the model, and lacks the keywords that hold `undefined`.
  const whole = (node: Node, inline?: boolean): JsonObject => JSON.parse(writeJson(adapt(write(node, inline), node)));
  const shown = (node: Node, value: unknown): unknown => (onWire ? orThrow(operation(node, ENCODE)(value)) : value);

  function object(fields: readonly FieldNode[], closed: boolean): Draft {
    let required: string[] | undefined;
    const properties = Object.fromEntries(
      fields.map(({ name, key, node, optional, fallback, implied }) => {
        if (onWire) name = key;
        if (!optional && !(view === "request" && (fallback ?? implied))) (required ??= []).push(name);
        return [name, adapt({ ...write(node), default: fallback ? shown(node, fallback()) : implied?.wire }, node)];
      }),
    );
    return { type: "object", properties, required, additionalProperties: closed ? false : undefined };
  }

  function write(node: Node, inline?: boolean): Draft {
    const name = !inline && nameFor(node);
    if (name) {
      if (seen.size < seen.add(node).size) waiting.push([node, name]);
      return { $ref: prefix + encodeURIComponent(name.replaceAll("~", "~0").replaceAll("/", "~1")) };
    }
    // JSON holds no instance of a class, and of the other values that travel converted, only a date.
    const unwritable = onWire ? /instance/ : /instance|bigint|bytes|collection|convert/;
    if (unwritable.test(node.kind === "scalar" ? node.scalar : node.kind))
      mistake(`${nameOf(node)} has no JSON Schema`);
    // The cast: each kind of node holds the function for its own kind, which a union type cannot say.
    if ("draft" in node)
      return (node.draft as Drafting<Node>)(node, { write, schemaOf, adapt, object, shown, onWire }, inline);
    switch (node.kind) {
      case "scalar":
        return { ...((view === "request" && node.accepts) || node.schema) };
      case "literal": {
        const types: string[] = [...new Set(node.values.flatMap((value) => (value === null ? [] : typeof value)))];
        if (node.values.includes(null)) types.push("null");
        // One type, or one and null, is all that every dialect can say.
        return { type: types[1] ? (types[1] === "null" ? types : undefined) : types[0], enum: node.values };
      }
      case "array":
        return { type: "array", items: schemaOf(node.item) };
      case "record":
        return object(node.fields, node.unknownKeys === "reject");
      case "variant":
        return { oneOf: node.members.map(schemaOf) };
      default: {
        const schema = write(node.inner, inline);
        return "rule" in node && travelsAsItIs(node.inner) ? withRule(schema, node.rule, node) : schema;
      }
    }
  }

  return (root, inline) => {
    const result = whole(root, inline);
    for (const [node, name] of waiting) {
      const schema = whole(node, true);
      const known = definitions.get(name);
      if (known && demands(known) !== demands(schema)) mistake(`two different models are named '${name}'`);
      definitions.set(name, { ...schema, ...known });
    }
    waiting.length = 0;
    return result;
  };
}

/** A whole schema, with the definitions that it refers to. */
export function rootSchema(node: Node, target: string, view: View): JsonObject {
  // The cast: anything else is refused.
  const dialect: Dialect = Object.hasOwn(DIALECTS, target)
    ? DIALECTS[target as keyof typeof DIALECTS]
    : mistake(`the target must be one of ${Object.keys(DIALECTS).join(", ")}`);
  const definitions = new Map<string, JsonObject>();
  const { uri, home = "definitions" } = dialect;
  return {
    ...(uri && { $schema: uri }),
    ...schemaWriter({ dialect, view, prefix: `#/${home}/`, definitions })(node, true),
    ...(definitions.size && { [home]: Object.fromEntries(definitions) }),
  };
}
