// A user's program that both imports and requires every entry point, and must get the same things.
import assert from "node:assert/strict";
import * as imported from "./imported.mjs";
import required from "./required.cjs";
import smoke from "./smoke.cjs";

for (const [entry, exports] of Object.entries(imported)) {
  for (const [name, value] of Object.entries(exports)) {
    assert.ok(required[entry][name] === value, `${entry} has two copies of ${name}`);
  }
}
smoke(imported, assert.deepEqual);
console.log("ok");
