import * as sw from "strongweak";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { expect, test } from "vitest";
import { faults, onBothBackEnds, value } from "../support/results.js";

const x = () => sw.struct({ x: sw.number });
const xy = () => sw.struct({ x: sw.number, y: sw.uint8 });
const bad = { x: 1, y: 300 };

onBothBackEnds("a union", () => {
  test("drops no edit when it strengthens, in either order and at any depth", () => {
    const around = [
      [(codec) => codec, bad, "y"],
      [(codec) => sw.struct({ in: codec }), { in: bad }, "in.y"],
      [sw.array, [{ x: 1, y: 2 }, bad], "1.y"],
      [sw.set, new Set([bad]), "0.y"],
      [(codec) => sw.map(sw.string, codec), new Map([["a", bad]]), "0.1.y"],
      [(codec) => sw.dictionary(sw.string, codec), { a: bad }, "a.y"],
      [(codec) => sw.lazy("Later", () => codec), bad, "y"],
      [(codec) => sw.union([codec, sw.string]), bad, "y"],
    ] as const;
    for (const [wrap, weak, path] of around as unknown as [(codec) => sw.Codec<unknown>, unknown, string][]) {
      for (const members of [
        [xy(), x()],
        [x(), xy()],
      ]) {
        expect(faults(sw.union(members.map(wrap)).strengthen(weak as never))).toEqual([`${path} maximum`]);
      }
    }
    expect(value(sw.union([xy(), x()]).parse(bad))).toEqual({ x: 1 });
  });

  test("drops no edit that breaks a rule of the whole record", () => {
    const ordered = sw.check(xy(), { test: (point) => point.x < point.y });
    expect(faults(sw.union([ordered, x()]).strengthen({ x: 5, y: 1 }))).toEqual(["test"]);
  });

  test("strengthens a key that it keeps", () => {
    expect(value(sw.withUnknownKeys(sw.union([xy(), x()]), "keep").strengthen(bad))).toEqual(bad);
  });

  test("sees the keys that an object does not list", () => {
    class Point {
      x = 1;
      get y() {
        return 2;
      }
    }
    const hidden = Object.defineProperty({ x: 1 }, "y", { value: 2 });
    const served = new Proxy({}, { get: (target, key) => ({ x: 1, y: 2 })[key] ?? target[key] });
    const codec = sw.union([x(), xy()]);
    for (const point of [new Point(), hidden, served, Object.create({ x: 1, y: 2 })]) {
      const results = [codec.encode(point), codec.weaken(point), value(codec.parse(point))];
      expect(results).toEqual(results.map(() => ({ x: 1, y: 2 })));
    }
    expect(faults(codec.strengthen(Object.create(bad)))).toEqual(["y maximum"]);
  });

  test("blames the member whose tag it has", () => {
    const event = (action, fields = {}) => sw.struct({ action: sw.literal(action), ...fields });
    const tagged = sw.variant("action", [event("opened", { id: sw.number, by: sw.string }), event("closed")]);
    const others = [sw.union([event("pushed"), event("forked")]), sw.variant("action", [event("pushed")])];
    for (const other of others) {
      for (const codec of [sw.union([tagged, other]), sw.union([other, tagged])]) {
        expect(faults(codec.parse({ action: "opened", id: 1 }))).toEqual(["union", "by missing"]);
        expect(faults(codec.parse({ action: "opened" }))).toEqual(["union", "id missing", "by missing"]);
      }
    }
  });
});

onBothBackEnds("strictUnion", () => {
  test("reports the key that would be dropped, in every operation", () => {
    const codec = sw.strictUnion([x(), xy()]);
    const results = [
      codec.parse(bad),
      codec.parseJson(JSON.stringify(bad)),
      codec.strengthen(bad),
      decodeCbor(codec, encodeCbor(sw.json, bad)),
    ];
    for (const result of results) expect(faults(result)).toEqual(["y maximum"]);
    expect(codec.is(bad)).toBe(false);
    expect(() => codec.encode(bad)).toThrow(sw.FailureError);
    expect(faults(sw.weakOf(codec).parse({ x: 1, y: "2" }))).toEqual(["y type"]);
  });

  test("drops a key if the member that has it failed elsewhere too", () => {
    const xyz = sw.struct({ x: sw.number, y: sw.uint8, z: sw.number });
    expect(value(sw.strictUnion([xyz, x()]).parse(bad))).toEqual({ x: 1 });
    expect(value(sw.strictUnion([xy(), x()]).parse({ x: 1, other: 2 }))).toEqual({ x: 1 });
  });

  test("lets a member win that reads the key", () => {
    const xw = sw.struct({ x: sw.number, w: sw.number });
    const onlyY = sw.struct({ y: sw.number });
    const both = sw.struct({ x: sw.number, w: sw.number, y: sw.uint8 });
    expect(value(sw.strictUnion([both, xw, onlyY]).parse({ ...bad, w: 1 }))).toEqual({ y: 300 });
  });

  test("knows that further keys are not dropped", () => {
    expect(value(sw.strictUnion([xy(), sw.withRest(x(), sw.number)]).parse(bad))).toEqual(bad);
  });

  test("goes by wire keys when it parses", () => {
    const codec = sw.strictUnion([sw.struct({ x: sw.number, y: sw.key("why", sw.uint8) }), x()]);
    expect(faults(codec.parse({ x: 1, why: 300 }))).toEqual(["why maximum"]);
  });
});
