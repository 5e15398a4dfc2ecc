// A versioned codec: current data against the plain codec, and `strongweak validate` on JSON Lines of the first version.
// Usage: npm run bench -- versions [megabytes, default 100] [runs, default 5]
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { measureCommand } from "./support/command.mjs";
import { race } from "./support/race.mjs";
import { random } from "./workloads/random.mjs";
import { Order, orderTexts, Plain } from "./workloads/stored-orders.mjs";

const [megabytes = 100, runs = 5] = process.argv.slice(2).map(Number);
const source = random(1);

// The command goes first, while this process is small: a child's peak memory counts from that of its parent.
const folder = mkdtempSync(join(tmpdir(), "strongweak-bench-"));
try {
  const [input, output] = [join(folder, "in.jsonl"), join(folder, "out.jsonl")];
  const call = ["validate", "bench/workloads/stored-orders.mjs", "Order", input];
  const nextPair = () => Object.values(orderTexts(source)).map((text) => `${text}\n`);
  console.table({ "version 1 to 3": await measureCommand({ call, input, output, nextPair, megabytes, runs }) });
} finally {
  rmSync(folder, { recursive: true, force: true });
}

const texts = Array.from({ length: 1000 }, () => orderTexts(source).last);
const data = texts.map((text) => JSON.parse(text));
for (const each of data) assert.deepEqual(Order.parseOrThrow(each), Plain.parseOrThrow(each));

race("parse, current data", data, { plain: Plain.parse, versioned: Order.parse });
race("parseJson, current data", texts, { plain: Plain.parseJson, versioned: Order.parseJson });
