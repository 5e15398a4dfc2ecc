import fc from "fast-check";
import * as sw from "strongweak";
import { expect, test } from "vitest";
import { failure, faults, value } from "../support/results.js";

const utf16 = (text) => Buffer.from(text, "utf16le");

test.each(['{\r\n\t"name": "Zoë 😀"\r\n}', "1", '"Ā"'])("%j reads the same however it was saved", (text) => {
  const marked = `\ufeff${text}`;
  const forms = [
    marked,
    Buffer.from(text),
    Buffer.from(marked),
    new TextEncoder().encode(text).buffer,
    utf16(text),
    utf16(marked),
    utf16(text).swap16(),
    utf16(marked).swap16(),
  ];
  for (const form of forms) expect(value(sw.json.parseJson(form))).toEqual(JSON.parse(text));
});

test("other encodings are named, not guessed", () => {
  expect(failure(sw.json.parseJson(Buffer.from('"Zoë"', "latin1"))).message).toBe(
    "is not valid UTF-8; save it as UTF-8",
  );
  expect(failure(sw.json.parseJson(Uint8Array.of(0xff, 0xfe, 0, 0, 49, 0, 0, 0))).message).toContain("is UTF-32");
  expect(faults(sw.json.parseJson({}))).toEqual(["type"]);
});

test.each([
  ["", "ends too soon at line 1, column 1: expected a value"],
  ['{\n  "a": 1,\n}', "has a syntax error at line 3, column 1: expected a quoted key, and JSON has no trailing commas"],
  ["[1, ]", "has a syntax error at line 1, column 5: expected a value, and JSON has no trailing commas"],
  ['{ // a\n"a": 1}', "has a syntax error at line 1, column 3: expected a quoted key, and JSON has no comments"],
  ["[1 /* a */]", "has a syntax error at line 1, column 4: expected ',' or ']', and JSON has no comments"],
  ["{“a”: 1}", "has a syntax error at line 1, column 2: expected a quoted key, and JSON has no curly quotes"],
  ["['a']", "has a syntax error at line 1, column 2: expected a value, and JSON has no single quotes"],
  ["```json\n{}\n```", "has a syntax error at line 1, column 1: expected a value, and JSON has no Markdown fences"],
  ['{"a" 1}', "has a syntax error at line 1, column 6: expected ':'"],
  ["[1,\r\n 2 3]", "has a syntax error at line 2, column 4: expected ',' or ']'"],
  ['["a\\x"]', "has a syntax error at line 1, column 4: expected a valid string"],
  ['{"a": [{}, []]', "ends too soon at line 1, column 15: expected ',' or '}'"],
  ["{} {}", "has a syntax error at line 1, column 4: expected the end"],
  ["[".repeat(100_000), "ends too soon at line 1, column 100001: expected a value"],
])("a syntax error gives its place (%#)", (text, message) => {
  expect(failure(sw.json.parseJson(text))).toMatchObject({ code: "syntax", message });
});

test("a stray character is found where it stands", () => {
  const found = fc.property(fc.jsonValue({ stringUnit: "grapheme-ascii" }), fc.nat(), (data, pick) => {
    const lines = JSON.stringify(data, undefined, 1).split("\n");
    const index = pick % lines.length;
    const { params } = failure(sw.json.parseJson(lines.with(index, `${lines[index]}#`).join("\n")));
    expect(params).toEqual({ line: index + 1, column: lines[index].length + 1 });
  });
  fc.assert(found, { seed: 1, numRuns: 300 });
});

test("an integer past 2^53 is read exactly or refused, never rounded", () => {
  for (const digits of ["9007199254740993", "-9223372036854775807", "1152921504606847000", "9007199254740992"]) {
    expect(value(sw.array(sw.int64).parseJson(`[${digits}]`))).toEqual([BigInt(digits)]);
    expect(faults(sw.int64.parse(Number(digits)))).toEqual(["format"]);
    expect(sw.int.parseJson(digits)._tag).toBe("Left");
    expect(sw.unknown.stringify(value(sw.unknown.parseJson(`{"id":${digits}}`)))).toBe(`{"id":${digits}}`);
  }
  expect(faults(sw.number.parseJson("9007199254740993"))).toEqual(["type"]);
  expect(faults(sw.json.parseJson('{"id":9007199254740993}'))).toEqual(["id type"]);
  expect(value(sw.number.parseJson(sw.number.stringify(2 ** 60)))).toBe(2 ** 60);
  const text = '{"id": 9007199254740993, "note": "a\\" 9007199254740993", "n": 0.12345678901234567890}';
  expect(value(sw.struct({ note: sw.string, n: sw.number }).parseJson(text))).toEqual({
    note: 'a" 9007199254740993',
    n: 0.12345678901234568,
  });
});

test("long runs of digits, zero fractions and nested calls lose nothing", () => {
  expect(
    sw.string.is(
      value(
        sw.struct({ id: sw.number, blob: sw.string }).parseJson(`{"id":1700000000000000,"blob":"${"0".repeat(1e7)}"}`),
      ).blob,
    ),
  ).toBe(true);
  expect(faults(sw.json.parseJson(`[${"1".repeat(2e7)}]`))).toEqual(["0 type"]);
  expect(value(sw.array(sw.int64).parseJson("[9007199254740992,9007199254740993.0]"))).toEqual([
    2n ** 53n,
    2n ** 53n + 1n,
  ]);
  expect(value(sw.bigint.parseJson(`1${"0".repeat(320)}`))).toBe(10n ** 320n);
  const inner = sw.via(sw.string, sw.json, { decode: sw.json.parseJson, encode: JSON.stringify });
  expect(value(sw.tuple([inner, sw.int64]).parseJson('["1700000000000000",9007199254740992]'))[1]).toBe(2n ** 53n);
});
