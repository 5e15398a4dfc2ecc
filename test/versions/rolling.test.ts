import * as sw from "strongweak";
import { decodeCbor, encodeCbor, label } from "strongweak/cbor";
import { checkVersions, snapshotVersions } from "strongweak/testing";
import { storedVersion, versioned } from "strongweak/versions";
import { expect, test } from "vitest";
import { faults, onBothBackEnds, value } from "../support/results.js";

const V1 = sw.struct({ name: sw.string });
const V2 = sw.struct({ title: sw.string, tags: sw.array(sw.string) });
const first = versioned("v", 1, V1);
const second = (down = (change) => change.rename("title", "name").remove("tags")) =>
  first.next(2, V2, (change) => change.rename("name", "title").add("tags", []), { down });
const PROFILES = [{ profile: "plain" }, { profile: "api-tools" }];

function refusal(write) {
  try {
    return write();
  } catch (error) {
    return faults({ _tag: "Left", left: error.failure });
  }
}

onBothBackEnds("a rolling deploy", () => {
  test("reads both versions, and writes what an old server reads", () => {
    const codec = second().build({ write: 1 });
    for (const row of [
      { v: 1, name: "a" },
      { v: 2, title: "a", tags: [] },
    ]) {
      const read = value(codec.parse(row));
      expect(codec.stringify(read)).toBe('{"v":1,"name":"a"}');
      for (const options of PROFILES)
        expect(value(decodeCbor(first.build(), encodeCbor(codec, read, options), options))).toEqual({ name: "a" });
    }
    expect(
      second()
        .build({ write: 2 })
        .encode({ title: "a", tags: ["b"] }),
    ).toEqual({ v: 2, title: "a", tags: ["b"] });
  });

  test("refuses to write a value that would not come back whole", () => {
    const codec = second().build({ write: 1 });
    expect(refusal(() => codec.encode({ title: "a", tags: ["b"] }))).toEqual(["tags.0 downgrade"]);
    expect(refusal(() => sw.array(codec).stringify([{ title: "a", tags: ["b"] }]))).toEqual(["0.tags.0 downgrade"]);
    const wider = versioned("v", 1, sw.struct({ n: sw.uint8 })).next(2, sw.struct({ n: sw.int }), (c) => c, {
      down: (c) => c,
    });
    expect(refusal(() => wider.build({ write: 1 }).encode({ n: 256 }))).toEqual(["n maximum"]);
  });

  test("goes down several steps, keeps kept keys, and never changes the value", () => {
    const reversed = (change) => change.update("tags", (tags) => tags.reverse());
    const third = second().next(3, V2, reversed, { down: reversed });
    const given = { title: "a", tags: ["x", "y"] };
    expect(third.build({ write: 2 }).encode(given)).toEqual({ v: 2, title: "a", tags: ["y", "x"] });
    expect(given.tags).toEqual(["x", "y"]);
    const keeping = sw.withUnknownKeys(third.build({ write: 1 }), "keep");
    expect(keeping.encode({ title: "a", tags: [], _rev: 4 })).toEqual({ v: 1, name: "a", _rev: 4 });
  });

  test.each([
    [{}, {}],
    [{ _persist: sw.struct({ ready: label(1, sw.boolean) }) }, { _persist: { ready: true } }],
  ])("the version may be at a path (%#)", (fields, data) => {
    const codec = versioned(["_persist", "version"], 1, sw.extend(V1, fields))
      .next(2, sw.struct({ title: sw.string, ...fields }), (change) => change.rename("name", "title"))
      .build();
    const stored = (version, rest) => ({ _persist: { version, ...data._persist }, ...rest });
    for (const policy of ["drop", "reject", "keep"])
      expect(value(sw.withUnknownKeys(codec, policy).parse(stored(1, { name: "a" })))).toEqual({ title: "a", ...data });
    const read = { title: "a", ...data };
    expect(JSON.parse(codec.stringify(read))).toEqual(stored(2, { title: "a" }));
    for (const options of PROFILES)
      expect(value(decodeCbor(codec, encodeCbor(codec, read, options), options))).toEqual(read);
    const keeping = sw.withUnknownKeys(codec, "keep");
    const full = { _persist: { version: 2, ...data._persist, other: 1 }, title: "a" };
    expect(keeping.encode(value(keeping.parse(full)))).toEqual(full);
    expect(faults(codec.parse(stored(3)))).toEqual(["_persist.version newerVersion"]);
    expect(faults(codec.parse({ _persist: 1 }))).toEqual(["_persist.version missing"]);
    expect(storedVersion(codec, stored(3))).toBe(3);
    expect(JSON.stringify(sw.toJsonSchema(codec))).toContain('"version":{"');
    expect(() => checkVersions(codec, snapshotVersions(codec), { numRuns: 5 })).not.toThrow();
  });
});

test("the schema of a response is that of the written version", () => {
  const { jsonSchema } = second().build({ write: 1 })["~standard"];
  expect(JSON.stringify(sw.toJsonSchema(second().build({ write: 1 }), { view: "response" }))).not.toContain("title");
  expect(JSON.stringify(jsonSchema.input({ target: "draft-2020-12" }))).toContain("tags");
});

test("checkVersions tries each way down and up again", () => {
  const sound = second().build({ write: 1 });
  expect(() => checkVersions(sound, snapshotVersions(sound))).not.toThrow();
  const lossy = second((change) => change.map(({ title }) => ({ name: title.trim() }))).build();
  expect(() => checkVersions(lossy)).toThrow(
    /data of version 1 cannot go back down from version 2\nstored = [^]*title/,
  );
});

test("storedVersion tells the version, if there is one", () => {
  const of = (options) =>
    [{ v: 1 }, { v: 7 }, {}, { v: "1" }, null].map((data) =>
      storedVersion(versioned("v", 1, V1, options).build(), data),
    );
  expect(of({})).toEqual([1, 7, undefined, undefined, undefined]);
  expect(of({ untagged: true })).toEqual([1, 7, 1, undefined, undefined]);
});

test.each([
  [() => second().build({ write: 0 }), "there is no version 0 to write"],
  [
    () =>
      second()
        .next(3, V2, (change) => change)
        .build({ write: 1 }),
    "the step from version 2 needs a down",
  ],
  [() => versioned(["name", "v"], 1, V1), "must have a required record at 'name'"],
  [() => versioned([], 1, V1), "needs the wire key"],
  [() => storedVersion(V1, {}), "is not a versioned codec"],
])("a mistake throws at definition (%#)", (define, message) => expect(define).toThrow(message));
