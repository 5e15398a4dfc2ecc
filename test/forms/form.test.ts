import * as t from "io-ts";
import * as sw from "strongweak";
import { de, en } from "strongweak/messages";
import { afterEach, describe, expect, test, vi } from "vitest";

const Text = sw.check(sw.string, { minLength: 1 });
const Upload = sw.instanceOf(File);
const outcome = (result) =>
  result._tag === "Right" ? result.right : sw.issues(result.left).map(({ path, code }) => `${path.join(".")}: ${code}`);
const query = (text) => new URLSearchParams(text);
const fileList = (...files) => Object.assign({ length: files.length, [Symbol.toStringTag]: "FileList" }, files);
const Pay = sw.variant("by", [
  sw.struct({ by: sw.literal("card"), number: Text }),
  sw.struct({ by: sw.literal(2), save: sw.boolean }),
]);
const Joined = sw.via(sw.string, sw.array(Text), { decode: (text) => text.split(","), encode: (list) => list.join() });
const Gift = sw.variant("on", [sw.struct({ on: sw.literal(true), to: Text }), sw.struct({ on: sw.literal(false) })]);

// The field `a`, what the page holds, what the server is sent, and what both make of that.
// prettier-ignore
test.for([
  ["a number's text", sw.uint8, "36", "a=36", { a: 36 }],
  ["a number", sw.uint8, 36, "a=+36+", { a: 36 }],
  ["a decimal comma", sw.optional(sw.number), "1,5", "a=1,5", ["a: type"]],
  ["a cleared number", sw.uint8, NaN, "a=", ["a: missing"]],
  ["a cleared default", sw.withDefault(sw.uint8, 3), "", "a=", { a: 3 }],
  ["a bigint", sw.int64, 12, "a=12", { a: 12n }],
  ["a literal", sw.literal(1, 2), "2", "a=2", { a: 2 }],
  ["a renamed key", sw.key("wire", sw.uint8), 1, "a=1&wire=2", { a: 1 }],
  ["an unticked box with a default", sw.withDefault(sw.boolean, true), false, "", { a: false }],
  ["an optional box", sw.optional(sw.boolean), undefined, "", { a: false }],
  ["a box after a hidden off", sw.boolean, true, "a=off&a=on", { a: true }],
  ["a box that must be ticked", sw.literal(true), false, "", ["a: missing"]],
  ["no answer", sw.literal(true, false), null, "", ["a: missing"]],
  ["the answer no", sw.optional(sw.struct({ b: sw.literal(true, false) })), { b: false }, "a.b=false", { a: { b: false } }],
  ["an empty group of boxes", sw.withDefault(sw.array(Text), ["x"]), false, "", { a: [] }],
  ["one box of a group", sw.array(Text), ["x"], "a=x", { a: ["x"] }],
  ["an optional list that refuses []", sw.optional(sw.nonEmpty(Text)), [], "", {}],
  ["an optional list", sw.optional(sw.array(Text)), undefined, "", { a: [] }],
  ["a list that refuses []", sw.nonEmpty(Text), [], "", ["a: minItems"]],
  ["a set", sw.set(sw.uint8), ["1", "2"], "a[]=1&a[]=2", { a: new Set([1, 2]) }],
  ["a set with a repeat", sw.set(Text), ["x", "x"], "a=x&a=x", ["a: duplicate"]],
  ["a cleared nullable", sw.optional(sw.nullable(sw.string)), "", "a=", { a: null }],
  ["a line break", sw.check(sw.string, { maxLength: 3 }), "a\nb", "a=a%0D%0Ab", { a: "a\nb" }],
  ["an empty group", sw.optional(sw.struct({ b: Text, c: sw.boolean })), { b: "", c: false }, "a.b=", {}],
  ["a group that sends nothing", sw.struct({ c: sw.boolean }), { c: false }, "", { a: { c: false } }],
  ["rows", sw.array(sw.struct({ n: sw.uint8 })), [{ n: "1" }, { n: "" }], "a[0].n=1&a.1.n=", ["a.1.n: missing"]],
  ["a row that sends nothing", sw.array(sw.struct({ c: sw.boolean })), [{ c: false }], "a.0=", { a: [{ c: false }] }],
  ["a variant", Pay, { by: "2", number: "stale", save: false }, "a.by=2", { a: { by: 2, save: false } }],
  ["no member", Pay, null, "", ["a.by: missing"]],
  ["a member no longer chosen", sw.optional(Pay), { by: "", number: "stale" }, "a.by=", {}],
  ["a member chosen by a box", Gift, { on: false }, "", { a: { on: false } }],
  ["an io-ts tag", sw.fromIoTs(t.union([t.type({ k: t.literal(1) }), t.type({ k: t.literal(2) })])), { k: 2 }, "a.k=2", { a: { k: 2 } }],
  ["a union", sw.union([sw.uint8, sw.literal("all")]), "7", "a=7", { a: 7 }],
  ["a fallback", sw.withFallback(sw.uint8, 1), "300", "a=300", ["a: maximum"]],
  ["a date", sw.date, new Date(0), "a=1970-01-01T00:00:00Z", { a: new Date(0) }],
  ["what via reads back", Joined, ["x", "y"], "a=x&a=y", { a: ["x", "y"] }],
  ["what via does not", Joined, ["x,y"], "a=x,y", ["a: unwritable"]],
])("%s", ([, codec, held, sent, expected]) => {
  const form = sw.form(sw.struct({ a: codec }));
  const plain = Object.fromEntries([...query(sent).keys()].map((name) => [name, query(sent).getAll(name)]));
  expect(outcome(form.read({ a: held }))).toStrictEqual(expected);
  expect(form.read(query(sent))).toStrictEqual(form.read({ a: held }));
  if (!sent.includes("a.0=")) expect(form.read(plain)).toStrictEqual(form.read({ a: held }));
});

test("files", () => {
  const form = sw.form(sw.struct({ one: sw.optional(Upload), many: sw.array(Upload) }));
  const file = new File(["x"], "x.txt");
  const sent = (each) => ["one", "many"].reduce((data, name) => (data.append(name, each), data), new FormData());
  for (const input of [sent(new File([], "")), { one: fileList(), many: fileList() }, form.blank()])
    expect(outcome(form.read(input))).toStrictEqual({ many: [] });
  for (const input of [sent(file), { one: fileList(file), many: fileList(file) }])
    expect(outcome(form.read(input))).toStrictEqual({ one: file, many: [file] });
  expect(outcome(form.read({ one: fileList(file, file) }))).toEqual(["one: repeated"]);
  expect(form.reply(sent(file)).values).toEqual({ one: null, many: [] });
});

test("a draft has a value for every control, and a reply has what was entered", () => {
  const form = sw.form(
    sw.struct({
      age: sw.uint8,
      news: sw.withDefault(sw.boolean, true),
      tags: sw.set(Text),
      home: sw.optional(sw.struct({ city: Text, land: sw.withDefault(Text, "UK") })),
    }),
  );
  const home = { city: "", land: "" };
  expect(form.blank()).toEqual({ age: null, news: true, tags: [], home });
  expect(form.draft({ age: 1, news: false, tags: new Set("a") })).toEqual({ age: 1, news: false, tags: ["a"], home });
  const sent = query("age=1,5&tags=a&home.city.x=1&other=1");
  expect(form.reply(sent, form.read(sent).left)).toEqual({
    values: { age: "1,5", news: false, tags: ["a"], home },
    errors: { age: ["Enter a number, such as 12 or 1.5."], "home.city": ["Give only one value."] },
  });
});

test("the tightest bound comes first, in the language that is asked for", () => {
  const form = sw.form(sw.struct({ age: sw.check(sw.uint8, { minimum: 13, maximum: 120 }) }));
  expect(sw.fieldErrors(form.read({ age: -1 }).left).age).toEqual(["Enter 13 or more.", "Enter 0 or more."]);
  expect(sw.fieldErrors(form.read({ age: 300 }, { messages: de }).left).age[0]).toBe("Geben Sie höchstens 120 ein.");
  expect(form["~standard"].validate({ age: 300 }).issues[0].message).toBe("Enter 120 or less.");
});

describe("bad input", () => {
  const form = sw.form(sw.struct({ a: sw.optional(sw.uint8), rows: sw.array(sw.uint8) }));

  test.for([
    ["rows[4000000000]=1", "rows: index"],
    ["rows.0=1&rows.2=1", "rows: index"],
    ["rows.length=4000000000", "rows: index"],
    ["a=1&a=2", "a: repeated"],
    ["a=1&a.b=2", "a: repeated"],
    ["rows.0.x=2&rows.0=1", "rows.0: repeated"],
    [`a${".a".repeat(100_000)}=1`, ": maxDepth"],
    [Array.from({ length: 100_000 }, (_, at) => `n${at}=1`).join("&"), ": maxFields"],
  ])("case %#", ([sent, issue]) => {
    expect(outcome(form.read(query(sent)))).toEqual([issue]);
    expect(form.reply(query(sent)).values).toHaveProperty("rows");
  });

  test("each level of a recursive model is looked at only a few times", () => {
    const Chain = sw.lazy("Chain", () => sw.struct({ text: sw.optional(Text), next: sw.optional(Chain) }));
    const looks = vi.fn(() => "x");
    let draft: object = Object.defineProperty({}, "text", { get: looks, enumerable: true });
    for (let level = 0; level < 200; level++) draft = { next: draft };
    expect(sw.form(Chain).read(draft)._tag).toBe("Right");
    expect(looks.mock.calls.length).toBeLessThan(5);
  });

  test("nothing reaches a prototype, or changes the input", () => {
    const tables = sw.form(sw.dictionary(sw.string, sw.dictionary(sw.string, sw.string)));
    const read = outcome(tables.read(query("__proto__.x=1&constructor[prototype]=2")));
    expect(JSON.stringify(read)).toBe('{"__proto__":{"x":"1"},"constructor":{"prototype":"2"}}');
    expect({}.x).toBeUndefined();
    expect(outcome(tables.read({ a: Object.freeze({}), "a.b": "1" }))).toEqual(["a: repeated"]);
  });

  test.for([[5], ["a=1"], [[]], [new Map()]])("%o is no form", ([input]) => {
    expect(outcome(form.read(input))).toEqual([": type"]);
  });
});

describe("checks", () => {
  afterEach(() => vi.unstubAllGlobals());
  const Club = sw.struct({
    name: Text,
    pets: sw.check(sw.array(sw.struct({ chip: sw.uint8 })), { maxItems: 3 }),
    pay: sw.optional(Pay),
  });

  test("reach any valid value, whatever else has failed", async () => {
    const chip = vi.fn(async (value) => (value === 7 ? "Is taken." : undefined));
    const checks = { "pets.*.chip": chip, "pay.number": () => ({ code: "stolen" }), name: () => Promise.reject(1) };
    const form = sw.form(Club, { checks, messages: { ...en, stolen: "Use another card." } });
    const read = async (input) => form.read(input);
    const result = await read(query("name=a&pets.0.chip=x&pets.1.chip=7&pets.2.chip=8&pay.by=card&pay.number=1"));
    expect(sw.fieldErrors(result.left)).toEqual({
      "pets.0.chip": ["Enter a number, such as 12 or 1.5."],
      "pets.1.chip": ["Is taken."],
      "pay.number": ["Use another card."],
      name: ["This could not be checked. Try again."],
    });
    expect(chip.mock.calls).toEqual([7, 8].map((value, at) => [value, { path: ["pets", at + 1, "chip"] }]));
    expect(outcome(await read({ pets: Array(4).fill({ chip: 7 }) }))).toEqual(["name: missing", "pets: maxItems"]);
  });

  test("a path that does not exist is a mistake", () => {
    expect(() => sw.form(Club, { checks: { "pets.chip": () => {} } })).toThrow("has no field 'pets.chip' to check");
  });

  function waiting() {
    const answers = [];
    const form = sw.form(Club, { checks: { name: () => new Promise((answer) => answers.push(answer)) } });
    return { answers, validate: form["~standard"].validate };
  }

  test("a server asks anew for each request, and none waits for another", async () => {
    const { answers, validate } = waiting();
    const [first, second] = ["a", "a"].map(async (name) => validate({ name }));
    answers[1](undefined);
    expect(await second).toEqual({ value: { name: "a", pets: [] } });
    answers[0]("Is taken.");
    expect((await first).issues[0].message).toBe("Is taken.");
  });

  test("on a page the newest verdict comes last, although an older check never answers", async () => {
    vi.stubGlobal("document", {});
    const { answers, validate } = waiting();
    const shown = [];
    const calls = ["a", "ab", "abc", "abc"].map((name, at) =>
      validate({ name }).then(({ value }) => shown.push([at, value?.name])),
    );
    answers[3](undefined);
    await Promise.all(calls);
    expect(shown).toEqual([undefined, undefined, "abc", "abc"].map((name, at) => [at, name]));
  });
});

test.for([
  ["localTime", ["00:00", "14:30:59", "14:30:00.125"], ["24:00", "14:30Z", "4:30", "14:30\n"]],
  ["month", ["2001-01", "2001-12"], ["2001-13", "2001-00", "2001-02-03"]],
  ["week", ["2001-W01", "2020-W53", "2015-W53", "1964-W53"], ["2021-W53", "2001-W00", "2001-W54", "2001-w05"]],
  ["color", ["#ff8800", "#FF8800"], ["#f80", "ff8800", "red"]],
])("%s", ([name, good, bad]) => {
  expect([good, bad].flat().filter(sw[name].is)).toEqual(good);
});

test("a check runs although a rule of the whole record has failed", async () => {
  const Signup = sw.check(sw.struct({ name: sw.string }), { test: () => false });
  const result = await sw.form(Signup, { checks: { name: async () => "Taken." } }).read({ name: "x" });
  expect(sw.fieldErrors(result.left).name).toEqual(["Taken."]);
});
