import { type Fields, fieldsOf, listOf } from "../document/data.js";

/** The keys that a schema lists, for the `listed` keyword. */
export interface Listed {
  readonly names: readonly string[];
  readonly patterns: readonly string[];
}

/** A schema and all that apply to the same value, in any branch. */
function inPlace(schema: Fields, definitions: ReadonlyMap<unknown, Fields>): Fields[] {
  const found = new Set([schema]);
  for (const part of found) {
    const others = [definitions.get(part.$ref), part.allOf, part.anyOf, part.oneOf, part.then, part.else];
    for (const other of [...others.flat(), ...Object.values(fieldsOf(part.dependentSchemas))])
      if (other) found.add(fieldsOf(other));
  }
  return [...found];
}

/** Makes the schema of a whole value refuse the keys that none of its parts lists, unless it says what to do with them. */
export function closeKeys(whole: Record<string, unknown>, definitions: ReadonlyMap<unknown, Fields>): void {
  const parts = inPlace(whole, definitions);
  const lists = (some: Fields[]): boolean => some.some((part) => part.properties !== undefined);
  if (!lists(parts) || whole.unevaluatedProperties !== undefined) return;
  const branches = parts.flatMap((part) => [...listOf(part.anyOf), ...listOf(part.oneOf)]);
  const admitsAnyObject = (branch: unknown): boolean => {
    const inside = inPlace(fieldsOf(branch), definitions);
    return !lists(inside) && inside.some((part) => listOf(part.type).includes("object"));
  };
  if (branches.some(admitsAnyObject)) return;

  // Which branch lists a key is only known once the value has passed one.
  if (branches.length > 0 || parts.some((part) => part.if))
    Object.assign(whole, { unevaluatedProperties: false, mark: "closed" });
  if (parts.some((part) => (part.additionalProperties ?? part.unevaluatedProperties) !== undefined)) return;
  const keysOf = (keyword: string): string[] => parts.flatMap((part) => Object.keys(fieldsOf(part[keyword])));
  whole.listed = { names: keysOf("properties"), patterns: keysOf("patternProperties") } satisfies Listed;
}
