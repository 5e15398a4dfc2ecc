import Database from "better-sqlite3";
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
  const database = new Database(file);
  database.exec(`CREATE TABLE IF NOT EXISTS invoices (
    id TEXT PRIMARY KEY, customer_id TEXT NOT NULL, lines TEXT NOT NULL,
    discount_cents INTEGER NOT NULL, note TEXT, state TEXT NOT NULL
  ) STRICT`);
  const put = database.prepare(
    "INSERT OR REPLACE INTO invoices VALUES (@id, @customer_id, @lines, @discount_cents, @note, @state)",
  );
  const byId = database.prepare("SELECT * FROM invoices WHERE id = ?");
  const byCustomer = database.prepare("SELECT * FROM invoices WHERE customer_id = ? ORDER BY id");

  function fromRow(data: unknown): Invoice {
    const row = Row.parseOrThrow(data);
    return sw.orThrow(sw.make(Invoice, { ...row, note: row.note ?? undefined }));
  }

  return {
    /** `encode` trusts its argument, and no type records a `check`. So the invoice is checked before it is stored. */
    save(given: Invoice): void {
      const invoice = sw.orThrow(sw.make(Invoice, given));
      put.run(sw.toWire(Row, { ...invoice, note: invoice.note ?? null }));
    },
    find(id: sw.Infer<typeof InvoiceId>): Invoice | undefined {
      const row = byId.get(id);
      return row === undefined ? undefined : fromRow(row);
    },
    ofCustomer: (id: sw.Infer<typeof CustomerId>): Invoice[] => byCustomer.all(id).map(fromRow),
  };
}

export type Store = ReturnType<typeof openStore>;
