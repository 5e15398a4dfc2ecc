import type { Api } from "../../model/model.js";
import { isVersion } from "../../syntax/parse-changelog.js";

export const DEVELOPMENT = "development";

/**
 * Orders versions, as `sort` expects. Numbers compare one by one, `-tag` suffixes play no part, and `"development"`
 * is above every release.
 * @throws RangeError if either is not a version.
 * @example
 * ["development", "1.10", "1.9.0", "1.9"].sort(compareVersions); //=> ["1.9", "1.9.0", "1.10", "development"]
 */
export function compareVersions(left: string, right: string): number {
  const [first, second] = [rank(left), rank(right)];
  for (let index = 0; index < first.length && index < second.length; index++) {
    if (first[index] !== second[index]) return first[index]! < second[index]! ? -1 : 1;
  }
  return Math.sign(first.length - second.length);
}

function rank(version: string): (bigint | number)[] {
  if (!isVersion(version)) throw new RangeError(`${JSON.stringify(version)} is not a version`);
  return version === DEVELOPMENT ? [Infinity] : version.split("-", 1)[0]!.split(".").map(BigInt);
}

/** The newest version in a schema's changelog, which its declarations describe, or `undefined` if it has none. */
export const changelogVersion = (api: Api): string | undefined => api.changelog[0]?.version;

/** The oldest version in a schema's changelog, or `undefined` if it has none. */
export const changelogStartVersion = (api: Api): string | undefined => api.changelog.at(-1)?.version;

export const listsVersion = (api: Api, version: string): boolean =>
  api.changelog.some((entry) => compareVersions(entry.version, version) === 0);
