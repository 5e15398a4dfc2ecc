// The order's data, rules and written mappings. This loads no library, so that start-up times are fair.
import { asParsed, random } from "./random.mjs";

export const ID = /^[A-Z]{3}-\d{6}$/;
export const CARD = /^\d{4}$/;
export const STATES = ["pending", "paid", "shipped", "cancelled"];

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

const JAPANESE = {
  boxed: "箱入り",
  bulk: "まとめ買い",
  chilled: "冷蔵便",
  express: "速達",
  heavy: "重量物",
  local: "地元産",
};

export const inJapanese = (order) => ({
  ...order,
  customer: { ...order.customer, full_name: "山田 花子" },
  items: order.items.map((item) => ({ ...item, tags: item.tags.map((tag) => JAPANESE[tag]) })),
});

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

/**
 * The same for a library that does not rename keys. It shares what needs no renaming. It must not be the function that
 * makes the expected results: those are kept, so V8 would take all that it makes for long-lived, which is slow.
 */
export const renamedOrder = ({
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
  payment,
  items: items.map(({ sku, qty, unit_price, tags }) => ({ sku, qty, unitPrice: unit_price, tags })),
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
