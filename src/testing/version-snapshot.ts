import fc, { type Arbitrary } from "fast-check";
import {
  adapterNode,
  beneath,
  codecOf,
  DIALECTS,
  mapChildren,
  mistake,
  nameOf,
  nodeOf,
  withoutFallbacks,
  rewriter,
  schemaWriter,
  type AnyCodec,
  type Codec,
  type Node,
} from "../codec/internal.js";
import { decodeCbor, encodeCbor, type CborOptions } from "../cbor/cbor.js";
import { toHex } from "../cbor/items.js";
import { cached } from "../codec/support/memo.js";
import type { JsonObject } from "../codec/support/types.js";
import { keyPathOf, versionsOf, type HistoryNode } from "../versions/history.js";
import { withVersionField } from "../versions/stamp.js";
import { generatorsOf, type ArbitraryOptions } from "./arbitrary.js";
import { coverageOf, type Coverage } from "./coverage.js";
import { fieldsOf, isUnionMember, recordsOf } from "./field-paths.js";
import { DEFINITIONS } from "./narrowing.js";
import { marksOf, type Marks } from "./probes.js";

/** What `snapshotVersions` gives. It is plain JSON, whose parts are for `checkVersions` alone. */
export type VersionsSnapshot = JsonObject;

/** One version of a model, as the snapshot and the checks need it. */
export interface Release {
  readonly version: number;
  readonly node: Node;
  /** The version's own model, with its number on the wire. */
  readonly codec: Codec<unknown>;
  /** The same values, written by field name. */
  readonly byName: Codec<unknown>;
  readonly schema: () => JsonObject;
  readonly values: () => Arbitrary<unknown>;
  readonly coverage: (marks: Marks) => Coverage;
}

const SAMPLES = 5;

const LONGEST_SHOWN = 2000;

export const abridged = (text: string): string =>
  text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}… (${text.length} characters)` : text;

/** A chosen value may be one that a user's function, or a format, cannot write. Then it was never stored. */
export function orNothing<Result>(make: () => Result): Result[] {
  try {
    return [make()];
  } catch {
    return [];
  }
}

/** During a rolling deploy, some values cannot be written. The checks need them all. */
const writingNewest = /* @__PURE__ */ rewriter((node, rewrite) => ({
  ...mapChildren(node, rewrite),
  ...(node.kind === "versioned" && { write: undefined }),
}));

export type Traits = { readonly label?: number; readonly keeps?: boolean; readonly fills?: boolean };

/**
 * What matters to stored data and has no place in a schema, by path: each field's label, whether its absence is kept,
 * and whether a record keeps unknown keys. A union's members may change places, so they are left to the samples.
 */
export function traitsOf(model: Node): Map<string, Traits> {
  const fields = fieldsOf(model).map(({ path, field }) => {
    const fills = field.optional ? false : field.fallback || field.wireFallback ? true : undefined;
    return [
      path,
      { ...(field.label !== undefined && { label: field.label }), ...(fills !== undefined && { fills }) },
    ] as const;
  });
  const records = recordsOf(model).map(
    ({ path, record }) => [[...path, "*"], { keeps: record.unknownKeys === "keep" || !!record.rest }] as const,
  );
  const all = [...fields, ...records].filter(([path]) => !path.some(isUnionMember));
  return new Map(all.map(([path, traits]) => [JSON.stringify(path), traits]));
}

/** Where the version is, as one text. */
export const keyTextOf = (node: HistoryNode): string =>
  node.holders?.length ? JSON.stringify(keyPathOf(node)) : node.key;

/** Writes what a value is in memory. A versioned part is left out, since it moves on with its own history. */
const inMemory = /* @__PURE__ */ rewriter((node, rewrite) => {
  if (node.kind === "foreign") return node;
  if (node.kind === "via") return rewrite(node.inner);
  if (node.kind === "versioned") return adapterNode(rewrite(node.inner), { write: () => null });
  const byName = node.kind === "record" && node.fields.map((field) => ({ ...field, key: field.name }));
  return mapChildren(byName ? { ...node, fields: byName } : node, rewrite);
});

/** A schema has no place for a pattern's flags, so each pattern is recorded as text, in the place of a format. */
const withPatternsAsText = /* @__PURE__ */ rewriter((node, rewrite) => {
  if (!("rule" in node) || !node.rule?.pattern) return mapChildren(node, rewrite);
  const { pattern, ...rule } = node.rule;
  const isPlain = !/[imsv]/.test(pattern.flags) && pattern.unicode;
  return mapChildren(isPlain ? node : { ...node, rule: { ...rule, format: String(pattern) } }, rewrite);
});

/** Only what recurs is named, as a model's names are no part of its wire form. */
function schemaOf(model: Node): JsonObject {
  const definitions = new Map<string, JsonObject>();
  const names = new Map<Node, string>();
  const schema = schemaWriter({
    dialect: DIALECTS["draft-2020-12"],
    view: "request",
    prefix: `#/${DEFINITIONS}/`,
    definitions,
    name: (node) => (node.kind === "lazy" ? cached(names, node, () => `part${names.size}`) : undefined),
  })(withPatternsAsText(model), true);
  return definitions.size > 0 ? { ...schema, [DEFINITIONS]: Object.fromEntries(definitions) } : schema;
}

/** A versioned codec, taken apart. */
export interface History {
  readonly name: string;
  readonly node: HistoryNode;
  readonly whole: Codec<unknown>;
  readonly releases: readonly Release[];
}

export function historyOf(codec: AnyCodec, where: string, options: ArbitraryOptions): History {
  // A fallback would hide the very loss that the check looks for.
  const root = writingNewest(withoutFallbacks(nodeOf(codec, `${where}'s codec`)));
  const name = nameOf(root);
  const node = beneath(root, ["notes", "rules", "carrier", "laziness"]);
  if (node.kind !== "versioned") return mistake(`${where}: ${name} is not a versioned codec`);
  const generators = generatorsOf(root, options);
  const releases = versionsOf(node).map((each): Release => {
    return {
      version: each.version,
      node: each.node,
      codec: codecOf({ ...node, untagged: false, earlier: [], version: each.version, inner: each.node }),
      byName: codecOf(inMemory(each.node)),
      schema: () => schemaOf(withVersionField(node, each)),
      values: () => generators.of(each.node, `version ${each.version} of ${name}`),
      coverage: (marks) => coverageOf(each.node, generators, marks),
    };
  });
  return { name, node, whole: codecOf(root), releases };
}

/** Samples are text, so that no tool which reads or formats the snapshot rounds a number. */
function sampleOf(whole: Codec<unknown>, { codec, byName }: Release, given: unknown): JsonObject[] {
  return orNothing(() => codec.stringify(given)).flatMap((stored) => {
    const [own, newest] = [codec.parseJson(stored), whole.parseJson(stored)];
    // Data that cannot be read is for `checkVersions` to report.
    if (own._tag === "Left" || newest._tag === "Left") return [];
    const value = byName.stringify(own.right);
    const inCbor = (profile: "plain" | "api-tools"): [string, string][] =>
      orNothing(() => encodeCbor(codec, own.right, { profile })).flatMap((bytes): [string, string][] => {
        const read = decodeCbor(codec, bytes, { profile });
        return read._tag === "Right" && byName.stringify(read.right) === value ? [[profile, toHex(bytes)]] : [];
      });
    const cbor = Object.fromEntries([...inCbor("plain"), ...inCbor("api-tools")]);
    return { stored, value, migrated: whole.stringify(newest.right), cbor };
  });
}

/**
 * Records the history of a versioned codec as plain JSON, to commit and to give to `checkVersions`. It holds the wire
 * form of each version, and samples of its data with what they read as. The same codec gives the same snapshot.
 * A `profile` is recorded, and is then the default of the check.
 * @throws TypeError if the codec is not versioned, and as `arbitrary` does.
 */
export function snapshotVersions(codec: AnyCodec, options: ArbitraryOptions & CborOptions = {}): VersionsSnapshot {
  const { node, whole, releases } = historyOf(codec, "snapshotVersions", options);
  const versions = releases.map((release) => {
    const samplesOf = (values: readonly unknown[]): JsonObject[] =>
      values.flatMap((value) => sampleOf(whole, release, value));
    const chosen = samplesOf(release.coverage(marksOf([])).values);
    return {
      version: release.version,
      schema: release.schema(),
      traits: Object.fromEntries(traitsOf(release.node)),
      samples: samplesOf(fc.sample(release.values(), { seed: release.version, numRuns: SAMPLES })),
      chosen: [...new Map(chosen.map((sample) => [sample.stored, sample])).values()],
    };
  });
  const { profile } = options;
  return { key: keyTextOf(node), untagged: node.untagged, ...(profile && { profile }), versions };
}
