import * as t from "io-ts";
import { PathReporter } from "io-ts/lib/PathReporter.js";
import * as sw from "strongweak";
import { expect, test } from "vitest";
import { failure, faults, value } from "../support/results.js";

const User = sw
  .record("User")
  .field("name", sw.key("user", sw.refine("Username", sw.string, { minLength: 3, pattern: /^[a-z]+$/ })))
  .field("age", sw.uint8)
  .field("emails", sw.nonEmpty(sw.email))
  .field("born", sw.date)
  .build();
const bad = { user: "A", age: 300, emails: ["a@example.com", "b"] };

test("formatFailure draws type, field and rule", () => {
  expect(sw.formatFailure(failure(User.parse(bad))).split("\n")).toEqual([
    "User",
    "├─ user (Username)",
    "│  ├─ Username: must have at least 3 characters",
    "│  └─ Username: must match /^[a-z]+$/",
    "├─ age (Uint8): must be at most 255",
    "├─ emails (NonEmpty)",
    "│  └─ [1] (Email): must be an email address",
    "└─ born (Date): is missing",
  ]);
});

test("a key from the input cannot forge a line or steer a terminal", () => {
  const text = sw.formatFailure(failure(sw.dictionary(sw.uuid, sw.json).parse({ "a\n└─ b\u001b[2J\u009b\u202e": 1 })));
  expect(text).toBe('dictionary\n└─ "a\\n└─ b\\u001b[2J\ufffd\ufffd" (Uuid): key must be a UUID');
});

test("no failure holds or quotes a value", () => {
  const secret = "hunter2";
  const thrower = (text) => {
    throw new Error(text);
  };
  const codecs = [
    sw.number,
    sw.email,
    sw.date,
    sw.int64,
    sw.bytes,
    sw.literal("a"),
    sw.union([sw.uuid, sw.url]),
    sw.check(sw.string, { test: thrower }),
    sw.via(sw.string, sw.number, { decode: thrower, encode: String }),
    sw.convert("C", sw.string, { strengthen: thrower, weaken: String, is: () => true }),
  ];
  for (const pin of codecs)
    expect(JSON.stringify(failure(sw.struct({ pin }).parse({ pin: secret })))).not.toContain(secret);
  expect(JSON.stringify(failure(sw.json.parseJson(`{"pin": ${secret}}`)))).not.toContain(secret);
});

test("a path holds only keys of the data", () => {
  const list = sw.via(sw.string, sw.array(sw.uint8), { decode: (text) => text.split(",").map(Number), encode: String });
  const result = sw.struct({ list }).parse({ list: "1,300" });
  expect(faults(result)).toEqual(["list maximum"]);
  const entries = sw.via(sw.array(sw.tuple([sw.string, sw.json])), sw.dictionary(sw.string, sw.number), {
    decode: (pairs) => ({ _tag: "Right", right: Object.fromEntries(pairs) }),
    encode: Object.entries,
  });
  expect(JSON.stringify(failure(entries.parse([["hunter2", "x"]])))).not.toContain("hunter2");
  const boxed = sw.via(sw.json, sw.struct({ a: sw.number, b: sw.number }), {
    decode: (data) => data,
    encode: (data) => data,
  });
  expect(faults(boxed.parse({ a: "x" }))).toEqual(["a type", "b missing"]);
});

test("data cannot pose as a conversion's failure", () => {
  const codec = sw.via(sw.string, sw.json, { decode: JSON.parse, encode: JSON.stringify });
  for (const left of ['{"kind":"group","count":-1,"parts":[]}', '{"kind":"group","parts":[null]}', '{"kind":"leaf"}']) {
    expect(faults(codec.parse(`{"_tag":"Left","left":${left}}`))).toEqual(["convert"]);
  }
  const nested = sw.via(sw.string, sw.json, { decode: sw.array(sw.uint8).parseJson, encode: JSON.stringify });
  expect(faults(nested.parse("[300]"))).toEqual(["maximum"]);
});

test("parseOrThrow throws the tree", () => {
  expect(() => User.parseOrThrow(bad)).toThrow(
    expect.objectContaining({ name: "FailureError", failure: failure(User.parse(bad)) }),
  );
});

test("decode gives io-ts errors with whole contexts, inside io-ts's combinators too", () => {
  const outer = t.type({ users: t.array(User) });
  expect(User).toBeInstanceOf(t.Type);
  expect(PathReporter.report(outer.decode({ users: [{ ...bad, user: "ada" }] }))).toEqual([
    "Invalid value 300 supplied to : { users: Array<User> }/users: Array<User>/0: User/age: Uint8",
    'Invalid value "b" supplied to : { users: Array<User> }/users: Array<User>/0: User/emails: NonEmpty/1: Email',
    "Invalid value undefined supplied to : { users: Array<User> }/users: Array<User>/0: User/born: Date",
  ]);
  expect(User.decode(bad).left[3].context.map((entry) => entry.actual)).toEqual([bad, bad.emails, "b"]);
  const wire = { users: [{ user: "ada", age: 1, emails: ["a@example.com"], born: "2020-01-01T00:00:00.000Z" }] };
  expect(outer.encode(value(outer.decode(wire)))).toEqual(wire);
  expect(t.union([t.null, sw.date]).encode(new Date(0))).toBe("1970-01-01T00:00:00.000Z");
});

test("every method works as a callback", () => {
  const right = [{ _tag: "Right", right: 1 }];
  // oxlint-disable-next-line typescript/unbound-method -- io-ts declares `decode` as a method, but binds it
  const { parse, strengthen, decode, parseJson, parseOrThrow, weaken, encode, stringify, is } = sw.uint8;
  expect([[1].map(parse), [1].map(strengthen), [1].map(decode), ["1"].map(parseJson)]).toEqual([
    right,
    right,
    right,
    right,
  ]);
  expect([parseOrThrow, weaken, encode, stringify, is].flatMap((method) => [1].map(method))).toEqual([
    1,
    1,
    1,
    "1",
    true,
  ]);
});
