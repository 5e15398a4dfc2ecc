import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import * as api from "strongweak/api";
import { arbitraryValue } from "strongweak/testing";
import { describe, expect, test } from "vitest";
import { fromHex, toHex } from "../cbor/support.js";
import { workspace } from "../cli/support.js";
import { failure, faults, value } from "../support/results.js";

const schema = (text) => value(api.parseApi(text));
const prepare = (before, after, root, options?) =>
  value(api.prepareMigration(schema(before), schema(after), root, options));
const at = (version, declarations, changes = "") =>
  `${declarations}\nchanges\n${version === 2 ? `version "2"\n  ${changes}\n` : ""}version "1"\n`;

const FIELDS = "at :: utc  raw :: binary  extra :: json  seen :: ? ? boolean";
const OLD = at(1, `r :: Row = record  id :: integer  ${FIELDS}`);
const NEW = at(2, `r :: Row = record  key :: integer  ${FIELDS}`, "changed record Row field renamed id to key");
const REST = '"at":"1970-01-01T00:00:00.000000000007Z","raw":"yv4=","extra":[1700000000123457000,0.5],"seen":null';
const json = (name) => `{"${name}":9223372036854775807,${REST}}`;
const row = (key, seen = "80") =>
  fromHex(`a5 626174 d903e8a201002b07 656578747261 821b17979cfe3d85cde8fb3fe0000000000000
    ${key} 1b7fffffffffffffff 63726177 42cafe 647365656e ${seen}`);
const [ID, KEY] = ["626964", "636b6579"];

describe("migrateCbor", () => {
  test("loses no digit, and no maybe that holds an absent one", () => {
    for (const checks of ["none", "all"])
      for (const seen of ["80", "8180", "8181f5"])
        expect(value(prepare(OLD, NEW, "Row", { checks }).migrateCbor(row(ID, seen)))).toEqual(row(KEY, seen));
  });

  test("gives what migrating the JSON gives, in either profile", () => {
    const { migrate, migrateCbor, migrateValue } = prepare(OLD, NEW, "[Row]");
    const [before, after] = [schema(OLD), schema(NEW)];
    const agree = fc.property(
      arbitraryValue(before, "[Row]"),
      fc.constantFrom("plain", "api-tools"),
      (given, profile) => {
        const data = api.valueToJson(given);
        const migrated = value(migrateCbor(value(api.jsonToCbor(before, "[Row]", data, { profile })), { profile }));
        const expected = value(api.jsonToCbor(after, "[Row]", value(migrate(data)), { profile }));
        assert.deepEqual(
          api.cborToJson(after, "[Row]", migrated, { profile }),
          api.cborToJson(after, "[Row]", expected, { profile }),
        );
        if (profile === "api-tools") assert.equal(toHex(api.valueToCbor(value(migrateValue(given)))), toHex(migrated));
      },
    );
    fc.assert(agree, { seed: 19, numRuns: 60 });
  });

  test("drops no key, whatever the profile or the checks", () => {
    const before = at(1, "r :: R = record  a :: integer");
    const after = at(2, "r :: R = record  a :: integer", "migration record R Add");
    const { migrateCbor } = prepare(before, after, "R", {
      checks: "none",
      migrations: { Add: (old) => ({ ...old, b: 1 }) },
    });
    for (const profile of ["plain", "api-tools"]) {
      const [unknown, added] = ["a2 616101 616301", "a1 616101"].map((hex) => migrateCbor(fromHex(hex), { profile }));
      expect([faults(unknown), failure(unknown).version]).toEqual([["c unknownKey"], "1"]);
      expect([faults(added), failure(added).version]).toEqual([["b unknownKey"], "2"]);
    }
  });

  test("a null that a migration of JSON leaves in place stays present", () => {
    const declarations = "r :: R = record  a :: ? Inner\ni :: Inner = ? integer";
    const Same = (old) => old;
    for (const change of ["migration Same", "migration record R Same", "migration record Inner Same"]) {
      const { migrateCbor } = prepare(at(1, declarations), at(2, declarations, change), "R", { migrations: { Same } });
      expect(toHex(value(migrateCbor(fromHex("a1 6161 8180"))))).toBe("a161618180");
    }
  });
});

describe("valueMigration", () => {
  const Size = api.valueMigration((old) => ({ kind: "integer", value: BigInt(old.value.length) }));
  const before = at(1, "f :: File = record  body :: binary");
  const after = at(
    2,
    "f :: File = record  body :: integer",
    "changed record File field changed body :: integer migration Size",
  );

  test("sees a field as what it is, in any format", () => {
    const { migrate, migrateCbor } = prepare(before, after, "File", { migrations: { Size } });
    expect(value(migrate({ body: "yv4=" }))).toEqual({ body: 2 });
    expect(toHex(value(migrateCbor(fromHex("a1 64626f6479 42cafe"))))).toBe("a164626f647902");
  });

  test("sees a recursive type from the inside out", () => {
    const data = api.valueMigration((old) => api.renameField(old, "n", "m"));
    const Rename = { data, schema: () => "record m :: integer  next :: ? List" };
    const old = at(1, "l :: List = record  n :: integer  next :: ? List");
    const next = at(2, "l :: List = record  m :: integer  next :: ? List", "migration record List Rename");
    const { migrate } = prepare(old, next, "List", { migrations: { Rename } });
    expect(value(migrate({ n: 1, next: { n: 2, next: null } }))).toEqual({ m: 1, next: { m: 2, next: null } });
  });

  test("sees the whole database, and can tell one null from another", () => {
    const declarations = "r :: R = record  a :: ? ? integer";
    const absent = { kind: "maybe", value: null };
    const Flip = api.valueMigration((old) =>
      api.insertField(old, "a", api.findField(old, "a").value.value ? absent : { kind: "maybe", value: absent }),
    );
    const { migrateCbor } = prepare(at(1, declarations), at(2, declarations, "migration Flip"), "R", {
      migrations: { Flip },
    });
    expect(["a1616180", "a161618180"].map((hex) => toHex(value(migrateCbor(fromHex(hex)))))).toEqual([
      "a161618180",
      "a1616180",
    ]);
  });

  test.each([
    [() => 5, "body customMigration"],
    [() => ({ kind: "list" }), "body customMigration"],
    [() => assert.fail(), "body customMigration"],
    [() => ({ kind: "boolean", value: true }), "body type"],
  ])("fails at the field for bad result %#", (migrate, expected) => {
    const result = prepare(before, after, "File", { migrations: { Size: api.valueMigration(migrate) } }).migrate({
      body: "",
    });
    expect([faults(result), failure(result).change]).toEqual([[expected], expect.stringContaining("migration Size")]);
  });

  test("works in the command", () => {
    const library = pathToFileURL(resolve("dist/api/index.js")).href;
    const module = `import { valueMigration } from "${library}";
      export const Size = valueMigration((old) => ({ kind: "integer", value: BigInt(old.value.length) }));`;
    const { run } = workspace({
      "a.api": before,
      "b.api": after,
      "m.mjs": module,
      "in.cbor": fromHex("a1 64626f6479 42cafe"),
    });
    expect(run("migrate a.api b.api File in.cbor --migrations m.mjs").stdout).toBe('{\n  "body": 2\n}\n');
  });
});

describe("strongweak migrate", () => {
  const files = { "a.api": OLD, "b.api": NEW, "in.cbor": row(ID), "in.json": json("id") };
  const COMMAND = "migrate a.api b.api Row";

  test("reads and writes CBOR by name or by flag", () => {
    const { run, path } = workspace(files);
    for (const [given, out] of [
      ["in.cbor", "1.cbor"],
      ["in.json", "2.CBOR"],
      ["- --input-format cbor --format cbor", "3.bin"],
    ]) {
      expect(run(`${COMMAND} ${given} -o ${out}`, row(ID)).status).toBe(0);
      expect(toHex(readFileSync(path(out)))).toBe(toHex(row(KEY)));
    }
    expect(run(`${COMMAND} in.cbor`).stdout.replace(/\s/g, "")).toBe(
      '{"at":"1970-01-01T00:00:00.000000000007Z","extra":[1700000000123457000,0.5],"key":9223372036854775807,"raw":"yv4=","seen":null}',
    );
  });

  test("says why it cannot, and writes nothing", () => {
    const plain = value(
      api.jsonToCbor(
        schema(OLD),
        "Row",
        { id: 1, at: "2001-02-03T04:05:06Z", raw: "", extra: 0, seen: null },
        { profile: "plain" },
      ),
    );
    const long = json("id").replace("0.5", "0.19000000000000000001");
    const { run, path } = workspace({ ...files, "plain.cbor": plain, "long.json": long, "in.jsonl": json("id") });
    for (const [given, status, message] of [
      ["plain.cbor", 1, "It reads with --cbor-profile plain."],
      ["long.json", 1, "has more digits than a float of CBOR holds"],
      ["in.jsonl", 2, "holds one value"],
    ]) {
      expect(run(`${COMMAND} ${given} -o out.cbor`)).toMatchObject({
        status,
        stderr: expect.stringContaining(message),
      });
      expect(existsSync(path("out.cbor"))).toBe(false);
    }
    expect(run(`${COMMAND} plain.cbor --cbor-profile plain -o out.cbor`).status).toBe(0);
  });
});
