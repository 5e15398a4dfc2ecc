import {
  beneath,
  codecOf,
  mistake,
  nameOf,
  nodeOf,
  type AnyCodec,
  type Codec,
  type Version,
} from "../codec/internal.js";
import { isObject } from "../codec/support/values.js";
import type { Problem } from "../types/fields.js";
import type { Weakest } from "../types/weakest.js";
import type { Change } from "./change.js";
import { stepFrom } from "./edits.js";
import { keyPathOf, valueAt, type HistoryNode } from "./history.js";
import type { StepMistake } from "./mismatch.js";
import { stamped } from "./stamp.js";
import { versionedNode } from "./versioned-node.js";

/** The options of `versioned`. */
export interface VersionedOptions {
  /** Whether data with no version key is of the first version, as what was stored before there were versions is. */
  readonly untagged?: boolean | undefined;
}

/** The wire key of the version, or the keys that lead to it. */
type VersionKey = string | readonly [string, ...string[]];

/**
 * A history so far, whose newest version has the number `Newest` and the codec of `T` and `Wire`. `Older` has the
 * number and the wire type of each earlier version that there is a way down to.
 */
export interface VersionedBuilder<Key extends VersionKey, Newest extends number, T, Wire, Older = never> {
  /**
   * Adds a version, the step that leads to it, and in `down` the step back, which `build({ write })` needs.
   * @throws TypeError unless `version` is a whole number above the last.
   */
  next<N extends number, C extends AnyCodec, Changed, Back>(
    version: Unless<N, KeyMistake<Key, C["_O"]> | StepMistake<Changed, Weakest<C["_A"]>> | DownMistake<Back, T>>,
    codec: C,
    step: (change: Change<Weakest<T>>) => Changed,
    options: { readonly down: (change: Change<Weakest<C["_A"]>>) => Back },
  ): VersionedBuilder<Key, N, C["_A"], C["_O"], Older | [Newest, Wire]>;
  /**
   * Adds a version, and the step that leads to it. It does not compile unless the step gives exactly the fields of
   * `codec`. The step is described once, here: `(change) => change.rename("theme", "scheme")`.
   * @throws TypeError unless `version` is a whole number above the last.
   */
  next<N extends number, C extends AnyCodec, Changed>(
    version: Unless<N, KeyMistake<Key, C["_O"]> | StepMistake<Changed, Weakest<C["_A"]>>>,
    codec: C,
    step: (change: Change<Weakest<T>>) => Changed,
  ): VersionedBuilder<Key, N, C["_A"], C["_O"]>;
  /**
   * A codec that reads every version, and writes the version `write`, for programs that know no later one. Writing
   * throws a `FailureError` for a value that would not be read back whole.
   * @throws TypeError unless every step after that version has a `down`.
   */
  build<Written extends NumberIn<Older> | Newest>(options: {
    readonly write: Written;
  }): Codec<T, WireIn<Older | [Newest, Wire], Key, Written>>;
  /** The codec of the newest version's type. It reads every version, and writes the newest with its number. */
  build(): Codec<T, Stamped<Wire, Key, Newest>>;
}

type NumberIn<Versions> = Versions extends [infer N extends number, unknown] ? N : never;

// prettier-ignore
type WireIn<Versions, Key extends VersionKey, Written> =
  Versions extends [infer N extends Written, infer Wire] ? Stamped<Wire, Key, N> : never;

type Stamped<Wire, Key extends VersionKey, N> = unknown extends Wire ? Wire : Wire & Stamp<Key, N>;

// prettier-ignore
type Stamp<Key, N> =
  [Key] extends [string] ? { readonly [Name in Key]: N }
  : Key extends readonly [infer First extends string, ...infer Rest] ? { readonly [Name in First]: Stamp<Rest, N> }
  : N;

// prettier-ignore
type DownMistake<Back, T> =
  [StepMistake<Back, Weakest<T>>] extends [infer Text extends string] ? `In down: ${Text}` : never;

/** A mistake is reported on the version's number, where it takes one short line. */
type Unless<N, Mistake extends string> = [Mistake] extends [never] ? N : Problem<Mistake>;

// prettier-ignore
type KeyMistake<Key extends VersionKey, Wire> =
  unknown extends Wire ? never
  : Wire extends string | number | boolean | null | readonly unknown[] ? "A version must be a record or a variant, so that it can carry its number."
  : string extends Key | keyof Wire ? never
  : Key extends string & keyof Wire ? `The model has the wire key '${Key}' already: choose another key for the version.`
  : never;

function versionOf(place: Pick<HistoryNode, "holders" | "key">, version: unknown, codec: unknown): Version {
  if (typeof version !== "number" || !Number.isSafeInteger(version) || version < 0)
    return mistake("versioned: the number of a version must be a whole number, 0 or more");
  const checked = { version, node: nodeOf(codec, `the model of version ${version}`) };
  // This throws if the model has no room for the key.
  stamped(place, checked);
  return checked;
}

/** The seam between the history and its types: `VersionedBuilder` vouches for those. */
function builder(node: HistoryNode): unknown {
  return {
    next(version: unknown, codec: unknown, step: unknown, options?: { readonly down?: unknown }) {
      const next = versionOf(node, version, codec);
      if (next.version <= node.version)
        mistake(`versioned: version ${next.version} comes after ${node.version}, but the numbers must rise`);
      const up = stepFrom(step, nameOf(next.node), `versioned: the step to version ${next.version}`);
      const back = `versioned: the step down from version ${next.version}`;
      const down = options?.down === undefined ? undefined : stepFrom(options.down, nameOf(node.inner), back).change;
      const earlier = [...node.earlier, { version: node.version, node: node.inner, ...up, down }];
      return builder({ ...node, earlier, version: next.version, inner: next.node });
    },
    build({ write = node.version }: { readonly write?: number } = {}) {
      if (write === node.version) return codecOf(node);
      if (!node.earlier.some(({ version }) => version === write))
        mistake(`versioned: there is no version ${write} to write`);
      const stuck = node.earlier.find(({ version, down }) => version >= write && !down);
      if (stuck) mistake(`versioned: to write version ${write}, the step from version ${stuck.version} needs a down`);
      return codecOf(versionedNode({ ...node, write }));
    },
  };
}

/**
 * Starts the history of a model, whose data carries its version under the wire key `key`, or at a path of such keys.
 * @throws TypeError unless `codec` is a record or a variant that does not have that wire key itself.
 * @example
 * const Settings = versioned("version", 1, sw.struct({ theme: sw.string }))
 *   .next(2, sw.struct({ scheme: sw.string }), (change) => change.rename("theme", "scheme"))
 *   .build();
 * Settings.stringify(Settings.parseOrThrow({ version: 1, theme: "dark" })); //=> '{"version":2,"scheme":"dark"}'
 */
export function versioned<const Key extends VersionKey, N extends number, C extends AnyCodec>(
  key: Key,
  version: Unless<N, KeyMistake<Key, C["_O"]>>,
  codec: C,
  options?: VersionedOptions,
): VersionedBuilder<Key, N, C["_A"], C["_O"]> {
  const path: unknown[] = [key].flat();
  if (path.length === 0 || !path.every((each) => typeof each === "string"))
    return mistake("versioned needs the wire key of the version first, as text or as a path of keys");
  const place = { key: path.at(-1)!, holders: path.slice(0, -1) };
  const first = versionOf(place, version, codec);
  const untagged = options?.untagged === true;
  const node = versionedNode({ ...place, untagged, earlier: [], version: first.version, inner: first.node });
  return builder(node) as VersionedBuilder<Key, N, C["_A"], C["_O"]>;
}

/**
 * The version that stored data has, which may be one that `codec` does not know. Nothing else in the data is checked.
 * It is `undefined` if the data has no version, unless the codec takes such data for its first.
 * @throws TypeError if the codec is not versioned.
 * @example
 * storedVersion(versioned("v", 1, sw.struct({})).build(), { v: 4 }); //=> 4
 */
export function storedVersion(codec: AnyCodec, data: unknown): number | undefined {
  const root = nodeOf(codec, "storedVersion's codec");
  const node = beneath(root, ["notes", "rules", "carrier", "laziness"]);
  if (node.kind !== "versioned") return mistake(`storedVersion: ${nameOf(root)} is not a versioned codec`);
  if (!isObject(data)) return undefined;
  const given = valueAt(data, keyPathOf(node));
  if (given === undefined && node.untagged) return (node.earlier[0] ?? node).version;
  return typeof given === "number" && Number.isSafeInteger(given) && given >= 0 ? given : undefined;
}
