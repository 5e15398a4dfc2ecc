// The bytes of the Haskell package api-tools, extended to the codecs that its schema language lacks.
import {
  adapterNode,
  fault,
  finder,
  mapChildren,
  roleOf,
  tagsOf,
  type Fault,
  type FieldNode,
  type Node,
  type NullableNode,
  type RecordNode,
} from "../codec/internal.js";
import { guardOf } from "../codec/lowering.js";
import { setKey, type Data } from "../codec/support/values.js";
import { fromDate, isConverted, mapsOnly, mapWire, toInteger, type Converted, type Profile } from "./adapt.js";
import { CborTag, Stream } from "./items.js";
import { itemToJson, jsonToItem } from "./json-items.js";
import { isBareTime, mappedTime, readTime } from "./time.js";

const mustBe = (expected: string): Fault => fault("type", `must be ${expected}`, { expected });

/** A maybe is an array of no item or one. */
const MAYBE = /* @__PURE__ */ guardOf(
  "an array of no item or one",
  (item) => Array.isArray(item) && item.length <= 1,
  "array",
);

/** A list has no length ahead of its items, unless it is empty. */
export const listItem = (items: readonly unknown[]): unknown => (items.length ? new Stream(items) : items);

function nativeWire(node: Converted): Converted["wire"] {
  const { wire } = node;
  switch (node.scalar) {
    case "bigint":
      return {
        takes: ["number", "bigint"],
        read: (item) => (typeof item === "string" ? undefined : wire.read(item)),
        write: toInteger,
        fault: mustBe("an integer"),
      };
    case "bytes":
      return {
        takes: ["object", "instance"],
        read: (item) => (item instanceof Uint8Array ? item : undefined),
        write: (value) => value,
        fault: mustBe("a byte string"),
      };
    case "date":
      return {
        takes: ["object", "instance"],
        read(item) {
          const time = item instanceof CborTag && isBareTime(item) ? readTime(item) : undefined;
          return time && fromDate(node, time);
        },
        write: (time: Date) => mappedTime(time, String(wire.write(time))),
        fault: mustBe("a time under tag 0, 1, 1000 or 1001, in the years 0 to 9999"),
      };
    case "string":
    case "number":
    case "boolean":
    case "json":
    case "unknown":
    case "instance":
      return wire;
  }
}

/** `node`, but its value travels as an array of one item. */
const wrapped = (node: Node): Node =>
  adapterNode(node, { guard: MAYBE, read: { respell: ([item]: unknown[]) => item }, write: (item) => [item] });

/** `null` travels as an empty array. */
const maybe = (node: NullableNode): Node =>
  adapterNode(
    { ...node, inner: wrapped(node.inner) },
    {
      guard: MAYBE,
      read: { respell: (items: unknown[]) => (items.length > 0 ? items : null) },
      write: (item) => item ?? [],
    },
  );

/** Every field is there: none has a default, and an optional one is a maybe. No other key is, unless it is kept. */
function wholeRecord(node: RecordNode): Node {
  const fields = node.fields.map(({ name, key, node: child, optional }): FieldNode =>
    optional ? { name, key, node: wrapped(child), optional } : { name, key, node: child },
  );
  const unknownKeys = node.unknownKeys === "keep" ? "keep" : "reject";
  const record = mapsOnly({ ...node, fields, unknownKeys, amendments: undefined });
  const maybes = fields.filter((field) => field.optional).map((field) => field.key);
  if (!maybes.length) return record;
  const isEmpty = (item: unknown): boolean => Array.isArray(item) && !item.length;
  const withoutEmptyMaybes = (item: Data): Data =>
    Object.fromEntries(Object.entries(item).filter(([key, part]) => !isEmpty(part) || !maybes.includes(key)));
  return adapterNode(record, {
    read: { sorts: ["object"], respell: withoutEmptyMaybes },
    write(item: Data) {
      for (const key of maybes) if (!Object.hasOwn(item, key)) setKey(item, key, []);
      return item;
    },
  });
}

function toApiTools(original: Node, rewrite: (child: Node) => Node): Node {
  if (isConverted(original)) return { ...original, wire: nativeWire(original) };
  const node = mapWire(original, rewrite);
  switch (node.kind) {
    case "scalar":
      return node.scalar === "json" ? adapterNode(node, { read: { respell: itemToJson }, write: jsonToItem }) : node;
    // A schema's liberal readings of JSON have no part in these bytes.
    case "adapter":
      return node.inner;
    case "array":
      return adapterNode(node, { write: listItem });
    case "nullable":
      return maybe(node);
    case "record":
      return wholeRecord(node);
    case "variant":
      return tagsOf(node).members.some(({ values, isOpen }) => !isOpen && values.includes(null))
        ? withPlainTags(node, node.tag)
        : node;
    case "literal":
    case "tuple":
    case "dictionary":
    case "collection":
    case "oneKey":
    case "union":
    case "lazy":
    case "check":
    case "refine":
    case "convert":
    case "chain":
    case "via":
    case "versioned":
    case "extension":
    case "describe":
    case "foreign":
      return node;
  }
}

export const API_TOOLS: Profile = {
  step: toApiTools,
  readsTimes: false,
  // An io-ts type has its own ways with absent keys.
  leavesIoTsAsJson: true,
  sortsKeys: true,
  shortFloats: false,
};

const unadapted = (node: Node): Node =>
  node.kind === "adapter" ? unadapted(node.inner) : mapChildren(node, unadapted);

/** A variant reads its tag at a glance, so one that is nullable is not put in a list. */
function withPlainTags(node: Node, tag: string): Node {
  if (node.kind !== "record") {
    return roleOf(node).role === "shape" ? node : mapChildren(node, (child) => withPlainTags(child, tag));
  }
  const isWrapped = (field: FieldNode): boolean => field.name === tag && holdsNullable(field.node);
  if (!node.fields.some(isWrapped)) return node;
  return {
    ...node,
    fields: node.fields.map((field) => (isWrapped(field) ? { ...field, node: unadapted(field.node) } : field)),
  };
}

const holdsNullable = /* @__PURE__ */ finder((node) => node.kind === "nullable");
