// The one generator of random models. A model is source text, which is both JavaScript and TypeScript, so a
// counterexample can be pasted into a file. Beside it is a generator of its wire form, written apart from the library.
// A new combinator needs a row in `leaves` or `wrappers`, or test/laws/coverage.test.ts fails. Users' functions that
// need types are in users.ts.
import fc from "fast-check";
import * as sw from "strongweak";
import { label, tagged as underTag } from "strongweak/cbor";
import * as user from "./users.js";

const PLAIN_KEYS = ["a", "b", "c", "__proto__", "constructor", "toString", "0", 'q"`${x}\\\u2028', "*/", "length"];
/** Keys that look like a path, or like the marks of text input and stored drafts. */
const KEYS = [...PLAIN_KEYS, "a.b", "a[0]", "[]", "c.", "", "$other", "$number", "$date"];
const key = fc.constantFrom(...KEYS);
const keys = (maxLength) => fc.uniqueArray(key, { minLength: 1, maxLength });
const few = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0 || 0);
const word = fc.stringMatching(/^[a-z]{2,5}$/).filter((text) => text !== "root");
const oneOf = fc.constantFrom;
const object = (entries) => fc.tuple(...entries).map((all) => Object.fromEntries(all.filter(Boolean)));
const entry = (name, wire) => wire.map((value) => [name, value]);
const quote = JSON.stringify;
const anyJson = oneOf(null, 1, "a", [1, [2]], { a: { b: null } }, { $other: { json: 1 } });

/** `make` builds a fresh codec, which has not warmed up on either back end. */
const model = (text, wire) => ({
  text,
  wire,
  make: () =>
    // oxlint-disable-next-line typescript/no-implied-eval -- the model is source text
    sw.describe(new Function("sw", "user", "label", "tagged", `return ${text}`)(sw, user, label, underTag), {}),
  [fc.toStringMethod]: () => text,
});

type Model = ReturnType<typeof model>;

const string = model("sw.string", fc.string({ unit: "grapheme", maxLength: 3 }));
const number = model("sw.number", finite);
const boolean = model("sw.boolean", fc.boolean());
const uint8 = model("sw.uint8", fc.nat(255));
const date = model(
  "sw.date",
  fc.integer({ min: -62e12, max: 25e13 }).map((ms) => new Date(ms).toISOString()),
);

const common = [
  string,
  number,
  boolean,
  uint8,
  model("sw.int64", fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String)),
  model("sw.uuid", fc.uuid()),
  date,
  model(
    "sw.bytes",
    fc.uint8Array({ maxLength: 5 }).map((bytes) => Buffer.from(bytes).toString("base64")),
  ),
  model("sw.json", anyJson),
  model(`sw.literal("on", 1, true, null, '");throw 1//')`, oneOf("on", 1, true, null, '");throw 1//')),
];

const leaves = [
  model("sw.unknown", anyJson),
  model("sw.bigint", fc.bigInt(-(10n ** 30n), 10n ** 30n).map(String)),
  ...["int", "int8", "int16", "int32"].map((name) => model(`sw.${name}`, fc.integer({ min: -128, max: 127 }))),
  ...["uint16", "uint32"].map((name) => model(`sw.${name}`, fc.nat(65_535))),
  model("sw.asJsonNumber(sw.uint64)", fc.maxSafeNat()),
  model("sw.email", oneOf("ada@example.com", "a.b+c@example.org")),
  model("sw.url", oneOf("https://example.com/a?b=c", "urn:isbn:0")),
  model("sw.webUrl", oneOf("https://example.com/", "http://example.org/a#b")),
  model("sw.hostname", oneOf("example.com", "a-b")),
  model("sw.ipv4", fc.ipV4()),
  model("sw.ipv6", fc.ipV6()),
  model("sw.day", oneOf("2000-02-29", "1963-06-19")),
  model("sw.time", oneOf("08:30:06Z", "23:59:59.5+01:00")),
  model("sw.localDateTime", oneOf("2001-02-03T04:05", "2001-02-03T04:05:06")),
  model("sw.localTime", oneOf("14:30", "23:59:59.5")),
  model("sw.month", oneOf("2001-02", "1999-12")),
  model("sw.week", oneOf("2001-W05", "2020-W53")),
  model("sw.color", oneOf("#ff8800", "#ABCDEF")),
  model("sw.literal(true, false)", fc.boolean()),
  model("sw.duration", oneOf("P1D", "PT1H30M")),
  model(
    'sw.refine("B", sw.refine("A", sw.string, { minLength: 2 }), { pattern: /^[a-z]+$/g, message: "`${a}`*/" })',
    word,
  ),
  model(
    "sw.check(sw.int, { test: (n) => n % 2 === 0, maximum: 50 })",
    fc.nat(25).map((n) => n * 2),
  ),
  model('sw.withMessage(sw.unbranded(sw.uint8), "must be small")', fc.nat(255)),
  model("sw.narrow(sw.nullable(sw.uint8), { test: (n) => n !== null })", fc.nat(255)),
  model("sw.narrow(sw.nullable(sw.string), { test: (text) => text !== null })", word),
  model('sw.union([sw.literal("auto"), sw.string])', oneOf("auto", "other")),
  model(
    "user.commaSeparated() /* via */",
    few(fc.nat(255)).map((items) => ["v", ...items].join()),
  ),
  model("user.link() /* via instanceOf */", oneOf("https://example.com/a")),
  model('sw.id("User", sw.uuid)', fc.uuid()),
  model('sw.id("Row", sw.check(sw.int64, { minimum: 1 }))', oneOf("1", "9007199254740993")),
  model(
    'sw.separated(sw.uint16, ",") /* via */',
    few(fc.nat(65_535)).map((items) => items.join()),
  ),
  model('sw.separated(sw.union([sw.boolean, sw.literal("a b", 1)]), "; ") /* via */', oneOf("", "true; a b; 1")),
  model(
    'sw.patchOf(sw.struct({ at: sw.key("on", sw.date), to: sw.optional(user.point()), n: sw.dictionary(sw.string, sw.uint8) }))',
    oneOf({}, { on: "2000-01-01T00:00:00.000Z", to: null }, { to: { label: null }, n: { a: null, b: 1 } }),
  ),
  model(
    'sw.override(sw.check(user.point(), { needs: ["x"], test: ({ x }) => x !== 7.5 }), { label: sw.describe(sw.optional(sw.uint8), { description: "A count." }) })',
    oneOf({ x: 1 }, { x: 2, label: 3 }),
  ),
  model("sw.struct({ name: sw.fieldsOf(user.point()).label })", oneOf({}, { name: "a" })),
  model('sw.literal(...sw.valuesOf(sw.nullable(sw.literal("a", 1))))', oneOf("a", 1, null)),
  model("user.notRoot()", word),
  model("user.nonBlank() /* via */", word),
  model("sw.dateLike", date.wire),
  model("sw.dateTime", oneOf("2001-02-03T04:05:06Z", "2001-02-03T04:05:06.123456+01:00")),
  model("sw.ulid", fc.ulid()),
  model("sw.nanoid", oneOf("V1StGXR8_Z5jdHi6B-myT")),
  model("sw.cuid2", oneOf("tz4a98xxat96iws9zmbrgj3a")),
  model("sw.trimmed(sw.nullable(sw.email))", oneOf(null, "ada@example.com")),
  model('sw.normalize(sw.literal("EUR", "USD"), user.upperCase)', oneOf("EUR", "USD")),
  model("sw.normalize(sw.uint8, Math.round)", fc.nat(255)),
  model("sw.withFallback(sw.uint8, 1)", fc.nat(255)),
  model("sw.check(sw.array(sw.uint8), { issues: user.noSevens })", few(fc.nat(6))),
  model("sw.fromStandard(user.z.string().min(2)) /* opaque */", word),
  model("sw.fromStandard(user.z.object({ n: user.z.int() })) /* opaque object */", oneOf({ n: 1 })),
  model(
    'sw.onWire(sw.struct({ at: sw.key("on", sw.date) })) /* opaque object */',
    oneOf({ on: "2001-02-03T04:05:06.000Z" }),
  ),
  model("user.point()", oneOf({ x: 1 }, { x: 0.5, label: "" })),
  model('sw.pick(user.point(), "x")', oneOf({ x: 1 })),
  model(
    'sw.partial(sw.extend(sw.omit(user.point(), "x"), { at: sw.nullable(sw.day) }))',
    oneOf({}, { at: null }, { label: "a", at: "2000-01-01" }),
  ),
  model("sw.struct({ w: label(1, sw.uint8), h: label(-2, sw.optional(sw.uint8)) })", oneOf({ w: 1 }, { w: 1, h: 2 })),
  model(
    "sw.fromIoTs(user.t.strict({ id: user.t.Int, tags: user.t.array(user.t.string) }))",
    fc.record({ id: fc.nat(), tags: few(word) }, { noNullPrototype: true }),
  ),
];

/** A field's `presence` is "required", "optional" or "default". A record that keeps unknown keys is sent some. */
function recordOf(fields, { tag = undefined as Model | undefined, policy = "drop", extras = [] as string[] } = {}) {
  const wireKey = (field) => (field.renamed ? `w${field.name}` : field.name);
  const source = (field) => {
    const sample = () => `JSON.parse(${quote(quote(fc.sample(field.of.wire, { seed: 1, numRuns: 1 })[0]))})`;
    let text = field.of.text;
    if (field.presence === "optional") text = `sw.optional(${text})`;
    if (field.presence === "default") text = `user.defaulted(${text}, ${sample()})`;
    return `[${quote(field.name)}]: ${field.renamed ? `sw.key(${quote(wireKey(field))}, ${text})` : text}`;
  };
  const all = tag ? [{ name: "tag", of: tag, renamed: true, presence: "required" }, ...fields] : fields;
  const wires = all.map((field) => {
    const present = entry(wireKey(field), field.of.wire);
    return field.presence === "required" ? present : fc.option(present, { freq: 2 });
  });
  const unknown = extras.filter((name) => policy === "keep" && !all.some((field) => field.name === name));
  const struct = `sw.struct({ ${all.map(source).join(", ")} })`;
  return model(
    policy === "drop"
      ? struct
      : `sw.withUnknownKeys(${struct}, "${policy}", { deep: false })${unknown.length > 0 ? " /* extras */" : ""}`,
    object([...wires, ...unknown.map((name) => fc.option(entry(name, fc.oneof(word, anyJson)), { freq: 2 }))]),
  );
}

const required = (name, of, renamed = false) => ({ name, of, renamed, presence: "required" });
const distinct = (wire) => fc.uniqueArray(fc.tuple(fc.nat(255), wire), { maxLength: 3, selector: ([id]) => id });
const anyWire = (members) => fc.oneof(...members.map((member) => member.wire));
const texts = (members) => `[${members.map((member) => member.text).join(", ")}]`;
const same = (wire) => wire;
const tagged = (_tag, name, wire) => wire.map((part) => ({ _tag, [name]: part }));

/** Each is source with `$` for another model, and makes its wire form from that model's. */
const wrappers = [
  ["sw.array($)", few],
  ["sw.nonEmpty($)", (wire) => few(wire, 1)],
  ["sw.sized(2, $)", (wire) => fc.tuple(wire, wire)],
  ["sw.tuple([sw.uint8, $])", (wire) => fc.tuple(fc.nat(255), wire)],
  [
    "sw.tuple([sw.uint8], $) /* rest */",
    (wire) => fc.tuple(fc.nat(255), few(wire)).map(([first, rest]) => [first, ...rest]),
  ],
  [
    'sw.withRest(sw.struct({ id: sw.key("ID", sw.uint8) }), $)',
    (wire) => keys(2).chain((names) => object([entry("ID", fc.nat(255)), ...names.map((name) => entry(name, wire))])),
  ],
  [
    "sw.check(sw.dictionary(sw.natural, $), { minProperties: 1, maxProperties: 2 })",
    (wire) => fc.oneof(object([entry("7", wire)]), object([entry("0", wire), entry("12", wire)])),
  ],
  [
    'sw.dictionary(sw.refine("Key", sw.string, { maxLength: 20 }), $)',
    (wire) => keys(3).chain((names) => object(names.map((name) => entry(name, wire)))),
  ],
  [
    `((value) => sw.variant("tag", [
      sw.struct({ tag: sw.withDefault(sw.literal("plain"), "plain"), value }),
      sw.variant("side", [sw.struct({ tag: sw.literal("shared"), side: sw.literal("left"), value })]),
      sw.struct({ tag: sw.literal("shared"), id: sw.uint8 }),
    ], { otherwise: sw.struct({ tag: sw.string }) }))($)`,
    (wire) =>
      fc.oneof(
        wire.map((value) => ({ value })),
        wire.map((value) => ({ tag: "shared", side: "left", value })),
        oneOf({ tag: "shared", id: 1 }, { tag: "new" }),
      ),
  ],
  ["sw.nullable($)", (wire) => fc.option(wire)],
  ["sw.option($)", (wire) => fc.oneof(fc.constant({ _tag: "None" }), tagged("Some", "value", wire))],
  ["sw.either(sw.string, $)", (wire) => fc.oneof(tagged("Left", "left", word), tagged("Right", "right", wire))],
  ["sw.map(sw.uint8, $)", distinct],
  ["sw.set(sw.tuple([sw.uint8, $]))", distinct],
  [
    'sw.oneKey({ ["__proto__"]: $, n: sw.uint8 })',
    (wire) => fc.oneof(object([entry("__proto__", wire)]), object([entry("n", fc.nat(255))])),
  ],
  ['sw.refine("Any", $, { test: (x) => !Object.is(x, 7.5) })', (wire) => wire.filter((x) => x !== 7.5)],
  ["user.boxed($) /* convert */", same],
  ["user.enveloped($) /* via */", (wire) => wire.map((data) => ({ "t.x": quote(data) }))],
  ["sw.jsonText($) /* via */", (wire) => wire.map((data) => quote(data))],
  ["tagged(4000, $)", same],
  ["sw.chain(0, $)", same],
  ["sw.chain(2, $)", same],
  ['sw.describe($, { description: "A part." })', same],
  ['sw.withUnknownKeys($, "keep")', same],
  ['sw.withUnknownKeys($, "reject")', same],
  ['sw.withUnknownKeys($, "reject", { deep: false })', same],
  [
    "user.tree($)",
    (wire) =>
      fc.letrec((tie) => ({
        tree: object([
          entry("value", wire),
          entry("kids", fc.oneof({ maxDepth: 2 }, fc.constant([]), few(tie("tree")))),
        ]),
      })).tree,
  ],
] as [string, (wire) => fc.Arbitrary<unknown>][];

/** A record with two stacked rules that need some of its fields. Damage that leaves a field valid can break them. */
function ruledAcrossFields(list) {
  const record = recordOf([...list, required("size", model("sw.number", fc.nat(9)), true)]);
  const name = quote(list[0].name);
  const inner = `sw.refine("Small", ${record.text}, { needs: ["size"], test: (x) => x.size !== 300 })`;
  const rule = `{ needs: [${name}, "size"], path: [${name}], test: (x) => x.size !== -1 && x.size !== 7.5 }`;
  return model(`sw.check(${inner}, ${rule})`, record.wire);
}

function twoVersions(list) {
  const [first, second] = ["before", "after"].map((name) => recordOf([...list, required(name, uint8, true)]));
  const stamped = (record, v) => record.wire.map((wire) => ({ v, ...wire }));
  return model(
    `user.twoVersions(${first.text}, ${second.text}) /* versioned */`,
    fc.oneof(stamped(first, 1), stamped(second, 2)),
  );
}

const ODD_TAGS = [
  model("sw.boolean", fc.boolean()),
  model('sw.nullable(sw.literal("k1"))', oneOf("k1", null)),
  model('sw.union([sw.literal("k2"), sw.literal(2)])', oneOf("k2", 2)),
];

function variantOf(lists, hasOddTags) {
  const tagAt = (at) => (hasOddTags && ODD_TAGS[at]) || model(`sw.literal("k${at}")`, fc.constant(`k${at}`));
  const members = lists.map((list, at) => recordOf(list, { tag: tagAt(at) }));
  return model(`sw.variant("tag", ${texts(members)})`, anyWire(members));
}

/** Each member has a field of its own, so no two accept the same data. */
function unionApart(lists, kind) {
  const members = [uint8, date, ...lists.map((list, at) => recordOf([...list, required(`only${at}`, uint8)]))];
  return model(`sw.${kind}(${texts(members)})`, anyWire(members));
}

/** The members are records with some of the same fields, so several may accept the same data. */
function unionOverlapping(pool, picks, kind) {
  const members = picks.map(({ presences, policy }) => {
    const fields = pool.flatMap((field, at) =>
      presences[at] ? { ...field, renamed: false, presence: presences[at] } : [],
    );
    return recordOf(fields, { policy, extras: ["extra"] });
  });
  return model(`sw.${kind}(${texts(members)}) /* overlap */`, anyWire(members));
}

const policy = oneOf("drop", "drop", "keep", "reject");
const unionKind = oneOf("union", "strictUnion");

/** Every model, overlapping unions included. */
export const allModels = fc.letrec((tie) => {
  const any = tie("any") as fc.Arbitrary<Model>;
  const field = fc.record({
    name: key,
    of: any,
    renamed: fc.boolean(),
    presence: oneOf("required", "required", "optional", "default"),
  });
  const fewFields = fc.uniqueArray(field, { maxLength: 4, selector: ({ name }) => name });
  const fields = fc.oneof(
    { weight: 6, arbitrary: fewFields },
    // Many optional fields are read in another way.
    fc
      .shuffledSubarray(PLAIN_KEYS, { minLength: 6 })
      .map((names) =>
        names.map((name, at) => ({ name, of: common[at], renamed: at === 2, presence: at ? "optional" : "required" })),
      ),
    // So is the JSON of a wide record, whether few or many of its fields are optional.
    fc.tuple(key, oneOf(2, 9)).map(([odd, step]) =>
      Array.from({ length: 18 }, (_, at) => ({
        name: at === 5 ? odd : `wide${at}`,
        of: at === 7 ? recordOf([required("a", string)]) : common[at % 4],
        renamed: at === 2,
        presence: at % step ? "required" : "optional",
      })),
    ),
  );
  const wrapped = fc
    .tuple(oneOf(...wrappers), any)
    .filter(([[source], of]) => !(source.includes('"reject"') && of.text.includes("/* extras */")))
    .map(([[source, wire], of]) =>
      model(
        source.replace("$", () => of.text),
        wire(of.wire),
      ),
    );
  const presences = fc.array(oneOf("", "optional", "required"), { minLength: 4, maxLength: 4 });
  const picks = fc.array(fc.record({ presences, policy }), { minLength: 2, maxLength: 3 });
  return {
    any: fc.oneof(
      { maxDepth: 3, depthSize: "medium" },
      { weight: 4, arbitrary: fc.oneof(oneOf(...common), oneOf(...leaves)) },
      {
        weight: 5,
        arbitrary: fc
          .tuple(fields, policy, keys(2))
          .map(([list, each, extras]) => recordOf(list, { policy: each, extras })),
      },
      { weight: 20, arbitrary: wrapped },
      fields.map(twoVersions),
      fields.filter((list) => list.length > 0).map(ruledAcrossFields),
      {
        weight: 2,
        arbitrary: fc
          .tuple(fc.array(fields, { minLength: 1, maxLength: 8, size: "xsmall" }), fc.boolean())
          .map((given) => variantOf(...given)),
      },
      fc.tuple(few(fields, 1), unionKind).map((given) => unionApart(...given)),
      { weight: 3, arbitrary: fc.tuple(fewFields, picks, unionKind).map((given) => unionOverlapping(...given)) },
    ),
  };
}).any as fc.Arbitrary<Model>;

/** The models in which no two members of a union accept the same data. */
export const models = allModels.filter(({ text }) => !text.includes("/* overlap */"));

const JUNK = [undefined, null, NaN, -1, 7.5, 300, "", "X", true, [], {}, [null], { a: 1 }, 5n, new Date(0), new Map()];

/** A copy of plain data with a few parts replaced, removed or added, as the numbers in `dice` decide. */
export function damage(data, dice) {
  let at = 0;
  const roll = (sides) => dice[at++ % dice.length] % sides;
  const visit = (part) => {
    if (roll(7) === 1) return JUNK[roll(JUNK.length)];
    if (Array.isArray(part)) return part.filter(() => roll(12) !== 1).map(visit);
    if (!part || Object.getPrototypeOf(part) !== Object.prototype) return part;
    const entries = Object.entries(part).filter(() => roll(12) !== 1);
    return Object.fromEntries([
      ...entries.map(([name, value]) => [name, visit(value)]),
      ...(roll(5) === 1 ? [[KEYS[roll(KEYS.length)], [1]]] : []),
    ]);
  };
  return visit(data);
}

export const dice = fc.array(fc.nat(10_000), { minLength: 23, maxLength: 23 });
