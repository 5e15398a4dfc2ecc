// Reads an order with the module that `strongweak generate` made from shop.api, and edits it safely.
// Run it with: npx tsx examples/api/main.ts
import { readFileSync } from "node:fs";
import * as sw from "strongweak";
import { traversal } from "strongweak/api";
import { Line, Order, Sku } from "./shop.js";

const result = Order.parseJson(readFileSync(new URL("order.json", import.meta.url)));
if (result._tag === "Left") throw new sw.FailureError(result.left);
const order = result.right;

console.log(`${order.id} was placed at ${order.placedAt.toISOString()}`);
console.log(`Pick ${traversal(Order, Sku).collect(order).join(", ")}`);

for (const line of order.lines) {
  // A weak line's quantity is a plain number, so it can be edited. Strengthening runs the schema's filter again.
  const draft = Line.weaken(line);
  const fewer = Line.strengthen({ ...draft, quantity: draft.quantity - 1 });
  const outcome = fewer._tag === "Right" ? `${fewer.right.quantity} left` : sw.formatFailure(fewer.left);
  console.log(`One ${line.product.name} fewer: ${outcome}`);
}
