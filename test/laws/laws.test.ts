// Holds random models to the laws. `LAWS_SECONDS=1800 npx vitest run test/laws/laws.test.ts` tries fresh seeds for so
// long, and `LAWS_SEED` repeats one.
import fc from "fast-check";
import { test } from "vitest";
import { allModels, damage, dice } from "../support/models.js";
import { value, withSettings } from "../support/results.js";
import { LAWS } from "./laws.js";

const SECONDS = Number(process.env.LAWS_SECONDS ?? 0) / LAWS.length;
const SEED = Number(process.env.LAWS_SEED ?? 20_261_225);
const RUNS = 150;

const limits = fc.constantFrom({}, {}, { maxIssues: 1 }, { maxIssues: 2 }, { maxDepth: 1 }, { maxDepth: 3 });
const backEnds = fc.constantFrom(false, "eager");

function property({ except = [], holds }) {
  const cases = allModels
    .filter(({ text }) => !except.some(({ pattern }) => pattern.test(text)))
    .chain((model) => fc.tuple(fc.constant(model), fc.array(model.wire, { minLength: 2, maxLength: 2 })));
  return fc.property(cases, fc.noShrink(dice), limits, backEnds, ([model, wires], rolls, limit, compile) =>
    withSettings({ compile }, () => {
      let spoilt = 0;
      const spoil = (data) => damage(data, rolls.slice(spoilt++ % 11));
      const codec = model.make();
      holds({ model, codec, wires, values: wires.map((wire) => value(codec.parse(wire))), spoil, limit, rolls });
    }),
  );
}

test.for(LAWS)("$name", { timeout: 60_000 + 2000 * SECONDS }, async (law, { annotate }) => {
  const end = Date.now() + 1000 * SECONDS;
  let runs = 0;
  do {
    fc.assert(property(law), { seed: SECONDS ? Math.floor(Math.random() * 2 ** 31) : SEED, numRuns: RUNS });
    runs += RUNS;
    // The runner expects to hear from a test now and then.
    await new Promise(setImmediate);
  } while (Date.now() < end);
  await annotate(`${runs} models`);
});
