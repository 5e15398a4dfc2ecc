import { readFileSync } from "node:fs";
import fc from "fast-check";
import { apiHtml, apiMarkdown, checkApi, formatDiagnostic, nodesOf, parseApi, printApi } from "strongweak/api";
import { describe, expect, test } from "vitest";
import { failure } from "../support/results.js";
import { EVERYTHING, schema } from "./support.js";

const node = (text) => nodesOf(schema(text))[0];
const basic = (name) => ({ kind: "basic", basic: name });

describe("declarations", () => {
  const api = schema(EVERYTHING);
  const spec = (name) => nodesOf(api).find((each) => each.name === name).spec;

  test("each column-1 comment stands alone, and indented ones join it", () => {
    expect(api.things.slice(0, 2)).toEqual([
      { kind: "comment", comment: "# Everything\n" },
      { kind: "comment", comment: "A free comment\nthat goes on,\n       indented\n" },
    ]);
  });

  test("filters", () => {
    expect(["Id", "Qty", "Ratio", "When"].map((name) => spec(name).filter)).toEqual([
      { kind: "string", regex: "^[a-z]+\\.[0-9]$" },
      { kind: "integer", lo: 1n, hi: 2n ** 63n - 1n },
      { kind: "number", lo: 0, hi: 0.5 },
      { kind: "utc", hi: "2030-01-01T00:00:00Z" },
    ]);
  });

  test("fields, with their defaults", () => {
    const { fields } = spec("Item");
    expect(fields[0]).toEqual({
      name: "id",
      type: { kind: "ref", name: "Id" },
      readOnly: true,
      default: { kind: "string", value: "a.1" },
      comment: "The key\n",
    });
    expect(fields.slice(1).map((field) => [field.name, field.default])).toEqual([
      ["number", { kind: "number", value: 1.5 }],
      ["content-type", undefined],
      ["version", { kind: "integer", value: -3n }],
      ["tags", { kind: "list" }],
      ["note", { kind: "maybe" }],
      ["to", { kind: "boolean", value: true }],
      ["at", { kind: "utc", value: "2024-02-29T12:00:01Z" }],
      ["colour", { kind: "string", value: "red" }],
    ]);
  });

  test("enums, synonyms and conversions", () => {
    expect(spec("Colour").values.map(({ name }) => name)).toEqual(["red", "enum", "en-GB", "default"]);
    expect(spec("Ids").type).toEqual({ kind: "list", item: { kind: "maybe", item: { kind: "ref", name: "Id" } } });
    expect(nodesOf(api).at(-1).conversion).toEqual({ injection: "toItem", projection: "fromItem" });
  });

  test("a string before :: names the next field, and is no default", () => {
    const { fields } = node('r :: R = record a :: string "x" :: string "y"').spec;
    expect(fields.map((field) => [field.name, field.default?.value])).toEqual([
      ["a", undefined],
      ["x", "y"],
    ]);
  });

  test.each([
    "a :: A = basic string // c",
    'a :: A = basic string // c\n | "x"',
    "a :: A = [B] // c",
    "a :: A = B with f, g // c",
    "a :: A = record // c\n x :: json",
    "a :: A = // c\n enum | x",
  ])("a comment belongs to the declaration in %j", (text) => expect(node(text).comment).toBe("c\n"));

  test("a comment closes at its first terminator", () => {
    expect(node("a :: A (* c **) {- d --} = json").comment).toBe("c *\n");
  });

  test("the changelog", () => {
    expect(api.changelog.map(({ version }) => version)).toEqual(["development", "1.10-beta", "1"]);
    expect(api.changelog[0].changes.slice(2)).toEqual([
      { kind: "removed", name: "Old" },
      { kind: "renamed", name: "A", to: "B" },
      {
        kind: "changedRecord",
        name: "Item",
        changes: [
          {
            kind: "added",
            name: "a",
            type: { kind: "maybe", item: basic("string") },
            default: { kind: "string", value: "x" },
          },
          { kind: "added", name: "b-c", type: { kind: "list", item: basic("string") } },
          { kind: "removed", name: "field" },
          { kind: "renamed", name: "to", to: "default" },
          { kind: "changed", name: "d", type: basic("number"), tag: "Widen" },
        ],
      },
      {
        kind: "changedUnion",
        name: "Shape",
        changes: [
          { kind: "added", name: "line", type: basic("integer") },
          { kind: "removed", name: "arc" },
          { kind: "renamed", name: "point", to: "dot" },
        ],
      },
      {
        kind: "changedEnum",
        name: "Colour",
        changes: [
          { kind: "added", name: "red" },
          { kind: "removed", name: "pink" },
          { kind: "renamed", name: "rouge", to: "enum" },
        ],
      },
      { kind: "typeMigration", name: "Item", tag: "Fix" },
      { kind: "databaseMigration", tag: "Everything" },
    ]);
  });

  test.each([
    ["a byte-order mark", `\ufeff${EVERYTHING}`],
    ["UTF-16", Buffer.from(`\ufeff${EVERYTHING}`, "utf16le")],
    ["CRLF", EVERYTHING.replaceAll("\n", "\r\n")],
    ["CR", EVERYTHING.replaceAll("\n", "\r")],
    ["tabs", EVERYTHING.replace(/^ {2,4}(?! )/gm, "\t")],
    ["no final newline", EVERYTHING.trimEnd()],
  ])("%s changes nothing", (_, text) => expect(schema(text)).toEqual(api));

  test("bytes in another encoding are refused by name", () => {
    const mistake = failure(parseApi(Buffer.from("// café", "latin1"), { file: "a.api" }));
    expect(formatDiagnostic(mistake)).toBe("a.api: error: the schema is not valid UTF-8; save it as UTF-8");
  });

  test("an empty file is an empty schema", () => expect(schema("")).toEqual({ things: [], changelog: [] }));
});

describe("syntax errors", () => {
  test("show the file, the line and a caret, counting code points", () => {
    const mistake = failure(parseApi("a :: A = record\n\t{- é😀 -} x :: strng", { file: "a.api" }));
    expect(formatDiagnostic(mistake)).toBe(
      [
        'a.api:2:16: error: expected a type but found "strng"; did you mean string?',
        "  2 | \t{- é😀 -} x :: strng",
        "    | \t              ^^^^^",
      ].join("\n"),
    );
  });

  test.each([
    ["a :: A = recrod\n x :: json", "1:10", "did you mean record?"],
    ["a :: A = record\n x :: int", "2:7", "did you mean integer?"],
    ["a :: A = record\n x : json", "2:4", 'expected "::" but found ":"'],
    ["a :: A = record\n x :: json\ny :: json", "3:1", "is indented"],
    ["a :: A = record\nx :: json", "2:1", "not indented"],
    ["a :: A = record\n x :: json\n// c\n y :: json", "4:2", "a comment in column 1 ends"],
    ["a :: A = record\n x :: json\n version :: json", "3:2", "write 'version'"],
    ["a :: A = record\n x :: json\n Name :: json", "3:2", 'or is quoted: "Name"'],
    ["a :: A = record\n x-y :: json", "2:3", "double quotes"],
    ["a :: A = record\n x :: integer default 3", "2:15", 'without the word "default"'],
    ["  a :: A = json", "1:3", "starts in column 1"],
    ["Talk = json", "1:1", "as in talk :: Talk,"],
    ["a :: A = record\n x :: string?", "2:13", '"?" goes before the type'],
    ["a :: A = record\n x? :: string", "2:3", '"?" goes before the type'],
    ["a :: A = union\n | x :: string[]", "2:15", "a list is written [T]"],
    ["a :: A = record\n x :: json,\n y :: json", "2:11", "no commas"],
    ["a :: A = record\n x :: integer | >= 1", "2:15", "a filter needs a type of its own"],
    ["a :: A = record {", "1:17", "no braces"],
    ["a :: A = basic integer | > 0", "1:26", 'a bound is ">=" or "<="'],
    ["a :: A = [json", "1:15", "the end of the file"],
    ['a :: A = basic string | "\\d"', "1:26", "write a backslash twice"],
    ['a :: A = basic string | "x\n"', "1:25", "not closed"],
    ["a :: A = basic string | “x”", "1:25", "straight quotes"],
    ["a :: A = basic utc | >= 2023-02-29T00:00Z", "1:25", "no such date"],
    ["a :: A = basic utc | >= 2023-02-28", "1:25", "a time is written like"],
    ["a :: A = basic integer | <= 9223372036854775808", "1:29", "64 bits"],
    ["a :: A = basic number | <= 1e+999", "1:28", "too large"],
    ["a :: A (* open", "1:8", "never closed"],
    ["{- open", "1:1", "never closed"],
    ["a :: A = json \u0007", "1:15", "U+0007"],
    ['version "1"', "1:1", '"changes"'],
    ['changes\nversion "1.x"', "2:9", "numbers with dots"],
    ['changes\nversion "development"', "2:9", "oldest release"],
    ['changes\nversion "2"\n  removed A', "2:9", "oldest release"],
    ['changes\nversion "2"\nremoved A\nversion "1"', "3:1", "indented under its version"],
    ['changes\nversion "2"\n  remvoed A\nversion "1"', "3:3", "did you mean removed?"],
    [`a :: A = ${"[".repeat(100_000)}`, "1:75", "at most 64"],
  ])("case %#", (text, place, words) => {
    const { type, message } = failure(parseApi(text));
    expect(message).toContain(words);
    expect(type).toBe(`schema:${place}`);
  });

  test("a mutated schema gives a located error, or a model that every tool takes", () => {
    const seeds = [EVERYTHING, readFileSync("examples/api/shop.api", "utf8")];
    const insertions = [
      "",
      "\n",
      " ",
      '"',
      "'",
      "\\",
      "[",
      "]",
      "?",
      "|",
      ";",
      "(*",
      "*)",
      "{-",
      "//",
      "9",
      "-",
      "A",
      "\0",
      "\ud800",
    ];
    const edit = fc.tuple(fc.nat(5000), fc.nat(12), fc.constantFrom(...insertions, ...EVERYTHING.split(/\s+/)));
    const outcomes = { Left: 0, Right: 0 };
    fc.assert(
      fc.property(fc.constantFrom(...seeds), fc.array(edit, { minLength: 1, maxLength: 3 }), (text, edits) => {
        for (const [at, removed, inserted] of edits) {
          text = text.slice(0, at % text.length) + inserted + text.slice((at % text.length) + removed);
        }
        const result = parseApi(text);
        outcomes[result._tag]++;
        for (const { location } of result._tag === "Left" ? [result.left] : checkApi(result.right)) {
          expect(location.column).toBeGreaterThan(0);
          expect(location.column).toBeLessThanOrEqual(text.split("\n")[location.line - 1].length + 1);
        }
        if (result._tag === "Left") return;
        expect(schema(printApi(result.right))).toEqual(result.right);
        for (const { name } of nodesOf(result.right).slice(0, 1)) {
          expect(apiHtml(result.right)).toContain(`id="${name}"`);
          expect(apiMarkdown(result.right)).toContain("### ");
        }
      }),
      { seed: 7, numRuns: 2000, unbiased: true },
    );
    expect(Math.min(outcomes.Left, outcomes.Right)).toBeGreaterThan(100);
  });
});
