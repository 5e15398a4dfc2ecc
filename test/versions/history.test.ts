import fc from "fast-check";
import * as sw from "strongweak";
import { checkVersions, snapshotVersions } from "strongweak/testing";
import { versioned } from "strongweak/versions";
import { expect, test } from "vitest";
import { settings, upToTwo, V1, V2, V3 } from "./models.js";

const RUNS = { seed: 1, numRuns: 50 };
const committed = (codec, options?) => JSON.parse(JSON.stringify(snapshotVersions(codec, options)));
const only = (field) => versioned("v", 1, sw.struct({ id: sw.int, x: field })).build();
const checking = (released, now) => () => checkVersions(now, committed(released), RUNS);
const short = (maxLength) => sw.check(sw.string, { maxLength });
const member = (kind, fields = {}) => sw.struct({ kind: sw.literal(kind), ...fields });
const scaled = (unit) => sw.via(sw.int, sw.number, { decode: (n) => n * unit, encode: (n) => Math.round(n / unit) });
const tree = (label) => {
  const Tree = sw.lazy("Tree", () => sw.struct({ kids: sw.array(Tree), label }));
  return Tree;
};

test("a snapshot is plain JSON, the same each time, and outlasts new versions", () => {
  expect(committed(settings())).toStrictEqual(snapshotVersions(settings()));
  expect(committed(settings()).versions.map(({ samples }) => samples.length)).toEqual([5, 5, 5]);
  expect(checking(settings(), settings())).not.toThrow();
  expect(checking(upToTwo().build(), settings())).not.toThrow();
});

test.each([
  [short(5), short(4), "field 'x' now has maxLength 4, not 5"],
  [sw.string, sw.email, "field 'x' now has"],
  [sw.string, sw.check(sw.string, { pattern: /a/i }), `field 'x' now has format "/a/i"`],
  [sw.string, sw.number, "field 'x' no longer takes every string"],
  [sw.number, sw.int, "field 'x' no longer takes every number"],
  [sw.nullable(sw.string), sw.string, "field 'x' no longer takes null"],
  [sw.literal("a", "b"), sw.literal("a"), `field 'x' no longer takes "b"`],
  [sw.optional(sw.string), sw.string, "field 'x' is now required"],
  [sw.string, sw.key("y", sw.string), "field 'x' is gone"],
  [sw.withDefault(sw.int, 1), sw.withDefault(sw.int, 2), "field 'x' had the default 1"],
  [sw.struct({ a: sw.optional(sw.int) }), sw.struct({}), "field 'x.a' is gone"],
  [sw.struct({}), sw.withUnknownKeys(sw.struct({}), "reject"), "field 'x' now refuses unknown keys"],
  [sw.array(sw.struct({})), sw.array(sw.struct({ a: sw.int })), "field 'x[].a' is now required"],
  [sw.tuple([sw.int, sw.uint16]), sw.tuple([sw.int, sw.uint8]), "field 'x[1]' now has maximum 255, not 65535"],
  [tree(short(5)), tree(short(4)), "field 'x.kids[].label' now has maxLength 4"],
  [
    sw.variant("kind", [member("a"), member("b", { n: sw.int })]),
    sw.variant("kind", [member("a"), member("b", { n: sw.string })]),
    "field 'x.n' no longer takes every integer",
  ],
  [sw.variant("kind", [member("a"), member("b")]), member("a"), `field 'x.kind' no longer takes "b"`],
])("a released version that is narrowed or changed fails (%#)", (was, now, message) => {
  expect(checking(only(was), only(now))).toThrow(`version 1 is released, but ${message}`);
  expect(checking(only(was), only(now))).toThrow("add a version for the change");
});

test.each([
  [short(4), short(5)],
  [sw.email, sw.string],
  [sw.int, sw.nullable(sw.number)],
  [sw.literal("a"), sw.literal("a", "b")],
  [sw.literal("a"), sw.string],
  [sw.string, sw.optional(sw.describe(sw.string, { name: "Other", description: "New" }))],
  [sw.struct({}), sw.struct({ a: sw.optional(sw.int), b: sw.withDefault(sw.int, 1) })],
  [member("a"), sw.variant("kind", [member("b"), member("a")])],
  [tree(short(4)), tree(short(5))],
  [sw.int64, sw.int64],
  [sw.check(sw.string, { pattern: /^a+$/i }), sw.check(sw.string, { pattern: /^a+$/i })],
  [upToTwo().build(), settings()],
])("a released version may take more (%#)", (was, now) => {
  expect(checking(only(was), only(now))).not.toThrow();
});

test("a sample that reads differently fails", () => {
  const two = (size) =>
    versioned("version", 1, V1, { untagged: true }).next(2, V2, (change) =>
      change.rename("theme", "scheme").add("fontSize", size).remove("legacy"),
    );
  const three = (size) => two(size).next(3, V3, (change) => change.update("tags", (tags) => [tags]));
  expect(checking(two(14).build(), two(16).build())).toThrow("version 1 now reads differently in field 'font_size'");
  expect(checking(two(14).build(), three(16).build())).toThrow("version 1 now reads differently in field 'size'");
  expect(checking(only(scaled(1)), only(scaled(1000)))).toThrow("now reads differently in field 'x'");
  const keyed = (a, b) => only(sw.struct({ from: sw.key(a, sw.int), to: sw.key(b, sw.int) }));
  expect(checking(keyed("a", "b"), keyed("b", "a"))).toThrow("now reads differently in field 'x.from'");
  const picky = only(sw.check(sw.string, { test: (text) => text === "" }));
  expect(checking(only(sw.string), picky)).toThrow("a sample of version 1 is now refused");
});

test("the key, the versions and untagged data must stay", () => {
  expect(checking(settings(), versioned("v", 1, V1).build())).toThrow("the version's key was 'version'");
  expect(checking(settings(), upToTwo().build())).toThrow("version 3 is released, but it is gone");
  expect(checking(settings(), settings({}))).toThrow("data without 'version' is no longer read as version 1");
});

test("it prints the simplest old value that cannot reach the newest version", () => {
  const user = (name) => sw.describe(sw.struct({ name, age: sw.uint8 }), { name: "User" });
  const User = versioned("v", 1, user(sw.string))
    .next(2, user(sw.check(sw.string, { minLength: 1 })), (change) => change)
    .build();
  expect(() => checkVersions(User, undefined, RUNS)).toThrow(
    `User: valid data of version 1 cannot reach version 2
stored = {"v":1,"name":"","age":0}
User
└─ name (string): must have at least 1 character (in version 1 data, at the step from 1 to 2)
Repeat with { seed: 1 }`,
  );
});

test("a generator may be for a part of an old version", () => {
  const Isbn = sw.refine("Isbn", sw.string, { test: (text) => text.startsWith("978-") });
  const Book = versioned("v", 1, sw.struct({ isbn: Isbn }))
    .next(2, sw.struct({}), (change) => change.remove("isbn"))
    .build();
  const generators = { Isbn: fc.constant("978-1") };
  expect(() => checkVersions(Book, committed(Book, { generators }), { generators })).not.toThrow();
});

test("a wrong call says so", () => {
  expect(() => checkVersions(V1)).toThrow("is not a versioned codec");
  expect(() => checkVersions(settings(), JSON.stringify(committed(settings())))).toThrow("the snapshot must be");
});
