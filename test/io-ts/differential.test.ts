import assert from "node:assert/strict";
import fc from "fast-check";
import * as t from "io-ts";
import { DateFromISOString, NumberFromString, nonEmptyArray, withFallback, withMessage } from "io-ts-types";
import * as sw from "strongweak";
import { test } from "vitest";
import { damage, dice } from "../support/models.js";
import { onBothBackEnds } from "../support/results.js";

// A model is an io-ts type with a generator of input that it mostly accepts.
const model = (make, input) => ({ make, input, [fc.toStringMethod]: () => make().name });
const leaf = (type, ...inputs) => model(() => type, fc.constantFrom(...inputs));
const few = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });

const leaves = fc.constantFrom(
  leaf(t.string, "", "a"),
  leaf(t.number, 0, 1.5, Infinity),
  leaf(t.boolean, true),
  leaf(t.bigint, 5n),
  leaf(t.null, null),
  leaf(t.undefined, undefined),
  leaf(t.void, undefined),
  leaf(t.unknown, { a: [1] }, undefined),
  leaf(t.any, 1),
  leaf(t.never, 1),
  leaf(t.Int, 1, 2 ** 60),
  leaf(t.Function, Math.abs),
  leaf(t.UnknownArray, [1]),
  leaf(t.UnknownRecord, { a: 1 }, new Date(0)),
  leaf(t.literal("a"), "a"),
  leaf(t.literal(1), 1),
  leaf(t.keyof({ a: 0, b: 0 }), "a", "b", "toString"),
  leaf(
    t.brand(t.string, (text) => text.length, "Filled"),
    "a",
    "",
  ),
  leaf(NumberFromString, "1", "2.5"),
  leaf(DateFromISOString, "2020-01-01T00:00:00.000Z"),
  leaf(withFallback(t.number, 7), 1, "a"),
  leaf(withFallback(t.type({ a: t.string }), { a: "none" }), { a: "a" }, 1),
  leaf(
    withMessage(t.string, () => "say something"),
    "a",
  ),
  leaf(t.string.pipe(NumberFromString), "1"),
  leaf(sw.date, "2020-01-01T00:00:00Z"),
);

const makeAll = (models) => models.map((each) => each.make());
const anyInput = (models) => fc.oneof(...models.map((each) => each.input));

const models = fc.letrec((tie) => {
  const any = tie("any");
  const props = fc.dictionary(fc.constantFrom("a", "b", "c", "d"), any, { maxKeys: 3, noNullPrototype: true });
  const each = (parts, change) => Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, change(part)]));
  const object = (combinator, parts, requiredKeys?) =>
    model(
      () => combinator(each(parts, (part) => part.make())),
      fc.record(
        each(parts, (part) => part.input),
        { requiredKeys, noNullPrototype: true },
      ),
    );
  const merged = (members) =>
    fc.tuple(...members.map((member) => member.input)).map((inputs) => Object.assign({}, ...inputs));
  const withProps = fc.oneof(
    props.map((parts) => object(t.type, parts)),
    props.map((parts) => object(t.partial, parts, [])),
    props.map((parts) => object((given) => t.readonly(t.type(given)), parts)),
    props.map((parts) => object((given) => t.refinement(t.type(given), (value) => !("length" in value)), parts)),
  );
  const both = (of) => few(of, 2).map((members) => model(() => t.intersection(makeAll(members)), merged(members)));
  const objects = fc.oneof(
    withProps,
    both(withProps),
    fc.oneof(withProps, both(withProps)).map((of) => model(() => t.exact(of.make()), of.input)),
  );
  const around = (make, input) => any.map((of) => model(() => make(of.make()), input(of.input)));
  const keyed = (input) => fc.dictionary(fc.constantFrom("a", "b", "1", ""), input, { noNullPrototype: true });
  const domains = [
    t.string,
    t.brand(t.string, (key) => key > "9", "Word"),
    t.union([t.literal("a"), t.keyof({ b: 0 })]),
    NumberFromString,
  ];
  return {
    any: fc.oneof(
      { maxDepth: 3, depthSize: "medium" },
      { weight: 6, arbitrary: leaves },
      { weight: 4, arbitrary: objects },
      both(objects),
      around(
        (type) => t.intersection([t.unknown, type]),
        (input) => input,
      ),
      around(t.array, few),
      around(t.readonlyArray, few),
      around(nonEmptyArray, (input) => few(input, 1)),
      around(
        (type) => t.refinement(type, (value) => value !== 0),
        (input) => input,
      ),
      ...domains.map((domain) => around((type) => t.record(domain, type), keyed)),
      few(any, 1).map((members) =>
        model(
          () => t.tuple(makeAll(members)),
          fc
            .tuple(...members.map((member) => member.input), fc.nat())
            .chain((all) => fc.nat(all.length).map((cut) => all.slice(0, -cut || undefined))),
        ),
      ),
      { weight: 2, arbitrary: few(any, 2).map((members) => model(() => t.union(makeAll(members)), anyInput(members))) },
      few(objects, 2).map((bodies) => {
        const members = bodies.map((body, tag) =>
          model(
            () => t.intersection([t.type({ tag: t.literal(tag) }), body.make()]),
            body.input.map((input) => ({ ...input, tag })),
          ),
        );
        return model(() => t.union(makeAll(members)), anyInput(members));
      }),
      around(
        (value) => t.recursion("List", (self) => t.intersection([t.type({ value }), t.partial({ next: self })])),
        (input) =>
          few(input, 1).map((values) =>
            values.reduce((next, value) => (next ? { value, next } : { value }), undefined),
          ),
      ),
    ),
  };
}).any;

const cases = models.chain((of) => fc.tuple(fc.constant(of), few(of.input, 3)));

// Where we differ on purpose: `__proto__`, and NaN, which io-ts takes for a changed value when it merges an intersection.
function comparable(data) {
  if (Array.isArray(data)) return data.map(comparable);
  if (Object.getPrototypeOf(data ?? 0) !== Object.prototype) return Number.isNaN(data) ? -Infinity : data;
  return Object.fromEntries(
    Object.entries(data).flatMap(([key, part]) => (key === "__proto__" ? [] : [[key, comparable(part)]])),
  );
}

onBothBackEnds("fromIoTs", () => {
  test("agrees with io-ts on verdicts and values", () => {
    const seen = { Left: 0, Right: 0 };
    const agrees = fc.property(cases, dice, ([of, inputs], rolls) => {
      const type = of.make();
      const codec = sw.fromIoTs(type);
      for (const input of inputs.flatMap((one, at) => [one, comparable(damage(one, rolls.slice(at)))])) {
        const [theirs, ours] = [type.decode(input), codec.parse(input)];
        seen[theirs._tag]++;
        assert.equal(codec.is(input), Boolean(type.is(input)));
        assert.equal(ours._tag, theirs._tag);
        if (theirs._tag === "Left") continue;
        assert.deepEqual(ours.right, theirs.right);
        if (!type.is(theirs.right)) continue;
        assert.deepEqual(codec.encode(ours.right), type.encode(theirs.right));
        assert.equal(codec.strengthen(ours.right)._tag, "Right");
      }
    });
    fc.assert(agrees, { seed: 7, endOnFailure: true, numRuns: 800 });
    assert(seen.Left > 1000 && seen.Right > 1000, JSON.stringify(seen));
  });
});
