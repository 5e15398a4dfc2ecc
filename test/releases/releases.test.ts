// What each release wrote still opens whole.
import { readdirSync, readFileSync } from "node:fs";
import * as sw from "strongweak";
import * as api from "strongweak/api";
import * as binary from "strongweak/binary";
import * as cbor from "strongweak/cbor";
import * as openapi from "strongweak/openapi";
import * as testing from "strongweak/testing";
import * as versions from "strongweak/versions";
import { describe, expect, test } from "vitest";
import { FORMATS } from "./formats.mjs";

const lib = { sw, api, binary, cbor, openapi, testing, versions };
const fixture = (file) => JSON.parse(readFileSync(`test/releases/fixtures/${file}`, "utf8"));

describe.each(readdirSync("test/releases/fixtures"))("%s", (file) => {
  test.each(Object.entries(fixture(file)))("%s", (format, stored) => {
    expect(FORMATS[format].read(lib, stored)).toEqual(FORMATS[format].value);
  });
});

test("a snapshot that has no bytes still guards the strict profile", () => {
  const model = (name, codec) => sw.struct({ [name]: codec, phone: sw.optional(sw.string) });
  const edited = versions
    .versioned("v", 1, model("theme", sw.string))
    .next(2, model("scheme", sw.nullable(sw.string)), (change) => change.rename("theme", "scheme"))
    .build();
  const check = (profile) => () =>
    testing.checkVersions(edited, JSON.parse(fixture("7659b71.json").snapshot), { profile });
  expect(check("plain")).not.toThrow();
  expect(check("api-tools")).toThrow(`version 2 is released, but field 'scheme' has other bytes in "api-tools"`);
});
