import * as sw from "strongweak";
import { versioned } from "strongweak/versions";
import { expect, test } from "vitest";
import { failure, faults, onBothBackEnds, value } from "../support/results.js";
import { NEW, OLD, settings, V1, V2, VALUE } from "./models.js";

const issuesOf = (result) => sw.issues(failure(result));
const twoVersions = (first, second, step) => versioned("v", 1, first).next(2, second, step).build();

function frozen(data) {
  if (typeof data === "object" && data) Object.values(Object.freeze(data)).forEach(frozen);
  return data;
}

onBothBackEnds("a versioned codec", () => {
  test("reads every version and writes the newest, so migrating twice changes nothing", () => {
    const Settings = settings();
    const { version: _, ...untagged } = OLD;
    for (const data of [OLD, untagged, { version: 2, scheme: "dark", font_size: 14, tags: "a,b" }, NEW]) {
      expect(value(Settings.parse(frozen(data)))).toStrictEqual(VALUE);
      expect(value(Settings.parseJson(JSON.stringify(data)))).toStrictEqual(VALUE);
    }
    expect(Settings.stringify(VALUE)).toBe(JSON.stringify(NEW));
    expect(Settings.is(VALUE)).toBe(true);
    expect(value(Settings.strengthen(Settings.weaken(VALUE)))).toStrictEqual(VALUE);
  });

  test("refuses a version that is newer, unknown or absent, and says which", () => {
    const said = (version) => issuesOf(settings({}).parse({ ...NEW, version })).map((i) => [i.path, i.code, i.message]);
    expect(said(4)).toEqual([
      [["version"], "newerVersion", "is newer than 3, the newest version that this program knows"],
    ]);
    for (const version of [0, 2.5, "3", null])
      expect(said(version)).toEqual([[["version"], "version", "must be a known version: 1, 2 or 3"]]);
    expect(said(undefined)).toEqual([[["version"], "missing", "is missing"]]);
    for (const options of [{}, { untagged: true }])
      for (const data of [null, 5, []]) expect(faults(settings(options).parse(data))).toEqual(["type"]);
  });

  test("names the version, the step and the path of a failure", () => {
    expect(issuesOf(settings().parse({ ...OLD, colour_theme: 1 }))).toMatchObject([
      { path: ["colour_theme"], message: "must be a string (in version 1 data)", params: { version: 1 } },
    ]);
    const named = (name) => sw.struct({ name });
    const codec = versioned("v", 1, named(sw.string))
      .next(2, named(sw.string), (change) => change)
      .next(5, named(sw.check(sw.string, { minLength: 1 })), (change) => change)
      .next(6, named(sw.string), (change) => change)
      .build();
    expect(issuesOf(codec.parse({ v: 1, name: "" }))).toEqual([
      {
        path: ["name"],
        code: "minLength",
        message: "must have at least 1 character (in version 1 data, at the step from 2 to 5)",
        params: { version: 1, from: 2, to: 5, minLength: 1 },
      },
    ]);
  });

  test("a step that throws fails at its field, and quotes no data", () => {
    const model = sw.struct({ rows: sw.array(sw.struct({ text: sw.string })) });
    const codec = twoVersions(model, model, (change) =>
      change.each("rows", (row) => row.update("text", (text) => JSON.parse(text))),
    );
    const result = codec.parse({ v: 1, rows: [{ text: '"a"' }, { text: "secret" }] });
    expect(faults(result)).toEqual(["rows.1.text migration"]);
    expect(sw.formatFailure(failure(result))).toContain("update() throw (in version 1 data, at the step from 1 to 2)");
    expect(JSON.stringify(result)).not.toContain("secret");
  });

  test("changes nested records, lists, dictionaries and members", () => {
    const shapes = (circle) => sw.variant("kind", [sw.struct(circle), sw.struct({ kind: sw.literal("dot") })]);
    const model = (place, shape) =>
      sw.struct({
        home: sw.optional(sw.nullable(place)),
        byName: sw.dictionary(sw.string, place),
        shapes: sw.array(sw.nullable(shape)),
      });
    const toCity = (place) => place.rename("town", "city");
    const codec = twoVersions(
      model(sw.struct({ town: sw.string }), shapes({ kind: sw.literal("circle"), r: sw.int })),
      model(sw.struct({ city: sw.string }), shapes({ kind: sw.literal("disc"), width: sw.int })),
      (change) =>
        change
          .within("home", toCity)
          .each("byName", toCity)
          .each("shapes", (shape) =>
            shape.member("kind", "circle", (circle) =>
              circle
                .update("kind", () => "disc")
                .add("width", ({ r }) => 2 * r)
                .remove("r"),
            ),
          ),
    );
    const old =
      '{"v":1,"home":{"town":"a"},"byName":{"__proto__":{"town":"b"}},"shapes":[{"kind":"circle","r":2},{"kind":"dot"},null]}';
    expect(codec.stringify(value(codec.parseJson(old)))).toBe(
      '{"v":2,"home":{"city":"a"},"byName":{"__proto__":{"city":"b"}},"shapes":[{"kind":"disc","width":4},{"kind":"dot"},null]}',
    );
    const empty = { byName: {}, shapes: [] };
    for (const data of [empty, { ...empty, home: null }])
      expect(value(codec.parse({ v: 1, ...data }))).toStrictEqual(data);
  });

  test("a version may be a variant, and a variant's member may be versioned", () => {
    const Created = sw.struct({ type: sw.literal("created"), id: sw.int });
    const Deleted = sw.struct({ type: sw.literal("deleted") });
    const Event = twoVersions(sw.struct({ id: sw.int }), sw.variant("type", [Created, Deleted]), (change) =>
      change.add("type", "created"),
    );
    expect(Event.encode(value(Event.parse({ v: 1, id: 1 })))).toEqual({ v: 2, type: "created", id: 1 });
    expect(Event.encode({ type: "deleted" })).toEqual({ v: 2, type: "deleted" });
    const member = twoVersions(sw.omit(Created, "id"), Created, (change) => change.add("id", 0));
    const Message = sw.variant("type", [member, Deleted]);
    expect(Message.encode(value(Message.parse({ v: 1, type: "created" })))).toEqual({ v: 2, type: "created", id: 0 });
  });

  test("nests, and each part has a history of its own", () => {
    const User = twoVersions(sw.struct({ own: settings() }), sw.struct({ all: sw.array(settings()) }), (change) =>
      change.map(({ own }) => ({ all: [own] })),
    );
    expect(User.encode(value(User.parse({ v: 1, own: OLD })))).toEqual({ v: 2, all: [NEW] });
    expect(User.encode(value(User.parse({ v: 2, all: [OLD, NEW] })))).toEqual({ v: 2, all: [NEW, NEW] });
    expect(faults(User.parse({ v: 2, all: [{ version: 9 }] }))).toEqual(["all.0.version newerVersion"]);
  });

  test("is recursive through lazy", () => {
    const Tree = sw.lazy("Tree", () =>
      twoVersions(sw.struct({ kids: sw.array(Tree) }), sw.struct({ children: sw.array(Tree) }), (change) =>
        change.rename("kids", "children"),
      ),
    );
    const tree = value(Tree.parse({ v: 1, kids: [{ v: 2, children: [{ v: 1, kids: [] }] }] }));
    expect(tree).toEqual({ children: [{ children: [{ children: [] }] }] });
  });

  test("steps see the weakest form, and 64-bit values keep every digit", () => {
    const Link = sw.convert("Link", sw.string, {
      strengthen: (text) => new URL(text),
      weaken: (link) => link.href,
      is: (link) => link instanceof URL,
    });
    const codec = twoVersions(sw.struct({ id: sw.int64, link: Link }), sw.struct({ n: sw.uint64, link: Link }), (c) =>
      c.rename("id", "n").update("link", (link) => link.replace("http:", "https:")),
    );
    expect(codec.stringify(value(codec.parseJson('{"v":1,"id":9223372036854775807,"link":"http://a.example/"}')))).toBe(
      '{"v":2,"n":"9223372036854775807","link":"https://a.example/"}',
    );
  });

  test("never changes its input, and shares no added value between results", () => {
    const first = sw.struct({ meta: sw.json });
    const codec = twoVersions(first, sw.extend(first, { more: sw.json, at: sw.date }), (change) =>
      change
        .update("meta", (meta) => Object.assign(meta, { seen: true }))
        .add("more", frozen({ list: [] }))
        .add("at", new Date(0)),
    );
    const [one, other] = [1, 2].map(() => value(codec.parse(frozen({ v: 1, meta: { a: 1 } }))));
    expect(one).toEqual({ meta: { a: 1, seen: true }, more: { list: [] }, at: new Date(0) });
    expect([one.at === other.at, one.more.list === other.more.list]).toEqual([false, false]);
  });

  test("records of many shapes are changed alike, whatever their keys", () => {
    const codec = sw.withUnknownKeys(settings(), "keep");
    const keys = ["__proto__", '"];throw 1//', "0", ...Array.from({ length: 20 }, (_, index) => `k${index}`)];
    for (const key of keys.flatMap((each) => [each, each])) {
      const migrated = value(codec.parseJson(JSON.stringify({ ...OLD, [key]: { a: 1 } })));
      expect(Object.entries(migrated)).toEqual(Object.entries({ ...VALUE, [key]: { a: 1 } }));
    }
  });

  test("a field that an unchecked step forgot is a failure, not a loss", () => {
    const codec = twoVersions(V1, V2, (change) => change.rename("theme", "scheme").add("fontSize", 14));
    expect(faults(codec.parse({ ...OLD, v: 1 }))).toEqual(["legacy unknownKey"]);
  });

  test("the version's key is no unknown key", () => {
    const strict = sw.withUnknownKeys(settings(), "reject");
    const keeping = sw.withUnknownKeys(settings(), "keep");
    for (const data of [OLD, NEW]) {
      expect(value(strict.parse(data))).toStrictEqual(VALUE);
      expect(faults(strict.parse({ ...data, extra: 1 }))).toEqual(["extra unknownKey"]);
      const kept = value(keeping.parse({ ...data, extra: 1 }));
      expect(kept).toStrictEqual({ ...VALUE, extra: 1 });
      expect(keeping.encode(kept)).toStrictEqual({ ...NEW, extra: 1 });
    }
    expect(faults(keeping.parse({ ...OLD, fontSize: 9 }))).toEqual(["fontSize migration"]);
    const open = versioned("v", 1, sw.withRest(sw.struct({}), sw.string)).build();
    expect(open.encode(value(open.parse({ v: 1, a: "x" })))).toStrictEqual({ v: 1, a: "x" });
    const rival = sw.struct({ version: sw.int, scheme: sw.string, size: sw.int, tags: sw.array(sw.string) });
    expect(value(sw.union([settings(), rival]).parse(NEW))).toStrictEqual(VALUE);
  });

  test.each(["drop", "reject", "keep"] as const)("a field may have the key's name in memory (%s)", (policy) => {
    const optionals = Object.fromEntries(["a", "b", "c", "d", "e"].map((name) => [name, sw.optional(sw.int)]));
    const model = sw.withUnknownKeys(sw.struct({ version: sw.key("release", sw.string), ...optionals }), policy);
    const codec = versioned("version", 7, model).build();
    expect(codec.encode({ version: "1.0" })).toStrictEqual({ version: 7, release: "1.0" });
    expect(value(codec.parse({ version: 7, release: "1.0" }))).toStrictEqual({ version: "1.0" });
  });

  test("its weak twin migrates drafts that break the rules", () => {
    const Weak = sw.weakOf(settings());
    const draft = value(Weak.parse({ version: 2, scheme: "", font_size: 300, tags: "a" }));
    expect(Weak.encode(draft)).toEqual({ version: 3, scheme: "", size: 300, tags: ["a"] });
    expect(faults(settings().strengthen(draft))).toEqual(["fontSize maximum"]);
  });

  test("a rule above it holds for migrated data too", () => {
    const codec = sw.check(settings(), { needs: ["fontSize"], path: ["fontSize"], test: (x) => x.fontSize > 14 });
    expect(faults(codec.parse(NEW))).toEqual(["size test"]);
    expect(faults(codec.parse(OLD))).toEqual(["fontSize test"]);
  });
});

const same = (change) => change;

test.each([
  [() => versioned("v", 2, V1).next(2, V1, same), "version 2 comes after 2, but the numbers must rise"],
  [() => versioned("v", 1.5, V1), "must be a whole number"],
  [() => versioned("tags", 1, V1), "has the wire key 'tags' already"],
  [() => versioned("version", 1, settings()), "has the wire key 'version' already"],
  [() => versioned("v", 1, sw.array(V1)), "must be a record or a variant"],
  [() => versioned("v", 1, V1).next(2, sw.nullable(V1), same), "must be a record or a variant"],
  [
    () => versioned("v", 1, V1).next(2, V1, () => {}),
    "the step to version 2 must be a function that returns its change",
  ],
  [() => versioned("v", 1, V1).next(2, V1, (change) => change.update("tags", 5)), "update() needs a function"],
])("a mistake throws at definition (%#)", (define, message) => {
  expect(define).toThrow(message);
});
