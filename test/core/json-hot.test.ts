// What a hot codec's own reader and writer promise besides their results, which json-fuzz.test.ts checks.
import { inspect } from "node:util";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import * as sw from "strongweak";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { HAS_QUICK_STRINGIFY } from "../../src/fast/json/write/write.js";
import { faults, value, withSettings } from "../support/results.js";

let before;
beforeEach(() => void (before = sw.configure({ compile: "eager" })));
afterEach(() => {
  sw.configure(before);
  vi.restoreAllMocks();
});

/** How often the platform's function is given the whole work. */
function nativeCalls(name, action) {
  const spy = vi.spyOn(JSON, name);
  action();
  const { length } = spy.mock.calls.filter(([input]) => name === "parse" || typeof input === "object");
  spy.mockRestore();
  return length;
}

const times = (count, action) => () => Array.from({ length: count }, action);
const point = () => sw.struct({ x: sw.number, label: sw.optional(sw.string) });

test("a codec leaves the platform's JSON once it is hot, and never where eval is off", () => {
  for (const [compile, expected] of [
    [true, 100],
    [false, 150],
  ]) {
    withSettings({ compile }, () => {
      const codec = point();
      expect(
        nativeCalls(
          "parse",
          times(150, () => codec.parseJson('{ "y": [{}], "x": 1.5 }')),
        ),
      ).toBe(expected);
      expect(
        nativeCalls(
          "stringify",
          times(150, () => codec.stringify({ x: 1.5 })),
        ),
      ).toBe(HAS_QUICK_STRINGIFY ? 150 : expected);
    });
  }
});

test("long doubles and 64-bit integers need no bail-out", () => {
  const codec = sw.struct({ id: sw.int64, ratio: sw.number });
  const text = '{"id":9007199254740993,"ratio":0.1234567890123456,"other":18446744073709551615}';
  const read = () => expect(value(codec.parseJson(text))).toEqual({ id: 9007199254740993n, ratio: 0.1234567890123456 });
  expect(nativeCalls("parse", read)).toBe(0);
  expect(value(codec.parseJson('{"id":1,"ratio":1,"other":1e400}'))).toEqual({ id: 1n, ratio: 1 });
  expect(faults(codec.parseJson('{"id":1.00000000000000000001,"ratio":1e400}'))).toEqual(["id format", "ratio type"]);
});

test("a codec whose inputs keep bailing out pauses, and later tries again", () => {
  const codec = point();
  times(20, () => codec.parseJson("{"))();
  const good = times(100, () => value(codec.parseJson('{"x":1}')));
  expect(nativeCalls("parse", good)).toBe(100);
  times(9, good)();
  expect(nativeCalls("parse", good)).toBe(0);
});

const fieldsOf = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`field_${at}`, make()]));

test.for([
  ["a wide record of addresses", sw.struct(fieldsOf(40, () => sw.string)), fieldsOf(40, () => "x".repeat(70)), "own"],
  ["a list of short words", sw.array(sw.string), Array(50).fill("word"), "own"],
  [
    "a dictionary of records",
    sw.dictionary(sw.string, point()),
    fieldsOf(9, () => ({ x: 1, label: "x".repeat(30) })),
    "own",
  ],
  ["long text", point(), { x: 1, label: "x".repeat(2000) }, "platform's"],
  ["text past ASCII", point(), { x: 1, label: "日本語".repeat(15) }, "platform's"],
  ["such text that is dropped", point(), { x: 1, other: "кириллица".repeat(9) }, "platform's"],
  ["a list of numbers", sw.array(sw.number), Array(50).fill(1), "platform's"],
  ["a dictionary of numbers", sw.dictionary(sw.string, sw.number), fieldsOf(9, () => 1), "platform's"],
])("%s is left to the quicker reader", ([, codec, data, reader]) => {
  const bytes = Buffer.from(JSON.stringify(data));
  const read = times(20, () => value(codec.parseJson(bytes)));
  read();
  expect(nativeCalls("parse", read)).toBe(reader === "own" ? 0 : 20);
});

test("the platform's reader loses no large number where a list or a dictionary refuses numbers", () => {
  for (const make of [() => sw.array(sw.string), () => sw.dictionary(sw.string, sw.boolean)]) {
    const paused = make();
    times(20, () => paused.parseJson("{"))();
    for (const text of ["[9007199254740993]", '{"a":1e999}', "1e999", "9007199254740993"]) {
      expect(paused.parseJson(text)).toEqual(withSettings({ compile: false }, () => make().parseJson(text)));
    }
  }
});

test("a result is a plain object, with nothing to show how it was made", () => {
  const codec = sw.array(point());
  for (const [made] of [value(codec.parse([{ x: 1 }])), value(codec.parseJson('[{"x":1}]'))]) {
    expect(Object.getPrototypeOf(made)).toBe(Object.prototype);
    expect(inspect(made, { showHidden: true })).toBe("{ x: 1 }");
  }
  expect(Object.prototype.constructor).toBe(Object);
});

test("users' functions run once for each value, in the model's order, whatever bails out", () => {
  const log = [];
  const logged = sw.via(sw.number, sw.number, { decode: (n) => (log.push(n), n), encode: (n) => (log.push(-n), n) });
  const codec = sw.withUnknownKeys(sw.struct({ a: logged, b: logged, c: sw.optional(sw.unknown) }), "reject");
  value(codec.parseJson('{"b":2,"a":1}'));
  expect(faults(codec.parseJson('{"a":3,"b":4,"d":0}'))).toEqual(["d unknownKey"]);
  expect(faults(codec.parseJson('{"a":5,"b":6,}'))).toEqual(["syntax"]);
  expect(codec.stringify({ a: 7, b: 8, c: { toJSON: (key) => (log.push(key), 0) } })).toBe('{"a":7,"b":8,"c":0}');
  expect(log).toEqual([1, 2, 3, 4, -7, -8, "c"]);
});

test("a rule or a lazy definition may itself read and write JSON", () => {
  const inner = point();
  const useJson = () => value(inner.parseJson(inner.stringify({ x: 1, label: "z".repeat(30) }))).x === 1;
  const make = () =>
    sw.struct({
      a: sw.check(sw.string, { test: useJson }),
      b: sw.lazy("B", () => (useJson(), point())),
      c: sw.string,
    });
  const data = { a: "first", b: { x: 2 }, c: "last" };
  useJson();
  expect(value(make().parseJson(JSON.stringify(data)))).toEqual(data);
  expect(make().stringify(data)).toBe(JSON.stringify(data));
});

test("a repeated tag selects the member that its last value names", () => {
  const member = (kind) => sw.struct({ kind: sw.literal(kind), [kind]: sw.number });
  const codec = sw.variant("kind", [member("a"), member("b")]);
  expect(value(codec.parseJson('{"kind":"a","a":1,"b":2,"kind":"b"}'))).toEqual({ kind: "b", b: 2 });
});

test("deep data is read, skipped and written, up to the limit", () => {
  const tree = sw.lazy("Tree", () => sw.array(tree));
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  expect(tree.stringify(value(tree.parseJson(nested(900))))).toBe(nested(900));
  expect(faults(tree.parseJson(nested(1001)))).toEqual(["maxDepth"]);
  expect(value(point().parseJson(`{"x":1,"y":${nested(50_000)}}`))).toEqual({ x: 1 });
});

test("texts of every size around the kept buffer's are read and written whole", () => {
  for (const last of ["a", "é"]) {
    for (let length = 65_506; length < 65_522; length++) {
      const data = { x: 1, label: "a".repeat(length) + last };
      const text = JSON.stringify(data);
      expect(point().stringify(data) === text).toBe(true);
      expect(value(point().parseJson(sw.encodeJson(point(), data))).label === data.label).toBe(true);
    }
  }
});

test("encodeJson gives bytes of the caller's own", () => {
  const codec = point();
  const bytes = sw.encodeJson(codec, { x: 1, label: "é" });
  sw.encodeJson(codec, { x: 2 });
  expect(Buffer.from(bytes.buffer).toString()).toBe('{"x":1,"label":"é"}');
});

test("a toJSON that every array or object inherits is honoured", () => {
  const codec = sw.array(point());
  // oxlint-disable-next-line no-extend-native -- as Prototype.js does
  Array.prototype.toJSON = () => "a list";
  try {
    expect(codec.stringify([])).toBe('"a list"');
  } finally {
    delete Array.prototype.toJSON;
  }
});

function used() {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  collect();
  collect();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

test("one string of a large result keeps little of the input alive", () => {
  const list = sw.array(point());
  const text = JSON.stringify(Array(10_000).fill({ x: 1, label: "a string that is long enough to share" }));
  const labels = [];
  const start = used();
  expect(
    nativeCalls(
      "parse",
      times(40, () => void labels.push(value(list.parseJson(Buffer.from(text)))[5000].label)),
    ),
  ).toBe(0);
  expect(used() - start).toBeLessThan(3e6);
  expect(labels).toHaveLength(40);
});

test("small results keep no large input alive, and no large buffer stays", () => {
  const codec = sw.struct({
    label: sw.string,
    names: sw.dictionary(sw.string, sw.string),
    any: sw.unknown,
    id: sw.int64,
  });
  const list = sw.array(sw.number);
  const start = used();
  const results = Array.from({ length: 20 }, (_, at) => {
    const long = `"a string that is long enough to share ${at}"`;
    const rest = `"rest":"${"x".repeat(1e6)}"`;
    const text = `{"label":${long},"names":{${long}:${long}},"any":[${long},9007199254740993],"id":9007199254740993,${rest}}`;
    return value(codec.parseJson(at % 2 ? text : Buffer.from(text)));
  });
  const writeLarge = () => void sw.encodeJson(list, new Array(1e6).fill(123_456));
  writeLarge();
  expect(used() - start).toBeLessThan(3e6);
  expect(results).toHaveLength(20);
});
