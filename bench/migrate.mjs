// `strongweak migrate` on JSON Lines through ten changes, against JSON.parse and JSON.stringify of the same lines.
// Usage: npm run bench -- migrate [megabytes, default 100] [runs, default 5]
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { measureCommand } from "./support/command.mjs";
import { random } from "./workloads/random.mjs";

const [megabytes = 100, runs = 5] = process.argv.slice(2).map(Number);

const OLD = `
o :: Order = record id :: integer  buyer :: Buyer  state :: State  placed :: utc  items :: [Item]
  payment :: Payment  fax :: ? string  total :: string  extra :: json
b :: Buyer = record name :: string  mail :: string
i :: Item = record sku :: string  qty :: integer  weight :: number
s :: State = enum | open | closed
p :: Payment = union | card :: string | cash :: integer
changes
version "1"`;

const NEW = `
o :: Order = record id :: integer  customer :: Buyer  state :: State  placed :: utc  items :: [Item]
  payment :: Payment  total :: integer  extra :: json  tags :: [string]
b :: Buyer = record name :: string  email :: string  vip :: boolean
i :: Item = record sku :: string  quantity :: integer  weight :: number  note :: ? string
s :: State = enum | open | paid
p :: Payment = union | creditCard :: string | cash :: integer
changes
version "3"
  changed record Order
    field changed total :: integer migration Cents
    field added tags :: [string]
  changed record Item
    field added note :: ? string
    field renamed qty to quantity
  changed union Payment alternative renamed card to creditCard
version "2"
  changed enum State alternative renamed closed to paid
  changed record Buyer
    field added vip :: boolean default false
    field renamed mail to email
  changed record Order
    field removed fax
    field renamed buyer to customer
version "1"`;

/** One line before and after, both written out as text so that the check does not lean on the code under test. */
function order({ between, one, letters, digits }, longNumbers) {
  const id = longNumbers ? `9${between(0, 1)}${digits(17)}` : between(1, 1e9);
  const rate = longNumbers ? `0.${digits(22)}` : between(1, 99) / 100;
  const [name, mail] = [`${letters(6)} ${letters(8)}`, `${letters(8).toLowerCase()}@example.com`];
  const placed = `"placed":"${new Date(between(1.6e9, 1.7e9) * 1000).toISOString()}"`;
  const items = Array.from({ length: between(1, 4) }, () => [letters(8), between(1, 9), between(1, 999) / 10]);
  const listed = (key, more) =>
    items.map(([sku, count, weight]) => `{"sku":"${sku}","${key}":${count},"weight":${weight}${more}}`).join();
  const [isOpen, card, cents] = [one([true, false]), one([digits(4), undefined]), between(100, 99_999)];
  const payment = (key) => `"payment":{${card ? `"${key}":"${card}"` : `"cash":${cents}`}}`;
  const extra = `"extra":{"channel":"web","rate":${rate}}`;
  return [
    `{"id":${id},"buyer":{"name":"${name}","mail":"${mail}"},"state":"${isOpen ? "open" : "closed"}",${placed},` +
      `"items":[${listed("qty", "")}],${payment("card")},"fax":null,"total":"${(cents / 100).toFixed(2)}",${extra}}\n`,
    `{"id":${id},"customer":{"name":"${name}","email":"${mail}","vip":false},"state":"${isOpen ? "open" : "paid"}",` +
      `${placed},"items":[${listed("quantity", ',"note":null')}],${payment("creditCard")},"total":${cents},${extra},"tags":[]}\n`,
  ];
}

const folder = mkdtempSync(join(tmpdir(), "strongweak-bench-"));
const at = (name) => join(folder, name);

async function measure(workload, longNumbers) {
  const source = random(1);
  const [input, output] = [at("in.jsonl"), at("out.jsonl")];
  const call = ["migrate", at("old.api"), at("new.api"), "Order", input, "--migrations", at("custom.mjs")];
  const nextPair = () => order(source, longNumbers);
  return { workload, ...(await measureCommand({ call, input, output, nextPair, megabytes, runs })) };
}

try {
  writeFileSync(at("old.api"), OLD);
  writeFileSync(at("new.api"), NEW);
  writeFileSync(at("custom.mjs"), 'export const Cents = (text) => Number(text.replace(".", ""));');
  console.table([await measure("ordinary numbers", false), await measure("two long numbers a line", true)]);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
