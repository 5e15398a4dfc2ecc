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

interface Refused {
  readonly file: string;
  readonly failure: sw.Failure;
}

const given = process.argv.slice(2);
const files = given.length > 0 ? given : installed("node_modules");
const manifests: Manifest[] = [];
const refused: Refused[] = [];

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
  else refused.push({ file, failure: result.left });
}

const faultsOf = ({ failure }: Refused): string[] =>
  sw.issues(failure).map(({ path, message }) => `${path.join(".")} ${message}`.trim());

function showCommonestFaults(): void {
  const counts = new Map<string, number>();
  for (const fault of refused.flatMap(faultsOf)) counts.set(fault, (counts.get(fault) ?? 0) + 1);
  const commonest = [...counts].sort(([, left], [, right]) => right - left).slice(0, 4);
  console.log("\nThe commonest faults:");
  for (const [fault, count] of commonest) console.log(`${String(count).padStart(5)}  ${fault}`);
}

/** The manifests with the most faults, of which no two have the same ones. */
function worst(count: number): Refused[] {
  const distinct = new Map(refused.map((each) => [faultsOf(each).join(), each]));
  return [...distinct.values()].sort((left, right) => faultsOf(right).length - faultsOf(left).length).slice(0, count);
}

/** In the copy that `edit` hands over, the version is plain text and the keywords may be empty. */
function showEdits(manifest: Manifest): void {
  const raised = sw.orThrow(
    sw.edit(Manifest, manifest, (copy) => (copy.version = `${manifest.version.major + 1}.0.0`)),
  );
  const [before, after] = [manifest, raised].map((each) => Manifest.weaken(each).version);
  console.log(`\nAn edit runs every rule again. This one takes ${manifest.name} from ${before} to ${after}.`);

  const spoilt = sw.edit(Manifest, raised, (copy) => {
    copy.name = "Not A Name";
    copy.version = "next";
    copy.keywords = [];
  });
  if (spoilt._tag === "Left") console.log(`A careless one is refused:\n${sw.formatFailure(spoilt.left)}`);
}

console.log(
  `${manifests.length} of ${files.length} package.json files keep every rule of examples/manifests/manifest.ts.`,
);

// Installed packages are only a demonstration, but files that were asked for are being checked.
const isCheck = given.length > 0;
if (isCheck && refused.length > 0) process.exitCode = 1;
if (!isCheck && refused.length > 0) showCommonestFaults();
for (const { file, failure } of isCheck ? refused : worst(2)) console.log(`\n${file}\n${sw.formatFailure(failure)}`);

const edited = manifests.find(({ name }) => name === "io-ts") ?? manifests[0];
if (edited) showEdits(edited);
