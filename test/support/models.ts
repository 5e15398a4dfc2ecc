// Random models, each with generators for its wire form that are written apart from the library.
import fc from "fast-check";
import * as sw from "strongweak";
import { versioned } from "strongweak/versions";

const KEYS = ["a", "b", "c", "__proto__", "constructor", "toString", "0", 'q"`${x}\\\u2028', "*/", "length"];
const key = fc.constantFrom(...KEYS);
const keys = (maxLength) => fc.uniqueArray(key, { minLength: 1, maxLength });
const few = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0 || 0);
const word = fc.stringMatching(/^[a-z]{2,5}$/);
const object = (entries) => fc.tuple(...entries).map((all) => Object.fromEntries(all.filter(Boolean)));
const entry = (name, wire) => wire.map((value) => [name, value]);

class Box {
  constructor(readonly content) {}
  toJSON() {
    return this.content;
  }
}

// `make` builds a fresh codec. `sort` is the JSON type of the wire, where there is just one.
const model = (text, make, wire, sort?) => ({ make, wire, sort, [fc.toStringMethod]: () => text, text });
const fresh = (name) => () => sw.describe(sw[name], {});

const leaves = [
  model("string", fresh("string"), fc.string({ unit: "grapheme", maxLength: 3 }), "string"),
  model("number", fresh("number"), finite, "number"),
  model("boolean", fresh("boolean"), fc.boolean(), "boolean"),
  model("uint8", fresh("uint8"), fc.nat(255), "number"),
  model("int64", fresh("int64"), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String), "string"),
  model("uuid", fresh("uuid"), fc.uuid(), "string"),
  model(
    "date",
    fresh("date"),
    fc.integer({ min: -62e12, max: 25e13 }).map((ms) => new Date(ms).toISOString()),
    "string",
  ),
  model(
    "bytes",
    fresh("bytes"),
    fc.uint8Array({ maxLength: 5 }).map((b) => Buffer.from(b).toString("base64")),
    "string",
  ),
  model("json", fresh("json"), fc.constantFrom(null, 1, "a", [1, [2]], { a: { b: null } })),
  model(
    "literal",
    () => sw.literal("on", 1, true, null, '");throw 1//'),
    fc.constantFrom("on", 1, true, null, '");throw 1//'),
  ),
  model(
    "stacked",
    () => sw.refine("B", sw.refine("A", sw.string, { minLength: 2 }), { pattern: /^[a-z]+$/g, message: "`${a}`*/" }),
    word,
    "string",
  ),
  model(
    "even",
    () => sw.check(sw.int, { test: (n) => n % 2 === 0, maximum: 50 }),
    fc.nat(25).map((n) => n * 2),
    "number",
  ),
  model("day", fresh("day"), fc.constantFrom("2000-02-29", "1963-06-19"), "string"),
  model("ipv6", fresh("ipv6"), fc.ipV6(), "string"),
  model("unbranded", () => sw.withMessage(sw.unbranded(sw.uint8), "must be small"), fc.nat(255), "number"),
  model("narrow", () => sw.narrow(sw.string, { test: (text) => text !== "X" }), word, "string"),
  model("asJsonNumber", () => sw.asJsonNumber(sw.uint64), fc.maxSafeNat(), "number"),
  model(
    "via",
    () =>
      sw.via(sw.string, sw.array(sw.uint8), {
        decode: (s) => s.split(",").slice(1).map(Number),
        encode: (a) => ["v", ...a].join(),
      }),
    few(fc.nat(255)).map((a) => ["v", ...a].join()),
    "string",
  ),
];

function recordOf(fields, tag?) {
  const wireKey = (field) => (field.renamed ? `w${field.name}` : field.name);
  const wrap = (field) => {
    const codec = field.of.make();
    const keyed = field.renamed ? sw.key(wireKey(field), codec) : codec;
    if (field.presence === "optional") return sw.optional(keyed);
    if (field.presence === "required") return keyed;
    return sw.withDefault(keyed, codec.parseOrThrow(fc.sample(field.of.wire, { seed: 1, numRuns: 1 })[0]));
  };
  const wires = fields.map((field) => {
    const present = entry(wireKey(field), field.of.wire);
    return field.presence === "required" ? present : fc.option(present, { freq: 2 });
  });
  return model(
    `{${fields.map((f) => `${f.name}${f.renamed ? "~" : ""} ${f.presence}: ${f.of.text}`).join(", ")}}`,
    () =>
      sw.struct({
        ...(tag && { tag: sw.key("t", sw.literal(tag)) }),
        ...Object.fromEntries(fields.map((f) => [f.name, wrap(f)])),
      }),
    object([...(tag ? [fc.constant(["t", tag])] : []), ...wires]),
    "object",
  );
}

const distinct = (wire, selector = (x) => x) => fc.uniqueArray(wire, { maxLength: 3, selector });
const anyWire = (members) => fc.oneof(...members.map((member) => member.wire));
const texts = (members) => members.map((member) => member.text).join(" | ");
const makeAll = (members) => members.map((member) => member.make());

/** A record with two stacked rules that need some of its fields. Damage that leaves a field valid can break them. */
function ruledAcrossFields(list) {
  const size = model("size", fresh("number"), fc.nat(9), "number");
  const record = recordOf([...list, { name: "size", of: size, renamed: true, presence: "required" }]);
  const { name } = list[0];
  const make = () => {
    const inner = sw.refine("Small", record.make(), { needs: ["size"], test: (x) => x.size !== 300 });
    return sw.check(inner, { needs: [name, "size"], path: [name], test: (x) => x.size !== -1 && x.size !== 7.5 });
  };
  return model(`ruled(${record.text})`, make, record.wire, "object");
}

/** Two versions of a record. The step between them renames a field. */
function twoVersions(list) {
  const [first, second] = ["before", "after"].map((name) =>
    recordOf([...list, { name, of: leaves[3], renamed: true, presence: "required" }]),
  );
  const stamped = (record, v) => record.wire.map((wire) => ({ v, ...wire }));
  const make = () =>
    versioned("v", 1, first.make())
      .next(2, second.make(), (change) => change.rename("before", "after"))
      .build();
  return model(`versioned(${second.text})`, make, fc.oneof(stamped(first, 1), stamped(second, 2)), "object");
}

function treeOf(of) {
  const wire = fc.letrec((tie) => ({
    tree: object([
      entry("value", of.wire),
      entry("kids", fc.oneof({ maxDepth: 2 }, fc.constant([]), few(tie("tree")))),
    ]),
  })).tree;
  const make = () => {
    const value = of.make();
    const tree = sw.lazy("Tree", () => sw.struct({ value, kids: sw.array(tree) }));
    return tree;
  };
  return model(`tree(${of.text})`, make, wire, "object");
}

export const models = fc.letrec((tie) => {
  const any = tie("any") as fc.Arbitrary<ReturnType<typeof model>>;
  const field = fc.record({
    name: key,
    of: any,
    renamed: fc.boolean(),
    presence: fc.constantFrom("required", "required", "optional", "default"),
  });
  const fields = fc.oneof(
    { weight: 6, arbitrary: fc.uniqueArray(field, { maxLength: 4, selector: (f) => f.name }) },
    // Many optional fields are read in another way.
    fc
      .shuffledSubarray(KEYS, { minLength: 6 })
      .map((names) =>
        names.map((name, at) => ({ name, of: leaves[at], renamed: at === 2, presence: at ? "optional" : "required" })),
      ),
    // So is the JSON of a wide record, whether few or many of its fields are optional.
    fc.tuple(key, fc.constantFrom(2, 9)).map(([odd, step]) =>
      Array.from({ length: 18 }, (_, at) => ({
        name: at === 5 ? odd : `wide${at}`,
        of: at === 7 ? recordOf([{ name: "a", of: leaves[0], presence: "required" }]) : leaves[at % 4],
        renamed: at === 2,
        presence: at % step ? "required" : "optional",
      })),
    ),
  );
  const around = (name, make, wire, sort?) =>
    any.map((of) =>
      model(`${name}(${of.text})`, () => make(of.make()), wire(of.wire), sort === "same" ? of.sort : sort),
    );
  const same = (wire) => wire;
  // A member's own field tells it from the rest, so the union has no overlap and the laws apply.
  const marked = (list, index) => recordOf([...list, { name: `only${index}`, of: leaves[3], presence: "required" }]);
  return {
    any: fc.oneof(
      { maxDepth: 3, depthSize: "medium" },
      { weight: 4, arbitrary: fc.constantFrom(...leaves) },
      { weight: 4, arbitrary: fields.map((list) => recordOf(list)) },
      around("array", sw.array, few, "array"),
      around("nonEmpty", sw.nonEmpty, (wire) => few(wire, 1), "array"),
      around(
        "sized",
        (c) => sw.sized(2, c),
        (wire) => fc.tuple(wire, wire),
        "array",
      ),
      around(
        "tuple",
        (c) => sw.tuple([sw.uint8, c]),
        (wire) => fc.tuple(fc.nat(255), wire),
        "array",
      ),
      around(
        "tupleWithRest",
        (c) => sw.tuple([sw.uint8], c),
        (wire) => fc.tuple(fc.nat(255), few(wire)).map(([first, rest]) => [first, ...rest]),
        "array",
      ),
      around(
        "withRest",
        (c) => sw.withRest(sw.struct({ id: sw.key("ID", sw.uint8) }), c),
        (wire) =>
          keys(2).chain((names) => object([entry("ID", fc.nat(255)), ...names.map((name) => entry(name, wire))])),
        "object",
      ),
      around(
        "numeric dictionary",
        (c) => sw.check(sw.dictionary(sw.natural, c), { minProperties: 1, maxProperties: 2 }),
        (wire) => fc.oneof(object([entry("7", wire)]), object([entry("0", wire), entry("12", wire)])),
        "object",
      ),
      around(
        "open variant",
        (c) =>
          sw.variant(
            "tag",
            [
              sw.struct({ tag: sw.withDefault(sw.literal("plain"), "plain"), value: c }),
              sw.variant("side", [sw.struct({ tag: sw.literal("shared"), side: sw.literal("left"), value: c })]),
              sw.struct({ tag: sw.literal("shared"), id: sw.uint8 }),
            ],
            { otherwise: sw.struct({ tag: sw.string }) },
          ),
        (wire) =>
          fc.oneof(
            wire.map((value) => ({ value })),
            wire.map((value) => ({ tag: "shared", side: "left", value })),
            fc.constantFrom({ tag: "shared", id: 1 }, { tag: "new" }),
          ),
        "object",
      ),
      around("reject once", (c) => sw.withUnknownKeys(c, "reject", { deep: false }), same, "same"),
      around("nullable", sw.nullable, (wire) => fc.option(wire)),
      around(
        "option",
        sw.option,
        (wire) =>
          fc.oneof(
            fc.constant({ _tag: "None" }),
            wire.map((value) => ({ _tag: "Some", value })),
          ),
        "object",
      ),
      around(
        "dictionary",
        (c) => sw.dictionary(sw.refine("Key", sw.string, { minLength: 1 }), c),
        (wire) => keys(3).chain((names) => object(names.map((name) => entry(name, wire)))),
        "object",
      ),
      around(
        "map",
        (c) => sw.map(sw.uint8, c),
        (wire) => distinct(fc.tuple(fc.nat(255), wire), ([id]) => id),
        "array",
      ),
      around(
        "set",
        (c) => sw.set(sw.tuple([sw.uint8, c])),
        (wire) => distinct(fc.tuple(fc.nat(255), wire), ([id]) => id),
        "array",
      ),
      around(
        "oneKey",
        (c) => sw.oneKey({ ["__proto__"]: c, n: sw.uint8 }),
        (wire) => fc.oneof(object([entry("__proto__", wire)]), object([entry("n", fc.nat(255))])),
        "object",
      ),
      around(
        "refine",
        (c) => sw.refine("Any", c, { test: (x) => x !== 7.5 }),
        (wire) => wire.filter((x) => x !== 7.5),
        "same",
      ),
      around(
        "convert",
        (c) =>
          sw.convert("Box", c, {
            strengthen: (x) => new Box(x),
            weaken: (box) => box.content,
            is: (x) => x instanceof Box,
          }),
        same,
      ),
      around("chain0", (c) => sw.chain(0, c), same, "same"),
      around("chain2", (c) => sw.chain(2, c), same, "same"),
      around("reject", (c) => sw.withUnknownKeys(c, "reject"), same, "same"),
      around("keep", (c) => sw.withUnknownKeys(c, "keep"), same, "same"),
      any.map(treeOf),
      fields.map(twoVersions),
      fields.filter((list) => list.length > 0).map(ruledAcrossFields),
      fc.array(fields, { minLength: 1, maxLength: 8, size: "xsmall" }).map((lists) => {
        const members = lists.map((list, index) => recordOf(list, `k${index}`));
        return model(
          `variant(${texts(members)})`,
          () => sw.variant("tag", makeAll(members)),
          anyWire(members),
          "object",
        );
      }),
      fc.tuple(few(fields, 1), fc.constantFrom("union", "strictUnion")).map(([lists, kind]) => {
        const members = [leaves[3], leaves[6], ...lists.map(marked)];
        return model(`${kind}(${texts(members)})`, () => sw[kind](makeAll(members)), anyWire(members));
      }),
    ),
  };
}).any as fc.Arbitrary<ReturnType<typeof model>>;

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
