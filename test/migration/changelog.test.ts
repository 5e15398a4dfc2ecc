import * as sw from "strongweak";
import { compareVersions, prepareMigration, recordMigration, validateChanges } from "strongweak/api";
import { describe, expect, test } from "vitest";
import { firstIssue, left, right, schema, versions } from "./support.js";

const BASE = `
a :: A = record n :: integer  u :: U  e :: E  id :: Id
u :: U = union | x :: string | y :: integer
e :: E = enum | p | q
i :: Id = basic string | "^[a-z]+$"
l :: Ids = [Id]
f :: Free = record n :: integer
fu :: FreeU = union | x :: string | y :: integer
fe :: FreeE = enum | p | q`;

const check = (changes, after = BASE, options = {}) =>
  validateChanges(...versions(BASE, after, changes), { root: "A", ...options });

const logged = (declarations, ...blocks) =>
  schema(`${declarations}\nchanges\n${blocks.map((block) => `version ${block}`).join("\n")}`);

describe("versions", () => {
  test("are ordered as lists of numbers, with development last", () => {
    const ordered = ["0", "1", "1.0", "1.0.0", "1.9", "1.10", "9007199254740992", "9007199254740993", "development"];
    for (const [i, first] of ordered.entries()) {
      for (const [j, second] of ordered.entries()) expect(compareVersions(first, second)).toBe(Math.sign(i - j));
    }
    expect(compareVersions("1.2-beta-1", "1.02")).toBe(0);
    expect(() => compareVersions("v1", "1")).toThrow('"v1" is not a version');
  });

  const A = "a :: A = enum | x";
  test.each([
    ["cannotDowngrade", logged(A, '"2"'), logged(A, '"1"'), {}],
    ["changelogOutOfOrder", logged(A, '"1"'), logged(A, '"3"', '"3-rc"', '"1"'), {}],
    ["changelogOutOfOrder", logged(A, '"1"'), logged(A, '"2"', '"development"', '"1"'), {}],
    ["unknownVersion", logged(A, '"1"'), logged(A, '"1"'), { from: "one" }],
    ["unknownVersion", logged(A, '"1"'), logged(A, '"development"', '"1"'), { from: "development" }],
    ["apiInvalid", logged("a :: A = [B]", '"1"'), logged(A, '"1"'), {}],
    ["apiInvalid", logged(A, '"1"'), logged("a :: A = ? A", '"1"'), {}],
    ["unknownRoot", logged(A, '"1"'), logged(A, '"1"'), { root: "B" }],
    ["migrationKindConflict", logged(A, '"1"'), logged(A, '"2" migration M migration record A M', '"1"'), {}],
  ])("%s (%#)", (code, before, after, options) => {
    expect(firstIssue(validateChanges(before, after, options)).code).toBe(code);
  });

  test("the first bad pair from the top is named, unless there is nothing to select", () => {
    const log = logged(A, '"5"', '"2"', '"3"', '"4"', '"1"');
    expect(firstIssue(validateChanges(logged(A, '"1"'), log)).params).toMatchObject({ above: "2", below: "3" });
    expect(right(validateChanges(log, log)).steps).toEqual([]);
  });

  test("need not be listed to validate, but must be to migrate", () => {
    const [before, after] = [logged(A, '"1.5"'), logged("a :: B = enum | x", '"2" renamed A to B', '"1"')];
    const valid = right(validateChanges(before, after, { to: "2.5" }));
    expect([valid.steps.length, valid.warnings.map(({ code }) => code)]).toEqual([1, ["unknownVersion"]]);
    for (const [old, options] of [
      [before, {}],
      [before, { from: "1", to: "2.5" }],
      [schema(A), {}],
      [logged(A, '"development"', '"1"'), {}],
    ] as const) {
      expect(firstIssue(prepareMigration(old, after, "A", options)).code).toBe("unknownVersion");
    }
    expect(right(prepareMigration(schema(A), after, "A", { from: "1" })).to).toBe("2");
  });

  test("a schema in development is continued from where it was", () => {
    const [y, z] = ["y", "z"].map((name) => `changed enum A alternative added ${name}`);
    const before = logged("a :: A = enum | x | y", `"development" ${y}`, '"1"');
    const next = (block) => validateChanges(before, logged("a :: A = enum | x | y | z", block, '"1"'));
    expect(right(next(`"development" ${z} ${y}`))).toMatchObject({ steps: [{ change: z }], warnings: [] });
    expect(right(next(`"2" ${z} ${y}`)).steps).toEqual([{ version: "2", change: z }]);
    expect(right(next(`"2" ${y} ${z}`)).warnings).toMatchObject([{ code: "orderUnchecked" }]);
    expect(firstIssue(next(`"development" ${y}`)).code).toBe("changelogIncomplete");
    expect(firstIssue(next(`"development" ${z}`)).code).toBe("developmentChanged");
  });

  test("an entry added to a released version is a warning", () => {
    const result = validateChanges(logged(A, '"2"', '"1"'), logged(A, '"2" migration Late', '"1"'));
    expect(right(result).warnings).toMatchObject([{ code: "historyChanged", params: { version: "2" } }]);
  });
});

test.each([
  ["added A enum | x", "typeExists"],
  ["added B record b :: [Nowhere]", "declMalformed"],
  ["added B [B]", "declMalformed"],
  ["added C enum | x\nadded B record c :: C", "declMalformed"],
  ["removed B", "typeDoesNotExist"],
  ["removed E", "typeInUse"],
  ["removed A", "typeInUse"],
  ["renamed B to C", "typeDoesNotExist"],
  ["renamed E to U", "typeExists"],
  ["migration record B M", "typeDoesNotExist"],
  ["changed record B field removed n", "typeDoesNotExist"],
  ["changed record U field removed x", "typeWrongKind"],
  ["changed union E alternative removed p", "typeWrongKind"],
  ["changed enum A alternative added z", "typeWrongKind"],
  ["changed record A field added n :: ? string", "fieldExists"],
  ["changed record A field added z :: ? Nowhere", "typeMalformed"],
  ["changed record A field added z :: integer", "defaultMissing"],
  ["changed record A field added z :: Ids", "defaultMissing"],
  ['changed record A field added z :: integer default "1"', "fieldBadDefaultValue"],
  ['changed record A field added z :: E default "r"', "fieldBadDefaultValue"],
  ['changed record A field added z :: binary default "a"', "fieldBadDefaultValue"],
  ["changed record A field added z :: U default nothing", "fieldBadDefaultValue"],
  ['changed record A field added z :: ? Id default "A1"', "fieldBadDefaultValue"],
  ["changed record A field added z :: N default 0\nadded N basic integer | >= 1", "fieldBadDefaultValue"],
  ["changed record A field removed z", "fieldDoesNotExist"],
  ["changed record A field renamed z to y", "fieldDoesNotExist"],
  ["changed record A field renamed n to u", "fieldExists"],
  ["changed record A field changed z :: string migration M", "fieldDoesNotExist"],
  ["changed record A field changed n :: Nowhere migration M", "typeMalformed"],
  ["changed union U alternative added x :: string", "fieldExists"],
  ["changed union U alternative added z :: Nowhere", "typeMalformed"],
  ["changed union U alternative removed x", "typeInUse"],
  ["changed union FreeU alternative removed z", "fieldDoesNotExist"],
  ["changed union U alternative renamed z to w", "fieldDoesNotExist"],
  ["changed union U alternative renamed x to y", "fieldExists"],
  ["changed enum E alternative added p", "fieldExists"],
  ["changed enum E alternative removed p", "typeInUse"],
  ["changed enum FreeE alternative removed z", "fieldDoesNotExist"],
  ["changed enum E alternative renamed z to w", "fieldDoesNotExist"],
  ["changed enum E alternative renamed p to q", "fieldExists"],
  ["changed record Root field added z :: integer\nrenamed A to Root", "defaultMissing"],
  ["changed record Free field added z :: integer\nchanged record A field added f :: ? Free", "defaultMissing"],
])("%j fails with %s", (changes, code) => {
  expect(firstIssue(check(changes))).toMatchObject({ code, params: { version: "2" } });
});

test.each([
  ["added B record next :: ? B", `${BASE}\nb :: B = record next :: ? B`],
  ["removed B\nadded B record next :: ? B", BASE],
  ["removed Ids", BASE.replace("l :: Ids = [Id]", "")],
  ["renamed Id to Key", BASE.replaceAll(/\bId\b/g, "Key")],
  ["changed record Free field added z :: U", BASE.replace("Free = record", "Free = record z :: U")],
  ["changed record A field added z :: Ids default []", BASE.replace("A = record", "A = record z :: Ids")],
  ["changed union FreeU alternative removed x", BASE.replace("FreeU = union | x :: string", "FreeU = union")],
  ["changed enum FreeE alternative removed p", BASE.replace("FreeE = enum | p", "FreeE = enum")],
  ["changed record A\n  field renamed m to n\n  field renamed n to m", BASE],
  ["", BASE.replace("[a-z]", "[0-9]").replace("n :: integer", "n :: integer read-only 3")],
])("%j is valid", (changes, after) => {
  expect(right(check(changes, after)).warnings).toEqual([]);
});

test("a default is held against the filter that its type ends up with", () => {
  const after = BASE.replace("A = record", "A = record z :: Id")
    .replaceAll(/\bId\b/g, "Key")
    .replace("[a-z]", "[0-9]");
  const adding = (text) => check(`renamed Id to Key\nchanged record A field added z :: Id default "${text}"`, after);
  expect(adding("12")._tag).toBe("Right");
  expect(firstIssue(adding("ab")).code).toBe("fieldBadDefaultValue");
});

test("a failure names the version, the change, a near miss and what was done before", () => {
  const result = check("changed record A\n  field removed nn\n  field added z :: [E]\nremoved Free");
  expect(sw.formatFailure(left(result))).toBe(
    'version "2", changed record A field removed nn: A has no field nn; did you mean n?',
  );
  expect(firstIssue(result).params.applied).toEqual([
    'version "2", changed record A field added z :: [E]',
    'version "2", removed Free',
  ]);
});

test("without a root, what would be refused of a stored type is a warning", () => {
  const after = BASE.replace("A = record", "A = record z :: integer").replace("E = enum | p", "E = enum");
  const changes = "changed record A field added z :: integer\nchanged enum E alternative removed p";
  const { warnings } = right(check(changes, after, { root: undefined }));
  expect(warnings.map(({ code }) => code)).toEqual(["typeInUse", "defaultMissing"]);
});

test("an incomplete changelog fails with what it still lacks", () => {
  const after = BASE.replace("A = record", "A = record y :: [E] z :: ? E");
  expect(firstIssue(check("changed record A field added y :: [E]", after))).toMatchObject({
    code: "changelogIncomplete",
    params: { from: "1", reached: "2", to: "2", missing: "  changed record A\n    field added z :: ? E\n" },
  });
});

test("external types may be mentioned", () => {
  const after = BASE.replace("A = record", "A = record z :: Money");
  const changes = "changed record A field added z :: Money default 0";
  expect(firstIssue(check(changes, after))).toMatchObject({ code: "apiInvalid", params: { names: ["Money"] } });
  expect(check(changes, after, { external: ["Money"] })._tag).toBe("Right");
});

describe("schema hooks", () => {
  const data = (value) => value;
  const hooked = (change, hook, after = BASE) => check(change, after, { migrations: { M: { data, schema: hook } } });

  test("replace a declaration, by text or by value, or leave it", () => {
    const after = BASE.replace("e :: E = enum | p | q", "e :: E = record\n  a :: integer\n  b :: ? E");
    expect(hooked("migration record E M", () => "record\na :: integer\nb :: ? E", after)._tag).toBe("Right");
    expect(firstIssue(hooked("migration record E M", () => undefined, after)).code).toBe("changelogIncomplete");
    const fewer = (old) => (old.values.delete("p"), old);
    expect(hooked("migration record E M", fewer, BASE.replace("E = enum | p", "E = enum"))._tag).toBe("Right");
  });

  test("replace the whole schema, and cannot reach the original", () => {
    const after = BASE.replace("l :: Ids = [Id]", "");
    expect(hooked("migration M", (api) => (api.delete("Ids"), api), after)._tag).toBe("Right");
    expect(hooked("migration M", (api) => void api.get("A").fields.clear())._tag).toBe("Right");
  });

  const throwing = () => {
    throw new Error("not today");
  };
  test.each([
    ["migration record E M", throwing, "schemaMigration", "failed: not today"],
    ["migration M", throwing, "schemaMigration", "failed: not today"],
    ["migration record E M", () => "recrod", "schemaMigration", "does not parse"],
    ["migration record E M", () => ({ kind: "record", fields: { a: 1 } }), "schemaMigration", "must return"],
    ["migration M", () => ({}), "schemaMigration", "must return a Map"],
    ["migration record E M", () => "[Nowhere]", "declMalformed", "Nowhere"],
    ["migration record Id M", () => "Ids", "declMalformed", "contains itself"],
    ["migration M", (api) => (api.delete("E"), api), "declMalformed", "no type E"],
    ["migration M", (api) => (api.delete("A"), api), "typeDoesNotExist", "no type A"],
    ["migration N", data, "missingMigration", "N was not supplied"],
    ["migration M", "text", "missingMigration", "must be a function"],
  ])("%s fails (%#)", (change, hook, code, words) => {
    expect(firstIssue(hooked(change, hook))).toMatchObject({ code, message: expect.stringContaining(words) });
  });

  test("recordMigration edits the fields of a record, and of nothing else", () => {
    const migrations = { M: recordMigration(data, (fields) => fields.delete("id")) };
    expect(check("migration record A M", BASE.replace("id :: Id", ""), { migrations })._tag).toBe("Right");
    expect(firstIssue(check("migration record E M", BASE, { migrations })).message).toContain("is not a record");
  });
});
