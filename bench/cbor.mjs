// The order workload in CBOR, against cbor-x. For decoding, Sury then validates and renames what cbor-x gives.
import assert from "node:assert/strict";
import { Encoder, isNativeAccelerationEnabled } from "cbor-x";
import * as sw from "strongweak";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import * as S from "sury";
import { race } from "./support/race.mjs";
import { CARD, ID, orderCodec, STATES, strongOrder, wireOrders } from "./workloads/order.mjs";

if (process.argv.includes("--no-eval")) sw.configure({ compile: false });

const Order = orderCodec();
const between = (minimum, maximum) => S.int32.with(S.gte, minimum).with(S.lte, maximum);
const customer = S.object((s) => ({
  fullName: s.field("full_name", S.string.with(S.minLength, 1).with(S.maxLength, 80)),
  age: s.field("age", between(0, 255)),
  referrer: s.field("referrer", S.optional(S.string)),
}));
const line = S.object((s) => ({
  sku: s.field("sku", S.string),
  qty: s.field("qty", between(1, 999)),
  unitPrice: s.field("unit_price", S.number.with(S.gte, 0)),
  tags: s.field("tags", S.array(S.string)),
}));
const payments = [
  { kind: "card", last4: S.string.with(S.pattern, CARD) },
  { kind: "bank", iban: S.string },
  { kind: "cash" },
];
const validate = S.parseOrThrow(
  S.object((s) => ({
    orderId: s.field("order_id", S.string.with(S.pattern, ID)),
    placedAt: s.field("placed_at", S.date),
    status: s.field("status", S.union(STATES)),
    customer: s.field("customer", customer),
    payment: s.field("payment", S.union(payments)),
    items: s.field("items", S.array(line).with(S.nonEmpty)),
  })),
);

// Without its records extension, so that it writes the CBOR that other libraries read.
const peer = new Encoder({ useRecords: false, mapsAsObjects: true });

const orders = wireOrders(64).map((wire) => {
  const strong = strongOrder(wire);
  // cbor-x is handed the renamed object ready made, so its time has no mapping in it.
  const renamed = { ...wire, placed_at: strong.placedAt };
  return { strong, renamed, ours: Buffer.from(encodeCbor(Order, strong)), theirs: Buffer.from(peer.encode(renamed)) };
});

const asJson = (value) => JSON.parse(JSON.stringify(value));
for (const { strong, renamed, ours, theirs } of orders) {
  for (const bytes of [ours, theirs]) {
    assert.deepEqual(decodeCbor(Order, bytes).right, strong);
    assert.deepEqual(peer.decode(bytes), renamed);
    assert.deepEqual(asJson(validate(peer.decode(bytes))), asJson(strong));
  }
}

const size = (side) => Math.round(orders.reduce((sum, order) => sum + order[side].length, 0) / orders.length);
console.log(`An order takes ${size("ours")} bytes, and ${size("theirs")} from cbor-x.`);
console.log(`The native addon of cbor-x is ${isNativeAccelerationEnabled ? "on" : "off"}.`);

// Each library reads what it wrote.
race("decode", orders, {
  "cbor-x, then Sury": ({ theirs }) => validate(peer.decode(theirs)),
  "cbor-x alone": ({ theirs }) => peer.decode(theirs),
  strongweak: ({ ours }) => decodeCbor(Order, ours),
});
race("encode", orders, {
  "cbor-x": ({ renamed }) => peer.encode(renamed),
  strongweak: ({ strong }) => encodeCbor(Order, strong),
});
