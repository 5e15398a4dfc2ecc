// npm run bench -- [core] [--only flat,order] [--libraries strongweak,sury] [--rounds 3] [--slices 40]
//   [--webhooks <a folder of payloads of GitHub's `issues` event, without which their rows are skipped>]
//   [--chart, which draws the headline rows of this run into docs/speed.svg]
// Each library has its own process. They take turns, a slice at a time, so that a busy machine slows them alike.
import { fork } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { chart, CHARTED } from "./support/chart.mjs";
import { workloads } from "./workloads/core.mjs";

const { values } = parseArgs({
  options: {
    only: { type: "string", default: [...Object.keys(workloads), "startup"].join() },
    libraries: { type: "string", default: "strongweak,sury,zod,ajv,io-ts,hand,two-pass,unchecked" },
    rounds: { type: "string", default: "3" },
    slices: { type: "string", default: "40" },
    webhooks: { type: "string", default: "" },
    chart: { type: "boolean", default: false },
  },
});

const CHART_FILE = "docs/speed.svg";
if (values.chart && !Object.keys(CHARTED).every((workload) => values.only.split(",").includes(workload))) {
  console.error(`--chart needs these workloads in --only: ${Object.keys(CHARTED).join()}`);
  process.exit(2);
}

const STARTS = 6;
/** In a larger input, an item may cost this many times as much, as it fits the caches less well. */
const FLAT = 1.5;

function start(library, workload) {
  // With a large young generation, no collection falls inside the pass whose allocation is counted.
  const execArgv = ["--expose-gc", "--min-semi-space-size=16"];
  if (workload.endsWith("no-eval")) execArgv.push("--disallow-code-generation-from-strings");
  const child = fork(new URL("workloads/measure.mjs", import.meta.url), [library, workload, values.webhooks], {
    execArgv,
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  const ask = async (task) => (child.send(task), (await once(child, "message"))[0]);
  return { ask, stop: () => child.kill() };
}

/** The output is checked in a process that is not timed, as bad input would spoil V8's type feedback. */
async function checked(library, workload) {
  const { ask, stop } = start(library, workload);
  const { value, error } = await ask("check");
  stop();
  return value || error ? [{ library, error, time: Infinity }] : [];
}

async function round(rows, workload) {
  if (workload === "startup") {
    for (let count = 0; count < STARTS; count++) {
      for (const row of rows) {
        const { ask, stop } = start(row.library, workload);
        row.time = Math.min(row.time, (await ask("time")).value);
        stop();
      }
    }
    return;
  }
  const running = rows.map((row) => ({ row, ...start(row.library, workload) }));
  for (let slice = 0; slice < Number(values.slices); slice++) {
    for (const { row, ask } of running) row.time = Math.min(row.time, (await ask("time")).value);
  }
  for (const { row, ask, stop } of running) {
    row.bytes = (await ask("bytes")).value;
    stop();
  }
}

const shown = (ns) => (ns >= 1e6 ? `${(ns / 1e6).toFixed(0)} ms` : `${ns.toFixed(ns < 100 ? 1 : 0)} ns`);

/** The rows of each workload. */
const results = new Map();

for (const workload of values.only.split(",")) {
  if (workload.includes("webhook") && !values.webhooks) {
    console.log(`${workload}\n  skipped: give --webhooks <folder>`);
    continue;
  }
  const rows = [];
  for (const library of values.libraries.split(",")) rows.push(...(await checked(library, workload)));
  const working = rows.filter(({ error }) => !error);
  for (let count = 0; count < Number(values.rounds); count++) await round(working, workload);
  console.log(workload);
  for (const { library, error, time, bytes } of rows) {
    const ratio = `${(time / rows[0].time).toFixed(2)}x`;
    const inverse =
      library === rows[0].library ? "" : `${rows[0].library} takes ${(rows[0].time / time).toFixed(2)} of this`;
    const memory = library === "strongweak" && bytes > 0 ? `${bytes.toFixed(0)} B allocated` : "";
    console.log(
      `  ${library.padEnd(11)}${error ? `fails: ${error.slice(0, 70)}` : `${shown(time).padStart(10)}${ratio.padStart(9)}  ${inverse}${memory}`}`,
    );
  }
  if (rows.some(({ library, error }) => error && library === "strongweak")) process.exitCode = 1;
  results.set(workload, rows);
}

/** The cost of an item in a workload such as `order-100x`, as a share of its cost in `order`. */
function growth(workload, name) {
  const rowIn = (rows) => rows?.find(({ library }) => library === name);
  const [large, small] = [workload, workload.replace(/-10+x$/, "")].map((each) => rowIn(results.get(each)));
  return large && small && small !== large && { time: large.time / small.time, memory: large.bytes / small.bytes };
}

for (const workload of results.keys()) {
  for (const library of ["strongweak", "unchecked"]) {
    const { time, memory } = growth(workload, library) || {};
    if (!time) continue;
    const verdict = Math.max(time, memory) <= FLAT ? "flat" : "GROWS";
    console.log(
      `${workload}, ${library}, for each item: ${time.toFixed(2)}x the time, ${memory.toFixed(2)}x the memory: ${verdict}`,
    );
  }
}

if (values.chart && !process.exitCode) {
  writeFileSync(CHART_FILE, chart(results));
  console.log(`Drew ${CHART_FILE}`);
}
