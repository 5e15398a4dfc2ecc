import * as sw from "strongweak";
import { expect, test } from "vitest";
import { faults, onBothBackEnds, value } from "../support/results.js";

const user = () =>
  sw
    .record("User")
    .field("name", sw.key("user", sw.string))
    .field("nick", sw.optional(sw.string))
    .field("size", sw.withDefault(sw.uint8, 3))
    .field("tags", sw.withDefault(sw.array(sw.string), []))
    .build();

onBothBackEnds("records", () => {
  test("are written in the order given, under their wire keys, with declared fields only", () => {
    const held = { passwordHash: "x", tags: [], size: 1, nick: "a", name: "Ada" };
    expect(user().stringify(held)).toBe('{"user":"Ada","nick":"a","size":1,"tags":[]}');
    expect(sw.withUnknownKeys(user(), "reject").encode(held)).not.toHaveProperty("passwordHash");
  });

  test("leave an absent optional field absent, and refuse null", () => {
    expect(value(user().parse({ user: "Ada" }))).toStrictEqual({ name: "Ada", size: 3, tags: [] });
    expect(value(user().parse({ user: "Ada", nick: undefined }))).not.toHaveProperty("nick");
    expect(faults(user().parse({ user: null, nick: null, size: null }))).toEqual([
      "user type",
      "nick type",
      "size type",
    ]);
  });

  test("tell a missing key from one that holds undefined", () => {
    const codec = sw.struct({ any: sw.unknown, text: sw.nullable(sw.string) });
    expect(faults(codec.parse({}))).toEqual(["any missing", "text missing"]);
    expect(faults(codec.parse({ any: undefined, text: undefined }))).toEqual(["text type"]);
  });

  test("give each result its own default", () => {
    const given = { list: [], at: new Date(0), seen: new Set([1]) };
    const codec = sw.struct({
      all: sw.withDefault(sw.struct({ list: sw.json, at: sw.date, seen: sw.set(sw.number) }), given),
    });
    for (const changed of [given, value(codec.parse({})).all]) {
      changed.list.push(1);
      changed.at.setTime(5);
      changed.seen.clear();
    }
    expect(value(codec.parse({})).all).toEqual({ list: [], at: new Date(0), seen: new Set([1]) });
  });

  test("take a default of their own recursive type", () => {
    const Chain = sw.lazy("Chain", () => sw.struct({ next: sw.withDefault(sw.nullable(Chain), { next: null }) }));
    expect(value(Chain.parse({}))).toEqual({ next: { next: null } });
  });

  test.each(["toString", "constructor", "__proto__", "hasOwnProperty"])("treat %s as an ordinary key", (name) => {
    const codec = sw.struct({ [name]: sw.struct({ n: sw.number }) });
    const text = `{"${name}":{"n":1}}`;
    expect(faults(codec.parse({}))).toEqual([`${name} missing`]);
    expect(Object.keys(value(sw.partial(codec).parse({})))).toEqual([]);
    for (const reader of [
      codec,
      sw.dictionary(sw.string, sw.json),
      sw.withUnknownKeys(sw.struct({}), "keep"),
      sw.oneKey({ [name]: sw.json }),
    ]) {
      const result = value(reader.parseJson(text));
      expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
      expect(reader.stringify(result)).toBe(text);
    }
  });

  test("are not arrays, dates or maps", () => {
    expect(faults(sw.struct({ length: sw.number }).parse([]))).toEqual(["type"]);
    for (const codec of [sw.partial(user()), sw.dictionary(sw.string, sw.string)]) {
      for (const input of [[], new Date(), new Map([["a", "b"]]), null, "text"])
        expect(faults(codec.parse(input))).toEqual(["type"]);
      expect(codec.is(Object.create(null))).toBe(true);
    }
  });

  test("read getters and hidden keys, however many fields are optional", () => {
    const codec = sw.partial(sw.struct(Object.fromEntries(Array.from("abcdefgh", (name) => [name, sw.number]))));
    const instance = new (class {
      get a() {
        return 1;
      }
    })();
    for (const input of [instance, Object.defineProperty({}, "a", { value: 1 })])
      expect(value(codec.parse(input))).toEqual({ a: 1 });
  });

  test("reject unknown keys at every depth", () => {
    const Tree = sw.lazy("Tree", () =>
      sw.struct({ timeout: sw.optional(sw.number), kids: sw.optional(sw.array(Tree)) }),
    );
    const input = { constructor: 1, kids: [{ kids: [{ timout: 5 }] }] };
    expect(faults(sw.withUnknownKeys(Tree, "reject").parse(input))).toEqual([
      "kids.0.kids.0.timout unknownKey",
      "constructor unknownKey",
    ]);
    expect(value(Tree.parse(input))).toEqual({ kids: [{ kids: [{}] }] });
    expect(value(sw.withUnknownKeys(Tree, "keep").parse(input))).toEqual(input);
  });

  test("never let a kept key pose as a field", () => {
    const codec = sw.withUnknownKeys(sw.struct({ admin: sw.key("is_admin", sw.optional(sw.boolean)) }), "keep");
    expect(faults(codec.parse({ admin: "yes" }))).toEqual(["admin unknownKey"]);
  });

  test("derive others", () => {
    const open = sw.withUnknownKeys(sw.struct({ name: sw.string, hash: sw.string }), "keep");
    expect(sw.omit(open, "hash").encode({ name: "a", hash: "h" })).toEqual({ name: "a" });
    expect(value(sw.partial(user()).parse({ user: "Ada" }))).toStrictEqual({ name: "Ada" });
    expect(value(sw.pick(user(), ["size", "name"]).parse({ user: "Ada", nick: 1 }))).toStrictEqual({
      name: "Ada",
      size: 3,
    });
    expect(value(sw.omit(user(), "name", "tags").parse({}))).toStrictEqual({ size: 3 });
    const strict = sw.describe(sw.withUnknownKeys(user(), "reject"), { description: "A user." });
    expect(faults(sw.extend(strict, { id: sw.uuid }).parse({ user: "Ada", x: 1 }))).toEqual([
      "id missing",
      "x unknownKey",
    ]);
  });

  test("work at 500 fields, and when a small model unfolds into a huge one", () => {
    const wide = (part) => Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`f${index}`, part]));
    expect(value(sw.struct(wide(sw.array(sw.uint8))).parse(wide([1])))).toEqual(wide([1]));
    for (const optional of [3, 300]) {
      const fields = Object.entries(wide(sw.uint8)).map(([name, codec], index) => [
        name,
        index < optional ? sw.optional(codec) : codec,
      ]);
      const { f1: _, ...given } = wide(1);
      expect(Object.entries(value(sw.struct(Object.fromEntries(fields)).parse(given)))).toEqual(Object.entries(given));
    }
    let shared = sw.struct({});
    for (let level = 0; level < 60; level++) shared = sw.partial(sw.struct({ left: shared, right: shared }));
    expect(faults(shared.parse({ right: { left: { right: 1 } } }))).toEqual(["right.left.right type"]);
  });
});

test("a builder can be branched", () => {
  const base = sw.record("Base").field("a", sw.number);
  base.field("b", sw.number);
  expect(base.build().is({ a: 1 })).toBe(true);
});

test.each([
  [() => sw.record("R").field("a", sw.string).field("a", sw.string).build(), "R: field 'a' is given twice"],
  [() => sw.struct({ a: sw.string, b: sw.key("a", sw.string) }), "fields 'a' and 'b' share the wire key 'a'"],
  [() => sw.struct({ a: undefined }), "field 'a' must be a strongweak codec"],
  [() => sw.array(sw.optional(sw.string)), "array's item must be a strongweak codec"],
  [() => sw.optional(sw.withDefault(sw.string, "")), "optional or has a default"],
  [() => sw.withDefault(sw.uint8, 300), "the default is not valid:\nUint8: must be at most 255"],
  [() => sw.describe(sw.uint8, { name: "Age", examples: [1, -1] }), "Age: example 1 is not valid"],
  [() => sw.pick(user(), "user"), "User has no field 'user'"],
  [() => sw.extend(user(), { name: sw.string }), "field 'name' is given twice"],
  [() => sw.partial(sw.check(user(), { test: () => true })), "User is not a plain record"],
  [() => sw.withUnknownKeys(user(), "strict"), "the policy is"],
  [() => sw.variant("kind", [user()]), "member 0 (User) must be a record with a literal"],
  [
    () => sw.variant("k", [sw.struct({ k: sw.literal(1) }), sw.struct({ k: sw.key("j", sw.literal(2)) })]),
    "another wire key",
  ],
  [() => sw.literal(NaN), "literal needs"],
  [() => sw.refine("Name", sw.string, { minLenght: 1 }), "Name: there is no rule 'minLenght'"],
  [() => sw.check(sw.number, { minLength: 1 }), "minLength does not apply to number"],
  [() => sw.check(sw.number, { multipleOf: 0 }), "multipleOf is out of range"],
  [() => sw.check(sw.string, { format: "email" }), "there is no rule 'format'"],
  [() => sw.sized(-1, sw.string), "out of range"],
  [() => sw.chain(1.5, sw.string), "a whole number from 0 to 100"],
  [() => sw.lazy("Bad", () => sw.struct({ a: 1 })).parse({}), "lazy 'Bad': field 'a' must be"],
  [
    () => {
      const Loop = sw.lazy("Loop", () => sw.union([sw.string, Loop]));
      Loop.parse(1);
    },
    "lazy 'Loop': it is itself",
  ],
])("a mistake in a model throws, by name (%#)", (define, message) => {
  expect(define).toThrow(TypeError);
  expect(define).toThrow(message);
});
