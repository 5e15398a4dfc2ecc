// npm run bench -- [core] [--only flat,order] [--libraries strongweak,sury] [--rounds 3]
// Each library's output is checked first, in a process that is not timed, as bad input would spoil V8's type feedback.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { workloads } from "./workloads/core.mjs";

const { values } = parseArgs({
  options: {
    only: { type: "string", default: [...Object.keys(workloads), "startup"].join() },
    libraries: { type: "string", default: "strongweak,sury,zod,ajv,io-ts,unchecked" },
    rounds: { type: "string", default: "3" },
  },
});

function measure(library, workload, task) {
  // With a large young generation, no collection falls inside the pass whose allocation is counted.
  const flags = [
    "--expose-gc",
    "--min-semi-space-size=16",
    ...(workload.endsWith("no-eval") ? ["--disallow-code-generation-from-strings"] : []),
  ];
  const script = fileURLToPath(new URL("workloads/measure.mjs", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [...flags, script, library, workload, task], { encoding: "utf8" }));
}

const shown = (ns) => (ns >= 1e6 ? `${(ns / 1e6).toFixed(0)} ms` : `${ns.toFixed(ns < 100 ? 1 : 0)} ns`);

for (const workload of values.only.split(",")) {
  const rows = values.libraries.split(",").flatMap((library) => {
    const checked = measure(library, workload, "check");
    return checked ? [{ library, error: checked.error, time: Infinity }] : [];
  });
  for (let round = 0; round < Number(values.rounds); round++) {
    for (const row of rows.filter(({ error }) => !error)) {
      const result = measure(row.library, workload, "time");
      if (result.time < row.time) Object.assign(row, result);
    }
  }
  console.log(workload);
  for (const { library, error, time, bytes } of rows) {
    const ratio = `${(time / rows[0].time).toFixed(2)}x`;
    const memory = library === "strongweak" && bytes > 0 ? `${bytes.toFixed(0)} B allocated` : "";
    console.log(
      `  ${library.padEnd(11)}${error ? `fails: ${error.slice(0, 70)}` : `${shown(time).padStart(10)}${ratio.padStart(9)}  ${memory}`}`,
    );
  }
  if (rows.some(({ library, error }) => error && library === "strongweak")) process.exitCode = 1;
}
