// npm run conformance -- DIR [topic...]: runs the checks in scripts/conformance on a folder of public test data.
import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";

const [corpus, ...wanted] = process.argv.slice(2);
if (corpus === undefined || !existsSync(corpus)) {
  console.error("Usage: npm run conformance -- DIR [topic...]\ndocs/development.md says what DIR holds.");
  process.exit(2);
}

const folder = new URL("conformance/", import.meta.url);
const failed: string[] = [];
let ran = 0;
for (const file of readdirSync(folder).filter((name) => name.endsWith(".ts"))) {
  const topic = file.slice(0, -3);
  if (wanted.length > 0 && !wanted.includes(topic)) continue;
  const { default: check }: { default?: (dir: string) => Promise<boolean> } = await import(new URL(file, folder).href);
  if (!check) continue;
  console.log(`\n${topic}`);
  ran++;
  if (!(await check(resolve(corpus)))) failed.push(topic);
}
console.log(`\nconformance: ${ran - failed.length} passed, ${failed.length} failed`);
if (ran === 0 || failed.length > 0) process.exitCode = 1;
