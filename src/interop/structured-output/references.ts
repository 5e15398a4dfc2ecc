// A reference with a description needs an `anyOf` around it, and providers limit how many of those a schema has.
// So the definition is written in its place.
import { writeJson } from "../../codec/json/writer.js";
import type { JsonObject } from "../../codec/support/types.js";
import { isObject, type Data } from "../../codec/support/values.js";

const nameIn = (reference: unknown): string =>
  decodeURIComponent(String(reference).replace("#/$defs/", "")).replaceAll("~1", "/").replaceAll("~0", "~");

const joined = (...texts: unknown[]): string | undefined => texts.filter(Boolean).join("\n") || undefined;

/** A whole schema in the dialect, with no `anyOf` of one member. Definitions that nothing refers to are left out. */
export function withoutLoneChoices({ $defs, ...root }: JsonObject): JsonObject {
  const definitions: Data = Object($defs);
  const used = new Set<string>();

  /** `within` lists the definitions that are being written. `notes` takes a description that has no other place. */
  function rewrite(schema: Data, within: readonly string[], notes: (text: unknown) => void): Data {
    const { anyOf, properties, items, description, $ref } = schema;
    if ($ref) used.add(nameIn($ref));
    if (Array.isArray(anyOf) && anyOf.length === 1) {
      const name = nameIn(anyOf[0].$ref);
      if (within.includes(name) || within.length > DEEPEST)
        return (notes(description), rewrite(anyOf[0], within, notes));
      const target: Data = Object(definitions[name]);
      return rewrite({ ...target, description: joined(description, target.description) }, [...within, name], notes);
    }
    const told: unknown[] = [];
    const part = (label: string) => (each: Data) =>
      rewrite(each, within, (text) => told.push(`${label}${String(text)}`));
    const parts = {
      ...(Array.isArray(anyOf) && { anyOf: anyOf.map(part("")) }),
      ...(isObject(items) && { items: part("each item: ")(items) }),
      ...(isObject(properties) && {
        properties: Object.fromEntries(
          Object.entries(properties).map(([key, each]) => [key, part(`${key}: `)(Object(each))]),
        ),
      }),
    };
    return { ...schema, ...parts, description: joined(description, ...told) };
  }

  const result = rewrite(root, [], () => {});
  const kept: [string, Data][] = [];
  // The loop also meets the names that it adds.
  for (const name of used) kept.push([name, rewrite(Object(definitions[name]), [name], () => {})]);
  return JSON.parse(writeJson({ ...result, $defs: kept.length > 0 ? Object.fromEntries(kept) : undefined }));
}

/** Definitions within definitions could multiply the size at each level, so past this many the reference stays. */
const DEEPEST = 2;
