// How long a large schema takes to parse and check, and whether ten times the schema takes ten times as long.
import assert from "node:assert/strict";
import { checkApi, nodesOf, parseApi } from "strongweak/api";

/** Five declarations a group: a record of eight fields, a union, an enum, a filtered newtype and a synonym. */
const schemaOf = (types) =>
  Array.from(
    { length: types / 5 },
    (_, n) => `
r${n} :: Record${n}
  // The record of group ${n}.
  = record
    id       :: Id${n}            // Unique within the group.
    state    :: State${n} "draft"
    choice   :: Choice${n}
    name     :: string
    count    :: integer 0
    created  :: utc read-only 2024-01-01T00:00:00Z
    children :: Children${n}
    previous :: ? Record${Math.max(0, n - 1)}
u${n} :: Choice${n} = union | text :: string | nested :: [Record${n}]
e${n} :: State${n} = enum | draft | live | retired
i${n} :: Id${n} = basic string | "^[a-z]{2}-${n}-[0-9]+$"
s${n} :: Children${n} = [Record${n}]`,
  ).join("\n");

/** Processor time counts the compiler's and the collector's threads too, but not other programs. */
function timeOnce(text, types) {
  const [start, before] = [performance.now(), process.cpuUsage()];
  const api = parseApi(text).right;
  const mistakes = checkApi(api);
  const [wall, { user, system }] = [performance.now() - start, process.cpuUsage(before)];
  assert.equal(nodesOf(api).length, types);
  assert.deepEqual(mistakes, []);
  return { wall: Math.round(wall), cpu: Math.round((user + system) / 1000) };
}

const median = (values) => values.toSorted((left, right) => left - right)[values.length >> 1];

const rows = [2000, 20_000].map((types) => {
  const text = schemaOf(types);
  const runs = Array.from({ length: 11 }, () => timeOnce(text, types));
  return {
    types,
    kB: Math.round(text.length / 1000),
    "first, CPU ms": runs[0].cpu,
    "median, CPU ms": median(runs.map(({ cpu }) => cpu)),
    "best, wall ms": Math.min(...runs.map(({ wall }) => wall)),
  };
});
console.table(rows);
const [small, large] = rows.map((row) => row["median, CPU ms"]);
console.log(`Ten times the types took ${(large / small).toFixed(1)} times the processor time.`);
