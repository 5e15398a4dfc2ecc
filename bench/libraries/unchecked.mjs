// Written mappings that check nothing: the floor for the operations that need not check.
import { wireOrder } from "../workloads/order-data.mjs";

const decoder = new TextDecoder();
const encoder = new TextEncoder();

export const jsonParser = () => (bytes) => JSON.parse(decoder.decode(bytes));

export const methods = {
  stringify: () => (order) => JSON.stringify(wireOrder(order)),
  "encode-json": () => (order) => encoder.encode(JSON.stringify(wireOrder(order))),
  weaken: () => (order) => ({
    ...order,
    customer: { ...order.customer },
    payment: { ...order.payment },
    items: order.items.map(({ sku, qty, unitPrice, tags }) => ({ sku, qty, unitPrice, tags: tags.slice() })),
  }),
};
