import { Hono } from "hono";
import * as sw from "strongweak";
import { CustomerId, Invoice, InvoiceId, page } from "./model.js";
import type { Store } from "./store.js";

/** A client may change these fields and no others. */
const Changes = sw.patchOf(sw.pick(Invoice, "lines", "discount", "note"));
const Page = page(Invoice);

export const invoicing = (store: Store) =>
  new Hono()
    .patch("/invoices/:id", async (c) => {
      const id = InvoiceId.parse(c.req.param("id"));
      const patch = Changes.parseJson(await c.req.arrayBuffer());
      // Nothing is awaited from here on, so no other request can change the invoice in between.
      const invoice = id._tag === "Right" ? store.find(id.right) : undefined;
      if (!invoice) return c.notFound();
      if (patch._tag === "Left") return c.json({ issues: sw.issues(patch.left).map(shown) }, 400);
      const patched = sw.applyPatch(Invoice, invoice, patch.right);
      if (patched._tag === "Left") return c.json({ issues: sw.issues(patched.left).map(shown) }, 422);
      store.save(patched.right);
      return c.json(sw.toWire(Invoice, patched.right));
    })
    .get("/customers/:id/invoices", (c) => {
      const id = CustomerId.parse(c.req.param("id"));
      if (id._tag === "Left") return c.notFound();
      const items = store.ofCustomer(id.right);
      return c.json(sw.toWire(Page, sw.orThrow(sw.make(Page, { items, total: items.length }))));
    });

const shown = ({ path, message }: sw.Issue): string => `${path.join(".")} ${message}`.trim();
