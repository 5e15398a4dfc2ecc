import {
  codecOf,
  mistake,
  nameOf,
  nodeOf,
  type AnyCodec,
  type Codec,
  type Version,
  type VersionedNode,
} from "../codec/internal.js";
import type { Problem } from "../types/fields.js";
import type { Weakest } from "../types/weakest.js";
import type { Change } from "./change.js";
import { stepFrom } from "./edits.js";
import type { StepMistake } from "./mismatch.js";
import { stamped } from "./stamp.js";
import { versionedNode } from "./versioned-node.js";

/** The options of `versioned`. */
export interface VersionedOptions {
  /** Whether data with no version key is of the first version, as what was stored before there were versions is. */
  readonly untagged?: boolean | undefined;
}

/** A history so far, whose newest version has the number `Newest` and the codec of `T` and `Wire`. */
export interface VersionedBuilder<Key extends string, Newest extends number, T, Wire> {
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
  /** The codec of the newest version's type. It reads every version, and writes the newest with its number. */
  build(): Codec<T, Stamped<Wire, Key, Newest>>;
}

type Stamped<Wire, Key extends string, Newest> = unknown extends Wire
  ? Wire
  : Wire & { readonly [Name in Key]: Newest };

/** A mistake is reported on the version's number, where it takes one short line. */
type Unless<N, Mistake extends string> = [Mistake] extends [never] ? N : Problem<Mistake>;

// prettier-ignore
type KeyMistake<Key extends string, Wire> =
  unknown extends Wire ? never
  : Wire extends string | number | boolean | null | readonly unknown[] ? "A version must be a record or a variant, so that it can carry its number."
  : string extends Key | keyof Wire ? never
  : Key extends keyof Wire ? `The model has the wire key '${Key}' already: choose another key for the version.`
  : never;

function versionOf(key: string, version: unknown, codec: unknown): Version {
  if (typeof version !== "number" || !Number.isSafeInteger(version) || version < 0)
    return mistake("versioned: the number of a version must be a whole number, 0 or more");
  const checked = { version, node: nodeOf(codec, `the model of version ${version}`) };
  // This throws if the model has no room for the key.
  stamped({ key }, checked);
  return checked;
}

/** The seam between the history and its types: `VersionedBuilder` vouches for those. */
function builder(node: VersionedNode): unknown {
  return {
    next(version: unknown, codec: unknown, step: unknown) {
      const next = versionOf(node.key, version, codec);
      if (next.version <= node.version)
        mistake(`versioned: version ${next.version} comes after ${node.version}, but the numbers must rise`);
      const change = stepFrom(step, nameOf(next.node), `versioned: the step to version ${next.version}`);
      const earlier = [...node.earlier, { version: node.version, node: node.inner, change }];
      return builder({ ...node, earlier, version: next.version, inner: next.node });
    },
    build: () => codecOf(node),
  };
}

/**
 * Starts the history of a model, whose data carries its version under the wire key `key`.
 * @throws TypeError unless `codec` is a record or a variant that does not have that wire key itself.
 * @example
 * const Settings = versioned("version", 1, sw.struct({ theme: sw.string }))
 *   .next(2, sw.struct({ scheme: sw.string }), (change) => change.rename("theme", "scheme"))
 *   .build();
 * Settings.stringify(Settings.parseOrThrow({ version: 1, theme: "dark" })); //=> '{"version":2,"scheme":"dark"}'
 */
export function versioned<Key extends string, N extends number, C extends AnyCodec>(
  key: Key,
  version: Unless<N, KeyMistake<Key, C["_O"]>>,
  codec: C,
  options?: VersionedOptions,
): VersionedBuilder<Key, N, C["_A"], C["_O"]> {
  if (typeof key !== "string") mistake("versioned needs the wire key of the version first, as text");
  const first = versionOf(key, version, codec);
  const untagged = options?.untagged === true;
  const node = versionedNode({ key, untagged, earlier: [], version: first.version, inner: first.node });
  return builder(node) as VersionedBuilder<Key, N, C["_A"], C["_O"]>;
}
