// Stored data cannot be lost while the checks pass.
import * as sw from "strongweak";
import { label } from "strongweak/cbor";
import { checkVersions, snapshotVersions } from "strongweak/testing";
import { versioned } from "strongweak/versions";
import { describe, expect, test } from "vitest";
import { faults, onBothBackEnds, value } from "../support/results.js";

const two = (first, second, step = (change) => change) => versioned("v", 1, first).next(2, second, step).build();
const only = (model) => versioned("v", 1, model).build();
const checking = (codec, released?, options?) => () =>
  checkVersions(codec, released && JSON.parse(JSON.stringify(snapshotVersions(released))), {
    seed: 1,
    numRuns: 20,
    ...options,
  });

const phone = sw.optional(sw.string);
const [Old, New] = [sw.struct({ name: sw.string, phone }), sw.struct({ fullName: sw.string, phone })];
const forgetful = (owner) => ({ fullName: owner.name });
const owners = (wrap, step) => two(sw.struct({ owner: wrap(Old) }), sw.struct({ owner: wrap(New) }), step);
const same = (codec) => codec;

describe("a step that loses a field", () => {
  test.each([
    ["owner.phone", owners(same, (change) => change.update("owner", forgetful))],
    ["owner[].phone", owners(sw.array, (change) => change.update("owner", (all) => all.map(forgetful)))],
    ["owner.phone", owners(sw.nullable, (change) => change.update("owner", (one) => one && forgetful(one)))],
    ["phone", two(Old, New, (change) => change.map(forgetful))],
    ["a.phone", two(sw.struct({ a: Old }), sw.struct({ b: New }), (c) => c.rename("a", "b").update("b", forgetful))],
  ])("is named: %s", (path, codec) => {
    expect(checking(codec)).toThrow(`the step from version 1 to 2 loses field '${path}'\nstored = {"v":1,`);
    expect(checking(codec)).toThrow('remove("phone") first');
  });

  test.each([
    owners(same, (change) => change.within("owner", (owner) => owner.remove("phone")).update("owner", forgetful)),
    owners(same, (change) => change.update("owner", ({ name, ...rest }) => ({ fullName: name, ...rest }))),
    two(Old, Old, (change) => change.update("phone", () => undefined)),
    two(Old, Old, (change) => change.map((old) => (old.name === "" ? old : { name: old.name }))),
    two(Old, New, (change) => change.map((old) => ({ fullName: `${old.name} ${old.phone}` }))),
    two(Old, sw.omit(New, "phone"), (change) => change.map(forgetful)),
  ])("may mean to (%#)", (codec) => expect(checking(codec)).not.toThrow());
});

onBothBackEnds("kept keys", () => {
  const keeping = (codec) => sw.withUnknownKeys(codec, "keep");

  test("outlast a function that builds the record anew", () => {
    const mapped = keeping(two(Old, New, (change) => change.remove("phone").map(forgetful)));
    expect(value(mapped.parse({ v: 1, name: "a", _deleted: true }))).toEqual({ fullName: "a", _deleted: true });
    const nested = keeping(owners(same, (change) => change.map((old) => ({ owner: forgetful(old.owner) }))));
    expect(value(nested.parse({ v: 1, a: 1, owner: { name: "a", b: 2 } }))).toEqual({
      a: 1,
      owner: { fullName: "a", b: 2 },
    });
  });

  test("fail the read where they have no certain place, unless their item is dropped", () => {
    const listed = keeping(owners(sw.array, (change) => change.update("owner", (all) => all.map(forgetful))));
    expect(faults(listed.parse({ v: 1, owner: [{ name: "a", b: 2 }] }))).toEqual(["owner migration"]);
    expect(value(listed.parse({ v: 1, owner: [{ name: "a" }] }))).toEqual({ owner: [{ fullName: "a" }] });
    const filtered = keeping(owners(sw.array, (change) => change.update("owner", () => [])));
    expect(value(filtered.parse({ v: 1, owner: [{ name: "a", b: 2 }] }))).toEqual({ owner: [] });
  });
});

test("an edit that changes how CBOR reads fails", () => {
  const box = (w, h, size = sw.int) => only(sw.struct({ w: label(w, size), h: label(h, sw.int) }));
  expect(checking(box(2, 1), box(1, 2))).toThrow(
    /field 'w' had the label 1, and now has the label 2[^]*"plain" CBOR a3/,
  );
  const nullable = box(1, 2, sw.nullable(sw.int));
  expect(checking(nullable, box(1, 2))).not.toThrow();
  expect(checking(nullable, box(1, 2), { profile: "api-tools" })).toThrow('as the "api-tools" CBOR');
  expect(() => checkVersions(nullable, snapshotVersions(box(1, 2), { profile: "api-tools" }))).toThrow(
    "is now refused",
  );
});

test.each([
  [sw.string, sw.check(sw.string, { maxLength: 80 })],
  [sw.email, sw.check(sw.email, { maxLength: 60 })],
  [sw.check(sw.array(sw.int), { maxItems: 100 }), sw.check(sw.array(sw.int), { maxItems: 20 })],
  [sw.dictionary(sw.string, sw.int), sw.check(sw.dictionary(sw.string, sw.int), { maxProperties: 50 })],
  [sw.uint16, sw.check(sw.uint16, { maximum: 65_534 })],
])("a limit of a later version is tried from both sides (%#)", (was, now) => {
  const deep = (x) => sw.struct({ rows: sw.array(sw.struct({ x: sw.optional(x) })) });
  expect(checking(two(deep(was), deep(now)))).toThrow("cannot reach version 2");
  expect(checking(two(deep(now), deep(was)))).not.toThrow();
  expect(checking(only(deep(now)), only(deep(was)))).toThrow(/is released, but field 'rows\[\].x'.*\n(.*\n)*stored = /);
});

test.each(["a", "b", "c", "d", "e", "f"])("a released step may not change for the member %s", (odd) => {
  const Shape = sw.variant(
    "kind",
    Array.from("abcdef", (kind) => sw.struct({ kind: sw.literal(kind), n: sw.uint8 })),
  );
  const edited = two(Shape, Shape, (change) => change.member("kind", odd, (one) => one.update("n", () => 0)));
  expect(checking(edited, two(Shape, Shape))).toThrow("now reads differently in field 'n'");
});

onBothBackEnds("recursive old data", () => {
  const Boxed = sw.convert("Boxed", sw.int, { strengthen: (n) => [n], weaken: ([n]) => n, is: Array.isArray });
  function comments(extra, policy, step = same) {
    const counted = { runs: 0 };
    const text = sw.check(sw.string, { test: (given) => ++counted.runs > 0 && given !== "" });
    const Comment = sw.lazy("Comment", () => {
      const model = (name) => sw.struct({ [name]: text, extra, replies: sw.array(Comment) });
      return two(model("text"), model("body"), (change) => step(change.rename("text", "body")));
    });
    return { codec: sw.withUnknownKeys(Comment, policy), counted };
  }
  const thread = (depth) => ({ v: 1, text: "a", extra: 1, replies: depth > 1 ? [thread(depth - 1)] : [] });

  test.each([
    [sw.int, "drop"],
    [sw.json, "keep"],
    [Boxed, "drop"],
  ])("runs each rule a few times (%#)", (extra, policy) => {
    const { codec, counted } = comments(extra, policy);
    const read = value(codec.parse(thread(400)));
    expect(counted.runs).toBeLessThanOrEqual(4 * 400);
    expect(codec.is(read)).toBe(true);
  });

  test.each([sw.int, Boxed])("is checked even where a function has changed it in place (%#)", (extra) => {
    const spoil = (replies) => {
      const deep = replies[0]?.replies[0]?.replies[0];
      if (deep?.replies.length === 0) deep.body = "";
      return replies;
    };
    const { codec } = comments(extra, "drop", (change) => change.update("replies", spoil));
    expect(faults(codec.parse(thread(6)))).toEqual([`${"replies.0.".repeat(5)}body test`]);
  });
});

test("a field that one member loses is found, though another variant has the same tag", () => {
  const Shape = sw.variant("kind", [
    sw.struct({ kind: sw.literal("a"), phone }),
    sw.struct({ kind: sw.literal("b"), phone }),
  ]);
  const Pair = sw.struct({ x: Shape, y: Shape });
  const codec = two(Pair, Pair, (change) => change.update("y", (y) => (y.kind === "b" ? { kind: "b" } : y)));
  expect(checking(codec)).toThrow(`loses field 'y<"b">.phone'`);
});
