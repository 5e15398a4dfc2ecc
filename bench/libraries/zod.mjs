import * as z from "zod";
import { CARD, ID, STATES } from "../workloads/order-data.mjs";

const recursive = (define) => {
  const self = z.lazy(() => (built ??= define(self)));
  let built;
  return self;
};

export const words = {
  ...z,
  string: z.string(),
  number: z.number(),
  boolean: z.boolean(),
  dictionary: (value) => z.record(z.string(), value),
  variant: z.discriminatedUnion,
  recursive,
};

/** Zod's compiler is used wherever it can be. */
const compiled = (schema) => z.compile(schema);
export const parser = (schema, hot = true) => {
  const parsing = hot ? compiled(schema) : schema;
  return (input) => parsing.safeParse(input).data;
};

// Each record renames its own keys, so that nothing is copied once more at the end.
const customer = () =>
  z
    .object({ full_name: z.string().min(1).max(80), age: z.int().min(0).max(255), referrer: z.string().optional() })
    .transform(({ full_name, age, referrer }) =>
      referrer === undefined ? { fullName: full_name, age } : { fullName: full_name, age, referrer },
    );

const line = () =>
  z
    .object({ sku: z.string(), qty: z.int().min(1).max(999), unit_price: z.number().min(0), tags: z.array(z.string()) })
    .transform(({ sku, qty, unit_price, tags }) => ({ sku, qty, unitPrice: unit_price, tags }));

const order = () =>
  z
    .object({
      order_id: z.string().regex(ID),
      placed_at: z.iso.datetime({ offset: true }),
      status: z.enum(STATES),
      customer: customer(),
      payment: z.discriminatedUnion("kind", [
        z.object({ kind: z.literal("card"), last4: z.string().regex(CARD) }),
        z.object({ kind: z.literal("bank"), iban: z.string() }),
        z.object({ kind: z.literal("cash") }),
      ]),
      items: z.array(line()).min(1),
    })
    .transform((wire) => ({
      orderId: wire.order_id,
      placedAt: new Date(wire.placed_at),
      status: wire.status,
      customer: wire.customer,
      payment: wire.payment,
      items: wire.items,
    }));

export const methods = {
  order: () => parser(order()),
  errors:
    (schema = compiled(order())) =>
    (input) =>
      schema.safeParse(input).error.issues.map((issue) => issue.path),
};
