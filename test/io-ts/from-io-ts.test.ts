import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import * as t from "io-ts";
import { DateFromISOString, NumberFromString, nonEmptyArray, withMessage } from "io-ts-types";
import * as sw from "strongweak";
import { arbitrary, example } from "strongweak/testing";
import { expect, test } from "vitest";
import { failure, faults, onBothBackEnds, value } from "../support/results.js";

const Account = t.intersection(
  [
    t.type({ id: t.Int, since: DateFromISOString, note: t.union([t.undefined, t.string]) }),
    t.partial({
      roles: t.array(
        t.union([t.strict({ kind: t.literal("admin") }), t.strict({ kind: t.literal("guest"), days: t.number })]),
      ),
    }),
  ],
  "Account",
);

onBothBackEnds("fromIoTs", () => {
  test("gives our failure tree", () => {
    const result = sw.fromIoTs(Account).parse({ id: 1.5, roles: [{ kind: "guest" }, { kind: "root" }] });
    expect(sw.formatFailure(failure(result)).split("\n")).toEqual([
      "Account",
      "├─ id (Int): must be an integer",
      "├─ since (DateFromISOString): is missing",
      "└─ roles (Array<union>)",
      "   ├─ [0] (record)",
      "   │  └─ days (number): is missing",
      "   └─ [1] (union)",
      '      └─ kind ("admin" | "guest"): must be "admin" or "guest"',
    ]);
  });

  test("keeps the paths and messages of a type that it calls, but not one that shows the value", () => {
    const codec = sw.fromIoTs(
      t.type({
        list: nonEmptyArray(t.union([t.type({ n: NumberFromString }), t.null])),
        plain: withMessage(t.number, () => "must be a PIN"),
        leaky: withMessage(t.number, (input) => `${String(input)} is no PIN`),
      }),
    );
    const found = sw.issues(failure(codec.parse({ list: [null, { n: "x" }], plain: "hunter2", leaky: "hunter2" })));
    expect(found.map(({ path, message }) => `${path.join(".")} ${message}`)).toEqual([
      "list.1.n must be a valid NumberFromString",
      "list.1 must be a valid null",
      "plain must be a PIN",
      "leaky must be a valid number",
    ]);
  });

  test("treats __proto__ as an ordinary key", () => {
    const text = '{"__proto__":{"n":"1"},"a":{"n":"2"}}';
    const entry = t.type({ n: NumberFromString });
    for (const type of [
      t.record(t.string, entry),
      t.type({ a: entry }),
      t.intersection([t.type({ a: entry }), t.partial({ a: t.unknown })]),
    ]) {
      const result = value(sw.fromIoTs(type).parseJson(text));
      expect([Object.getPrototypeOf(result), Object.keys(result).toSorted()]).toEqual([
        Object.prototype,
        ["__proto__", "a"],
      ]);
    }
  });

  test("gives members for our variants and unions", () => {
    const [one, two] = [t.strict({ k: t.literal("a") }), t.strict({ k: t.literal("b"), y: t.number })].map(sw.fromIoTs);
    expect(faults(sw.variant("k", [one, two]).parse({ k: "b" }))).toEqual(["y missing"]);
    const wider = sw.fromIoTs(t.strict({ k: t.literal("a"), y: t.number }));
    expect(value(sw.union([one, wider]).parse({ k: "a", y: 1 }))).toEqual({ k: "a", y: 1 });
  });

  test("admits NaN, as io-ts does", () => {
    expect(value(sw.fromIoTs(t.number).parse(NaN))).toBeNaN();
  });

  test("has our limits, and shares nothing with its input", () => {
    const List = t.recursion("List", (self) => t.partial({ next: self }));
    const cycle = {};
    cycle.next = cycle;
    expect(faults(sw.fromIoTs(List).parse(cycle))).toEqual(["maxDepth"]);
    const input = { next: {}, kept: [1] };
    const output = value(sw.fromIoTs(List).parse(input));
    expect([output, output.next === input.next, output.kept === input.kept]).toEqual([input, false, false]);
  });

  test("weakens our codecs inside io-ts's, and keeps its brands", () => {
    const codec = sw.fromIoTs(t.type({ age: sw.uint8, id: t.Int }));
    expect(faults(codec.strengthen({ age: 300, id: 1 }))).toEqual(["age maximum"]);
    expect(faults(sw.weakOf(codec).parse({ age: 300, id: 1.5 }))).toEqual(["id integer"]);
  });
});

test("an io-ts model has a schema and test data", () => {
  const codec = sw.fromIoTs(Account);
  const fits = new Ajv2020().compile(sw.toJsonSchema(codec));
  for (const account of [example(codec), ...fc.sample(arbitrary(codec), { seed: 1, numRuns: 100 })]) {
    expect(Account.is(account)).toBe(true);
    expect(fits(JSON.parse(codec.stringify(account)))).toBe(true);
  }
  expect([{ id: 1.5, since: "" }, { id: 1 }, { id: 1, since: "", note: 1 }].map((bad) => fits(bad))).toEqual([
    false,
    false,
    false,
  ]);
});

test("a rule about a decoded value stays out of the schema of its wire form", () => {
  expect(
    sw.toJsonSchema(sw.check(sw.fromIoTs(NumberFromString), { integer: true }), { target: "openapi-3.0" }),
  ).toEqual({});
});
