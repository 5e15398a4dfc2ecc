// Each reader stops at its limits. Work is counted, and never timed.
import * as sw from "strongweak";
import { bundleSchema, readDocument, validateJson } from "strongweak/openapi";
import { expect, test, vi } from "vitest";
import { Lexer } from "yaml";
import { failure, faults } from "../support/results.js";

const Row = { type: "object", required: Array.from({ length: 20 }, (_, index) => `f${index}`) };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const schemas = { Row, Tree: { ...Row, properties: { left: ref("Tree"), right: ref("Tree") } } };
const document = { openapi: "3.1.0", components: { schemas } };

let looks = 0;
const WATCHED = { getOwnPropertyDescriptor: (...given) => (looks++, Reflect.getOwnPropertyDescriptor(...given)) };
const watched = (data) =>
  new Proxy(data, { ...WATCHED, get: (target, key) => ((looks += Number(key === "f0")), target[key]) });
const rows = (length) => Array.from({ length }, () => watched({}));
const tree = (size) => watched(size < 2 ? {} : { left: tree(size / 2), right: tree(size / 2) });

test.each([
  ["items", { items: Row }, rows],
  ["references", { items: ref("Row") }, rows],
  ["a choice", { anyOf: [{ items: Row }, { type: "null" }] }, rows],
  ["further keys", { additionalProperties: Row }, (size) => Object.fromEntries(rows(size).entries())],
  ["patterns", { patternProperties: { ".": Row } }, (size) => Object.fromEntries(rows(size).entries())],
])("validateJson stops early in %s", (_, schema, make) => {
  const [few, many] = [5000, 20_000].map((size) => {
    looks = 0;
    expect(sw.issues(failure(validateJson(document, schema, make(size)))).at(-1).code).toBe("maxIssues");
    return looks;
  });
  expect(few).toBeGreaterThan(0);
  expect(many).toBe(few);
});

test("validateJson stops early in a tree, and no verdict changes", () => {
  const result = validateJson(document, "Tree", tree(8192));
  expect(sw.issues(failure(result)).at(-1).code).toBe("maxIssues");
  const data = rows(5000);
  expect(validateJson(document, { anyOf: [{ items: Row }, { type: "array" }] }, data)._tag).toBe("Right");
  expect(validateJson(document, { contains: Row }, data)._tag).toBe("Left");
  const both = { allOf: [{ anyOf: [{ items: Row }, {}] }, { maxItems: 1 }] };
  expect(faults(validateJson(document, both, data))).toEqual(["maxItems"]);
});

test.each(["[", "{a: ", "- ", "? "])("YAML that nests with %j is refused as soon as it is too deep", (opening) => {
  let lexemes = 0;
  const lex = Reflect.get(Lexer.prototype, "lex");
  const spy = vi.spyOn(Lexer.prototype, "lex").mockImplementation(function* (text) {
    for (const lexeme of lex.call(this, text)) yield (lexemes++, lexeme);
  });
  expect(faults(readDocument(`openapi: 3.0.0\nx:\n ${opening.repeat(100_000)}`))).toEqual(["maxDepth"]);
  spy.mockRestore();
  expect(lexemes).toBeGreaterThan(256);
  expect(lexemes).toBeLessThan(2000);
});

test.each([
  (depth) => `openapi: 3.0.0\nx: ${"[".repeat(depth)}1${"]".repeat(depth)}`,
  (depth) => `openapi: 3.0.0\nx:\n${"- ".repeat(depth)}a`,
  (depth) => `{"openapi":"3.0.0","y":"[[\\"[[","x":${"[".repeat(depth)}1${"]".repeat(depth)}}`,
])("256 levels are read, and no more (%#)", (nested) => {
  expect(readDocument(nested(255))._tag).toBe("Right");
  expect(faults(readDocument(nested(256)))).toEqual(["maxDepth"]);
});

test("deep JSON is refused before its end is looked for", () => {
  expect(faults(readDocument(`{"x":${"[".repeat(300)}`))).toEqual(["maxDepth"]);
});

test("bundling reads no more files once it has enough faults", async () => {
  const root = JSON.stringify({ allOf: Array.from({ length: 3000 }, (_, index) => ({ $ref: `${index}.json#/gone` })) });
  const read = vi.fn((url) => (url.pathname === "/root.json" ? root : "{}"));
  expect(sw.issues(failure(await bundleSchema(new URL("file:///root.json"), read))).at(-1).code).toBe("maxIssues");
  expect(read).toHaveBeenCalledTimes(1002);
});
