const RACE_MS = 5000;

let sink;

/** Times each entrant over the same inputs, in turns, and prints its best time and its ratio to the first's. */
export function race(title, inputs, entrants) {
  const runners = Object.entries(entrants).map(([name, run]) => ({
    name,
    // A loop of its own for each entrant, or the call in it would be slower for all but the first.
    // oxlint-disable-next-line typescript/no-implied-eval
    pass: new Function(
      "run",
      "inputs",
      `/* ${title} ${name} */ let last; for (const input of inputs) last = run(input); return last`,
    ),
    run,
    best: Infinity,
  }));
  // Turns are short, so that a quiet moment on a busy machine is one for every entrant.
  for (const end = performance.now() + RACE_MS; performance.now() < end;) {
    for (const runner of runners) {
      const start = performance.now();
      sink = runner.pass(runner.run, inputs);
      runner.best = Math.min(runner.best, ((performance.now() - start) * 1e6) / inputs.length);
    }
  }
  if (sink === undefined) throw new Error("an entrant gave no result");
  console.log(`\n${title}`);
  const rows = runners.map(({ name, best }) => [
    name,
    { "best ns": Math.round(best), ratio: +(best / runners[0].best).toFixed(2) },
  ]);
  console.table(Object.fromEntries(rows));
}
