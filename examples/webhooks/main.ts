// npx tsx examples/webhooks/main.ts FILE...: says what each payload of GitHub's `issues` event is about.
import { readFileSync } from "node:fs";
import * as sw from "strongweak";
import { IssuesEvent, summary } from "./issues-event.js";

const files = process.argv.slice(2);
if (files.length === 0) {
  console.error("Usage: npx tsx examples/webhooks/main.ts FILE...");
  process.exitCode = 2;
}

for (const file of files) {
  try {
    console.log(summary(sw.orThrow(IssuesEvent.parseJson(readFileSync(file)))));
  } catch (error) {
    console.error(`${file}: ${error instanceof Error ? error.message : "cannot be read"}`);
    process.exitCode = 1;
  }
}
