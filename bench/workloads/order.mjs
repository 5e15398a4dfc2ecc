// An order: renamed keys, a date, patterns, ranges, an optional field, a variant and a list of line items.
import * as sw from "strongweak";
import { asParsed, random } from "./random.mjs";

export const ID = /^[A-Z]{3}-\d{6}$/;
export const CARD = /^\d{4}$/;
export const STATES = ["pending", "paid", "shipped", "cancelled"];

export function orderCodec() {
  const Customer = sw.struct({
    fullName: sw.key("full_name", sw.check(sw.string, { minLength: 1, maxLength: 80 })),
    age: sw.uint8,
    referrer: sw.optional(sw.string),
  });
  const Card = sw.struct({ kind: sw.literal("card"), last4: sw.check(sw.string, { pattern: CARD }) });
  const Bank = sw.struct({ kind: sw.literal("bank"), iban: sw.string });
  const Cash = sw.struct({ kind: sw.literal("cash") });
  const Quantity = sw.refine("Quantity", sw.number, { integer: true, minimum: 1, maximum: 999 });
  const Price = sw.check(sw.number, { minimum: 0 });
  const Line = sw.struct({
    sku: sw.string,
    qty: Quantity,
    unitPrice: sw.key("unit_price", Price),
    tags: sw.array(sw.string),
  });
  return sw.struct({
    orderId: sw.key("order_id", sw.refine("OrderId", sw.string, { pattern: ID })),
    placedAt: sw.key("placed_at", sw.date),
    status: sw.literal(...STATES),
    customer: Customer,
    payment: sw.variant("kind", [Card, Bank, Cash]),
    items: sw.nonEmpty(Line),
  });
}

/** `count` valid orders in wire form, each with `lines` items. */
export function wireOrders(count, lines = 20) {
  const { between, one, letters, digits } = random(7);
  const tag = () => one(["boxed", "bulk", "chilled", "express", "heavy", "local"]);
  const line = () => ({
    sku: `SKU-${digits(8)}`,
    qty: between(1, 999),
    unit_price: between(0, 99_999) / 100,
    tags: [tag(), tag()],
  });
  return Array.from({ length: count }, () =>
    asParsed({
      order_id: `${letters(3)}-${digits(6)}`,
      placed_at: new Date(between(1.7e12, 1.8e12)),
      status: one(STATES),
      customer: {
        full_name: `${letters(5)} ${letters(8)}`,
        age: between(0, 255),
        referrer: one([undefined, `ref-${digits(8)}`]),
      },
      payment: one([{ kind: "card", last4: digits(4) }, { kind: "bank", iban: `DE${digits(20)}` }, { kind: "cash" }]),
      items: Array.from({ length: lines }, line),
    }),
  );
}

/** The strong form of a wire order, by hand. */
export const strongOrder = ({
  order_id,
  placed_at,
  status,
  customer: { full_name, age, referrer },
  payment,
  items,
}) => ({
  orderId: order_id,
  placedAt: new Date(placed_at),
  status,
  customer: referrer === undefined ? { fullName: full_name, age } : { fullName: full_name, age, referrer },
  payment: { ...payment },
  items: items.map(({ sku, qty, unit_price, tags }) => ({ sku, qty, unitPrice: unit_price, tags: tags.slice() })),
});

/** The wire form of a strong order, by hand. It shares what needs no renaming. */
export const wireOrder = ({ orderId, placedAt, status, customer: { fullName, age, referrer }, payment, items }) => ({
  order_id: orderId,
  placed_at: placedAt.toISOString(),
  status,
  customer: { full_name: fullName, age, referrer },
  payment,
  items: items.map(({ sku, qty, unitPrice, tags }) => ({ sku, qty, unit_price: unitPrice, tags })),
});
