// The forms in which other writers give a value that a profile writes in another way.
import {
  childrenOf,
  isNumericKey,
  messageOf,
  roleOf,
  wireShapeOf,
  type Adaptation,
  type Node,
  type ScalarNode,
} from "../codec/internal.js";
import { asPrintedNumber } from "../codec/json/numbers.js";
import type { Callback } from "../codec/support/types.js";
import { copy, isPlain } from "../codec/support/values.js";
import { namingTags } from "./found-tag.js";
import { CborTag, toHex } from "./items.js";
import { asObject, nameOfField } from "./keys.js";
import { isTagged } from "./tagged.js";
import { simplerTime } from "./time.js";

type Respelling = NonNullable<Adaptation["read"]>;

const URI = 32;
const UUID = 37;
const TAGS_BY_FORMAT = /* @__PURE__ */ new Map<unknown, number>([
  ["uuid", UUID],
  ["uri", URI],
  ["web-url", URI],
]);
/** These say how a byte string would be written as text, which changes nothing in it. */
const TEXT_HINTS: readonly unknown[] = [21, 22, 23];

/** Reads what lies under a tag, where `content` gives something for it. */
const underTag = (content: (item: CborTag) => unknown): Respelling => ({
  sorts: ["instance"],
  respell: (item) => (item instanceof CborTag ? (content(item) ?? item) : item),
});

/** The text under tag 32 or 37. */
export function taggedText({ tag, value }: CborTag): string | undefined {
  if (tag === URI) return typeof value === "string" ? value : undefined;
  if (tag !== UUID || !(value instanceof Uint8Array) || value.length !== 16) return undefined;
  return toHex(value).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

/** The tag for the format that a codec of text has. */
function tagOfFormat(node: Node): number | undefined {
  if (node.kind === "scalar") return TAGS_BY_FORMAT.get(node.formerFormat);
  const format = node.kind === "refine" || node.kind === "check" ? node.rule.format : undefined;
  if (TAGS_BY_FORMAT.has(format)) return TAGS_BY_FORMAT.get(format);
  const role = roleOf(node);
  return role.role === "wrapper" ? tagOfFormat(role.inner()) : undefined;
}

/** A bigint as the number of just that value, if there is one. */
function asExactNumber(item: unknown): unknown {
  if (typeof item !== "bigint") return item;
  const nearest = Number(item);
  return Number.isFinite(nearest) && BigInt(nearest) === item ? nearest : item;
}

/** As in JSON text, a codec of numbers also takes an integer that a number prints as. */
const asNumber = (item: unknown): unknown => asPrintedNumber(asExactNumber(item));

/** A small bignum is how a profile marks a bigint, to keep it from an earlier member of a union that reads numbers. */
const unlessMarked = (read: Callback, keepsMarks: boolean): Callback =>
  keepsMarks ? (item) => (typeof item === "bigint" && Number.isSafeInteger(Number(item)) ? item : read(item)) : read;

const numberReading = (keepsMarks: boolean): Respelling => ({
  sorts: ["bigint"],
  respell: unlessMarked(asNumber, keepsMarks),
});

const RECORD: Respelling = { sorts: ["instance"], respell: (item) => asObject(item) };

function scalarReading(shape: ScalarNode, node: Node, keepsMarks: boolean): Respelling | undefined {
  switch (shape.scalar) {
    case "number":
      return numberReading(keepsMarks);
    case "date":
      return underTag(simplerTime);
    case "bytes":
      return underTag(({ tag, value }) => (TEXT_HINTS.includes(tag) && value instanceof Uint8Array ? value : null));
    case "string": {
      const tag = tagOfFormat(node);
      return tag === undefined ? undefined : underTag((item) => (item.tag === tag ? taggedText(item) : undefined));
    }
    case "json": {
      const holdsBigints = !shape.audit?.(0n, 0, shape.name);
      const read = unlessMarked(asExactNumber, keepsMarks);
      // What passes through is written again, and then a number that only prints as the integer would be another value.
      return holdsBigints ? undefined : { respell: (item) => copy(item, 0, read) };
    }
    case "boolean":
    case "bigint":
    case "unknown":
    case "instance":
      return undefined;
  }
}

const pairsOf = (item: unknown): unknown =>
  item instanceof Map ? [...item] : isPlain(item) ? Object.entries(item) : item;

/** The name under which the maps of a variant have its tag. All its records agree on it. */
function keyOfTag(node: Node, tag: string): string {
  const shape = wireShapeOf(node);
  const role = roleOf(shape);
  if (role.role === "choice") return keyOfTag(role.members[0]!, tag);
  const field = shape.kind === "record" ? shape.fields.find(({ name }) => name === tag) : undefined;
  return field ? nameOfField(field) : tag;
}

/** A variant picks its member by the tag as it stands, and a history its version, so a tag that is a bigint is read first. */
const variantReading = (key: string): Respelling => ({
  sorts: ["object", "instance"],
  respell(item) {
    const object = asObject(item);
    return isPlain(object) && typeof object[key] === "bigint" ? { ...object, [key]: asNumber(object[key]) } : object;
  },
});

/** Whether this is an io-ts type of which we know nothing, or has the same wire form as one. */
export function isOpaque(node: Node): boolean {
  if (node.kind === "foreign" && node.isOpaque) return true;
  const role = roleOf(node);
  return role.role === "wrapper" && bareNodeOf(node) !== node && isOpaque(role.inner());
}

function readingOf(node: Node, shape: Node, keepsMarks: boolean): Respelling | undefined {
  if (isOpaque(node)) return { respell: (item) => copy(item, 0, unlessMarked(asNumber, keepsMarks)) };
  if (shape.kind === "scalar") return scalarReading(shape, node, keepsMarks);
  if (shape.kind === "literal")
    return shape.values.some((value) => typeof value === "number") ? numberReading(keepsMarks) : undefined;
  if (shape.kind === "record") return RECORD;
  if (shape.kind === "versioned") return variantReading(shape.key);
  if (shape.kind === "variant") return variantReading(keyOfTag(shape, shape.tag));
  if (shape.kind === "collection" && shape.name === "Map") return { sorts: ["object", "instance"], respell: pairsOf };
  if (shape.kind !== "dictionary" || !isNumericKey(shape.key, "wire")) return undefined;
  return { sorts: ["instance"], respell: (item) => asObject(item, String) };
}

/** The node beneath all that leaves the wire form as it is. */
export function bareNodeOf(node: Node): Node {
  const role = roleOf(node);
  const isSeenThrough = role.role === "wrapper" && role.adds !== "wireForm" && role.adds !== "laziness";
  return isSeenThrough && !isTagged(node) ? bareNodeOf(role.inner()) : node;
}

/** What lets a node read other writers' forms of its values. Unless `keepsMarks` is set, any bignum may be a number. */
export const otherForms = (node: Node, keepsMarks: boolean): Adaptation => ({
  read: readingOf(node, bareNodeOf(node), keepsMarks),
  // A message that the model gives stays word for word.
  reword: messageOf(node) === undefined && !isTagged(bareNodeOf(node)) ? namingTags(bareNodeOf(node)) : undefined,
});

/** Whether a value of this node is a map with a label among its own keys. */
function hasLabels(node: Node): boolean {
  if (node.kind === "record") return node.fields.some(({ label }) => label !== undefined);
  if (node.kind === "versioned") return childrenOf(node).some(hasLabels);
  const role = roleOf(node);
  if (role.role === "wrapper") return hasLabels(role.wire ?? role.inner());
  return role.role === "choice" && role.members.some(hasLabels);
}

/** What a node needs to read what it writes, which is nothing unless it has labels. */
export function ownForms(node: Node): Adaptation | undefined {
  const shape = bareNodeOf(node);
  const looksAtKeys = shape.kind === "record" || shape.kind === "variant" || shape.kind === "versioned";
  return looksAtKeys && hasLabels(shape) ? { read: RECORD } : undefined;
}
