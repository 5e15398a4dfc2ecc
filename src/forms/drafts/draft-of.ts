// The codec that stores drafts: the model's shape, with no rule, and with room for whatever a draft's type admits.
import {
  adapterNode,
  beneath,
  chain,
  check,
  codecOf,
  convert,
  hasLazy,
  literal,
  mapChildren,
  nodeOf,
  nullable,
  number,
  oneKey,
  operation,
  recordNode,
  rewriter,
  right,
  string,
  union,
  unionNode,
  WEAKEN,
  type AnyCodec,
  type Codec,
  type CollectionNode,
  type FieldNode,
  type ForeignNode,
  type Node,
  type RecordNode,
  type ScalarNode,
} from "../../codec/internal.js";
import { doubting, extensionNode, lower } from "../../codec/lowering.js";
import { isDate, isMap, isSet } from "../../codec/support/built-ins.js";
import { once } from "../../codec/support/memo.js";
import type { Callback } from "../../codec/support/types.js";
import { isPlain, type Data } from "../../codec/support/values.js";
import { formOf } from "../../interop/io-ts/form.js";
import type { Draft } from "../../types/draft.js";
import { blankOf, blankOfField } from "./blank-draft.js";
import { blankNode, type BlankNode } from "./blank-node.js";
import { isBlank } from "./blanks.js";
import { literalsIn, shapesOf } from "./shapes.js";
import { escapingMarks, storingRefused, straysOf } from "./strays.js";

type Rewrite = (node: Node) => Node;

const orNull = (node: Node): Node => nodeOf(nullable(codecOf(node)), "a draft");

/** A draft may hold anything, so even the only member that could write it must make sure that it can. */
const distrusted = (node: Node): Node =>
  extensionNode(node, ({ inner }, mode, name) => lower(inner, doubting(mode), name));

/**
 * `stored`, but where the draft's type has no room for `null`, that comes back as the blank. Only the compiler knows
 * whether it has for a union of records, so there `null` stays.
 */
function nullOnlyIfTyped(original: Node, stored: Node): Node {
  if (hasLazy(original) || blankOf(original) === null) return stored;
  if (shapesOf(original, "value").filter((shape) => shape?.kind === "record").length > 1) return stored;
  return blankNode(nodeOf(check(codecOf(stored), { test: (value) => value !== null }), "a draft"), {
    isBlank: (value) => value === null,
    instead: { is: "value", make: () => blankOf(original) },
  });
}

/** A value that travels as another, with no rung between the two. */
function storedAs(name: string, stored: AnyCodec, is: Callback<boolean>, write: Callback, read: Callback): Node {
  const converted = convert(name, stored, { is, weaken: write, strengthen: (value) => right(read(value)) });
  return nodeOf(chain(0, converted), name);
}

/** Like `is`, but it also takes the blanks that are changed when they are written. */
function isWritable(node: Node): Callback<boolean> {
  const write = operation(node, { ...WEAKEN, checks: "all" });
  return (value) => write(value)._tag === "Right";
}

/** The same value, under a key that says what it is. */
function labelled(key: string, node: Node): Node {
  const codec = codecOf(node);
  const wrap = (value: unknown): Data => ({ [key]: value });
  return storedAs(codec.name, oneKey({ [key]: codec }), isWritable(node), wrap, (stored: Data) => stored[key]);
}

const anyNumber = /* @__PURE__ */ once(() =>
  storedAs(
    "number",
    union([number, oneKey({ $number: literal("Infinity", "-Infinity") })]),
    (value) => typeof value === "number" && !Number.isNaN(value),
    (value) => (Number.isFinite(value) ? value : { $number: String(value) }),
    (stored) => (isPlain(stored) ? Number(stored.$number) : stored),
  ),
);

/** The most milliseconds from 1970 that a `Date` can hold. */
const LAST_TIME = 8.64e15;

/** A browser's field takes years past 9999, which RFC 3339 cannot write. */
function anyDate(node: ScalarNode): Node {
  const date = codecOf(node);
  return storedAs(
    node.name,
    union([date, oneKey({ $time: check(number, { integer: true, minimum: -LAST_TIME, maximum: LAST_TIME }) })]),
    (value) => isDate(value) && !isBlank(value),
    (value: Date) => (date.is(value) ? value : { $time: Number(value) }),
    (stored) => (isPlain(stored) ? new Date(Number(stored.$time)) : stored),
  );
}

/** Unlike the model's own, it may hold the same content twice, such as two rows that are still blank. */
function anyCollection({ name }: CollectionNode, items: Node): Node {
  const areWritable = isWritable(items);
  return storedAs(
    name,
    codecOf(items),
    (value: Iterable<unknown>) => (name === "Map" ? isMap(value) : isSet(value)) && areWritable([...value]),
    (value: Iterable<unknown>) => [...value],
    (stored: [unknown, unknown][]) => (name === "Map" ? new Map(stored) : new Set(stored)),
  );
}

function scalarOfDraft(node: ScalarNode, inUnion: boolean): Node {
  if (node.scalar === "string" || node.scalar === "boolean") return node;
  if (node.scalar === "number") return orNull(anyNumber());
  // An instance has no wire form. Writing it as `{}` would make the whole draft unreadable.
  if (node.scalar === "instance") return orNull(adapterNode(node, { write: () => null }));
  const stored = node.scalar === "date" ? anyDate(node) : node;
  return orNull(inUnion && node.wire ? labelled(`$${node.scalar}`, stored) : stored);
}

/** A blank that the type has no room for, such as `NaN` or the `""` of a select, is stored as the one that it has. */
function place(original: Node, rewritten: Node, whenAbsent = (): unknown => blankOf(original)): BlankNode {
  // An unticked box for `literal(true)` gives `false`.
  const literals = once(() => new Set(literalsIn(shapesOf(original, "value"))));
  const isEmpty = (value: unknown): boolean => isBlank(value) || (value === false && literals().has(true));
  const make = (value: unknown): unknown => (value === undefined ? whenAbsent() : blankOf(original));
  return blankNode(rewritten, {
    isBlank: isEmpty,
    instead: { is: "value", make },
    strays: straysOf(original, isEmpty),
  });
}

function recordOfDraft(node: RecordNode, rewrite: Rewrite, inUnion: boolean): Node {
  const fields = node.fields.map((field): FieldNode => {
    const { fallback: _, wireFallback: __, ...kept } = field;
    const part = place(field.node, rewrite(field.node), () => blankOfField(field));
    if (!inUnion) return { ...kept, node: part };
    // A tag must still tell the members apart.
    const isTag = beneath(field.node, ["notes", "rules"]).kind === "literal";
    return {
      ...kept,
      key: field.name,
      node: isTag ? blankNode(part.inner, { ...part.blanks, strays: undefined }) : part,
    };
  });
  const rest = node.rest && { ...node.rest, node: place(node.rest.node, rewrite(node.rest.node)) };
  const unknownKeys = node.unknownKeys === "keep" ? "keep" : "drop";
  return { ...node, ...recordNode(node.name && `${node.name}Draft`, fields, unknownKeys), rest, amendments: undefined };
}

function foreignOfDraft(node: ForeignNode, rewrite: Rewrite): Node {
  if (formOf(node).is === "undefined") return node;
  if (formOf(node).is === "unknown") return storingRefused(node);
  if (node.isOpaque)
    return orNull(extensionNode(node, ({ inner }, mode, name) => lower(inner, { ...mode, checks: "all" }, name)));
  return node.others ? mapChildren(node, rewrite) : rewrite(node.inner);
}

/**
 * Without their rules, the members of a union may look alike on the wire: any date would pass for text. So `inUnion`
 * labels what travels as text or as an array without being one, and uses field names as keys.
 */
function storing(node: Node, rewrite: Rewrite, inUnion: boolean): Node {
  switch (node.kind) {
    case "scalar":
      return scalarOfDraft(node, inUnion);
    case "literal":
      return orNull(node);
    case "array":
    case "tuple":
      return mapChildren(node, (part) => place(part, rewrite(part)));
    case "dictionary":
      return escapingMarks(
        { ...node, key: nodeOf(string, "a key"), value: place(node.value, rewrite(node.value)) },
        inUnion,
      );
    case "collection": {
      const stored = anyCollection(node, rewrite(node.inner));
      return inUnion ? labelled(`$${node.name}`, stored) : stored;
    }
    case "record": {
      const stored = recordOfDraft(node, rewrite, inUnion);
      const hasOddKey = node.fields.some(({ name, key }) => /[$ ]/.test(name + key));
      return hasOddKey || node.rest || node.unknownKeys === "keep" ? escapingMarks(stored, inUnion) : stored;
    }
    case "oneKey":
      return orNull(
        escapingMarks(
          mapChildren(node, (part) => place(part, rewrite(part))),
          inUnion,
        ),
      );
    // A tag may be blank, so the members are told apart as in any union.
    case "variant":
    case "union":
      return nullOnlyIfTyped(node, orNull(distrusted(unionNode(node.members.map(storingInUnion)))));
    case "nullable":
      return mapChildren(node, rewrite);
    case "lazy":
      return mapChildren({ ...node, name: `${node.name}Draft${inUnion ? "Member" : ""}` }, rewrite);
    case "via": {
      // An instance has no other way to travel. Anything else must not, as the user's functions expect valid values.
      const inner = beneath(node.inner, ["notes", "rules"]);
      if (inner.kind !== "scalar" || inner.scalar !== "instance") return rewrite(node.inner);
      const stored = distrusted({ ...node, inner });
      return orNull(inUnion ? labelled(`$${inner.name}`, stored) : stored);
    }
    // A draft that is not valid cannot be migrated, so one of another version is refused.
    case "versioned":
      return labelled(`${node.key} ${node.version}`, rewrite(node.inner));
    case "foreign":
      return foreignOfDraft(node, rewrite);
    case "check":
      return node.narrows ? nullOnlyIfTyped(node, rewrite(node.inner)) : rewrite(node.inner);
    case "refine":
    case "convert":
    case "chain":
    case "adapter":
    case "extension":
    case "describe":
      return rewrite(node.inner);
  }
}

const storingAlone = /* @__PURE__ */ rewriter((node, rewrite) => storing(node, rewrite, false));
const storingInUnion = /* @__PURE__ */ rewriter((node, rewrite) => storing(node, rewrite, true));

/**
 * The codec that stores any draft of a model, blanks and all. It runs no rule. `NaN` and an invalid date come back as
 * `null`, and a field that the stored draft lacks comes back blank. So does a file, which cannot be stored.
 * A value of the wrong type, such as text where a number belongs, comes back as it was. Writing throws a
 * `FailureError` if such a value is not JSON data, a date or a bigint.
 * @example
 * const Stored = sw.draftOf(sw.struct({ age: sw.uint8, email: sw.email }));
 * Stored.stringify({ age: NaN, email: "ada@" }); //=> '{"age":null,"email":"ada@"}'
 */
export function draftOf<C extends AnyCodec>(codec: C): Codec<Draft<C["_A"]>> {
  const node = nodeOf(codec, "draftOf's argument");
  return codecOf(place(node, storingAlone(node)));
}
