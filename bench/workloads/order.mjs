// An order: renamed keys, a date, patterns, ranges, an optional field, a variant and a list of line items.
import * as sw from "strongweak";
import { CARD, ID, STATES } from "./order-data.mjs";

export * from "./order-data.mjs";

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
