// The reference lists exactly what each entry point exports. The recorded surface is the source, as it has the types too.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ENTRY_POINTS } from "../../scripts/entry-points.mjs";

const sections = readFileSync("docs/reference/exports.md", "utf8").split(/^## /m);

test.each(ENTRY_POINTS)("every export of $specifier can be looked up", ({ specifier, name }) => {
  const surface = readFileSync(`test/surface/${name}.txt`, "utf8");
  const declarations = surface.matchAll(/^export (?:\/\* as (\w+) \*\/|\w+ (\w+))/gm);
  const exported = new Set(Array.from(declarations, ([, alias, own]) => alias ?? own));

  const section = sections.find((text) => text.startsWith(`${specifier}\n`)) ?? "";
  // A name that is only part of an explanation, as in "the value of `readAt`", is no entry.
  const entries = section.matchAll(/(?<!\b(?:of|a|the) )`(\w+)`/g);
  const listed = new Set(Array.from(entries, ([, word]) => word));

  expect(exported.size).toBeGreaterThan(0);
  expect({
    missing: [...exported].filter((word) => !listed.has(word)),
    notExported: [...listed].filter((word) => !exported.has(word)),
  }).toEqual({ missing: [], notExported: [] });
});
