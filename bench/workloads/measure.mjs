// One library on one workload, in a process of its own. It answers each message from ../core.mjs with one figure.
import assert from "node:assert/strict";
import { startup, workloads } from "./core.mjs";
import { asParsed } from "./random.mjs";

const [name, workloadName, webhooks] = process.argv.slice(2);
const load = () => import(`../libraries/${name}.mjs`);

function functionFor({ words, parser, methods }, { model, models, method = workloadName }) {
  if (!words || (!model && !models)) return methods[method]?.();
  if (model) return parser(model(words));
  const parsers = models.map((each) => parser(each(words)));
  return (input, index = 0) => parsers[index % parsers.length](input);
}

const decoder = new TextDecoder();

/** A library that does not read JSON itself is given what `JSON.parse` makes of the bytes. */
function jsonFunctionFor(library, workload) {
  if (library.jsonParser) return library.jsonParser(workload);
  const parse = functionFor(library, workload);
  return parse && ((bytes) => parse(JSON.parse(decoder.decode(bytes))));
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
  return true;
}

const WARM_CALLS = 200;

function used() {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function timer(run, { inputs, per = 1 }) {
  const kept = Array.from({ length: 32 });
  const pass = () => {
    for (let index = 0; index < inputs.length; index++) {
      const output = run(inputs[index], index);
      // Reading a character makes text that was built in pieces pay for joining them.
      kept[index & 31] = typeof output === "string" ? output.charCodeAt(9) : output;
    }
  };
  let calls = 0;
  return {
    /** Nanoseconds a call, over 20 ms: long enough to include a share of garbage collection. */
    time() {
      // Large inputs are few, and would otherwise be timed before a library has compiled its code.
      for (; calls < WARM_CALLS; calls += inputs.length) pass();
      const start = performance.now();
      let passes = 0;
      for (; performance.now() - start < 20; passes++) pass();
      return ((performance.now() - start) * 1e6) / passes / inputs.length / per;
    },
    bytes() {
      globalThis.gc();
      const before = used();
      pass();
      return (used() - before) / inputs.length / per;
    },
  };
}

async function startUp() {
  const start = performance.now();
  const { words, parser } = await load();
  if (!words) return undefined;
  const defined = startup.map(({ model }) => model(words));
  const outputs = startup.map(({ input }, at) => (at % 10 ? input : parser(defined[at], false)(input)));
  const elapsed = (performance.now() - start) * 1e6;
  assert.deepEqual(
    outputs,
    startup.map(({ input }) => input),
  );
  return { check: () => true, time: () => elapsed };
}

async function prepare() {
  if (workloadName === "startup") return startUp();
  const workload = workloads[workloadName]({ webhooks });
  const library = await load();
  const run = (workload.readsJson ? jsonFunctionFor : functionFor)(library, workload);
  // A bare `JSON.parse` gives the data as it was sent, and refuses only bad syntax.
  const wanted = workload.readsJson && name === "unchecked" ? { expected: workload.sent, refused: [] } : {};
  return run && { check: () => check(run, { ...workload, ...wanted }), ...timer(run, workload) };
}

let tasks;
process.on("message", async (task) => {
  try {
    process.send({ value: (await (tasks ??= prepare()))?.[task]() });
  } catch (error) {
    process.send({ error: error.message.split("\n")[0] });
  }
});
