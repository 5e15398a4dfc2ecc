import * as t from "io-ts";
import * as sw from "strongweak";
import { decodeCbor } from "strongweak/cbor";
import { describe, expect, test } from "vitest";
import { value } from "../support/results.js";

const LARGE = 2 ** 54;
const custom = new t.Type("Custom", t.number.is, t.number.validate, t.identity);

describe.each(["plain", "api-tools"])("in the %s profile", (profile) => {
  const read = (type, hex) => decodeCbor(sw.fromIoTs(type), Buffer.from(hex, "hex"), { profile });

  test.each([
    [t.type({ a: t.number }), "a16161", { a: LARGE }],
    [t.strict({ a: t.Int }), "a16161", { a: LARGE }],
    [t.intersection([t.type({ a: t.number }), t.partial({ b: t.string })]), "a16161", { a: LARGE }],
    [t.record(t.string, t.number), "a16161", { a: LARGE }],
    [t.tuple([t.literal(LARGE)]), "81", [LARGE]],
    [t.type({ a: custom }), "a16161", { a: LARGE }],
    [custom, "", LARGE],
  ])("an io-ts number takes an integer past 2^53, unless it would be rounded (%#)", (type, start, expected) => {
    expect(value(read(type, `${start}1b0040000000000000`))).toEqual(expected);
    expect(read(type, `${start}1b0040000000000001`)._tag).toBe("Left");
  });
});
