// A draft may hold anything, and a migration step's output is no draft.
import * as sw from "strongweak";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { versioned } from "strongweak/versions";
import { expect, test } from "vitest";
import { faults, onBothBackEnds, value } from "../support/results.js";

const Text = sw.check(sw.string, { minLength: 1 });

function fail() {
  throw new Error("secret");
}

const throwingAt = (key, object = {}) => Object.defineProperty(object, key, { get: fail, enumerable: true });

onBothBackEnds("wrong values", () => {
  const Pet = sw.variant("kind", [
    sw.struct({ kind: sw.literal("dog"), legs: sw.uint8 }),
    sw.struct({ kind: sw.literal("fish"), born: sw.date }),
  ]);
  const User = sw.struct({ name: Text, age: sw.uint8, day: sw.optional(sw.day), pets: sw.array(Pet) });
  const ada = { name: "ada", age: 36, pets: [] };

  test("a part that throws fails at its path, beside the other failures", () => {
    const refused = (draft) => faults(sw.fromDraft(User, draft));
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    class Dog {
      kind = "dog";
      get legs() {
        return fail();
      }
    }
    expect(refused(throwingAt("name", { age: 300, pets: [] }))).toEqual(["name unreadable", "age maximum"]);
    expect(refused(throwingAt("day", throwingAt("unused", { ...ada })))).toEqual(["day unreadable"]);
    expect(refused({ ...ada, pets: throwingAt(2, [new Dog(), proxy]) })).toEqual([
      "pets.0.legs unreadable",
      "pets.1 unreadable",
      "pets.2 unreadable",
    ]);
    expect(refused(proxy)).toEqual(["unreadable"]);
    expect(faults(sw.fromDraft(sw.struct({ any: sw.unknown }), throwingAt("any")))).toEqual(["any unreadable"]);
  });

  test("checks still run beside a part that throws", async () => {
    const schema = sw.draftSchema(User, { checks: { name: async () => "is taken" } });
    const { issues } = await schema["~standard"].validate(throwingAt("day", { ...ada }));
    expect(issues.map(({ path, code }) => `${path.join(".")} ${code}`)).toEqual(["day unreadable", "name check"]);
  });

  test("a check may be for a field of one member", async () => {
    const { validate } = sw.draftSchema(Pet, { checks: { legs: async () => "is too many" } })["~standard"];
    expect((await validate({ kind: "dog", legs: 5 })).issues).toMatchObject([{ path: ["legs"] }]);
    expect((await validate({ kind: "fish", born: new Date(0), legs: 5 })).issues).toBeUndefined();
  });

  test("a check is not run for a member of a union that lost", async () => {
    const Either = sw.union([sw.struct({ name: Text, age: sw.uint8 }), sw.struct({ id: Text })]);
    const { validate } = sw.draftSchema(Either, { checks: { name: async () => "is taken" } })["~standard"];
    expect(await validate({ id: "a", name: "ada" })).toEqual({ value: { id: "a" } });
    expect((await validate({ age: 1, name: "ada" })).issues).toMatchObject([{ path: ["name"] }]);
  });

  test.each([
    { age: "12x" },
    { age: 12n },
    { name: 5 },
    { name: ["a", "b"] },
    { name: { $other: { json: 1 } } },
    { day: new Date(0) },
    { pets: "none" },
    { pets: [{ kind: "dog", legs: "4" }, { kind: "fish", born: "2020-01-01T00:00:00.000Z" }, 7] },
  ])("draftOf gives back a value of the wrong type as it was (%#)", (wrong) => {
    const [Stored, draft] = [sw.draftOf(User), { ...ada, ...wrong }];
    expect(value(Stored.parseJson(Stored.stringify(draft)))).toEqual(draft);
    for (const profile of ["plain", "api-tools"])
      expect(value(decodeCbor(Stored, encodeCbor(Stored, draft, { profile }), { profile }))).toEqual(draft);
    expect(Stored.is(draft)).toBe(false);
  });

  test("draftOf keeps a key that looks like its own, and refuses to write what it could not read", () => {
    const Stored = sw.draftOf(sw.dictionary(sw.string, sw.string));
    expect(value(Stored.parseJson(Stored.stringify({ $other: "a" })))).toEqual({ $other: "a" });
    expect(() => Stored.stringify({ a: new Set() })).toThrow(sw.FailureError);
    expect(faults(Stored.parse({ a: 1 }))).toEqual(["a type"]);
  });

  test("under fromText, what a step gives is never taken for a blank", () => {
    const Size = versioned("v", 1, sw.struct({ size: sw.string }))
      .next(2, sw.struct({ size: sw.optional(sw.number) }), (change) => change.update("size", Number))
      .build();
    const read = (query) => sw.fromText(Size).parse(new URLSearchParams(query));
    expect(faults(read("v=1&size=large"))).toEqual(["size type"]);
    expect(value(read("v=1&size=3"))).toEqual({ size: 3 });
    expect(value(read("v=2&size="))).toEqual({});
  });
});

test("text that only must not be empty hides a later number, as string does", () => {
  const reading = (first) => sw.fromText(sw.struct({ id: sw.union([first, sw.uint8]) }));
  expect(() => reading(Text)).toThrow("in field 'id', string takes any text, so Uint8 must come before it");
  expect(value(reading(sw.email).parse({ id: "5" }))).toEqual({ id: 5 });
});
