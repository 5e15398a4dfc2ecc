// Every format that a user can store. A release writes each, through write.mjs, and the present code must open it.
// Add entries, and never change one: the fixtures were written from them.

const hex = (bytes) => Buffer.from(bytes).toString("hex");
const bytesOf = (text) => Uint8Array.from(Buffer.from(text, "hex"));
const orThrow = (result) => (result._tag === "Right" ? result.right : raise(JSON.stringify(result.left)));
const raise = (message) => {
  throw new Error(message);
};

const everything = ({ sw }) =>
  sw.struct({
    text: sw.key("t", sw.string),
    numbers: sw.array(sw.number),
    nanoseconds: sw.check(sw.number, { multipleOf: 1000 }),
    big: sw.tuple([sw.int64, sw.uint64, sw.bigint]),
    times: sw.array(sw.date),
    raw: sw.bytes,
    absent: sw.optional(sw.int),
    maybes: sw.array(sw.nullable(sw.boolean)),
    defaulted: sw.withDefault(sw.uint8, 3),
    table: sw.dictionary(sw.string, sw.email),
    set: sw.set(sw.uuid),
    map: sw.map(sw.int, sw.string),
    shape: sw.variant("kind", [
      sw.struct({ kind: sw.literal("dot") }),
      sw.struct({ kind: sw.literal("box"), w: sw.int }),
    ]),
    either: sw.array(sw.union([sw.string, sw.int])),
    one: sw.oneKey({ a: sw.int, b: sw.string }),
    json: sw.json,
    kept: sw.withUnknownKeys(sw.struct({}), "keep"),
  });

const EVERYTHING = {
  text: 'Zoë "😀"\n',
  numbers: [0, -1, 1.5, 0.1, 5e9, 2 ** 60, 1e300],
  nanoseconds: Number("1700000000123457000"),
  big: [-(2n ** 63n), 2n ** 64n - 1n, 10n ** 30n],
  times: [new Date(0), new Date("2024-02-29T12:00:00.123Z")],
  raw: Uint8Array.of(0, 255, 7),
  maybes: [null, true],
  defaulted: 9,
  table: { "a b": "a@b.example" },
  set: new Set(["123e4567-e89b-42d3-a456-426614174000"]),
  map: new Map([[1, "one"]]),
  shape: { kind: "box", w: 2 },
  either: ["1", 1],
  one: { b: "b" },
  json: { list: [1, null, { deep: false }] },
  kept: { _deleted: true },
};

const inJson = (model, value) => ({
  value,
  write: (lib) => JSON.stringify(model(lib).encode(value)),
  read: (lib, text) => orThrow(model(lib).parseJson(text)),
});

const inCbor = (model, value, options) => ({
  value,
  write: (lib) => hex(lib.cbor.encodeCbor(model(lib), value, options)),
  read: (lib, text) => orThrow(lib.cbor.decodeCbor(model(lib), bytesOf(text), options)),
});

const frame = ({ binary: bin }) =>
  bin
    .record("Frame")
    .field("urgent", bin.flag)
    .field("channel", bin.bits(7))
    .field("size", bin.uint16le)
    .field("id", bin.int64be)
    .field("ratio", bin.float32be)
    .field("name", bin.text(bin.uint8))
    .field("payload", bin.bytes(bin.fromField("size")))
    .field("items", bin.array(bin.uint8, bin.int16be))
    .build();
const FRAME = {
  urgent: true,
  channel: 5,
  size: 2,
  id: -2n,
  ratio: 0.5,
  name: "é",
  payload: Uint8Array.of(1, 2),
  items: [-1, 1],
};

const SCHEMA = `
ord :: Order
  // An order.
  = record
    id :: Id
    at :: utc
    notes :: [? string]
    state :: State
oid :: Id = basic integer | >= 1
st :: State = enum | open | shut
changes
version "2"
  changed record Order
    field added notes :: [? string] default []
version "1"
`;
const ORDER = { id: 7, at: "2001-02-03T04:05:06Z", notes: ["a", null], state: "shut" };
const schema = ({ api }) => orThrow(api.parseApi(SCHEMA));
const DOCUMENT = {
  openapi: "3.0.3",
  info: { title: "no", version: "1.10" },
  paths: {},
  "x-list": [1, null, "2001-01-01"],
};

const labelled = ({ sw, cbor }) => sw.struct({ w: cbor.label(1, sw.int), h: cbor.label(-2, sw.optional(sw.bytes)) });
const draft = ({ sw }) =>
  sw.draftOf(sw.struct({ name: sw.email, age: sw.uint8, size: sw.int, pets: sw.array(sw.date) }));
const DRAFT = { name: "a@", age: null, size: "12x", pets: [new Date(0)] };

const first = ({ sw, versions }) =>
  versions.versioned("v", 1, sw.struct({ theme: sw.string, phone: sw.optional(sw.string) }));
export const history = (lib) =>
  first(lib)
    .next(2, lib.sw.struct({ scheme: lib.sw.string, phone: lib.sw.optional(lib.sw.string) }), (change) =>
      change.rename("theme", "scheme"),
    )
    .build();

const inFirstVersion = (format, options) => ({
  ...format(history, { scheme: "dark", phone: "1" }, options),
  write: format((lib) => first(lib).build(), { theme: "dark", phone: "1" }, options).write,
});

const STRICT = { profile: "api-tools" };

/** What the first release, 47a3db9, can write. */
export const FIRST_FORMATS = {
  json: inJson(everything, EVERYTHING),
  "cbor, plain": inCbor(everything, EVERYTHING),
  "cbor, api-tools": inCbor(everything, EVERYTHING, STRICT),
  "cbor, unknown": inCbor(({ sw }) => sw.unknown, [3n, 1700000000123457000n, new Map([[1, 2]]), new Date(1500)]),
  binary: {
    value: FRAME,
    write: (lib) => hex(orThrow(frame(lib).write(FRAME))),
    read: (lib, text) => orThrow(frame(lib).read(bytesOf(text))),
  },
  ".api": {
    value: true,
    write: (lib) => lib.api.printApi(schema(lib)),
    read: (lib, text) => lib.api.printApi(orThrow(lib.api.parseApi(text))) === lib.api.printApi(schema(lib)),
  },
  ".api as JSON": {
    value: true,
    write: (lib) => JSON.stringify(lib.api.apiToJson(schema(lib))),
    read: (lib, text) =>
      lib.api.sameNormalForm(
        ...[orThrow(lib.api.apiFromJson(JSON.parse(text))), schema(lib)].map(lib.api.apiNormalForm),
      ),
  },
  "cbor by a schema": {
    value: ORDER,
    write: (lib) => hex(orThrow(lib.api.jsonToCbor(schema(lib), "Order", ORDER))),
    read: (lib, text) => orThrow(lib.api.cborToJson(schema(lib), "Order", bytesOf(text))),
  },
  ...Object.fromEntries(
    ["json", "yaml"].map((format) => [
      `OpenAPI in ${format}`,
      {
        value: DOCUMENT,
        write: (lib) => lib.openapi.writeDocument(DOCUMENT, format),
        read: (lib, text) => orThrow(lib.openapi.readDocument(text)),
      },
    ]),
  ),
};

export const FORMATS = {
  ...FIRST_FORMATS,
  stringify: { ...inJson(everything, EVERYTHING), write: (lib) => everything(lib).stringify(EVERYTHING) },
  "cbor, deterministic": inCbor(everything, EVERYTHING, { deterministic: true }),
  "cbor, labels": inCbor(labelled, { w: 1, h: Uint8Array.of(2) }),
  "cbor, labels in api-tools": inCbor(labelled, { w: 1 }, STRICT),
  "draft in json": inJson(draft, DRAFT),
  "draft in cbor": inCbor(draft, DRAFT),
  "versioned json": inFirstVersion(inJson),
  "versioned cbor": inFirstVersion(inCbor),
  "versioned cbor, api-tools": inFirstVersion(inCbor, STRICT),
  snapshot: {
    value: undefined,
    write: (lib) => JSON.stringify(lib.testing.snapshotVersions(history(lib))),
    read: (lib, text) => lib.testing.checkVersions(history(lib), JSON.parse(text), { ...STRICT, seed: 1 }),
  },
};
