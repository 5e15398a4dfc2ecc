// Every example payload of GitHub's `issues` event, against the model in examples/webhooks.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import * as sw from "strongweak";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { IssuesEvent } from "../../examples/webhooks/issues-event.js";

const Whole = sw.withUnknownKeys(IssuesEvent, "keep");

/** A date is written back to the millisecond, so the spelling of an instant is not compared. */
const dataOf = (json: string): unknown =>
  JSON.parse(json, (_, value) => (sw.date.parse(value)._tag === "Right" ? new Date(value) : value));

function roundTrip(json: string): void {
  const event = sw.orThrow(IssuesEvent.parseJson(json));
  assert.deepEqual(sw.orThrow(IssuesEvent.parseJson(IssuesEvent.stringify(event))), event);
  assert.deepEqual(sw.orThrow(IssuesEvent.strengthen(IssuesEvent.weaken(event))), event);
  assert.deepEqual(sw.orThrow(decodeCbor(IssuesEvent, encodeCbor(IssuesEvent, event))), event);
  // With the keys that the model does not declare, what is written is the whole payload.
  assert.deepEqual(dataOf(Whole.stringify(sw.orThrow(Whole.parseJson(json)))), dataOf(json));
}

export default async function webhooks(corpus: string): Promise<boolean> {
  const folder = `${corpus}/webhooks/issues`;
  const files = readdirSync(folder).filter((name) => name.endsWith(".json"));
  let passed = 0;
  for (const file of files) {
    try {
      roundTrip(readFileSync(`${folder}/${file}`, "utf8"));
      passed++;
    } catch (error) {
      console.log(`    WRONG: ${file}: ${error instanceof Error ? error.message : "threw"}`);
    }
  }
  console.log(`  issues: ${passed} of ${files.length} payloads parse and round-trip`);
  return passed > 0 && passed === files.length;
}
