// node scripts/lint-folders.mjs [root]: fails if some folders import one another in a circle, at any level of the tree.
// The linter sees circles of files only. Here each subfolder counts as one unit among its sibling files and folders.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

const root = process.argv[2] ?? "src";
const files = readdirSync(root, { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".ts"));

/** For each unit, the sibling units that it imports, each with a file that does so. */
const imports = new Map();
for (const file of files) {
  const text = readFileSync(`${root}/${file}`, "utf8");
  for (const [, specifier] of text.matchAll(/^(?:import|export|\}) (?:.*? ?from )?"(\.[^"]*)\.js";$/gm)) {
    const [from, to] = [file, `${posix.join(posix.dirname(file), specifier)}.ts`].map((path) => path.split("/"));
    const length = from.findIndex((part, at) => part !== to[at]) + 1;
    const [unit, target] = [from, to].map((parts) => parts.slice(0, length).join("/"));
    imports.set(unit, new Map(imports.get(unit)).set(target, file));
  }
}

const cleared = new Set();
function search(path) {
  const unit = path.at(-1);
  if (cleared.has(unit)) return;
  for (const target of imports.get(unit)?.keys() ?? []) {
    if (!path.includes(target)) search([...path, target]);
    else report([...path.slice(path.indexOf(target)), target]);
  }
  cleared.add(unit);
}

function report(circle) {
  if (circle.every((unit) => unit.endsWith(".ts"))) return;
  const steps = circle.slice(1).map((to, at) => `  ${imports.get(circle[at]).get(to)} imports ${to}`);
  console.error(`Folders form a circle:\n${steps.join("\n")}`);
  process.exitCode = 1;
}

for (const unit of imports.keys()) search([unit]);
