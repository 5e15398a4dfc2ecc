import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../cli/support.js";
import { fromHex, toHex } from "./support.js";

const SCHEMA = "p :: Place = record\n  zip :: Zip\n  city :: ? string\nz :: Zip = basic integer | >= 1\n";
const STORED = "a2646369747981626162637a69701b7fffffffffffffff";
const PLAIN = "a2637a69701b7fffffffffffffff6463697479626162";
const PRINTED = '{\n  "zip": 9223372036854775807,\n  "city": "ab"\n}\n';

test("validate converts between JSON and either profile", () => {
  const { run, path } = workspace({ "s.api": SCHEMA, "in.json": PRINTED });
  expect(run("validate s.api Place in.json -o out.CBOR").status).toBe(0);
  expect(toHex(readFileSync(path("out.CBOR")))).toBe(STORED);
  expect(run("validate s.api Place out.CBOR")).toEqual({ status: 0, stdout: PRINTED, stderr: "" });
  expect(run("validate s.api Place in.json --format cbor --cbor-profile plain -o out.bin").status).toBe(0);
  expect(toHex(readFileSync(path("out.bin")))).toBe(PLAIN);
  expect(run("validate s.api Place - --input-format cbor --cbor-profile plain", fromHex(PLAIN)).stdout).toBe(PRINTED);
});

test("a bad file is reported with its cause", () => {
  const files = { "cut.cbor": fromHex(STORED.slice(0, -2)), "plain.cbor": fromHex(PLAIN), "text.cbor": PRINTED };
  const { status, stderr } = workspace({ "s.api": SCHEMA, ...files }).run(
    "validate s.api Place cut.cbor plain.cbor text.cbor",
  );
  expect(status).toBe(1);
  expect(stderr).toContain("cut.cbor: error: CBOR: ends too soon for the item at byte 14");
  expect(stderr).toMatch(/city .*\nIt reads with --cbor-profile plain\./);
  expect(stderr).toContain("If it is JSON, add --input-format json.");
});

test("a broken filter fails, or is a warning", () => {
  const { run, path } = workspace({ "s.api": SCHEMA, "in.cbor": fromHex("00") });
  expect(run("validate s.api Zip in.cbor -o out.cbor")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("at least 1"),
  });
  expect(existsSync(path("out.cbor"))).toBe(false);
  const { status, stderr } = run("validate s.api Zip in.cbor --no-enforce-filters -o out.cbor");
  expect([status, stderr]).toEqual([0, "in.cbor: warning: the value must be at least 1\n"]);
  expect(toHex(readFileSync(path("out.cbor")))).toBe("00");
});

test("CBOR output is refused for more than one value", () => {
  const { run } = workspace({ "s.api": SCHEMA, "a.json": "1", "a.jsonl": "1\n2\n" });
  for (const files of ["a.json a.json", "a.jsonl"]) {
    const { status, stderr } = run(`validate s.api Zip ${files} --format cbor`);
    expect([status, stderr.includes("holds one value")]).toEqual([2, true]);
  }
});

test("with an OpenAPI document, times and bytes are checked as text", () => {
  const Row = { type: "array", items: { type: "string", minLength: 4 } };
  const document = { openapi: "3.1.0", info: { title: "t", version: "1" }, components: { schemas: { Row } } };
  const { run, path } = workspace({
    "o.json": JSON.stringify(document),
    "in.cbor": fromHex("82 c100 42cafe"),
    "in.json": '["abcd"]',
  });
  expect(JSON.parse(run("validate o.json Row in.cbor").stdout)).toEqual(["1970-01-01T00:00:00.000Z", "yv4="]);
  expect(run("validate o.json Row in.json -o out.cbor").status).toBe(0);
  expect(toHex(readFileSync(path("out.cbor")))).toBe("816461626364");
  expect(run("validate o.json Row in.cbor --cbor-profile api-tools").status).toBe(2);
});

test("with an OpenAPI document, CBOR is written as what it held", () => {
  const Row = { type: "array", items: { type: ["string", "integer"] } };
  const document = { openapi: "3.1.0", info: { title: "t", version: "1" }, components: { schemas: { Row } } };
  const held = "84 d903e8a201002507 d903e9a201002508 42cafe 1b17979cfe3d85cde8";
  const { run, path } = workspace({ "o.json": JSON.stringify(document), "in.cbor": fromHex(held) });
  expect(run("validate o.json Row in.cbor").stdout.replace(/\s/g, "")).toBe(
    '["1970-01-01T00:00:00.000007Z","1970-01-01T00:00:00.000008Z","yv4=",1700000000123457000]',
  );
  expect(run("validate o.json Row in.cbor -o out.cbor").status).toBe(0);
  expect(toHex(readFileSync(path("out.cbor")))).toBe(toHex(fromHex(held)));
});

test.each([
  ["api-tools", "1b17979cfe3d85cde8"],
  ["plain", "1b17979cfe3d85cde8"],
])("an integer in a json field keeps its value in the %s profile", (profile, written) => {
  const { run, path } = workspace({ "s.api": "j :: Any = json", "in.cbor": fromHex("1b17979cfe3d85cde8") });
  expect(run(`validate s.api Any in.cbor --cbor-profile ${profile} -o out.cbor`).status).toBe(0);
  expect(toHex(readFileSync(path("out.cbor")))).toBe(written);
});
