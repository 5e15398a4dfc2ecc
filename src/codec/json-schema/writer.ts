// The one JSON Schema writer. It is in every bundle, through `~standard`, so what only documents need is not here.
import { writeJson } from "../json/writer.js";
import { mistake } from "../model/mistake.js";
import type { Node } from "../model/node.js";
import type { Keywords, View } from "../model/schema-writing.js";
import type { JsonObject } from "../support/types.js";
import { DIALECTS, type Dialect } from "./dialects.js";
import { keywordsOf } from "./kinds.js";

export interface WriterOptions {
  readonly dialect: Dialect;
  readonly view: View;
  /** What a reference has before the escaped name, such as `#/components/schemas/`. */
  readonly prefix: string;
  /** Collects the named schemas. Writers may share one: a second, different schema for a name throws. */
  readonly definitions: Map<string, JsonObject>;
  /** The name to define a node under, or `undefined` to write it in place. A lazy node must keep a name. */
  readonly name?: ((node: Node) => string | undefined) | undefined;
}

/** The name of a node's own definition, if it has one. */
export function definitionName(node: Node): string | undefined {
  // The names of the library's own types, and of io-ts's, are not names that a user chose.
  if (node.kind === "scalar" || node.kind === "collection" || node.kind === "foreign") return undefined;
  if (node.kind === "refine" && node.builtIn) return undefined;
  return "name" in node ? node.name : undefined;
}

/** What a schema demands, apart from its notes. */
const demands = (schema: JsonObject): string =>
  writeJson({ ...schema, description: undefined, deprecated: undefined, examples: undefined, example: undefined });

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
  const seen = new Set<Node>();
  // Definitions are written from a queue, so a long chain of names cannot exhaust the stack.
  const waiting: [Node, string][] = [];

  function write(node: Node, inline?: boolean): Keywords {
    const name = inline ? undefined : nameFor(node);
    if (!name) return keywordsOf(node, { view, write, adapt }, inline);
    if (!seen.has(node)) waiting.push([node, name]);
    seen.add(node);
    return { $ref: prefix + encodeURIComponent(name.replaceAll("~", "~0").replaceAll("/", "~1")) };
  }

  // A copy shares nothing with the model, and lacks the keywords that hold `undefined`.
  const whole = (node: Node, inline?: boolean): JsonObject => JSON.parse(writeJson(adapt(write(node, inline), node)));

  return (root, inline) => {
    const result = whole(root, inline);
    for (const [node, name] of waiting) {
      const schema = whole(node, true);
      const known = definitions.get(name);
      if (known && demands(known) !== demands(schema)) {
        mistake(`two different models are named '${name}': rename one with describe`);
      }
      definitions.set(name, { ...schema, ...known });
    }
    waiting.length = 0;
    return result;
  };
}

/** `wholeSchema`, in the dialect that a target names. */
export function rootSchema(node: Node, target: string, view: View, name?: WriterOptions["name"]): JsonObject {
  // The cast: anything else is refused.
  const dialect: Dialect = Object.hasOwn(DIALECTS, target)
    ? DIALECTS[target as keyof typeof DIALECTS]
    : mistake(`JSON Schema: the target must be one of ${Object.keys(DIALECTS).join(", ")}`);
  return wholeSchema(node, dialect, view, name);
}

/** A whole schema, with the definitions that it refers to. */
export function wholeSchema(node: Node, dialect: Dialect, view: View, name?: WriterOptions["name"]): JsonObject {
  const definitions = new Map<string, JsonObject>();
  const { uri, home = "definitions" } = dialect;
  return {
    ...(uri && { $schema: uri }),
    ...schemaWriter({ dialect, view, prefix: `#/${home}/`, definitions, name })(node, true),
    ...(definitions.size && { [home]: Object.fromEntries(definitions) }),
  };
}
