// Which steps of a changelog lie between two schemas.
import { fault, type Fault } from "../../../codec/internal.js";
import { positionOf } from "../../syntax/diagnostic.js";
import type { Api, ChangelogEntry } from "../../model/model.js";
import { isVersion } from "../../syntax/parse-changelog.js";
import { printChange } from "../../syntax/print.js";
import { refuse } from "./refusal.js";
import { stepsOf, type Step } from "./steps.js";
import { compareVersions, DEVELOPMENT, listsVersion, changelogVersion } from "./version.js";

/** Where to start and stop, when that is not what the two changelogs say. */
export interface VersionOptions {
  /** The version of the old schema and of its data. By default, the first in the old schema's changelog. */
  readonly from?: string | undefined;
  /** The version to stop at. By default, the first in the new schema's changelog. */
  readonly to?: string | undefined;
}

export interface Range {
  readonly from: string;
  readonly to: string;
  /** The steps after `from`, up to and including `to`. */
  readonly steps: readonly Step[];
  /** The steps after `to`. */
  readonly later: readonly Step[];
  readonly doubts: readonly Fault[];
}

export function rangeOf(oldApi: Api, newApi: Api, options: VersionOptions): Range {
  const { changelog } = newApi;
  // A schema from before there was a changelog is taken for the oldest version, which the replay then tests.
  const from = options.from ?? changelogVersion(oldApi) ?? changelog.at(-1)?.version ?? "0";
  const to = options.to ?? changelogVersion(newApi) ?? from;
  for (const version of [from, to]) {
    if (!isVersion(version)) refuse("unknownVersion", `${JSON.stringify(version)} is not a version`, { version });
  }
  if (options.from === DEVELOPMENT) refuseDevelopment();

  const release = from === DEVELOPMENT ? (oldApi.changelog[1]?.version ?? "0") : from;
  const direction = compareVersions(to, release);
  if (direction < 0) refuse("cannotDowngrade", `cannot go back from version "${from}" to "${to}"`, { from, to });
  const after = (version: string): ChangelogEntry[] =>
    changelog.filter((entry) => compareVersions(entry.version, version) > 0);
  const pending = after(release);
  if (direction > 0 || pending.length > 0) checkOrder(changelog);

  const later = stepsOf(after(to));
  const all = stepsOf(pending);
  const steps = all.slice(0, all.length - later.length);
  const doubts = doubtsAboutHistory(oldApi, newApi, release);
  const done = from === DEVELOPMENT && changelog.length > 0 ? stepsOf(oldApi.changelog.slice(0, 1)) : [];
  return { from, to, steps: without(done, steps, release, doubts), later, doubts };
}

export const refuseDevelopment = (): never =>
  refuse("unknownVersion", `cannot start from "development", which may have had any of its changes`, {
    version: DEVELOPMENT,
  });

function checkOrder(changelog: readonly ChangelogEntry[]): void {
  changelog.slice(1).forEach(({ version: below }, index) => {
    const above = changelog[index]!.version;
    if (compareVersions(above, below) > 0) return;
    const params = { above, below, ...positionOf(changelog[index]!) };
    refuse("changelogOutOfOrder", `version "${above}" is above "${below}", but is not newer`, params);
  });
}

/** Leaves out the steps that a schema in development had already taken. */
function without(done: readonly Step[], steps: readonly Step[], release: string, doubts: Fault[]): Step[] {
  const advice = `compare with the schema of version "${release}"`;
  const remaining: Step[] = [];
  let found = 0;
  let isInserted = false;
  for (const step of steps) {
    if (step.change === done[found]?.change) found++;
    else {
      remaining.push(step);
      isInserted ||= found < done.length;
    }
  }
  if (found < done.length) {
    const { change } = done[found]!;
    refuse("developmentChanged", `no longer has the old schema's entry "${change}"; ${advice}`, { change });
  }
  if (isInserted) doubts.push(fault("orderUnchecked", `has new entries below older ones; for their order, ${advice}`));
  return remaining;
}

function doubtsAboutHistory(oldApi: Api, newApi: Api, release: string): Fault[] {
  const doubts: Fault[] = [];
  if (oldApi.changelog.length > 0 && !listsVersion(newApi, release)) {
    const message = `does not list version "${release}", so data of that version cannot be migrated`;
    doubts.push(fault("unknownVersion", message, { version: release }));
  }
  const textOf = ({ changes }: ChangelogEntry): string => changes.flatMap(printChange).join("\n");
  // The oldest entry never has changes, so cutting the history short is no edit.
  const current = new Map(newApi.changelog.slice(0, -1).map((entry) => [entry.version, entry]));
  for (const entry of oldApi.changelog) {
    const { version } = entry;
    const now = current.get(version);
    if (version === DEVELOPMENT || !now || textOf(now) === textOf(entry)) continue;
    const message = `version "${version}" was edited, but data that is already of that version will not be`;
    doubts.push(fault("historyChanged", message, { version, ...positionOf(now) }));
  }
  return doubts;
}
