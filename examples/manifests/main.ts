// npm start [-- FILE...]: parses the given package.json files, or those of every installed package.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import * as sw from "strongweak";
import { Manifest } from "./manifest.js";

function installed(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => !name.startsWith(".")) : [];
  return names.flatMap((name) => {
    const path = `${folder}/${name}`;
    return name.startsWith("@")
      ? installed(path)
      : [`${path}/package.json`, ...installed(`${path}/node_modules`)].filter(existsSync);
  });
}

const given = process.argv.slice(2);
const files = given.length > 0 ? given : installed("node_modules");
const manifests: Manifest[] = [];

for (const file of files) {
  let content: Uint8Array;
  try {
    content = readFileSync(file);
  } catch (error) {
    console.error(`${file}: ${error instanceof Error ? error.message : "cannot be read"}`);
    process.exitCode = 1;
    continue;
  }
  const result = Manifest.parseJson(content);
  if (result._tag === "Right") manifests.push(result.right);
  else console.log(`${file}\n${sw.formatFailure(result.left)}\n`);
}
console.log(`${manifests.length} of ${files.length} manifests are strong.`);
// Installed packages are only a demonstration, but files that were asked for are being checked.
if (given.length > 0 && manifests.length < files.length) process.exitCode = 1;

function tryEdit(title: string, draft: sw.Weakened<Manifest>): void {
  const result = Manifest.strengthen(draft);
  console.log(
    `\n${title}\n${result._tag === "Right" ? Manifest.stringify(result.right) : sw.formatFailure(result.left)}`,
  );
}

const [first] = manifests;
if (first) {
  // In the draft, the version is plain text and the keywords may be empty.
  const draft = Manifest.weaken(first);
  tryEdit(`Weakened ${first.name}, raised its version and strengthened it:`, {
    ...draft,
    version: `${first.version.major + 1}.0.0`,
  });
  tryEdit("The same draft, edited badly:", { ...draft, name: "Not A Name", version: "next", keywords: [] });
}
