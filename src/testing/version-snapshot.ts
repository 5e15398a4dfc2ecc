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
  rewriter,
  schemaWriter,
  type AnyCodec,
  type Codec,
  type Node,
  type VersionedNode,
} from "../codec/internal.js";
import { cached } from "../codec/support/memo.js";
import type { JsonObject } from "../codec/support/types.js";
import { stamped, versionsOf, withVersionField } from "../versions/stamp.js";
import { generatorsOf, type ArbitraryOptions } from "./arbitrary.js";
import { DEFINITIONS } from "./narrowing.js";

/** What `snapshotVersions` gives. It is plain JSON, whose parts are for `checkVersions` alone. */
export type VersionsSnapshot = JsonObject;

/** One version of a model, as the snapshot and the checks need it. */
export interface Release {
  readonly version: number;
  /** The version's own model, with its number on the wire. */
  readonly codec: Codec<unknown>;
  /** The same values, written by field name. */
  readonly byName: Codec<unknown>;
  readonly schema: () => JsonObject;
  readonly values: () => Arbitrary<unknown>;
}

const SAMPLES = 5;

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
  readonly node: VersionedNode;
  readonly whole: Codec<unknown>;
  readonly releases: readonly Release[];
}

export function historyOf(codec: AnyCodec, where: string, options: ArbitraryOptions): History {
  const root = nodeOf(codec, `${where}'s codec`);
  const name = nameOf(root);
  const node = beneath(root, ["notes", "rules", "carrier", "laziness"]);
  if (node.kind !== "versioned") return mistake(`${where}: ${name} is not a versioned codec`);
  const generators = generatorsOf(root, options);
  const releases = versionsOf(node).map((each): Release => {
    return {
      version: each.version,
      codec: codecOf(stamped(node, each)),
      byName: codecOf(inMemory(each.node)),
      schema: () => schemaOf(withVersionField(node, each)),
      values: () => generators.of(each.node, `version ${each.version} of ${name}`),
    };
  });
  return { name, node, whole: codecOf(root), releases };
}

/**
 * Records the history of a versioned codec as plain JSON, to commit and to give to `checkVersions`. It holds the wire
 * form of each version, and samples of its data with what they read as. The same codec gives the same snapshot.
 * @throws TypeError if the codec is not versioned, and as `arbitrary` does.
 */
export function snapshotVersions(codec: AnyCodec, options: ArbitraryOptions = {}): VersionsSnapshot {
  const { node, whole, releases } = historyOf(codec, "snapshotVersions", options);
  const versions = releases.map((release) => {
    // Samples are JSON text, so that no tool which reads or formats the snapshot rounds a number.
    const samples = fc.sample(release.values(), { seed: release.version, numRuns: SAMPLES }).flatMap((value) => {
      const stored = release.codec.stringify(value);
      const [own, newest] = [release.codec.parseJson(stored), whole.parseJson(stored)];
      // Data that cannot be read is for `checkVersions` to report.
      if (own._tag === "Left" || newest._tag === "Left") return [];
      return { stored, value: release.byName.stringify(own.right), migrated: whole.stringify(newest.right) };
    });
    return { version: release.version, schema: release.schema(), samples };
  });
  return { key: node.key, untagged: node.untagged, versions };
}
