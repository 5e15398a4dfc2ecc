// Standard Schema and Standard JSON Schema: the interfaces through which frameworks use any validation library.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import type { Operation } from "./engine/operation.js";
import { issues } from "./failure/failure.js";
import { rootSchema } from "./json-schema/writer.js";
import type { Node } from "./model/node.js";
import type { View } from "./model/schema-writing.js";
import { mayReach } from "./model/walk.js";
import type { JsonObject } from "./support/types.js";

/** What a codec has under `~standard`. */
export interface Standard<out Wire, out T>
  extends StandardSchemaV1.Props<Wire, T>, StandardJSONSchemaV1.Props<Wire, T> {
  /** `parse`, in the standard's terms. Bad input gives `issues`. The result is never a promise. */
  readonly validate: (input: unknown) => StandardSchemaV1.Result<T>;
}

const nameIfRecursive = (node: Node): string | undefined =>
  node.kind === "lazy" && mayReach(node.target(), (part) => part === node) ? node.name : undefined;

function isAlwaysObject({ type, oneOf, anyOf = oneOf, $ref }: JsonObject, definitions: JsonObject): boolean {
  // The casts: these keywords hold schemas.
  if ($ref) return isAlwaysObject(Object(definitions[($ref as string).split("/").at(-1)!]), definitions);
  return (
    type === "object" ||
    (anyOf as JsonObject[] | undefined)?.every((each) => isAlwaysObject(each, definitions)) === true
  );
}

/**
 * A tool may put the schema inside one of its own, where a reference leads nowhere, so only recursion has one. MCP
 * wants the type at the root, even of a choice, and the AI SDK would close such an object unless it is said to be open.
 */
function toolSchema(node: Node, target: string, view: View): JsonObject {
  const schema = rootSchema(node, target, view, nameIfRecursive);
  return isAlwaysObject(schema, Object(schema.$defs ?? schema.definitions))
    ? { type: "object", ...(!schema.type && { additionalProperties: {} }), ...schema }
    : schema;
}

export const standard = (node: Node, parse: Operation): Standard<unknown, unknown> => ({
  version: 1,
  vendor: "strongweak",
  validate(input) {
    const result = parse(input);
    return result._tag === "Right" ? { value: result.right } : { issues: issues(result.left) };
  },
  jsonSchema: {
    input: ({ target }) => toolSchema(node, target, "request"),
    // The standard's output is what `validate` gives: the strong value, not what `encode` makes of it.
    output: ({ target }) => toolSchema(node, target, "value"),
  },
});

/**
 * tRPC takes whatever has a `parse` for a Zod schema before it looks for `~standard`, and would hand our Either to
 * the procedure as valid input. It asks for `parseAsync` and then binds `parse`, so that one `bind` gives the
 * function that throws. Anyone else who binds `parse` gets `parse`.
 */
export function bindAsZodOnce(
  parse: object & { bind?: unknown },
  parseOrThrow: (input: unknown) => unknown,
): undefined {
  parse.bind = () => (delete parse.bind, parseOrThrow);
  queueMicrotask(() => delete parse.bind);
}
