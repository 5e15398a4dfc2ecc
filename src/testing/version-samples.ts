// What a snapshot holds, and whether its samples still read as they did.
import type { Either } from "fp-ts/lib/Either.js";
import { decodeCbor } from "../cbor/cbor.js";
import { formatFailure, orThrow, type Failure } from "../codec/internal.js";
import { readJson } from "../codec/json/reader.js";
import { writeJson } from "../codec/json/writer.js";
import { isObject, type Data } from "../codec/support/values.js";
import { array, boolean, dictionary, literal, number, optional, string, struct, unknown } from "../index.js";
import { difference } from "../versions/difference.js";
import { placeOf, type Path } from "./field-paths.js";
import type { Narrowing } from "./narrowing.js";
import { abridged, type History, type Release, type Traits } from "./version-snapshot.js";

export type Profile = "plain" | "api-tools";

/** What is optional in these types is not in every release's snapshots. */
export interface Sample {
  readonly stored: string;
  readonly value: string;
  readonly migrated: string;
  /** In hex, by profile. */
  readonly cbor?: Readonly<Record<string, string>>;
}

export interface Released {
  readonly version: number;
  readonly schema: Data;
  readonly traits?: Readonly<Record<string, Traits>>;
  /** The first are random, and the others cover the model. */
  readonly samples: readonly Sample[];
  readonly chosen?: readonly Sample[];
}

export interface Snapshot {
  readonly key: string;
  readonly untagged: boolean;
  readonly profile?: Profile;
  readonly versions: readonly Released[];
}

export function readSnapshot(data: unknown): Either<Failure, Snapshot> {
  const samples = array(
    struct({ stored: string, value: string, migrated: string, cbor: optional(dictionary(string, string)) }),
  );
  const traits = struct({ label: optional(number), keeps: optional(boolean), fills: optional(boolean) });
  const version = struct({
    version: number,
    schema: dictionary(string, unknown),
    traits: optional(dictionary(string, traits)),
    samples,
    chosen: optional(samples),
  });
  return struct({
    key: string,
    untagged: boolean,
    profile: optional(literal("plain", "api-tools")),
    versions: array(version),
  }).parse(data);
}

export const dataOf = (json: string): unknown => orThrow(readJson(json)).data;

/** `now`, without the fields that `was` lacks: a version may gain a field that has a default. */
function asFarAs(was: unknown, now: unknown): unknown {
  if (Array.isArray(was) && Array.isArray(now)) return now.map((item, index) => asFarAs(was[index], item));
  if (!isObject(was) || !isObject(now)) return now;
  const shared = Object.keys(was).filter((key) => Object.hasOwn(now, key));
  return Object.fromEntries(shared.map((key): [string, Data[string]] => [key, asFarAs(was[key], now[key])]));
}

function differs(was: unknown, now: unknown): string | undefined {
  const path = difference(was, now);
  const [before, after] = path ? [was, now].map((each) => abridged(writeJson(each))) : [];
  return path && `now reads differently in ${placeOf(path)}\nwas    = ${before}\nis     = ${after}`;
}

/** How a sample no longer reads as it did by its own version's model, if it does not. It ends with the stored form. */
export function misreading({ codec, byName }: Release, sample: Sample, strictest: Profile): string | undefined {
  const value = dataOf(sample.value);
  const judge = (read: ReturnType<typeof codec.parse>): string | undefined =>
    read._tag === "Left"
      ? `is now refused\n${formatFailure(read.left)}`
      : differs(value, asFarAs(value, dataOf(byName.stringify(read.right))));
  const stored = `stored = ${abridged(sample.stored)}`;
  const inJson = judge(codec.parseJson(sample.stored));
  if (inJson) return `${inJson}\n${stored}`;
  for (const profile of new Set(["plain", strictest] as const)) {
    const hex = sample.cbor?.[profile];
    const bytes = Uint8Array.from(hex?.match(/../g) ?? [], (pair) => parseInt(pair, 16));
    const found = hex && judge(decodeCbor(codec, bytes, { profile }));
    if (found) return `${found}\n${stored}, as the "${profile}" CBOR ${abridged(hex)}`;
  }
  return undefined;
}

/** What a sample once became goes through the steps that were added since, so both end at the newest version. */
export function mismigration({ whole }: History, sample: Sample): string | undefined {
  const [was, now] = [whole.parseJson(sample.migrated), whole.parseJson(sample.stored)];
  const found =
    now._tag === "Left"
      ? `cannot reach the newest version\n${formatFailure(now.left)}`
      : was._tag === "Left"
        ? `became data that is now refused\n${formatFailure(was.left)}`
        : differs(dataOf(whole.stringify(was.right)), dataOf(whole.stringify(now.right)));
  return found && `${found}\nstored = ${abridged(sample.stored)}`;
}

/** Copies of wire data, each with one of the parts at a path changed. */
function changedAt(data: unknown, [step, ...rest]: Path, change: (part: unknown) => unknown): unknown[] {
  if (step === undefined) return [change(data)];
  if (typeof data !== "object" || data === null) return [];
  const keys = step === "[]" ? Object.keys(data).slice(0, 3) : [step.replace(/^\[(\d+)\]$/, "$1")];
  return keys
    .filter((key) => Object.hasOwn(data, key))
    .flatMap((key) =>
      changedAt(Reflect.get(data, key), rest, change).map((part) =>
        Array.isArray(data) ? data.with(Number(key), part) : { ...data, [key]: part },
      ),
    );
}

/** Stored data that shows a narrowing for which no sample fails. It is one that is refused now, if there is any. */
export function exampleOf(
  { codec }: Release,
  samples: readonly Sample[],
  { path, example }: Narrowing,
): string | undefined {
  const made = samples.flatMap(({ stored }) => changedAt(dataOf(stored), path, example ?? ((part) => part)));
  const texts = made.map((data) => writeJson(data)).sort((a, b) => a.length - b.length);
  return texts.find((text) => codec.parseJson(text)._tag === "Left") ?? texts[0];
}
