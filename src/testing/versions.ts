import type { CborOptions } from "../cbor/cbor.js";
import { formatFailure, mistake, type AnyCodec } from "../codec/internal.js";
import { placeOf, type Path } from "./field-paths.js";
import type { LawOptions } from "./laws.js";
import { hasAt } from "./lost-fields.js";
import { narrowing } from "./narrowing.js";
import {
  dataOf,
  exampleOf,
  mismigration,
  misreading,
  readSnapshot,
  type Profile,
  type Released,
  type Sample,
  type Snapshot,
} from "./version-samples.js";
import {
  abridged,
  historyOf,
  keyTextOf,
  traitsOf,
  type History,
  type Release,
  type Traits,
} from "./version-snapshot.js";
import { checkStep } from "./version-steps.js";

/** The shortest come first, as they make the clearest examples. */
const samplesOf = ({ samples, chosen = [] }: Released): Sample[] =>
  [...samples, ...chosen].sort((a, b) => a.stored.length - b.stored.length);

/** The first trait that has changed so that stored data reads differently. */
function changedTrait({ traits = {} }: Released, { node }: Release): { path: Path; reason: string } | undefined {
  const labelled = (label: number | undefined): string => (label === undefined ? "no label" : `the label ${label}`);
  for (const [text, now] of traitsOf(node)) {
    const [was, path]: [Traits | undefined, Path] = [traits[text], JSON.parse(text)];
    if (!was) continue;
    if (was.label !== now.label)
      return { path, reason: `had ${labelled(was.label)}, and now has ${labelled(now.label)}` };
    if (was.keeps && !now.keeps) return { path: path.slice(0, -1), reason: "no longer keeps unknown keys" };
    if (was.fills === false && now.fills) return { path, reason: "could be absent, and now has a default" };
  }
  return undefined;
}

function checkWireForms({ name, node, releases }: History, snapshot: Snapshot, profile: Profile): void {
  for (const [index, released] of snapshot.versions.entries()) {
    const { version, schema } = released;
    const samples = samplesOf(released);
    const broken = (what: string, remedy: string, stored = samples[0]?.stored, shown?: string): never => {
      const example = shown ? `A sample ${shown}\n` : stored ? `stored = ${abridged(stored)}\n` : "";
      throw new Error(`${name}: ${what}\n${example}${remedy}`);
    };
    if (snapshot.key !== keyTextOf(node))
      broken(
        `the version's key was '${snapshot.key}', and is now '${keyTextOf(node)}'`,
        "Stored data has the old key: put it back.",
      );
    const release =
      releases.find((each) => each.version === version) ??
      broken(`version ${version} is released, but it is gone`, "Stored data may have that version: put it back.");
    if (index === 0 && snapshot.untagged && !(node.untagged && release === releases[0]))
      broken(
        `data without '${snapshot.key}' is no longer read as version ${version}`,
        "Keep that version first, with { untagged: true }.",
      );
    // A snapshot that has bytes shows by those what the strict profile reads.
    const narrowed = narrowing(schema, release.schema(), profile === "api-tools" && !released.chosen);
    const found = narrowed ?? changedTrait(released, release);
    if (!found) continue;
    broken(
      `version ${version} is released, but ${placeOf(found.path)} ${found.reason}`,
      `Put version ${version} back as it was, and add a version for the change.`,
      narrowed
        ? exampleOf(release, samples, narrowed)
        : samples.find(({ value }) => !hasAt(dataOf(value), found.path))?.stored,
      samples.map((sample) => misreading(release, sample, profile)).find(Boolean),
    );
  }
}

function checkSamples(history: History, snapshot: Snapshot, profile: Profile): void {
  for (const released of snapshot.versions) {
    const release = history.releases.find((each) => each.version === released.version)!;
    for (const sample of samplesOf(released)) {
      const found = misreading(release, sample, profile) ?? mismigration(history, sample);
      if (!found) continue;
      throw new Error(
        `${history.name}: a sample of version ${release.version} ${found}\n` +
          "Put the released models and steps back as they were, and add a version for the change.",
      );
    }
  }
}

/**
 * Tests the history of a versioned codec: values of each old version must reach the newest with no field lost, and
 * come back from each way down. Given what `snapshotVersions` gave at a release, it also tests that each version of
 * that time still reads all that it read, in the same way: as JSON, as plain CBOR, and in the CBOR of `profile`.
 * @throws Error that names the version, the field, stored data and the remedy. TypeError if the codec is not
 * versioned, and as `arbitrary` does.
 */
export function checkVersions(codec: AnyCodec, snapshot?: unknown, options: LawOptions & CborOptions = {}): void {
  const history = historyOf(codec, "checkVersions", options);
  const read = snapshot === undefined ? undefined : readSnapshot(snapshot);
  if (read?._tag === "Left")
    mistake(`checkVersions: the snapshot must be what snapshotVersions gave, as data\n${formatFailure(read.left)}`);
  const profile = options.profile ?? read?.right.profile ?? "plain";
  if (profile !== "plain" && profile !== "api-tools") mistake('checkVersions: the profile is "plain" or "api-tools"');
  if (read) checkWireForms(history, read.right, profile);
  // These come before the samples, since they find the simplest value that a new step fails on.
  for (const index of history.node.earlier.keys()) checkStep(history, index, options);
  if (read) checkSamples(history, read.right, profile);
}
