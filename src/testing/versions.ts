import fc from "fast-check";
import { formatFailure, mistake, orThrow, type AnyCodec } from "../codec/internal.js";
import { readJson } from "../codec/json/reader.js";
import { writeJson } from "../codec/json/writer.js";
import { isObject, type Data } from "../codec/support/values.js";
import { array, boolean, dictionary, number, string, struct, unknown, type Infer } from "../index.js";
import { difference } from "./difference.js";
import type { LawOptions } from "./laws.js";
import { narrowing } from "./narrowing.js";
import { historyOf, type History, type Release } from "./version-snapshot.js";

const snapshotModel = () =>
  struct({
    key: string,
    untagged: boolean,
    versions: array(
      struct({
        version: number,
        schema: dictionary(string, unknown),
        samples: array(struct({ stored: string, value: string, migrated: string })),
      }),
    ),
  });

type Snapshot = Infer<ReturnType<typeof snapshotModel>>;
type Sample = Snapshot["versions"][number]["samples"][number];

const dataOf = (json: string): unknown => orThrow(readJson(json)).data;

const placeOf = (path: readonly string[]): string =>
  path.length === 0 ? "the whole value" : `field '${path.join(".").replaceAll(".[", "[")}'`;

/** `now`, without the fields that `was` lacks: a version may gain a field that has a default. */
function asFarAs(was: unknown, now: unknown): unknown {
  if (Array.isArray(was) && Array.isArray(now)) return now.map((item, index) => asFarAs(was[index], item));
  if (!isObject(was) || !isObject(now)) return now;
  const shared = Object.keys(was).filter((key) => Object.hasOwn(now, key));
  return Object.fromEntries(shared.map((key): [string, Data[string]] => [key, asFarAs(was[key], now[key])]));
}

/** How a stored sample no longer reads as it did, if it does not. */
function misreading({ whole }: History, release: Release, sample: Sample): string | undefined {
  const own = release.codec.parseJson(sample.stored);
  if (own._tag === "Left") return `is now refused\n${formatFailure(own.left)}`;
  const differs = (was: unknown, now: unknown): string | undefined => {
    const path = difference(was, now);
    return path && `now reads differently in ${placeOf(path)}\nwas    = ${writeJson(was)}\nis     = ${writeJson(now)}`;
  };
  const value = dataOf(sample.value);
  const reread = differs(value, asFarAs(value, dataOf(release.byName.stringify(own.right))));
  if (reread) return reread;
  // What the sample once became goes through the steps that were added since, so both end at the newest version.
  const [was, now] = [whole.parseJson(sample.migrated), whole.parseJson(sample.stored)];
  if (now._tag === "Left") return `cannot reach the newest version\n${formatFailure(now.left)}`;
  if (was._tag === "Left") return `became data that is now refused\n${formatFailure(was.left)}`;
  return differs(dataOf(whole.stringify(was.right)), dataOf(whole.stringify(now.right)));
}

function checkWireForms({ name, node, releases }: History, snapshot: Snapshot): void {
  const broken = (what: string, remedy: string): never => {
    throw new Error(`${name}: ${what}\n${remedy}`);
  };
  if (snapshot.key !== node.key)
    broken(
      `the version's key was '${snapshot.key}', and is now '${node.key}'`,
      "Stored data has the old key: put it back.",
    );
  for (const [index, { version, schema }] of snapshot.versions.entries()) {
    const release =
      releases.find((each) => each.version === version) ??
      broken(`version ${version} is released, but it is gone`, "Stored data may have that version: put it back.");
    if (index === 0 && snapshot.untagged && !(node.untagged && release === releases[0]))
      broken(
        `data without '${node.key}' is no longer read as version ${version}`,
        "Keep that version first, with { untagged: true }.",
      );
    const found = narrowing(schema, release.schema());
    if (found)
      broken(
        `version ${version} is released, but ${placeOf(found.path)} ${found.reason}`,
        `Put version ${version} back as it was, and add a version for the change.`,
      );
  }
}

function checkSamples(history: History, snapshot: Snapshot): void {
  for (const { version, samples } of snapshot.versions) {
    const release = history.releases.find((each) => each.version === version)!;
    for (const sample of samples) {
      const found = misreading(history, release, sample);
      if (!found) continue;
      throw new Error(
        `${history.name}: a sample of version ${version} ${found}\nstored = ${sample.stored}\n` +
          "Put the released models and steps back as they were, and add a version for the change.",
      );
    }
  }
}

function checkSteps({ name, node, whole }: History, release: Release, { seed, numRuns }: LawOptions): void {
  const arrives = fc.property(release.values(), (value) => whole.parse(release.codec.encode(value))._tag === "Right");
  const run = fc.check(arrives, { ...(seed !== undefined && { seed }), ...(numRuns !== undefined && { numRuns }) });
  if (!run.failed) return;
  if (!run.counterexample) throw new Error(fc.defaultReportMessage(run));
  const stored = release.codec.encode(run.counterexample[0]);
  const result = whole.parse(stored);
  // Only a step that keeps state can pass now.
  const reason = result._tag === "Left" ? formatFailure(result.left) : "It got there only at the second try.";
  throw new Error(
    `${name}: valid data of version ${release.version} cannot reach version ${node.version}\n` +
      `stored = ${writeJson(stored)}\n${reason}\nRepeat with { seed: ${run.seed} }`,
  );
}

/**
 * Tests the history of a versioned codec: random values of each old version must reach the newest. Given what
 * `snapshotVersions` gave at a release, it also tests that each version of that time still takes all that it took,
 * and that its samples still read the same.
 * @throws Error that names the version and the field. TypeError if the codec is not versioned, and as `arbitrary` does.
 */
export function checkVersions(codec: AnyCodec, snapshot?: unknown, options: LawOptions = {}): void {
  const history = historyOf(codec, "checkVersions", options);
  const read = snapshot === undefined ? undefined : snapshotModel().parse(snapshot);
  if (read?._tag === "Left")
    mistake(`checkVersions: the snapshot must be what snapshotVersions gave, as data\n${formatFailure(read.left)}`);
  if (read) checkWireForms(history, read.right);
  // These come before the samples, since they find the simplest value that a new step fails on.
  for (const release of history.releases.slice(0, -1)) checkSteps(history, release, options);
  if (read) checkSamples(history, read.right);
}
