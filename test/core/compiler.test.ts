// What tsd cannot see: the wording of errors, completion, hovers and very long builders.
import { readFileSync } from "node:fs";
import ts from "@tsd/typescript";
import { describe, expect, test } from "vitest";
import { compile, COMPILERS, OPTIONS, project } from "../support/compiler.js";

const USER = `
interface User { name: string; age: sw.Uint8; note?: string }
const named = sw.record<User>("User").field("name", sw.key("user", sw.string));
`;

const MISTAKES = [
  ['named.field("age", sw.uint8).build()', "Field 'note' is missing."],
  ['named.field("name", sw.string)', "Field 'name' is given twice."],
  ['named.field("age", sw.number)', "Field 'age' needs a codec of exactly its type."],
  ['named.field("age", sw.optional(sw.uint8))', "Field 'age' is required: remove optional()."],
  ['named.field("note", sw.string)', "Field 'note' is optional: wrap its codec in optional()."],
  ['named.field("age", sw.key("user", sw.uint8))', "Field 'age' repeats the wire key 'user'."],
  ['named.field("agee", sw.uint8)', '"agee"'],
  ['sw.check(sw.struct({ a: sw.int }), { needs: ["a", "b"], test: () => true })', "no field 'b' for the rule to need."],
  [
    'sw.check(sw.struct({ a: sw.int }), { path: ["a", "b"], test: () => true })',
    "no field 'b' for the path to lead to.",
  ],
];

describe.each(Object.keys(COMPILERS))("TypeScript %s", (version) => {
  test("each mistake in a record gives one short error that names the field", () => {
    const output = compile(version, project(`mistakes-${version}`, USER + MISTAKES.map(([code]) => code).join(";\n")));
    const errors = output.trim().split(/\n(?=\S)/);
    expect(errors).toEqual(MISTAKES.map(([, message]) => expect.stringContaining(message)));
    for (const shown of ["field: Uint8;", "codec: number;"]) expect(errors[2]).toContain(shown);
    for (const error of errors) expect(error.replace(/^.*?error TS\d+: /, "").length, error).toBeLessThan(200);
  });

  test("a mistake with a draft names the field, and no machinery", () => {
    const mistakes = [
      ['sw.fromDraft(Pet, { name: "" })', "Property 'legs' is missing"],
      ["sw.fromDraft(Pet, { name: null, legs: 1 })", "Type 'null' is not assignable to type 'string'"],
      ["sw.edit(Pet, Pet.parseOrThrow(0), (pet) => pet.leg++)", "'leg' does not exist on type '{ "],
      ["sw.draftSchema(Pet, { checks: { nam: () => undefined } })", "'nam' does not exist"],
    ];
    const source = `const Pet = sw.struct({ name: sw.email, legs: sw.uint8 });\n${mistakes.map(([code]) => code).join(";\n")}`;
    const output = compile(version, project(`drafts-${version}`, source));
    expect(output.trim().split(/\n(?=\S)/)).toEqual(mistakes.map(([, message]) => expect.stringContaining(message)));
    expect(output).not.toMatch(/Rung|DraftOfMember|DraftFields/);
  });

  test("a record of 200 fields compiles", () => {
    const names = Array.from({ length: 200 }, (_, index) => `f${index}`);
    const source = `
      interface Wide { ${names.map((name) => `${name}: sw.Uint8`).join("; ")} }
      const Wide = sw.record<Wide>("Wide")${names.map((name) => `.field("${name}", sw.key("w${name}", sw.uint8))`).join("")}.build();
      export const last = (wide: Wide): number => Wide.weaken(wide).f199 + Wide.encode(wide).wf199;`;
    expect(compile(version, project(`wide-${version}`, source))).toBe("");
  });
});

describe("the editor", () => {
  const source = `${USER}
    const User = named.field("age", sw.uint8).field("note", sw.optional(sw.string)).build();
    const parsed = User.parse(1);
    const Point = sw.struct({ x: sw.uint8, tags: sw.optional(sw.nonEmpty(sw.email)) });
    type Point = sw.Infer<typeof Point>;
    type Draft = sw.Weakened<User>;
    type Form = sw.Draft<Point>;
    type Editable = sw.Weakest<Point>;
    named.field("");`;
  const file = `${project("editor", source)}/main.ts`;
  const text = readFileSync(file, "utf8");
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ts.convertCompilerOptionsFromJson(OPTIONS, ".").options,
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(readFileSync(name, "utf8")),
    getDefaultLibFileName: (options) => ts.getDefaultLibFilePath(options),
  });
  const hover = (phrase) =>
    ts
      .displayPartsToString(service.getQuickInfoAtPosition(file, text.indexOf(phrase) + phrase.length - 1).displayParts)
      .replace(/\s+/g, " ");

  test("completes field names", () => {
    const { entries } = service.getCompletionsAtPosition(file, text.indexOf('field("")') + 7, {});
    expect(entries.map((entry) => entry.name)).toEqual(expect.arrayContaining(["age", "note"]));
  });

  test("shows models, not machinery", () => {
    expect(hover("const parsed")).toBe("const parsed: Either<sw.Failure, User>");
    expect(hover("const User")).toBe(
      'const User: sw.RecordCodec<User, { readonly age: number; readonly note?: string | undefined; readonly user: string; }, { name: "user"; }>',
    );
    expect(hover("type Point")).toBe(
      "type Point = { readonly x: sw.Uint8; readonly tags?: sw.NonEmpty<sw.Email> | undefined; }",
    );
    expect(hover("type Form")).toBe("type Form = { x: number | null; tags?: string[] | undefined; }");
    expect(hover("type Editable")).toBe("type Editable = { x: number; tags?: string[] | undefined; }");
    expect(hover("type Draft")).toBe("type Draft = { name: string; age: number; note?: string | undefined; }");
  });
});
