// Times the command on a JSON Lines file, against JSON.parse and JSON.stringify of the same lines.
// The command is timed whole, from start-up to the synced file; the baseline has its lines in memory already.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { appendFileSync, createReadStream, writeFileSync } from "node:fs";

const REPORT =
  "data:text/javascript,process.on('exit', () => process.stdout.write(JSON.stringify(process.resourceUsage())))";

function command(call) {
  const start = performance.now();
  const run = spawnSync(process.execPath, ["--import", REPORT, "dist/cli/main.js", ...call]);
  const ms = performance.now() - start;
  assert.equal(run.status, 0, String(run.stderr));
  const { maxRSS } = JSON.parse(run.stdout);
  return { ms, peak: (maxRSS * 1024) / 1e6 };
}

/** It runs in a process of its own too, since a child's peak memory counts from that of its parent. */
function baseline(input) {
  const script = `
    const lines = fs.readFileSync(process.argv[1], "utf8").trimEnd().split("\\n");
    const start = performance.now();
    let size = 0;
    for (const line of lines) size += JSON.stringify(JSON.parse(line)).length;
    console.log(JSON.stringify({ ms: performance.now() - start, size }));`;
  return JSON.parse(spawnSync(process.execPath, ["-e", script, input]).stdout);
}

/** Writes the input, and gives the hash of the output that it should make. */
function fill(input, megabytes, nextPair) {
  const hash = createHash("sha256");
  writeFileSync(input, "");
  for (let bytes = 0; bytes < megabytes * 1e6;) {
    const pairs = Array.from({ length: 200 }, nextPair);
    const text = pairs.map(([before]) => before).join("");
    appendFileSync(input, text);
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

/** A row of results. `call` turns the file `input` into `output`, and `nextPair` gives a line before and after. */
export async function measureCommand({ call, input, output, nextPair, megabytes, runs }) {
  const expected = fill(input, megabytes, nextPair);
  const samples = [];
  for (let run = 0; run < runs; run++) {
    samples.push({ ours: command([...call, "-o", output]), base: baseline(input) });
    assert.equal(await hashOf(output), expected, "the output is not what was expected");
  }
  const best = (side) => Math.min(...samples.map((sample) => sample[side].ms));
  const ratios = samples.map(({ ours, base }) => ours.ms / base.ms).sort((left, right) => left - right);
  return {
    MB: megabytes,
    "baseline ms": Math.round(best("base")),
    [`${call[0]} ms`]: Math.round(best("ours")),
    ratio: +(best("ours") / best("base")).toFixed(2),
    "median ratio": +ratios[ratios.length >> 1].toFixed(2),
    "peak MB": Math.round(Math.max(...samples.map(({ ours }) => ours.peak))),
  };
}
