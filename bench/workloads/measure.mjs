// node measure.mjs LIBRARY WORKLOAD check|time: one library on one workload, in a process of its own. Prints JSON.
import assert from "node:assert/strict";
import { startup, workloads } from "./core.mjs";
import { asParsed } from "./random.mjs";

const [name, workloadName, task] = process.argv.slice(2);
const load = () => import(`../libraries/${name}.mjs`);

function functionFor({ words, parser, methods }, { model, models, method = workloadName }) {
  if (!model && !models) return methods[method]?.();
  if (!words) return undefined;
  if (model) return parser(model(words));
  const parsers = models.map((each) => parser(each(words)));
  return (input, index = 0) => parsers[index % parsers.length](input);
}

function check(run, { inputs, expected, refused, read = (output) => output }) {
  // Twice, so that a library which compiles hot code is checked in both states. Absent and undefined count alike.
  for (const [index, input] of [...inputs.entries(), ...inputs.entries()]) {
    const output = read(run(input, index));
    assert.deepEqual(asParsed(output), asParsed(expected[index]));
    assert.equal(output.placedAt instanceof Date, expected[index].placedAt instanceof Date);
  }
  const accepts = (input) => {
    try {
      return Boolean(run(input));
    } catch {
      return false;
    }
  };
  assert.deepEqual(refused.filter(accepts), []);
  return {};
}

/** The best of many 10 ms slices, which other work on the machine disturbs least, and the bytes that one call allocates. */
function time(run, { inputs, per = 1 }) {
  const kept = Array.from({ length: 32 });
  const pass = () => {
    for (let index = 0; index < inputs.length; index++) {
      const output = run(inputs[index], index);
      // Reading a character makes text that was built in pieces pay for joining them.
      kept[index & 31] = typeof output === "string" ? output.charCodeAt(9) : output;
    }
  };
  let best = Infinity;
  for (const end = performance.now() + 700; performance.now() < end;) {
    const start = performance.now();
    let passes = 0;
    for (; performance.now() - start < 10; passes++) pass();
    best = Math.min(best, ((performance.now() - start) * 1e6) / passes / inputs.length);
  }
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  pass();
  return { time: best / per, bytes: (process.memoryUsage().heapUsed - before) / inputs.length / per };
}

async function measure() {
  if (workloadName === "startup") {
    const start = performance.now();
    const { words, parser } = await load();
    if (!words) return undefined;
    const defined = startup.map(({ model }) => model(words));
    const outputs = startup.map(({ input }, at) => (at % 10 ? input : parser(defined[at], false)(input)));
    const elapsed = performance.now() - start;
    assert.deepEqual(
      outputs,
      startup.map(({ input }) => input),
    );
    return { time: elapsed * 1e6 };
  }
  const workload = workloads[workloadName]();
  const run = functionFor(await load(), workload);
  return run && (task === "check" ? check : time)(run, workload);
}

console.log(JSON.stringify((await measure().catch((error) => ({ error: error.message.split("\n")[0] }))) ?? null));
