import fc from "fast-check";
import * as sw from "strongweak";
import { emptyDocument, readDocument, writeDocument } from "strongweak/openapi";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { failure, faults, value } from "../support/results.js";
import { depot, VERSIONS } from "./support.js";

const HEAD = "openapi: 3.1.0\ninfo: { title: Depot, version: a }\n";
const read = (text) => value(readDocument(HEAD + text));
const message = (input) => sw.formatFailure(failure(readDocument(input)));

describe.each(["json", "yaml"])("a round trip through %s", (format) => {
  const again = (document) => value(readDocument(writeDocument(document, format)));

  test.each(VERSIONS)("keeps a %s document", (version) => {
    expect(again(depot(version))).toStrictEqual(depot(version));
  });

  test("keeps what other readers drop", () => {
    const schemas = {
      Wide: { maximum: 2n ** 63n - 1n, minimum: -(10n ** 18n), default: null, items: {} },
      Noted: { $ref: "other.yaml#/Bin", description: "beside a reference" },
      Odd: JSON.parse('{"properties":{"__proto__":{"type":"string"},"<<":{"type":"object"},"":{},"1.10":{}}}'),
    };
    const document = { ...emptyDocument("3.0"), security: [], "x-a": [1.5], unknown: {}, components: { schemas } };
    expect(again(document)).toStrictEqual(document);
  });

  test("keeps any JSON", () => {
    const text = fc.string({
      unit: fc.constantFrom(..." \n\t\r:#-'\"\\<&*!~.019e\u0085\u2028\ufeffé".split("")),
      maxLength: 6,
    });
    const data = fc.oneof(fc.jsonValue({ stringUnit: "binary" }), fc.dictionary(text, text));
    // A whole number past 2^53 comes back as a bigint of the same digits.
    const digits = (json) => JSON.stringify(json, (_, part) => (typeof part === "bigint" ? Number(part) : part));
    const holds = (json) => {
      expect(digits(again({ ...emptyDocument("3.1"), "x-a": json })["x-a"])).toBe(digits(json));
    };
    fc.assert(fc.property(data, holds), { seed: 1, numRuns: 1500 });
  });
});

describe("YAML", () => {
  test("text is read as written", () => {
    const text = `swagger: 2.0
info: { title: true, version: 1.10 }
paths: { /a: { get: { tags: [007], responses: { 404: { description: 1e3 } } } } }
definitions: { Day: { example: 2020-02-03, default: no, minimum: 1.10, properties: { 1.10: {}, null: {} } } }`;
    expect(value(readDocument(text))).toEqual({
      swagger: "2.0",
      info: { title: "true", version: "1.10" },
      paths: { "/a": { get: { tags: ["007"], responses: { 404: { description: "1e3" } } } } },
      definitions: {
        Day: { example: "2020-02-03", default: "no", minimum: 1.1, properties: { "1.10": {}, null: {} } },
      },
    });
  });

  test("an alias is a copy, and no anchor is written", () => {
    const document = read("paths: { /a: { get: { parameters: [&p { name: id }] }, put: { parameters: [*p] } } }");
    const { get, put } = document.paths["/a"];
    get.parameters[0].name = "changed";
    expect(put.parameters).toEqual([{ name: "id" }]);
    expect(writeDocument({ ...document, "x-a": put, "x-b": put }, "yaml")).not.toMatch(/[&*]/);
  });

  test("merge keys are applied, and a mapping's own keys win", () => {
    expect(read("x-a: &a { p: 1, q: 1 }\nx-b: { p: 2, <<: [*a, { q: 3, r: 3 }], r: 4 }")["x-b"]).toEqual({
      p: 2,
      q: 1,
      r: 4,
    });
  });

  test("what a YAML 1.1 reader would misread is quoted", () => {
    const document = {
      ...emptyDocument("3.0"),
      "x-a": ["yes", "off", "2020-02-03", "1_000", "12:30", "0o7", { on: 1 }],
    };
    expect(parse(writeDocument(document, "yaml"), { version: "1.1" })).toEqual(document);
  });

  test("aliases that multiply are refused", () => {
    const levels = Array.from({ length: 40 }, (_, level) => `x-${level + 1}: &a${level + 1} [*a${level}, *a${level}]`);
    expect(faults(readDocument(`${HEAD}x-0: &a0 [1]\n${levels.join("\n")}`))).toEqual(["maxSize"]);
    expect(read(`x-a: &a [1]\nx-b: [${"*a, ".repeat(5000)}]`)["x-b"]).toHaveLength(5000);
  });

  test.each([
    ["x-a: &a [*a]", "line 3, column 10: an alias must come after"],
    ["x-a: 1\nx-a: 2", "line 4, column 1: this key is already"],
    ["x-a:\n\t- secret", "line 4, column 1: tabs are not allowed"],
    ["x-a: { {id}: 1 }", "a key must be text"],
    ["x-a: { <<: 1 }", "only mappings can be merged"],
    ["---\nsecret: 1", "a second document starts here"],
    ["x-a: [1]secret", "line 3"],
  ])("%j is refused with its place", (text, expected) => {
    expect(message(HEAD + text)).toContain(expected);
    expect(message(HEAD + text)).not.toContain("secret");
  });

  test("markers around the one document are fine", () => {
    expect(value(readDocument(`%YAML 1.1\n---\n${HEAD}x-a: 2020-02-03\n---\n`))["x-a"]).toBe("2020-02-03");
  });
});

describe("reading", () => {
  test.each(["json", "yaml"])("%s is the same with a mark, in UTF-16 and with any line ending", (format) => {
    const document = { ...depot("3.0"), "x-note": "two\nlines é\n" };
    const text = writeDocument(document, format);
    const saved = [
      `\ufeff${text}`,
      Buffer.from(`\ufeff${text}`, "utf16le"),
      text.replaceAll("\n", "\r\n"),
      text.replaceAll("\n", "\r"),
    ];
    for (const input of saved) expect(value(readDocument(input))).toEqual(document);
  });

  test("an invalid document is read, if its version is clear", () => {
    expect(value(readDocument('{ openapi: "3.0", paths: 5 }'))).toEqual({ openapi: "3.0", paths: 5 });
  });

  test.each([
    ["", "is empty"],
    ["[1]", "must be an object"],
    ["info: {}", 'must have an "openapi" or "swagger" key'],
    ["openapi: 3.10.0", "must name a supported version"],
    ["swagger: '1.2'", "must name a supported version"],
    ['{ "openapi": "3.0.0",\n // note\n "paths": {} }', "line 2, column 2"],
  ])("%j is refused", (text, expected) => expect(message(text)).toContain(expected));

  test("deep nesting is refused in both formats", () => {
    for (const depth of [300, 20_000]) {
      const nested = "[".repeat(depth) + "]".repeat(depth);
      expect(faults(readDocument(`{"openapi":"3.1.0","x-a":${nested}}`))).toEqual(["maxDepth"]);
      expect(faults(readDocument(`${HEAD}x-a: ${nested}`))).toEqual(["maxDepth"]);
    }
    const deepest = read(`x-a: ${"[".repeat(255)}${"]".repeat(255)}`);
    expect(value(readDocument(writeDocument(deepest, "yaml")))).toEqual(deepest);
  });
});
