// JSON that users may have stored. This text must be read, and written, the same by every release.
import * as sw from "strongweak";
import { expect, test } from "vitest";
import { value } from "../support/results.js";

test.each([
  [sw.date, '"2001-02-03T04:05:06.007Z"', new Date(981_173_106_007)],
  [sw.bytes, '"+/8="', Uint8Array.of(0xfb, 0xff)],
  [sw.int64, '"-9223372036854775808"', -(2n ** 63n)],
  [sw.bigint, '"5"', 5n],
  [sw.set(sw.number), "[2,1]", new Set([2, 1])],
  [sw.map(sw.string, sw.number), '[["a",1]]', new Map([["a", 1]])],
  [
    sw.array(sw.option(sw.number)),
    '[{"_tag":"None"},{"_tag":"Some","value":1}]',
    [{ _tag: "None" }, { _tag: "Some", value: 1 }],
  ],
  [sw.either(sw.string, sw.number), '{"_tag":"Left","left":"a"}', { _tag: "Left", left: "a" }],
  [sw.oneKey({ cash: sw.number }), '{"cash":1}', { cash: 1 }],
  [sw.struct({ a: sw.key("b", sw.nullable(sw.number)), c: sw.optional(sw.number) }), '{"b":null}', { a: null }],
])("stored form %#", (codec, text, held) => {
  expect(value(codec.parseJson(text))).toStrictEqual(held);
  expect(codec.stringify(held)).toBe(text);
});
