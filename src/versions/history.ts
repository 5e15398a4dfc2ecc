// What this folder keeps on a versioned node, beyond what the core reads.
import type { Either } from "fp-ts/lib/Either.js";
import type { Failure, Version, VersionedNode } from "../codec/internal.js";
import { isMap } from "../codec/support/built-ins.js";

export type StepFunction = (value: unknown) => Either<Failure, unknown>;

/** A version that has a later one, and the step between the two. */
export interface Earlier extends Version {
  readonly change: StepFunction;
  /** The way back from the next version. */
  readonly down?: StepFunction | undefined;
  /** The paths of the fields that the step removes or updates by name. An item is `[]`, and `*` is all within. */
  readonly named?: readonly (readonly string[])[];
}

/** The weak and the strong form of the values that steps have met, each by the other. */
export interface Memory {
  readonly strong: WeakMap<object, unknown>;
  readonly weak: WeakMap<object, unknown>;
}

export interface HistoryNode extends VersionedNode {
  readonly earlier: readonly Earlier[];
  /** The keys that lead to the object that has `key`. */
  readonly holders?: readonly string[];
  /** The version that is written, if it is not the newest. */
  readonly write?: number | undefined;
  /** Set within the old data of another versioned value: see nested.ts. */
  readonly memory?: Memory;
}

/** Where stored data has its version. */
export const keyPathOf = ({ holders = [], key }: Pick<HistoryNode, "holders" | "key">): string[] => [...holders, key];

/** The versions of a model, from the oldest to the newest. */
export const versionsOf = ({ earlier, version, inner }: VersionedNode): readonly Version[] => [
  ...earlier,
  { version, node: inner },
];

/** What wire data has at a path. CBOR gives a `Map` for an object with labels. */
export const valueAt = (data: unknown, path: readonly string[]): unknown =>
  path.reduce((part, key) => {
    if (typeof part !== "object" || part === null) return undefined;
    return isMap(part) ? part.get(key) : Object.hasOwn(part, key) ? Reflect.get(part, key) : undefined;
  }, data);
