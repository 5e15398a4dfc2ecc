// The checks of a history's steps, which need no snapshot.
import fc from "fast-check";
import { codecOf, FailureError, formatFailure, operation, TO_WEAKEST } from "../codec/internal.js";
import { writeJson } from "../codec/json/writer.js";
import type { HistoryNode } from "../versions/history.js";
import type { Coverage } from "./coverage.js";
import { placeOf } from "./field-paths.js";
import type { LawOptions } from "./laws.js";
import { lostField } from "./lost-fields.js";
import { marksOf } from "./probes.js";
import { abridged, orNothing, type History, type Release } from "./version-snapshot.js";

/** The wire data of a value, unless its own version cannot write it and read it again. */
const storedBy = ({ codec }: Release, value: unknown): unknown[] =>
  orNothing(() => codec.encode(value)).filter((stored) => codec.parse(stored)._tag === "Right");

interface Demand {
  /** Says what is wrong with stored data, if anything is. */
  readonly fault: (stored: unknown) => string | undefined;
  readonly summary: string;
  readonly remedy: string;
}

/** Tries random values first, as they shrink to the simplest one that fails. */
function demand(
  release: Release,
  chosen: readonly unknown[],
  options: LawOptions,
  { fault, summary, remedy }: Demand,
): void {
  const { seed, numRuns } = options;
  const holds = fc.property(release.values(), (value) => fault(release.codec.encode(value)) === undefined);
  const run = fc.check(holds, { ...(seed !== undefined && { seed }), ...(numRuns !== undefined && { numRuns }) });
  if (run.failed && !run.counterexample) throw new Error(fc.defaultReportMessage(run));
  const stored = run.counterexample ? release.codec.encode(run.counterexample[0]) : chosen.find((each) => fault(each));
  if (stored === undefined) return;
  // Only a step that keeps state can pass now.
  const reason = fault(stored) ?? "It got there only at the second try.";
  const repeat = run.failed ? `Repeat with { seed: ${run.seed} }\n` : "";
  throw new Error(`${summary}\nstored = ${abridged(writeJson(stored))}\n${reason}\n${repeat}${remedy}`);
}

/** The history that has only the step from the version at `index`. */
function oneStep({ node, releases }: History, index: number): HistoryNode {
  const { version, node: inner } = releases[index + 1]!;
  return { ...node, earlier: [node.earlier[index]!], version, inner };
}

function checkLosses(history: History, index: number, { families }: Coverage): void {
  const [release, step] = [history.releases[index]!, oneStep(history, index)];
  const [{ parse }, weakest] = [codecOf(step), operation(step.inner, TO_WEAKEST)];
  const after = (value: unknown): unknown[] =>
    storedBy(release, value).flatMap((stored) => {
      const strong = parse(stored);
      const weak = strong._tag === "Right" ? weakest(strong.right) : strong;
      return weak._tag === "Right" ? [weak.right] : [];
    });
  const lost = lostField(step.earlier[0]!, step.inner, families, after);
  if (!lost) return;
  const [stored] = lost.values.flatMap((value) => storedBy(release, value));
  throw new Error(
    `${history.name}: the step from version ${release.version} to ${step.version} loses ${placeOf(lost.path)}\n` +
      `stored = ${abridged(writeJson(stored))}\n` +
      `Have the step's function pass it on. To drop it on purpose, remove(${writeJson(lost.path.at(-1))}) first.`,
  );
}

/** Checks that old data reaches the newest version, loses no field, and can take the way down again if there is one. */
export function checkStep(history: History, index: number, options: LawOptions): void {
  const { name, node, whole, releases } = history;
  const release = releases[index]!;
  const coverage = release.coverage(marksOf(releases.slice(index + 1).map((later) => later.node)));
  const values = [...coverage.families.flatMap((family) => family.values), ...coverage.values];
  const chosen = values.flatMap((value) => storedBy(release, value));
  demand(release, chosen, options, {
    summary: `${name}: valid data of version ${release.version} cannot reach version ${node.version}`,
    remedy: "Have the step make such data fit, or let the later version take it.",
    fault(stored) {
      const result = whole.parse(stored);
      return result._tag === "Left" ? formatFailure(result.left) : undefined;
    },
  });
  checkLosses(history, index, coverage);
  if (!node.earlier[index]!.down) return;
  const step: HistoryNode = { ...oneStep(history, index), write: release.version };
  const rolling = codecOf(step);
  demand(release, chosen, options, {
    summary: `${name}: data of version ${release.version} cannot go back down from version ${step.version}`,
    remedy: "Have down undo the step.",
    fault(stored) {
      try {
        return void rolling.encode(rolling.parseOrThrow(stored));
      } catch (error) {
        if (error instanceof FailureError) return formatFailure(error.failure);
        throw error;
      }
    },
  });
}
