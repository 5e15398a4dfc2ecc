// Checks written by hand for one model each. Like ours, they copy every array and object.
import { CARD, ID, STATES } from "../workloads/order-data.mjs";

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

function action(input) {
  if (!isObject(input)) return undefined;
  const { type, at } = input;
  if (!Number.isFinite(at)) return undefined;
  // prettier-ignore
  switch (type) {
    case "event0": return typeof input.note0 === "string" ? { type, at, note0: input.note0 } : undefined;
    case "event1": return typeof input.note1 === "string" ? { type, at, note1: input.note1 } : undefined;
    case "event2": return typeof input.note2 === "string" ? { type, at, note2: input.note2 } : undefined;
    case "event3": return typeof input.note3 === "string" ? { type, at, note3: input.note3 } : undefined;
    case "event4": return typeof input.note4 === "string" ? { type, at, note4: input.note4 } : undefined;
    case "event5": return typeof input.note5 === "string" ? { type, at, note5: input.note5 } : undefined;
    case "event6": return typeof input.note6 === "string" ? { type, at, note6: input.note6 } : undefined;
    case "event7": return typeof input.note7 === "string" ? { type, at, note7: input.note7 } : undefined;
    case "event8": return typeof input.note8 === "string" ? { type, at, note8: input.note8 } : undefined;
    case "event9": return typeof input.note9 === "string" ? { type, at, note9: input.note9 } : undefined;
    case "event10": return typeof input.note10 === "string" ? { type, at, note10: input.note10 } : undefined;
    case "event11": return typeof input.note11 === "string" ? { type, at, note11: input.note11 } : undefined;
    default: return undefined;
  }
}

function counts(input) {
  if (!isObject(input)) return undefined;
  const output = {};
  for (const key of Object.keys(input)) {
    const count = input[key];
    if (key === "__proto__" || !Number.isFinite(count)) return undefined;
    output[key] = count;
  }
  return output;
}

function section(input) {
  if (!isObject(input) || !Number.isFinite(input.id)) return undefined;
  const output = { id: input.id, counts: counts(input.counts), action: action(input.action) };
  if (!output.counts || !output.action) return undefined;
  const { title, text, href, lang, role, children } = input;
  if (typeof title === "string") output.title = title;
  else if (title !== undefined) return undefined;
  if (typeof text === "string") output.text = text;
  else if (text !== undefined) return undefined;
  if (typeof href === "string") output.href = href;
  else if (href !== undefined) return undefined;
  if (typeof lang === "string") output.lang = lang;
  else if (lang !== undefined) return undefined;
  if (typeof role === "string") output.role = role;
  else if (role !== undefined) return undefined;
  if (children === undefined) return output;
  if (!Array.isArray(children)) return undefined;
  output.children = new Array(children.length);
  for (let index = 0; index < children.length; index++) {
    if (!(output.children[index] = section(children[index]))) return undefined;
  }
  return output;
}

function stock(input) {
  if (!isObject(input) || !isObject(input.stock)) return undefined;
  const output = {};
  for (const key of Object.keys(input.stock)) {
    const entry = input.stock[key];
    if (key === "__proto__" || !isObject(entry) || !Number.isFinite(entry.count)) return undefined;
    output[key] = { count: entry.count };
  }
  return { stock: output };
}

const isText = (value) => typeof value === "string";
const isBetween = (value, low, high) => Number.isInteger(value) && value >= low && value <= high;

/** A copy of an array, or nothing if `read` refuses an item. */
function listOf(input, read) {
  if (!Array.isArray(input)) return undefined;
  const output = new Array(input.length);
  for (let index = 0; index < input.length; index++) {
    if ((output[index] = read(input[index])) === undefined) return undefined;
  }
  return output;
}

function customerOf(input) {
  if (!isObject(input)) return undefined;
  const { full_name: fullName, age, referrer } = input;
  if (!isText(fullName) || !isBetween(fullName.length, 1, 80) || !isBetween(age, 0, 255)) return undefined;
  if (referrer === undefined) return { fullName, age };
  return isText(referrer) ? { fullName, age, referrer } : undefined;
}

function paymentOf(input) {
  if (!isObject(input)) return undefined;
  const { kind, last4, iban } = input;
  if (kind === "card") return isText(last4) && CARD.test(last4) ? { kind, last4 } : undefined;
  if (kind === "bank") return isText(iban) ? { kind, iban } : undefined;
  return kind === "cash" ? { kind } : undefined;
}

function lineOf(input) {
  if (!isObject(input)) return undefined;
  const { sku, qty, unit_price: unitPrice, tags: given } = input;
  if (!isText(sku) || !isBetween(qty, 1, 999) || !Number.isFinite(unitPrice) || unitPrice < 0) return undefined;
  if (!Array.isArray(given)) return undefined;
  const tags = new Array(given.length);
  for (let index = 0; index < given.length; index++) if (!isText((tags[index] = given[index]))) return undefined;
  return { sku, qty, unitPrice, tags };
}

function order(input) {
  if (!isObject(input)) return undefined;
  const { order_id: orderId, placed_at: time, status } = input;
  if (!isText(orderId) || !ID.test(orderId) || !isText(time) || !STATES.includes(status)) return undefined;
  const placedAt = new Date(time);
  const customer = customerOf(input.customer);
  const payment = paymentOf(input.payment);
  const items = listOf(input.items, lineOf);
  if (Number.isNaN(placedAt.getTime()) || !customer || !payment || !items?.length) return undefined;
  return { orderId, placedAt, status, customer, payment, items };
}

export const methods = { order: () => order, mixed: () => section, dictionary: () => stock };
