// Places where two features meet, each with the right result spelt out.
import * as t from "io-ts";
import { fromNullable, withFallback, withMessage, withValidate } from "io-ts-types";
import { PathReporter } from "io-ts/lib/PathReporter.js";
import * as sw from "strongweak";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { describe, expect, test, vi } from "vitest";
import { failure, faults, onBothBackEnds, value } from "../support/results.js";
import { notRoot } from "../support/users.js";

const { number, string, struct, optional } = sw;
const keep = (codec) => sw.withUnknownKeys(codec, "keep", { deep: false });
const closed = (codec) => sw.withUnknownKeys(codec, "reject", { deep: false });
const messages = (result) => sw.issues(failure(result)).map(({ message }) => message);
const query = (text) => new URLSearchParams(text);
const left = (reason) => ({ _tag: "Left", left: reason });

describe.each([
  ["struct", (codec) => struct({ a: codec })],
  ["fromIoTs", (codec) => sw.fromIoTs(t.type({ a: codec }))],
])("a copy that io-ts-types has changed, in %s", (_, holding) => {
  test("keeps its effect", () => {
    expect(faults(holding(notRoot()).parse({ a: "root" }))).toEqual(["a type"]);
    expect(value(holding(withFallback(number, 7)).parse({ a: "x" }))).toEqual({ a: 7 });
    expect(value(holding(fromNullable(number, 7)).parse({ a: null }))).toEqual({ a: 7 });
    expect(messages(holding(withMessage(sw.uint8, () => "is no age")).parse({ a: 300 }))).toEqual(["is no age"]);
  });

  test("keeps it in other formats, and keeps the paths and the schema of the original", () => {
    const codec = holding(notRoot());
    expect(faults(sw.fromText(codec).parse(query("a=root")))).toEqual(["a type"]);
    expect(faults(decodeCbor(codec, encodeCbor(sw.json, { a: "root" })))).toEqual(["a type"]);
    expect(sw.toJsonSchema(codec).properties).toEqual({ a: { type: "string" } });
    const list = sw.array(sw.uint8);
    expect(
      faults(holding(withValidate(list, (input, context) => list.validate(input, context))).parse({ a: [300] })),
    ).toEqual(["a.0 maximum"]);
  });
});

test("decode reports the messages that a user wrote", () => {
  const age = sw.withMessage(sw.uint8, "must be an age");
  expect(PathReporter.report(age.decode(300))).toEqual(["must be an age"]);
  expect(PathReporter.report(t.type({ a: struct({ age }) }).decode({ a: {} }))).toEqual(["must be an age"]);
  expect(PathReporter.report(sw.check(number, { minimum: 1, message: "is too small" }).decode(0))).toEqual([
    "is too small",
  ]);
  expect(PathReporter.report(sw.email.decode("x"))).toEqual(['Invalid value "x" supplied to : Email']);
});

test("our codecs in io-ts's record and exact", () => {
  expect(t.record(sw.email, sw.uint8).decode({ "a@b.co": 300 })._tag).toBe("Left");
  expect(value(t.record(sw.literal("a", "b"), number).decode({ a: 1 }))).toEqual({ a: 1 });
  expect(value(t.exact(t.type({ a: sw.uint8 })).decode({ a: 1, b: 2 }))).toEqual({ a: 1 });
});

onBothBackEnds("features that meet", () => {
  test("a union writes all that it has read", () => {
    const codec = sw.union([
      closed(struct({ x: optional(number) })),
      closed(struct({ pool: optional(keep(struct({ name: string }))) })),
    ]);
    const data = { pool: { name: "a", weight: 2, height: 3 } };
    expect(codec.encode(value(codec.parse(data)))).toEqual(data);
    expect(codec.weaken(data)).toEqual(data);
  });

  test("a union prefers keeping a key to dropping it, and dropping a key to dropping its object", () => {
    const data = { a: 1, b: 2, extra: 3 };
    expect(value(sw.union([keep(struct({ a: number })), struct({ a: number, b: number })]).parse(data))).toEqual(data);
    const nested = sw.union([struct({ x: optional(number) }), struct({ pool: struct({ name: string }) })]);
    expect(value(nested.parse({ pool: { name: "a", y: 1, z: 2 } }))).toEqual({ pool: { name: "a" } });
    const apart = sw.union([struct({ a: number }), struct({ b: struct({ c: number }) })]);
    expect(value(apart.parse({ a: 1, b: { c: 2 } }))).toEqual({ a: 1 });
  });

  test("the draft of a union comes back as it was", () => {
    const stored = sw.draftOf(sw.union([struct({ x: number }), struct({ x: number, y: number })]));
    expect(value(stored.parse(stored.encode({ x: 1, y: "12x" })))).toEqual({ x: 1, y: "12x" });
    expect(value(stored.parse(stored.encode({ x: 1, y: NaN })))).toEqual({ x: 1, y: null });
    const tagged = sw.draftOf(sw.variant("is", [struct({ is: sw.literal("a") })]));
    expect(value(tagged.parse(tagged.encode({ is: "b", n: 1 })))).toEqual({ is: "b", n: 1 });
  });

  test("a draft's own keys are not taken for the marks that store it", () => {
    const files = sw.draftOf(sw.dictionary(string, sw.bytes));
    const draft = { $other: Uint8Array.of(1) };
    expect(value(files.parseJson(files.stringify(draft)))).toEqual(draft);
    const stored = sw.draftOf(sw.union([sw.date, number, sw.dictionary(string, string)]));
    for (const own of [{ $date: "2001-02-03T04:05:06Z" }, { $number: "Infinity" }, { $other: "x" }]) {
      expect(value(stored.parseJson(stored.stringify(own)))).toEqual(own);
    }
  });

  test("a member that lacks a field is not taken to have dropped it, nor given it by a draft", () => {
    const inherits = sw.strictUnion([keep(struct({})), struct({ constructor: number })]);
    expect(value(inherits.parse({ extra: 1 }))).toEqual({ extra: 1 });
    expect(value(sw.fromDraft(sw.union([struct({ a: sw.unknown }), struct({})]), {}))).toStrictEqual({});
  });

  test("text that would not read back is not written", () => {
    const text = sw.fromText(keep(struct({ a: optional(struct({ b: string })) })));
    expect(() => text.encode(value(text.parse(query("tag=a&tag=b"))))).toThrow(
      "tag (record): cannot be written as text",
    );
    for (const data of [{ "a.b": "x" }, { "[c]": "x", "d.e": "y" }])
      expect(value(text.parse(text.encode(data)))).toEqual(data);
    const brackets = sw.fromText(struct({ "[]": optional(string) }));
    expect(value(brackets.parse(brackets.encode({ "[]": "" })))).toEqual({ "[]": "" });
    const clashing = sw.fromText(struct({ a: struct({ b: string }), "a.b": string }));
    const both = { a: { b: "x" }, "a.b": "y" };
    expect(() => clashing.encode(both)).toThrow(sw.FailureError);
  });

  test("text of every shape is read whole", () => {
    const gift = sw.variant("wrap", [
      struct({ wrap: sw.literal(false) }),
      struct({ wrap: sw.literal(true), note: string }),
    ]);
    expect(value(sw.fromText(struct({ gift })).parse(query("")))).toEqual({ gift: { wrap: false } });
    const parsed = sw.fromText(struct({ in: struct({ ids: sw.array(number), on: sw.boolean }) }));
    expect(value(parsed.parse({ in: { ids: { 0: "1", 1: "2" }, on: ["off", "on"] } }))).toEqual({
      in: { ids: [1, 2], on: true },
    });
    const large = sw.fromText(struct({ n: sw.array(sw.int64) }));
    expect(value(large.parse(query("n=1e3&n=2.0&n=007&n=-0")))).toEqual({ n: [1000n, 2n, 7n, 0n] });
    expect(faults(large.parse(query("n=1.5&n=1e999999999")))).toEqual(["n.0 format", "n.1 format"]);
  });

  test("the empty file of an unused input is a blank", () => {
    const file = sw.instanceOf(File);
    const none = new File([], "");
    expect(value(sw.fromDraft(struct({ a: optional(file) }), { a: none }))).toEqual({});
    expect(faults(sw.fromDraft(struct({ a: file }), { a: none }))).toEqual(["a missing"]);
  });

  test("an undeclared name is no part of a declared text", () => {
    const note = struct({ note: string });
    const sent = query("note=hi&note.dir=ltr");
    expect(value(sw.fromText(note).parse(sent))).toEqual({ note: "hi" });
    expect(value(sw.fromText(keep(note)).parse(sent))).toEqual({ note: "hi", "note.dir": "ltr" });
    expect(faults(sw.fromText(closed(note)).parse(sent))).toEqual(["note.dir unknownKey"]);
  });

  test("a conversion's failure may be plain data, and a wire form's keeps its path", () => {
    const leaf = { kind: "leaf", type: "Range", code: "order", message: "must be later", params: {} };
    const group = { kind: "group", type: "Range", count: 1, parts: [{ key: "to", failure: leaf }] };
    const range = struct({ to: number });
    const refusing = (reason) => sw.via(range, range, { decode: () => left(reason), encode: (x) => x });
    expect(failure(refusing(leaf).parse({ to: 1 }))).toEqual(leaf);
    expect(failure(refusing(group).parse({ to: 1 }))).toEqual(group);
    expect(faults(sw.fromText(struct({ r: refusing(leaf) })).parse(query("r.to=x")))).toEqual(["r.to type"]);
  });

  test("what a guard has ruled out stays out of weak values and blanks", () => {
    const narrowed = sw.narrow(sw.nullable(sw.uint8), { test: (n) => n !== null });
    expect(faults(sw.weakOf(narrowed).parse(null))).toEqual(["test"]);
    expect(value(sw.weakOf(narrowed).parse(300))).toBe(300);
    expect(sw.blankDraft(sw.narrow(sw.nullable(string), { test: (text) => text !== null }))).toBe("");
    expect(sw.blankDraft(sw.union([sw.literal("auto"), string]))).toBe("");
    expect(sw.blankDraft(sw.union([struct({ a: string }), struct({ a: string, b: number })]))).toEqual({ a: "" });
    const Expr = sw.lazy("Expr", () => sw.union([struct({ not: Expr }), struct({ name: string })]));
    expect(sw.blankDraft(Expr)).toEqual({ not: { name: "" } });
  });

  test("a value that its type admits and its codec does not is a FailureError", () => {
    const job = sw.variant("type", [struct({ type: sw.literal("mail"), at: sw.date })], {
      otherwise: struct({ type: string }),
    });
    expect(() => job.stringify({ type: "mail" })).toThrow("at (Date): is missing");
    const rest = sw.withRest(struct({ name: string }), sw.date);
    expect(() => rest.stringify({ name: "a", other: "b" })).toThrow(sw.FailureError);
  });

  test("a value of the wrong sort has one outcome, which does not quote it", () => {
    const post = struct({ author: struct({ name: optional(string) }), tags: sw.array(string), at: sw.date });
    expect(() => post.stringify({ author: "u1", tags: 5, at: "today" })).toThrow(
      "record\n├─ author (record): must be an object\n├─ tags (Array<string>): must be an array\n└─ at (Date): must be a valid Date in the years 0 to 9999",
    );
  });

  test("what a conversion gives is judged alike, whatever else the text holds", () => {
    const codec = struct({ n: sw.via(string, number, { decode: BigInt, encode: String }) });
    for (const other of ["1", "9007199254740993"]) {
      expect(faults(codec.parseJson(`{"n":"10000000000000000","other":${other}}`))).toEqual(["n type"]);
    }
  });

  test("a number that is refused for its size says so", () => {
    const codec = struct({ n: sw.uint8 });
    const rounded = ["is an integer that a number would round; the model needs a bigint for it"];
    expect(messages(codec.parseJson('{"n":9007199254740993}'))).toEqual(rounded);
    expect(messages(sw.fromText(codec).parse(query("n=9007199254740993")))).toEqual(rounded);
    expect(messages(codec.parseJson('{"n":1e999}'))[0]).toContain("too large");
    expect(messages(sw.bigint.parse("1".repeat(4301)))[0]).toContain("at most 4,300 digits");
  });
});

test("a mistake in a rule or a note is refused at definition", () => {
  expect(() => sw.check(number, { minimum: 1, message: () => "x" })).toThrow("check: message must be text");
  expect(() => sw.check(string, { maxLength: null })).toThrow("maxLength is out of range");
  expect(() => sw.describe(number, { name: 5 })).toThrow("describe: name must be text");
});

describe("edit", () => {
  const list = sw.array(number);
  const Box = struct({ token: optional(string), folders: sw.array(struct({ name: string })) });
  const box = { token: "t", folders: [{ name: "a" }] };

  test.each([
    ["a longer array", list, [1], (copy) => [...copy, 2]],
    ["an array of which nothing was filtered", list, [1], (copy) => copy.filter((n) => n > 0)],
    ["the rest of a record", Box, box, ({ folders }) => ({ folders })],
    ["a new record beside a change in place", Box, box, (copy) => ((copy.token = "u"), { ...copy, folders: [] })],
    ["a new number", number, 1, (n) => n + 1],
    ["a new set", sw.set(number), new Set([1]), (copy) => new Set([...copy, 2])],
  ])("refuses %s", (_, codec, given, change) => {
    expect(() => sw.edit(codec, given, change)).toThrow("edit: change the copy in place");
  });

  test("ignores what a change in place returns, even if nothing has changed", () => {
    const Folder = sw.lazy("Folder", () => struct({ name: string, folders: sw.array(Folder) }));
    const root = { name: "r", folders: [{ name: "a", folders: [] }] };
    expect(value(sw.edit(Folder, root, (copy) => Object.assign(copy.folders[0], { name: "a" })))).toEqual(root);
    expect(value(sw.edit(Folder, root, (copy) => copy.folders.pop()))).toEqual({ name: "r", folders: [] });
    expect(value(sw.edit(list, [1], (copy) => copy.splice(1, 1)))).toEqual([1]);
    expect(value(sw.edit(sw.array(Box), [box], (copy) => copy.map((each) => (each.token = "t"))))).toEqual([box]);
    expect(value(sw.edit(Box, box, () => ({ changed: false })))).toEqual(box);
  });
});

describe("cost", () => {
  test.each(["[", '{"a":', "[[],"])(
    "text that nests by %s far past the limit is refused before it is built",
    (level) => {
      const native = vi.spyOn(JSON, "parse");
      const result = struct({}).parseJson(`{"dropped":${level.repeat(1_000_000)}`);
      expect(native).not.toHaveBeenCalled();
      native.mockRestore();
      expect(faults(result)).toEqual(["maxDepth"]);
    },
  );

  test("a wide recursive variant reaches the same depth when it is hot", () => {
    const wide = Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`f${at}`, optional(sw.uint8)]));
    const Tree = sw.lazy("Tree", () =>
      sw.variant("is", [struct({ is: sw.literal("a"), ...wide, next: optional(Tree) })]),
    );
    let draft = { is: "a" };
    for (let call = 0; call < 200; call++) sw.fromDraft(Tree, draft);
    for (let level = 0; level < 400; level++) draft = { is: "a", next: draft };
    expect(sw.fromDraft(Tree, draft)._tag).toBe("Right");
  });

  test("a deep name in text is looked at a few times a level", () => {
    const Chain = sw.lazy("Chain", () => struct({ v: optional(number), k: optional(Chain) }));
    const text = sw.fromText(Chain);
    const exec = Reflect.get(RegExp.prototype, "exec");
    let looks = 0;
    // oxlint-disable-next-line no-extend-native -- each step of a name is found by a regex, so this counts the work
    RegExp.prototype.exec = function (input) {
      return (looks++, exec.call(this, input));
    };
    try {
      expect(text.parse(query(`${"k.".repeat(300)}v=0`))._tag).toBe("Right");
    } finally {
      // oxlint-disable-next-line no-extend-native -- it is put back
      RegExp.prototype.exec = exec;
    }
    expect(looks).toBeLessThan(300 * 20);
  });
});
