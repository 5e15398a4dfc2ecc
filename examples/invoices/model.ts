import * as sw from "strongweak";

export const CustomerId = sw.id("Customer", sw.uuid);
export const InvoiceId = sw.id("Invoice", sw.uuid);

/** Money is a whole number of cents everywhere in the program, so no value is ever in doubt about its unit. */
export const Cents = sw.refine("Cents", sw.number, { integer: true, minimum: 0, maximum: 1e12 });

export const Line = sw.struct({ sku: sw.string, price: Cents, quantity: sw.withDefault(sw.uint16, 1) });
export type Line = sw.Infer<typeof Line>;

export const total = (lines: readonly Line[]): number =>
  lines.reduce((sum, line) => sum + line.price * line.quantity, 0);

export const State = sw.variant("kind", [
  sw.struct({ kind: sw.literal("open") }),
  sw.struct({ kind: sw.literal("paid"), at: sw.date }),
]);

const fields = sw.struct({
  id: InvoiceId,
  customer: sw.key("customer_id", CustomerId),
  lines: sw.nonEmpty(Line),
  discount: sw.key("discount_cents", sw.withDefault(Cents, 0)),
  note: sw.optional(sw.string),
  state: State,
});

export const Invoice = sw.check(fields, {
  needs: ["lines", "discount"],
  path: ["discount"],
  test: ({ lines, discount }) => discount <= total(lines),
  message: "must not exceed the total",
});
export type Invoice = sw.Infer<typeof Invoice>;

export const addLine = (invoice: Invoice, line: sw.Unchecked<Line>) =>
  sw.make(Invoice, { ...invoice, lines: [...invoice.lines, line] });

export const pay = (invoice: Invoice, at: Date) => sw.make(Invoice, { ...invoice, state: { kind: "paid", at } });

export const page = <C extends sw.SomeCodec>(item: C) => sw.struct({ items: sw.array(item), total: sw.natural });
