import * as S from "sury";
import { CARD, ID, STATES } from "../workloads/order-data.mjs";

export const words = {
  ...S,
  object: S.schema,
  literal: S.schema,
  dictionary: S.record,
  variant: (_, members) => S.union(members),
  recursive: (define) => S.recursive("Self", define),
};
export const parser = (schema) => S.parseOrThrow(schema);

/** An object whose fields are `name: [wire key, schema]` or `name: schema`. */
const renaming = (fields) =>
  S.object((source) =>
    Object.fromEntries(
      Object.entries(fields).map(([name, field]) => [
        name,
        source.field(...(Array.isArray(field) ? field : [name, field])),
      ]),
    ),
  );
const between = (schema, low, high) => S.lte(S.gte(schema, low), high);

const order = () =>
  renaming({
    orderId: ["order_id", S.pattern(S.string, ID)],
    placedAt: ["placed_at", S.to(S.isoDateTime, S.date)],
    status: S.union(STATES),
    customer: renaming({
      fullName: ["full_name", S.maxLength(S.minLength(S.string, 1), 80)],
      age: between(S.int32, 0, 255),
      referrer: S.optional(S.string),
    }),
    payment: S.union([
      { kind: "card", last4: S.pattern(S.string, CARD) },
      { kind: "bank", iban: S.string },
      { kind: "cash" },
    ]),
    items: S.nonEmpty(
      S.array(
        renaming({
          sku: S.string,
          qty: between(S.int32, 1, 999),
          unitPrice: ["unit_price", between(S.number, 0, Number.MAX_VALUE)],
          tags: S.array(S.string),
        }),
      ),
    ),
  });

export const methods = { order: () => parser(order()), stringify: () => S.encodeOrThrow(order(), S.jsonString) };
