// What is measured. A workload has `inputs`, the `expected` output for each, and inputs that must be `refused`.
// One with a `model` is written once, in the few words that every file in ../libraries provides.
import { inJapanese, strongOrder, wireOrders } from "./order-data.mjs";
import { asParsed, random } from "./random.mjs";
import { everyField, fewFields, webhookWorkload } from "./webhooks.mjs";

const COUNT = 512;
const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const fields = (length, make) => Object.fromEntries(range(length, make).filter(Boolean));

/** Each input has a key too many, so no library can hand it back as its result. */
function modelled(model, make, count = COUNT) {
  const draw = random(3);
  const expected = range(count, (index) => make(draw, index));
  return { model, expected, inputs: expected.map((value) => asParsed({ ...value, extra: 1 })), refused: [null, {}] };
}

function orders(lines = 20, count = COUNT) {
  const inputs = wireOrders(count, lines);
  const [{ items, ...rest }] = inputs;
  const refused = [
    { ...rest, items: [] },
    { ...rest, items: [{ ...items[0], qty: 1.5 }] },
    { ...inputs[0], placed_at: "2026-13-01T00:00:00Z" },
  ];
  return { inputs, expected: inputs.map(strongOrder), refused, method: "order" };
}

const writing = ({ inputs, expected }) => ({
  inputs: expected,
  expected: inputs,
  refused: [],
  read: JSON.parse,
  method: "stringify",
});

const writingBytes = (workload) => ({
  ...writing(workload),
  read: (bytes) => JSON.parse(new TextDecoder().decode(bytes)),
  method: "encode-json",
});

function asBytes({ inputs, refused, ...rest }, indent) {
  const encode = (data) => new TextEncoder().encode(JSON.stringify(data, undefined, indent));
  return { ...rest, inputs: inputs.map(encode), refused: refused.map(encode), sent: inputs, readsJson: true };
}

/** Each object has its keys in an order of its own. */
function shuffled(data, draw) {
  if (typeof data !== "object") return data;
  if (Array.isArray(data)) return data.map((item) => shuffled(item, draw));
  const entries = [];
  for (const [key, value] of Object.entries(data)) {
    entries.splice(draw.between(0, entries.length), 0, [key, shuffled(value, draw)]);
  }
  return Object.fromEntries(entries);
}

const OPTIONAL_KEYS = [
  "title",
  "text",
  "href",
  "alt",
  "lang",
  "role",
  "style",
  "target",
  "name",
  "value",
  "label",
  "hint",
];

const wideRecord =
  (width, prefix = "f") =>
  ({ object, string, number }) =>
    object(fields(width, (at) => [prefix + at, at % 2 ? string : number]));
const wideValue =
  (width, prefix = "f") =>
  ({ between, letters }) =>
    fields(width, (at) => [prefix + at, at % 2 ? letters(4) : between(0, 99)]);
const events =
  (count) =>
  ({ variant, object, literal, string, number }) =>
    variant(
      "type",
      range(count, (at) => object({ type: literal(`event${at}`), at: number, [`note${at}`]: string })),
    );
const event = ({ between, letters }, at) => ({ type: `event${at}`, at: between(0, 99), [`note${at}`]: letters(4) });
const same = (values) => ({ inputs: values, expected: values, refused: [] });

export const workloads = {
  flat: () =>
    modelled(
      ({ object, string, number, boolean }) =>
        object({
          id: number,
          change: number,
          total: number,
          name: string,
          text: string,
          open: boolean,
          owner: object({ name: string, rank: number, open: boolean }),
        }),
      ({ between, letters }, id) => ({
        id,
        change: -between(1, 99),
        total: between(1, 1e9) + 0.5,
        name: letters(9),
        text: letters(60),
        open: id % 2 === 0,
        owner: { name: letters(5), rank: between(0, 999), open: true },
      }),
    ),
  order: () => orders(),
  "order-no-eval": () => orders(),
  "order-precompiled": () => ({ ...orders(), method: "order-precompiled" }),
  "order-10x": () => ({ ...orders(200, 52), per: 10 }),
  "order-100x": () => ({ ...orders(2000, 6), per: 100 }),
  errors() {
    const inputs = wireOrders(COUNT).map((order, index) => {
      Object.assign(order, { order_id: "none", payment: { kind: "card", last4: "1" } }).customer.age = 300;
      order.items[index % 10].qty = 0;
      order.items[10 + (index % 10)].tags[1] = 0;
      return asParsed(order);
    });
    const paths = (at) =>
      ["/customer/age", `/items/${at}/qty`, `/items/${10 + at}/tags/1`, "/order_id", "/payment/last4"].toSorted();
    const read = (found) => found.map((path) => (Array.isArray(path) ? `/${path.join("/")}` : path)).toSorted();
    return { inputs, expected: inputs.map((_, index) => paths(index % 10)), refused: [], read };
  },
  stringify: () => writing(orders()),
  "stringify-10x": () => ({ ...writing(orders(200, 52)), per: 10 }),
  "stringify-100x": () => ({ ...writing(orders(2000, 6)), per: 100 }),
  "encode-json": () => writingBytes(orders()),
  "encode-json-10x": () => ({ ...writingBytes(orders(200, 52)), per: 10 }),
  "encode-json-100x": () => ({ ...writingBytes(orders(2000, 6)), per: 100 }),
  // From bytes to the strong value.
  "json-order": () => asBytes(orders()),
  "json-order-10x": () => ({ ...asBytes(orders(200, 52)), per: 10 }),
  "json-order-100x": () => ({ ...asBytes(orders(2000, 6)), per: 100 }),
  "json-order-indented": () => asBytes(orders(), 2),
  "json-order-shuffled": () => asBytes({ ...orders(), inputs: shuffled(orders().inputs, random(5)) }),
  "json-order-japanese"() {
    const inputs = orders().inputs.map(inJapanese);
    return asBytes({ ...orders(), inputs, expected: inputs.map(strongOrder) });
  },
  "json-webhook-20-fields": ({ webhooks }) => asBytes(webhookWorkload(webhooks, () => fewFields)),
  "json-webhook-every-field": ({ webhooks }) => asBytes(webhookWorkload(webhooks, everyField)),
  strengthen: () => ({ ...same(orders().expected), refused: [{ ...orders().expected[0], items: [] }] }),
  make: () => ({ ...same(orders().expected), refused: [{ ...orders().expected[0], extra: 1 }] }),
  "from-draft": () => ({ ...same(orders().expected), refused: [{ ...orders().expected[0], placedAt: null }] }),
  weaken: () => same(orders().expected),
  is: () => ({ inputs: orders().expected, expected: range(COUNT, () => true), refused: [orders().inputs[0]] }),
  "from-io-ts": () => ({ ...same(orders().inputs), refused: orders().refused.slice(0, 2) }),
  // Trees of 13 nodes, each with a third of 12 optional keys.
  recursive() {
    const tree = (draw, depth) => ({
      id: draw.between(0, 999),
      ...fields(OPTIONAL_KEYS.length, (at) => draw.between(0, 2) === 0 && [OPTIONAL_KEYS[at], draw.letters(4)]),
      ...(depth > 0 && { children: range(3, () => tree(draw, depth - 1)) }),
    });
    const model = ({ recursive, object, optional, array, string, number }) =>
      recursive((self) =>
        object({
          id: number,
          ...fields(OPTIONAL_KEYS.length, (at) => [OPTIONAL_KEYS[at], optional(string)]),
          children: optional(array(self)),
        }),
      );
    return modelled(model, (draw) => tree(draw, 2), 128);
  },
  dictionary: () =>
    modelled(
      ({ object, dictionary, number }) => object({ stock: dictionary(object({ count: number })) }),
      ({ letters, between }) => ({ stock: fields(30, () => [letters(6), { count: between(0, 99) }]) }),
      128,
    ),
  "variant-of-40": () => modelled(events(40), (draw, index) => event(draw, index % 40)),
  // Trees of 13 nodes, each with optional keys, a dictionary and a variant of 12.
  mixed() {
    const optionalKeys = ["title", "text", "href", "lang", "role"];
    const tree = (draw, depth) => ({
      id: draw.between(0, 999),
      counts: fields(3, () => [draw.one(OPTIONAL_KEYS), draw.between(0, 99)]),
      action: event(draw, draw.between(0, 11)),
      ...fields(optionalKeys.length, (at) => draw.between(0, 1) === 0 && [optionalKeys[at], draw.letters(4)]),
      ...(depth > 0 && { children: range(3, () => tree(draw, depth - 1)) }),
    });
    const model = (words) => {
      const { recursive, object, optional, array, dictionary, string, number } = words;
      return recursive((self) =>
        object({
          id: number,
          counts: dictionary(number),
          action: events(12)(words),
          ...fields(optionalKeys.length, (at) => [optionalKeys[at], optional(string)]),
          children: optional(array(self)),
        }),
      );
    };
    return modelled(model, (draw) => tree(draw, 2), 128);
  },
  "50-models": () => ({
    ...modelled(undefined, (draw, index) => wideValue(10, `m${index % 50}_`)(draw), 500),
    models: range(50, (at) => wideRecord(10, `m${at}_`)),
  }),
  "50-fields": () => ({ ...modelled(wideRecord(50), wideValue(50), 64), per: 50 }),
  "500-fields": () => ({ ...modelled(wideRecord(500), wideValue(500), 64), per: 500 }),
};

/** For the start-up time: 200 models are defined, and every tenth is used once. */
export const startup = range(200, (at) => ({
  model: wideRecord(10, `m${at}_`),
  input: wideValue(10, `m${at}_`)(random(at)),
}));
