import * as sw from "strongweak";
import { apiNormalForm, dataMatchesApi, ExactNumber, prepareMigration, valueFromJson } from "strongweak/api";
import { describe, expect, test } from "vitest";
import { firstIssue, found, left, migration, right, schema, versions } from "./support.js";

describe("each change", () => {
  test.each([
    ["? string", "", "null"],
    ["[string]", "", "[]"],
    ["? integer", "default 7", "7"],
    ["integer", "default 9223372036854775807", "9223372036854775807"],
    ["number", "default 1.5", "1.5"],
    ["boolean", "default true", "true"],
    ["binary", 'default "yv4="', '"yv4="'],
    ["utc", "default 2024-02-29T12:00Z", '"2024-02-29T12:00:00Z"'],
    ["json", "default []", "[]"],
  ])("a field added as %s %s is %s", (type, literal, expected) => {
    const after = `a :: A = record n :: integer z :: ${type}`;
    const { migrateJson } = migration(
      "a :: A = record n :: integer",
      after,
      `changed record A field added z :: ${type} ${literal}`,
    );
    expect(right(migrateJson('{"n":1}'))).toBe(`{"n":1,"z":${expected}}`);
  });

  test("a renamed field keeps its place, and a removed one goes", () => {
    const changes = "changed record A\n  field renamed x to w\n  field removed y";
    const before = "a :: A = record x :: integer y :: integer z :: integer";
    const { migrateJson } = migration(before, "a :: A = record w :: integer z :: integer", changes);
    expect(right(migrateJson('{"y":2,"x":1,"z":3}'))).toBe('{"w":1,"z":3}');
  });

  test("renamed alternatives are found through every container, but never inside json", () => {
    const text = (old) => `
a :: A = record us :: [? Alias]  raw :: json
s :: Alias = U
u :: U = union | ${old ? "x" : "z"} :: E | y :: [[E]]
e :: E = enum | ${old ? "p" : "r"} | q`;
    const changes = "changed union U alternative renamed x to z\nchanged enum E alternative renamed p to r";
    const { migrate, counts } = migration(text(true), text(false), changes);
    const data = { us: [{ x: "p" }, null, { y: [["p", "q"], []] }, { x: "q" }], raw: { x: "p" } };
    const original = structuredClone(data);
    expect(right(migrate(data))).toEqual({
      us: [{ z: "r" }, null, { y: [["r", "q"], []] }, { z: "q" }],
      raw: { x: "p" },
    });
    expect(counts()).toEqual([2, 2]);
    expect(data).toEqual(original);
  });

  test("inherited names are ordinary keys", () => {
    const changes = `changed record A
      field changed "__proto__" :: [A] migration Wrap
      field added toString :: [string]
      field renamed constructor to "__proto__"`;
    const { migrateJson } = migration(
      "a :: A = record constructor :: ? A",
      'a :: A = record "__proto__" :: [A]  toString :: [string]',
      changes,
      { migrations: { Wrap: (old) => (old ? [old] : []) } },
    );
    expect(right(migrateJson('{"constructor":{"constructor":null}}'))).toBe(
      '{"__proto__":[{"__proto__":[],"toString":[]}],"toString":[]}',
    );
    expect(found(migrateJson("{}"))).toEqual([[["constructor"], "missing"]]);
  });

  test.each(["A", "B", "[A]", "[? B]"])("the root %s follows a rename, with no checks too", (root) => {
    const changes = "changed record B field renamed x to y\nrenamed A to B";
    const { migrate } = migration(
      "a :: A = record x :: json",
      "a :: B = record y :: json",
      changes,
      { checks: "none" },
      root,
    );
    const wrap = (value) => (root.startsWith("[") ? [value] : value);
    expect(right(migrate(wrap({ x: 1 })))).toEqual(wrap({ y: 1 }));
  });

  test("a type that is not stored is left alone", () => {
    const text = "a :: A = record x :: json\nb :: B = record x :: json";
    const { migrate, counts } = migration(text, text, "migration record B M", { migrations: { M: () => 0 } });
    expect([right(migrate({ x: 1 })), counts()]).toEqual([{ x: 1 }, [0]]);
  });

  test("a generic value migrates as its JSON does", () => {
    const [before, after] = ["a :: A = record x :: integer t :: utc", "a :: A = record y :: integer t :: utc"];
    const { migrateValue } = migration(before, after, "changed record A field renamed x to y");
    const value = (text, data) => right(valueFromJson(apiNormalForm(schema(text)), "A", data));
    const t = "2024-01-01T00:00:00.000000000001Z";
    expect(right(migrateValue(value(before, { x: 2n ** 60n, t })))).toEqual(value(after, { y: 2n ** 60n, t }));
    expect(found(migrateValue({ kind: "record", fields: [] }))).toContainEqual([["x"], "missing"]);
  });
});

describe("custom migrations", () => {
  const TREE = "a :: A = record n :: integer  kids :: [A]";
  const tree = {
    n: 1,
    kids: [
      { n: 2, kids: [{ n: 3, kids: [] }] },
      { n: 4, kids: [] },
    ],
  };

  test("change inner values before outer ones, and may edit their argument", () => {
    const Sum = (old) => Object.assign(old, { n: old.kids.reduce((sum, kid) => sum + kid.n, old.n) });
    const { migrate } = migration(TREE, TREE, "migration record A Sum", { migrations: { Sum } });
    expect(right(migrate(tree))).toEqual({
      n: 10,
      kids: [
        { n: 5, kids: [{ n: 3, kids: [] }] },
        { n: 4, kids: [] },
      ],
    });
    expect(tree.n).toBe(1);
  });

  test("of the database run once, on an object", () => {
    const migrations = { M: (old) => ({ ...old, n: 0 }) };
    expect(right(migration(TREE, TREE, "migration M", { migrations }).migrate(tree))).toEqual({ ...tree, n: 0 });
    const onList = migration(TREE, TREE, "migration M", { migrations }, "[A]").migrate([]);
    expect(firstIssue(onList).message).toContain("must be an object");
  });

  test("may change a type's kind", () => {
    const M = { data: (old) => old === "yes", schema: () => "basic boolean" };
    const text = (spec) => `a :: A = [B]\nb :: B = ${spec}`;
    const { migrate } = migration(text("enum | yes | no"), text("basic boolean"), "migration record B M", {
      migrations: { M },
    });
    expect(right(migrate(["yes", "no"]))).toEqual([true, false]);
  });

  test("may return one object many times", () => {
    const shared = { x: 1 };
    const text = (field) => `a :: A = [B]\nb :: B = record x :: integer ${field}`;
    const changes =
      "changed record B\n  field changed x :: integer migration Next\n  field added y :: [B]\nmigration record B Same";
    const migrations = { Same: () => shared, Next: (x) => x + 1 };
    const { migrate } = migration(text(""), text("y :: [B]"), changes, { migrations });
    expect(right(migrate([{ x: 5 }, { x: 6 }]))).toEqual([
      { x: 2, y: [] },
      { x: 2, y: [] },
    ]);
    expect(shared).toEqual({ x: 1 });
  });

  const cyclic = {};
  Object.assign(cyclic, { cyclic });
  const FLAT = "a :: A = record bs :: [B]\nb :: B = record v :: json";
  test.each([
    [() => JSON.parse("{"), ["v"], "customMigration", "M failed: "],
    [() => undefined, ["v"], "customMigration", "M returned nothing"],
    [sw.struct({ k: sw.string }).parseOrThrow, ["v"], "type", "must be an object"],
    [() => ({ k: [NaN] }), ["v", "k", 0], "type", "not NaN"],
    [() => ({ k: undefined }), ["v", "k"], "type", "not undefined"],
    [() => new Date(), ["v"], "type", "an instance of Date"],
    [() => Promise.reject(new Error("late")), ["v"], "customMigration", "cannot be async"],
  ])("fail with the version, the change and the path (%#)", (fails, path, code, words) => {
    const change = "changed record B field changed v :: json migration M";
    const M = (old) => (old === 2 ? fails(old) : old);
    const result = migration(FLAT, FLAT, change, { migrations: { M }, checks: "none" }).migrate({
      bs: [{ v: 1 }, { v: 2 }],
    });
    expect(left(result)).toMatchObject({ version: "2", change, type: `A at version "2", ${change}` });
    expect(firstIssue(result)).toMatchObject({
      path: ["bs", 1, ...path],
      code,
      message: expect.stringContaining(words),
    });
  });

  test("do not quote the data, even what they have taken out of it", () => {
    const said = (M) => {
      const { migrate } = migration(FLAT, FLAT, "migration record B M", { migrations: { M } });
      return firstIssue(migrate({ bs: [{ v: { card: ["4111-1111"] } }] })).message;
    };
    const throwing = (message) => (old) => {
      throw new Error(message(old));
    };
    expect(said(throwing((old) => `bad ${old.v.card[0]}`))).toMatch(/^M failed: its message is withheld/);
    expect(said(throwing((old) => `bad ${old.v.card.pop()}`))).toMatch(/^M failed: its message is withheld/);
    expect(said(throwing(() => "no card is allowed"))).toBe("M failed: no card is allowed");
  });

  test("cannot return a cycle", () => {
    const { migrate } = migration(FLAT, FLAT, "migration M", { migrations: { M: () => cyclic } });
    expect(found(migrate({ bs: [] }))).toEqual([[[], "maxDepth"]]);
  });

  test("are needed only up to the version to stop at", () => {
    const after = schema(`a :: A = record z :: string
changes
version "3" changed record A field changed z :: string migration M
version "2" changed record A field renamed x to z
version "1"`);
    const before = schema('a :: A = record x :: integer\nchanges\nversion "1"');
    expect(firstIssue(prepareMigration(before, after, "A")).code).toBe("missingMigration");
    expect(right(right(prepareMigration(before, after, "A", { to: "2" })).migrate({ x: 1 }))).toEqual({ z: 1 });
  });

  test("see numbers as primitives where that loses nothing", () => {
    const seen: unknown[] = [];
    const M = (old) => (seen.push(...old), [...old.toReversed(), 2n ** 64n, new ExactNumber("1.000")]);
    const text = "a :: A = json";
    const { migrateJson } = migration(text, text, "migration record A M", { migrations: { M } });
    expect(right(migrateJson("[9007199254740993,1.50,1e999,0.10000000000000000001,1E2]"))).toBe(
      "[100,0.10000000000000000001,1e999,1.5,9007199254740993,18446744073709551616,1.000]",
    );
    expect(seen).toEqual([9007199254740993n, 1.5, expect.any(ExactNumber), expect.any(ExactNumber), 100]);
    expect([String(seen[3]), Number(seen[3])]).toEqual(["0.10000000000000000001", 0.1]);
    expect(() => JSON.stringify(seen[3])).toThrow("all its digits");
    expect(() => new ExactNumber('1,"x":2')).toThrow(SyntaxError);
  });
});

describe("levels of checks", () => {
  const text = (name) => `a :: A = record n :: integer ${name} :: string`;
  const changes = `changed record A
    field changed n :: integer migration Second
    field renamed s to t
    field changed n :: integer migration First`;
  const same = (old) => old;
  const verdict = (checks, data, First = same, Second = same) => {
    const result = migration(text("s"), text("t"), changes, { checks, migrations: { First, Second } }).migrate(data);
    return result._tag === "Right" ? "ok" : (result.left.change?.split(" ").at(-1) ?? result.left.version);
  };

  test.each([
    ["none", "ok", "ok", "ok"],
    ["start-and-end", "1", "2", "ok"],
    ["custom", "1", "First", "First"],
    ["all", "1", "First", "First"],
  ])("%s", (checks, badInput, badResult, mendedResult) => {
    const good = { n: 1, s: "" };
    expect(verdict(checks, good)).toBe("ok");
    expect(verdict(checks, { n: "x", s: "" })).toBe(badInput);
    expect(verdict(checks, good, () => "x")).toBe(badResult);
    expect(
      verdict(
        checks,
        good,
        () => "x",
        () => 1,
      ),
    ).toBe(mendedResult);
  });

  test.each(["custom", "all"])("%s finds a bad result at its path, in a recursive type too", (checks) => {
    for (const rest of ["json", "[B]"]) {
      const nested = `a :: A = [B]\nb :: B = record n :: [integer] rest :: ${rest}`;
      const migrations = { Field: () => [1, "x"], Type: (old) => ({ ...old, n: [1, "x"] }) };
      for (const change of [
        "changed record B field changed n :: [integer] migration Field",
        "migration record B Type",
      ]) {
        const result = migration(nested, nested, change, { checks, migrations }).migrate([{ n: [], rest: [] }]);
        expect([found(result), left(result).change]).toEqual([[[[0, "n", 1], "type"]], change]);
      }
    }
  });

  test("an unknown level is a mistake in the program", () => {
    expect(() => verdict("some", {})).toThrow("checks must be one of");
  });

  test.each([
    [{ us: [], extra: 1 }, ["extra"], "unknownKey"],
    [{}, ["us"], "missing"],
    [null, [], "type"],
    [{ us: null }, ["us"], "type"],
    [{ us: [{}] }, ["us", 0], "oneKey"],
    [{ us: [{ e: "p", f: 1 }] }, ["us", 0], "oneKey"],
    [{ us: [{ e: "z" }] }, ["us", 0, "e"], "literal"],
  ])("with none, what a pass goes through must still have its shape: %j", (data, path, code) => {
    const shaped = (value) =>
      `a :: A = record us :: [U]\nu :: U = union | e :: E | f :: json\ne :: E = enum | ${value}`;
    const change = "changed enum E alternative renamed p to q";
    const result = migration(shaped("p"), shaped("q"), change, { checks: "none" }).migrate(data);
    expect([found(result), left(result).change]).toEqual([[[path, code]], change]);
  });
});

describe("dataMatchesApi", () => {
  const api = apiNormalForm(schema('a :: A = record m :: ? string\ni :: Id = basic string | "^x$"'));
  test.each([
    [
      "integer",
      [1, "-40", "7.0", 2n ** 63n - 1n, new ExactNumber("1e3")],
      [1.5, "4x", 2n ** 63n, -(2n ** 63n) - 1n, 10n ** 19n - 1n, 2 ** 60, null],
    ],
    ["number", [1.5, new ExactNumber("0.10000000000000000001")], ["1", new ExactNumber("1e999"), NaN]],
    ["boolean", [true, 0, 1], [2, "1"]],
    ["binary", ["", "yv4="], ["yv4", "é==="]],
    ["utc", ["2024-02-29T00:00:00Z", "2024-1-2 3:04+01"], ["2023-02-29T00:00:00Z", "2024-04-31T00:00:00Z", 0]],
    ["Id", ["breaks the filter"], [1]],
    ["A", [{ m: null }], [{}, null, { m: null, n: 1 }, [], new ExactNumber("1.0")]],
    ["[A]", [[]], [null]],
    ["Nowhere", [], [1]],
  ])("%s", (type, good, bad) => {
    for (const value of good) expect(right(dataMatchesApi(api, type, value))).toBe(value);
    for (const value of bad) expect(dataMatchesApi(api, type, value)._tag).toBe("Left");
  });
});

test("a long chain of types and a long changelog are no trouble", () => {
  const chain = (field) =>
    Array.from({ length: 3000 }, (_, n) => `t${n} :: T${n} = record ${field} :: ? T${(n + 1) % 3000}`).join("\n");
  const changes = Array.from({ length: 300 }, (_, n) => `changed record T${n} field renamed a to b`).join("\n");
  const after = chain("a").replace(/(T(?:\d\d?|[12]\d\d) = record) a/g, "$1 b");
  const { migrate } = right(prepareMigration(...versions(chain("a"), after, changes), "T0"));
  expect(right(migrate({ a: { a: null } }))).toEqual({ b: { b: null } });
});
