// The checker is tested as a test suite is: by edits, whose real effect on stored data is known.
// For a long run on fresh seeds, set MINUTES to its length and SEED to the first. It then prints its tally.
import { checkVersions, snapshotVersions } from "strongweak/testing";
import { expect, test } from "vitest";
import { build, dice, doesHarm, randomEdit, randomHistory } from "./random-histories.js";

const [MINUTES, SEED] = [Number(process.env.MINUTES ?? 0), Number(process.env.SEED ?? 1)];

function thrownBy(run) {
  try {
    return void run();
  } catch (error) {
    return error;
  }
}

test("checkVersions catches every harmful edit, and passes every history that is not edited", { timeout: 0 }, () => {
  const tally = { harmful: 0, harmless: 0, missed: [], refused: {} };
  const end = Date.now() + MINUTES * 60_000;
  for (let seed = SEED; seed < SEED + 8 || Date.now() < end; seed++) {
    const d = dice(seed);
    const history = randomHistory(d);
    const snapshot = JSON.parse(JSON.stringify(snapshotVersions(build(history))));
    const check = (each) =>
      thrownBy(() => checkVersions(build(each), snapshot, { seed, numRuns: 10, profile: history.profile }));
    expect(check(history), `seed ${seed}`).toBeUndefined();
    for (let count = 0; count < 8; count++) {
      const { name, edited } = randomEdit(d, history) ?? {};
      // An edit may give a model that cannot be defined, as when a default breaks a new limit.
      if (!edited || thrownBy(() => build(edited))) continue;
      const error = check(edited);
      if (error) expect(error.message, `seed ${seed}`).toMatch(/version \d[^]*\nstored = [^]*\n(Put|Have) /);
      const isHarmful = doesHarm(dice(seed), history, edited, error ? 2000 : 150);
      tally[isHarmful ? "harmful" : "harmless"]++;
      if (isHarmful && !error) tally.missed.push(`${name}, seed ${seed}`);
      if (!isHarmful && error) tally.refused[name] = (tally.refused[name] ?? 0) + 1;
    }
  }
  if (MINUTES) console.log(tally);
  expect(tally.missed).toEqual([]);
  expect(tally.harmful).toBeGreaterThan(8);
  expect(Object.values(tally.refused).reduce((sum, count) => sum + count, 0)).toBeLessThan(tally.harmless / 4);
});
