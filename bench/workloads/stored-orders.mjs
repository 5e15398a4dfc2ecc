// Three versions of a stored order, as a user's module of models.
import * as sw from "strongweak";
import { versioned } from "strongweak/versions";

const shared = { id: sw.int, state: sw.literal("open", "paid"), placed: sw.date, note: sw.optional(sw.string) };
const item = { sku: sw.string, weight: sw.number };
const customer = sw.struct({ name: sw.string, email: sw.email });

const V1 = sw.struct({
  ...shared,
  buyer: customer,
  items: sw.array(sw.struct({ ...item, qty: sw.uint8 })),
  total: sw.string,
  fax: sw.nullable(sw.string),
});
const V2 = sw.struct({ ...shared, customer, items: sw.array(sw.struct({ ...item, qty: sw.uint8 })), total: sw.string });

export const Plain = sw.struct({
  ...shared,
  customer,
  items: sw.nonEmpty(sw.struct({ ...item, quantity: sw.uint8 })),
  total: sw.natural,
  tags: sw.array(sw.string),
});

export const Order = versioned("version", 1, V1)
  .next(2, V2, (change) => change.rename("buyer", "customer").remove("fax"))
  .next(3, Plain, (change) =>
    change
      .each("items", (each) => each.rename("qty", "quantity"))
      .update("total", (text) => Number(text.replace(".", "")))
      .add("tags", []),
  )
  .build();

/** One order in the first version and in the last, each written out so that a check does not lean on the codec. */
export function orderTexts({ between, one, letters }) {
  const placed = new Date(between(1.6e9, 1.7e9) * 1000).toISOString();
  const start = `"id":${between(1, 1e9)},"state":"${one(["open", "paid"])}","placed":"${placed}"`;
  const person = `{"name":"${letters(6)} ${letters(8)}","email":"${letters(8).toLowerCase()}@example.com"}`;
  const items = Array.from({ length: between(1, 4) }, () => [letters(8), between(1, 999) / 10, between(1, 9)]);
  const listed = (key) => items.map(([sku, weight, count]) => `{"sku":"${sku}","weight":${weight},"${key}":${count}}`);
  const cents = between(100, 99_999);
  return {
    first: `{"version":1,${start},"buyer":${person},"items":[${listed("qty").join()}],"total":"${(cents / 100).toFixed(2)}","fax":null}`,
    last: `{"version":3,${start},"customer":${person},"items":[${listed("quantity").join()}],"total":${cents},"tags":[]}`,
  };
}
