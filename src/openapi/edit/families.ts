// A parent with a discriminator finds its children by their references to it, which inlining would remove.
import { isObject } from "../../codec/support/values.js";
import { fieldsOf, listOf, mapValues, own, type Fields } from "../document/data.js";
import { sectionOf, sectionPath, versionOf } from "../document/version.js";
import { nameIn } from "../references/pointer.js";
import type { Document } from "../types/document.js";
import { discriminatorsOf } from "../validate/discriminators.js";

/**
 * Makes inlining safe for such families. In OpenAPI 3, each parent among the `definitions` has its children written
 * into its `mapping`. Swagger 2.0 has no mapping, so there the parents are `pinned`: references to them must stay.
 */
export function keepingFamilies(
  document: Document,
  wanted: (name: string) => boolean,
): { definitions: Fields; pinned: Set<string | undefined> } {
  const version = versionOf(document);
  const nameOf = (reference: unknown): string | undefined => nameIn(sectionPath(version, "schemas"), reference);
  const [schemas, dispatchOf] = [sectionOf(document, "schemas"), discriminatorsOf(document)];
  const pinned = new Set<string | undefined>();
  const definitions = mapValues(schemas, (schema, name) => {
    const dispatch = isObject(schema) ? dispatchOf(schema) : undefined;
    if (!isObject(schema) || !dispatch || dispatch.replaces) return schema;
    const family = new Set(dispatch.cases.map(({ reference }) => nameOf(reference)));
    if (version === "2.0") {
      pinned.add(String(name));
      for (const member of family) {
        const parents = listOf(own(own(schemas, member ?? ""), "allOf")).map((part) => nameOf(own(part, "$ref")));
        for (const parent of parents) if (family.has(parent)) pinned.add(parent);
      }
      return schema;
    }
    if (!isObject(schema.discriminator) || ![...family].some((member) => member && wanted(member))) return schema;
    const implied = dispatch.cases.flatMap(({ tags, reference }) => tags.map((tag) => [tag, reference]));
    const mapping = { ...Object.fromEntries(implied), ...fieldsOf(schema.discriminator.mapping) };
    return { ...schema, discriminator: { ...schema.discriminator, mapping } };
  });
  return { definitions, pinned };
}
