import sqlite from "node-sqlite3-wasm";
import * as sw from "strongweak";
import { CustomerId, Invoice, InvoiceId } from "./model.js";

const { lines, state } = sw.fieldsOf(Invoice);

/** The same fields as a row: the parts are JSON text, and SQL says `NULL` for an absent note. */
const Row = sw.override(sw.struct(sw.fieldsOf(Invoice)), {
  lines: sw.jsonText(lines),
  state: sw.jsonText(state),
  note: sw.nullable(sw.string),
});

export function openStore(file: string) {
  const database = new sqlite.Database(file);
  database.exec(`CREATE TABLE IF NOT EXISTS invoices (
    id TEXT PRIMARY KEY, customer_id TEXT NOT NULL, lines TEXT NOT NULL,
    discount_cents INTEGER NOT NULL, note TEXT, state TEXT NOT NULL
  ) STRICT`);

  function fromRow(data: unknown): Invoice {
    const row = Row.parseOrThrow(data);
    return sw.orThrow(sw.make(Invoice, { ...row, note: row.note ?? undefined }));
  }

  return {
    /** `encode` trusts its argument, and no type records a `check`. So the invoice is checked before it is stored. */
    save(given: Invoice): void {
      const invoice = sw.orThrow(sw.make(Invoice, given));
      const row = sw.toWire(Row, { ...invoice, note: invoice.note ?? null });
      const values = [row.id, row.customer_id, row.lines, row.discount_cents, row.note, row.state];
      database.run("INSERT OR REPLACE INTO invoices VALUES (?, ?, ?, ?, ?, ?)", values);
    },
    find(id: sw.Infer<typeof InvoiceId>): Invoice | undefined {
      const row = database.get("SELECT * FROM invoices WHERE id = ?", id);
      return row === null ? undefined : fromRow(row);
    },
    ofCustomer: (id: sw.Infer<typeof CustomerId>): Invoice[] =>
      database.all("SELECT * FROM invoices WHERE customer_id = ? ORDER BY id", id).map(fromRow),
  };
}

export type Store = ReturnType<typeof openStore>;
