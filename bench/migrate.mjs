// `strongweak migrate` on JSON Lines through ten changes, against JSON.parse and JSON.stringify of the same lines.
// The command is timed whole, from start-up to the synced file; the baseline has its lines in memory already.
// Usage: npm run bench -- migrate [megabytes, default 100] [runs, default 5]
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { appendFileSync, createReadStream, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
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
const REPORT =
  "data:text/javascript,process.on('exit', () => process.stdout.write(JSON.stringify(process.resourceUsage())))";

function migrate(output) {
  const call = ["migrate", at("old.api"), at("new.api"), "Order", at("in.jsonl"), "--migrations", at("custom.mjs")];
  const start = performance.now();
  const run = spawnSync(process.execPath, ["--import", REPORT, "dist/cli/main.js", ...call, "-o", output]);
  const ms = performance.now() - start;
  assert.equal(run.status, 0, String(run.stderr));
  const { maxRSS } = JSON.parse(run.stdout);
  return { ms, peak: (maxRSS * 1024) / 1e6 };
}

/** It runs in a process of its own too, since a child's peak memory counts from that of its parent. */
function baseline() {
  const script = `
    const lines = fs.readFileSync(process.argv[1], "utf8").trimEnd().split("\\n");
    const start = performance.now();
    let size = 0;
    for (const line of lines) size += JSON.stringify(JSON.parse(line)).length;
    console.log(JSON.stringify({ ms: performance.now() - start, size }));`;
  return JSON.parse(spawnSync(process.execPath, ["-e", script, at("in.jsonl")]).stdout);
}

/** Writes the input, and gives the hash of the output that it should make. */
function fill(size, longNumbers) {
  const source = random(1);
  const hash = createHash("sha256");
  writeFileSync(at("in.jsonl"), "");
  for (let bytes = 0; bytes < size * 1e6;) {
    const pairs = Array.from({ length: 200 }, () => order(source, longNumbers));
    const text = pairs.map(([before]) => before).join("");
    appendFileSync(at("in.jsonl"), text);
    for (const [, after] of pairs) hash.update(after);
    bytes += text.length;
  }
  return hash.digest("hex");
}

async function hashOf(path) {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}

async function measure(workload, size, longNumbers, times) {
  const expected = fill(size, longNumbers);
  const samples = [];
  for (let run = 0; run < times; run++) {
    samples.push({ ours: migrate(at("out.jsonl")), base: baseline() });
    assert.equal(await hashOf(at("out.jsonl")), expected, "the output is not what was expected");
  }
  const best = (side, key) => Math.min(...samples.map((sample) => sample[side][key]));
  const ratios = samples.map(({ ours, base }) => ours.ms / base.ms).sort((left, right) => left - right);
  return {
    workload,
    MB: size,
    "baseline ms": Math.round(best("base", "ms")),
    "migrate ms": Math.round(best("ours", "ms")),
    ratio: +(best("ours", "ms") / best("base", "ms")).toFixed(2),
    "median ratio": +ratios[ratios.length >> 1].toFixed(2),
    "peak MB": Math.round(Math.max(...samples.map(({ ours }) => ours.peak))),
  };
}

try {
  writeFileSync(at("old.api"), OLD);
  writeFileSync(at("new.api"), NEW);
  writeFileSync(at("custom.mjs"), 'export const Cents = (text) => Number(text.replace(".", ""));');
  console.table([
    await measure("ordinary numbers", megabytes, false, runs),
    await measure("two long numbers a line", megabytes, true, runs),
  ]);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
