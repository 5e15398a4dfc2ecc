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

function timeOnce(text, types) {
  const start = performance.now();
  const api = parseApi(text).right;
  const mistakes = checkApi(api);
  const elapsed = performance.now() - start;
  assert.equal(nodesOf(api).length, types);
  assert.deepEqual(mistakes, []);
  return elapsed;
}

const rows = [2000, 20_000].map((types) => {
  const text = schemaOf(types);
  const times = Array.from({ length: 9 }, () => timeOnce(text, types));
  return { types, kB: Math.round(text.length / 1000), "first ms": times[0], "best ms": Math.min(...times) };
});
console.table(
  rows.map((row) => Object.fromEntries(Object.entries(row).map(([key, value]) => [key, Math.round(value)]))),
);
console.log(`Ten times the types took ${(rows[1]["best ms"] / rows[0]["best ms"]).toFixed(1)} times as long.`);
