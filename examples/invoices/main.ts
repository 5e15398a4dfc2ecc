// npx tsx examples/invoices/main.ts: makes an invoice, stores it in SQLite, and patches it through a route.
import * as sw from "strongweak";
import { invoicing } from "./app.js";
import { addLine, Invoice, pay, total } from "./model.js";
import { Settings } from "./settings.js";
import { openStore } from "./store.js";

const settings = Settings.parseOrThrow(process.env);
const store = openStore(settings.database.file);
const app = invoicing(store);

const first = sw.orThrow(
  sw.make(Invoice, {
    id: "00000000-0000-4000-8000-000000000001",
    customer: "00000000-0000-4000-8000-000000000002",
    lines: [{ sku: "desk", price: 25_000, quantity: 1 }],
    note: "Leave it at the door.",
    state: { kind: "open" },
  }),
);
const invoice = sw.orThrow(addLine(first, { sku: "lamp", price: 1_999, quantity: 2 }));
store.save(sw.orThrow(pay(invoice, new Date("2030-01-02"))));
console.log(`Stored an invoice of ${total(invoice.lines)} cents. Reminders: ${settings.reminderDays.join(", ")} days.`);

for (const body of ['{"discount_cents":99999}', '{"lines":[]}', '{"discount_cents":500,"note":null}']) {
  const response = await app.request(`/invoices/${invoice.id}`, { method: "PATCH", body });
  console.log(`PATCH ${body}\n  ${response.status} ${await response.text()}`);
}

const listed = await app.request(`/customers/${invoice.customer}/invoices`);
console.log(`GET\n  ${listed.status} ${await listed.text()}`);
