// Finds the named schemas that no value can be checked against, as checking would never end.
import { fault } from "../../codec/internal.js";
import { listOf, own } from "../document/data.js";
import type { Problem } from "../document/problems.js";
import { sectionOf, sectionPath, versionOf } from "../document/version.js";
import { onCycles } from "../references/cycles.js";
import { nameIn } from "../references/pointer.js";
import type { Document } from "../types/document.js";

export function checkEndless(document: Document): Problem[] {
  const version = versionOf(document);
  const section = sectionPath(version, "schemas");

  const definitions = sectionOf(document, "schemas");

  /** The names of the schemas that apply to the same value. */
  function namesIn(schema: unknown): string[] {
    const name = nameIn(section, own(schema, "$ref"));
    if (name !== undefined && version !== "3.1") return [name];
    // A parent may list the children that include it.
    const keywords = own(schema, "discriminator") === undefined ? ["allOf", "oneOf", "anyOf"] : ["allOf"];
    const isChild = (branch: unknown): boolean => {
      const child = own(definitions, nameIn(section, own(branch, "$ref")) ?? "");
      return listOf(own(child, "allOf")).some(
        (part) => own(definitions, nameIn(section, own(part, "$ref")) ?? "") === schema,
      );
    };
    const parts = keywords.flatMap((keyword) =>
      listOf(own(schema, keyword)).filter((part) => keyword === "allOf" || !isChild(part)),
    );
    return [...(name === undefined ? [] : [name]), ...parts.flatMap(namesIn)];
  }

  const schemas = Object.entries(definitions);
  const endless = onCycles(new Map(schemas.map(([name, schema]) => [name, namesIn(schema)])));
  const found = fault("cycle", "refers to itself with no object or array in between");
  return schemas.flatMap(([name]) => (endless.has(name) ? [{ ...found, path: [...section, name] }] : []));
}
