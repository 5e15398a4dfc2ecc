import fc from "fast-check";
import { expect, test } from "vitest";
import { firstIssue, found, left, migration, right } from "./support.js";

const ANY = "a :: A = json";
const untouched = migration(ANY, ANY, "");
const handedBack = migration(ANY, ANY, "migration record A Same", { migrations: { Same: (old) => old } });

const NUMBERS =
  `9223372036854775807 -9223372036854775808 9007199254740992 123456789012345678901234567890 1.0 1.10 -0 -0.0
  0.1000000000000000055511151231257827 1e2 1E+2 1e-7 0.0000001 0.000001 1e999 -1e999 1e-999 5e-324 1e21 0.30000000000000004
  100000000000000000000 999999999999999 4.35 0`.split(/\s+/);

test.each(NUMBERS)("%s keeps its spelling", (literal) => {
  for (const text of [literal, `[${literal},${literal}]`, `{"__proto__":${literal},"s":"${literal}"}`]) {
    expect([right(untouched.migrateJson(text)), right(handedBack.migrateJson(text))]).toEqual([text, text]);
  }
});

test("any JSON text comes back as it was", () => {
  const number = fc.stringMatching(/^-?(0|[1-9]\d{0,20})(\.(0{0,8})\d{1,18})?([eE][+-]?\d{1,3})?$/);
  const string = fc.string({ unit: fc.constantFrom(...'\\":,[]{}1.0eé\n\ud800'.split("")) });
  const { value } = fc.letrec<Record<string, string>>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      number,
      string.map((each) => JSON.stringify(each)),
      tie("list"),
      tie("object"),
    ),
    list: fc.array(tie("value"), { maxLength: 4 }).map((items) => `[${items.join()}]`),
    object: fc
      .uniqueArray(fc.tuple(string, tie("value")), { selector: ([key]) => key, maxLength: 4 })
      .map((entries) => `{${entries.map(([key, part]) => `${JSON.stringify(`k${key}`)}:${part}`).join()}}`),
  }));
  fc.assert(
    fc.property(value, (text) => {
      expect([right(untouched.migrateJson(text)), right(handedBack.migrateJson(text))]).toEqual([text, text]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("text is accepted exactly when it is JSON", () => {
  const piece = fc.constantFrom(...'[ ] { } , : - + . e 0 1 1.0 1e999 " \\ true'.split(" "), '"a"', " ");
  const parses = (text) => {
    try {
      return (JSON.parse(text), true);
    } catch {
      return false;
    }
  };
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 7 }), (text) => {
      expect(untouched.migrateJson(text)._tag === "Right").toBe(parses(text));
    }),
    { seed: 2, numRuns: 5000, examples: [["{1.0:1}"], ["01.0"], ["[1.0 1.0]"], ["1.0.0"], ["-"], ["true1.0"]] },
  );
});

test("liberal spellings, precise times and escapes keep their values", () => {
  const text = "a :: A = record i :: integer b :: boolean t :: [utc] s :: string";
  const json = '{"i":"-40","b":1,"t":["2024-01-01T00:00:00.123456789012Z","2024-1-1 0:00+0530"],"s":"\\u00e9\\ud800"}';
  expect(right(migration(text, text, "").migrateJson(json))).toBe(json.replace("\\u00e9", "é"));
});

test("indentation is kept, and bytes are decoded", () => {
  for (const indent of ["  ", "\t"]) {
    const text = JSON.stringify({ a: [1, { b: "é" }] }, undefined, indent);
    expect(right(untouched.migrateJson(Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n \r\n")}`, "utf16le")))).toBe(
      text,
    );
  }
});

test("a syntax error is located in the text as given", () => {
  expect(firstIssue(untouched.migrateJson("[1.0,\n 2.0,]"))).toMatchObject({
    code: "syntax",
    params: { line: 2, column: 6 },
  });
});

test("a repeated key is refused, wherever it is and however it is spelt", () => {
  const result = untouched.migrateJson('[{"a":{"a":1},"b":{"k":1,\n "\\u006b":2}}]');
  expect(firstIssue(result)).toMatchObject({ code: "duplicate", params: { line: 2, column: 2 } });
  expect(left(result).version).toBe("1");
});

test("nesting is migrated up to the limit and refused past it", () => {
  const text = (key) => `a :: A = record ${key} :: ? A`;
  const changes = "migration record A Same\nchanged record A field renamed x to y";
  const { migrateJson, migrate } = migration(text("x"), text("y"), changes, { migrations: { Same: (old) => old } });
  const nested = (key, depth) => `${`{"${key}":`.repeat(depth)}null${"}".repeat(depth)}`;
  expect(right(migrateJson(nested("x", 1000)))).toBe(nested("y", 1000));
  expect(found(migrateJson(nested("x", 1001)))).toEqual([[[], "maxDepth"]]);
  expect(found(migrate(JSON.parse(nested("x", 100_000))))).toEqual([[[], "maxDepth"]]);
});
