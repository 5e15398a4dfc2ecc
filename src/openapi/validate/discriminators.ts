import { cached, once } from "../../codec/support/memo.js";
import { fieldsOf, isList, listOf, own, type Fields } from "../document/data.js";
import { schemaReference, sectionOf, sectionPath, versionOf } from "../document/version.js";
import { nameIn } from "../references/pointer.js";
import type { Document } from "../types/document.js";

/** The schemas between which the property `key` chooses. */
export interface Dispatch {
  readonly key: string;
  readonly cases: readonly { readonly tags: readonly string[]; readonly reference: string }[];
  /** The keyword that lists the same schemas, and so need not try each of them on an object. */
  readonly replaces?: "oneOf" | "anyOf" | undefined;
}

/** Gives a function that reads a schema's discriminator, if it has one that says enough to choose by. */
export function discriminatorsOf(document: Document): (schema: Fields) => Dispatch | undefined {
  const version = versionOf(document);
  const definitions = sectionOf(document, "schemas");
  const nameOf = (reference: unknown): string | undefined => nameIn(sectionPath(version, "schemas"), reference);
  const referenceTo = (name: string): string => schemaReference(version, name);

  const inheritance = once(() => {
    const names = new Map<unknown, string>();
    const children = new Map<string | undefined, string[]>();
    for (const [name, definition] of Object.entries(definitions)) {
      names.set(definition, name);
      for (const part of listOf(own(definition, "allOf"))) {
        const parent = nameOf(own(part, "$ref"));
        cached(children, parent, () => []).push(name);
      }
    }
    return { names, children };
  });

  /** A named schema, and all that include it through `allOf`. */
  function descendants(schema: Fields): string[] {
    const name = inheritance().names.get(schema);
    const found = new Set(name === undefined ? [] : [name]);
    for (const parent of found) for (const child of inheritance().children.get(parent) ?? []) found.add(child);
    return [...found];
  }

  /** The values that a schema itself fixes for the tag. Many documents give those and no mapping. */
  function ownTags(name: string, key: string): readonly unknown[] {
    const definition = own(definitions, name);
    const tags = [definition, ...listOf(own(definition, "allOf"))].flatMap((part) => {
      const tag = fieldsOf(own(own(part, "properties"), key));
      return isList(tag.enum) ? tag.enum : [tag.const];
    });
    return tags.filter((tag) => tag !== undefined);
  }

  return (schema) => {
    const { discriminator } = schema;
    const key = typeof discriminator === "string" ? discriminator : own(discriminator, "propertyName");
    if (typeof key !== "string" || (version !== "3.1" && schema.$ref !== undefined)) return undefined;
    // With the fallback of 3.2 any tag may pass, so the branches are tried in the usual way.
    if (own(discriminator, "defaultMapping") !== undefined) return undefined;
    const replaces = (["oneOf", "anyOf"] as const).find((keyword) => isList(schema[keyword]));
    const names = replaces
      ? listOf(schema[replaces]).map((branch) => nameOf(own(branch, "$ref")))
      : descendants(schema);
    const targets = new Map<string, string>();
    for (const [tag, target] of Object.entries(fieldsOf(own(discriminator, "mapping")))) {
      if (typeof target === "string")
        targets.set(tag, own(definitions, target) === undefined ? target : referenceTo(target));
    }
    const mapped = new Set([...targets.values()].map(nameOf));
    for (const name of names) {
      // A branch that no tag leads to could never be chosen, so the branches are tried in the usual way.
      if (name === undefined || (replaces && !mapped.has(name) && ownTags(name, key).some((tag) => tag !== name)))
        return undefined;
      if (mapped.has(name)) continue;
      const alias = own(own(definitions, name), "x-discriminator-value");
      const tag = typeof alias === "string" ? alias : name;
      if (!targets.has(tag)) targets.set(tag, referenceTo(name));
    }
    const tagsOf = new Map<string, string[]>();
    for (const [tag, reference] of targets) cached(tagsOf, reference, () => []).push(tag);
    const cases = Array.from(tagsOf, ([reference, tags]) => ({ tags, reference }));
    return cases.length > 0 ? { key, cases, replaces } : undefined;
  };
}
