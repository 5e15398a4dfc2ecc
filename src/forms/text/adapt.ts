// A model that reads text is a rewriting of the model, with an adapter around each part. Its own plans do the checking.
import {
  adapterNode,
  fault,
  rewriter,
  tagsOf,
  wireShapeOf,
  type Failure,
  type Fault,
  type Node,
} from "../../codec/internal.js";
import { blamingSize } from "../../codec/json/marked-numbers.js";
import type { Guard } from "../../codec/lowering.js";
import { once } from "../../codec/support/memo.js";
import type { Callback } from "../../codec/support/types.js";
import { isObject, isPlain } from "../../codec/support/values.js";
import { formOf } from "../../interop/io-ts/form.js";
import type { WhenBlank } from "../drafts/blank-node.js";
import { isBlank, tagValuesOf, withBlanks, type BlankPolicy } from "../drafts/blanks.js";
import { shapesOf } from "../drafts/shapes.js";
import { requireCarried } from "./carried.js";
import { isGroup, itemsIn, itemsOfIndexed, objectReader, repeatsIn } from "./groups.js";
import { asNumber, isCheckbox, literalReader, textReader } from "./leaves.js";
import { isUnfilled, keysOf, nested, type ObjectNode } from "./nesting.js";
import { keepingOnlyText, objectWriter } from "./writing.js";
import type { SourceName } from "./sources.js";

const demanding = (holds: Callback<boolean>, reason: Fault): Guard => ({
  condition: { is: "predicate", holds },
  fault: reason,
});

// Each adapter passes on what is neither a text nor a group, so data that is nested or typed already is read as it is.

/** Of a repeated name, the last text. A parser of query strings gives the texts as an array. */
const lastOf = (value: unknown): unknown => (Array.isArray(value) ? value : repeatsIn(value))?.at(-1) ?? value;

function leafAdapter(shape: Node, node: Node): Node {
  const read = textReader(shape);
  const respell = (value: unknown): unknown => (typeof value === "string" ? read(value) : value);
  // A form sends a hidden "off" before a checkbox of the same name.
  if (isCheckbox(shape)) {
    return adapterNode(node, { read: { respell: (value) => respell(lastOf(value)) } });
  }
  const single = demanding((value) => !isGroup(value), fault("repeated", "must be given once, as a single value"));
  const isNumber = shape.kind === "scalar" && shape.scalar === "number";
  const reword = (failure: Failure, input: unknown): Failure => blamingSize(failure, respell(input));
  return adapterNode(node, { guard: single, read: { respell }, reword: isNumber ? reword : undefined });
}

function listAdapter(fixed: number, node: Node): Node {
  const respell = (value: unknown): unknown => {
    if (isGroup(value)) return itemsIn(value, fixed) ?? value;
    if (isBlank(value) || Array.isArray(value)) return value;
    return (isPlain(value) && itemsOfIndexed(value)) || [value];
  };
  const misnumbered = fault("index", "must have whole items, numbered from 0 with no gap");
  const numbered = adapterNode(node, { guard: demanding((value) => !isGroup(value), misnumbered) });
  return adapterNode(numbered, { read: { respell } });
}

function objectAdapter(shape: ObjectNode, node: Node, source: SourceName): Node {
  const keys = keysOf([shape], source === "headers");
  const read = objectReader(keys);
  const write = objectWriter(shape, keys, node);
  // A text where fields belong is refused as any other value that is no object.
  return adapterNode(keepingOnlyText(node), {
    read: { respell: (value) => (isGroup(value) ? (read(value) ?? false) : value) },
    write,
  });
}

/** A variant needs its tag at a glance, so that is put on the group as a key. The selected member reads the rest. */
function tagAdapter(key: string, tags: readonly unknown[] | "number", node: Node, source: SourceName): Node {
  const read = objectReader({ declared: [key], others: "unknown", ignoresCase: source === "headers" });
  const readTag = tags === "number" ? asNumber : literalReader(tags);
  const isCheckboxTag = tags !== "number" && tags.every((tag) => typeof tag === "boolean");
  const respell = (value: unknown): unknown => {
    const fields = isGroup(value) ? read(value) : value;
    if (!isObject(fields) || !isObject(value)) return value;
    const given = Object.hasOwn(fields, key) ? fields[key] : undefined;
    const text = isCheckboxTag ? lastOf(given) : given;
    if (text === undefined) return source === "form" && isCheckboxTag ? { ...value, [key]: false } : value;
    const tag = typeof text === "string" ? readTag(text) : text;
    return !isGroup(value) && tag === given ? value : { ...value, [key]: tag };
  };
  return adapterNode(node, { read: { respell } });
}

/** `node`, which was made from `original`, with the adapter that the shape of `original` calls for. */
function adapted(original: Node, node: Node, source: SourceName): Node {
  switch (original.kind) {
    case "scalar":
    case "literal":
      return leafAdapter(original, node);
    case "array":
      return listAdapter(0, node);
    case "tuple":
      return listAdapter(original.items.length, node);
    case "record":
    case "dictionary":
    case "oneKey":
      return objectAdapter(original, node, source);
    case "variant":
      return tagAdapter(tagsOf(original).key, tagValuesOf(original), node, source);
    case "versioned":
      return tagAdapter(original.key, "number", node, source);
    case "union": {
      if (original.picks !== "strict") return node;
      return adapterNode(node, { read: { respell: (value) => nested(value, [original], source === "headers", 0) } });
    }
    case "foreign": {
      const { inner } = original;
      const form = formOf(original);
      if (form.is === "taggedUnion") return tagAdapter(form.tag, form.tags.flat(), node, source);
      if (original.isOpaque) return adapterNode(node, { read: { respell: plainData } });
      return form.is === "object" || form.is === "tuple" || form.is === "dictionary"
        ? adapted(inner, node, source)
        : node;
    }
    case "collection":
    case "nullable":
    case "lazy":
    case "check":
    case "refine":
    case "convert":
    case "chain":
    case "via":
    case "adapter":
    case "extension":
    case "describe":
      return node;
  }
}

/** What an unknown io-ts type is given: a text, or the texts of a repeated key. Nested names have no meaning to it. */
const plainData = (value: unknown): unknown =>
  isGroup(value) ? (repeatsIn(value) ?? itemsIn(value, 0) ?? false) : value;

const NO_FIELDS: WhenBlank = { is: "input", make: () => ({}), orMissing: true };

/** A browser sends nothing for a box that is not ticked, or for a list in which nothing is chosen. */
function unticked(node: Node): WhenBlank | undefined {
  const whole = wireShapeOf(node);
  if (whole.kind === "variant" && tagValuesOf(whole).every((tag) => typeof tag === "boolean")) return NO_FIELDS;
  const [shape, ...more] = shapesOf(node, "wire");
  if (!shape || more.length > 0) return undefined;
  if (isCheckbox(shape)) return { is: "input", make: () => false };
  if (shape.kind === "array" || shape.kind === "collection") return { is: "input", make: () => [] };
  // These may hold nothing but such boxes and lists.
  const hasFields = shape.kind === "record" || shape.kind === "dictionary";
  return hasFields ? NO_FIELDS : undefined;
}

function rewriterFor(name: SourceName): (node: Node) => Node {
  const source: BlankPolicy = {
    side: "wire",
    isUntouched: (value, node) => isUnfilled(value, node, name === "headers"),
    ...(name === "form" && { whenAbsent: unticked }),
  };
  return rewriter((node, rewrite) => {
    if (node.kind === "lazy") requireCarried(node.target(), [node.name]);
    return adapted(node, withBlanks(node, rewrite, source), name);
  });
}

const rewriters = /* @__PURE__ */ once(() => ({
  form: rewriterFor("form"),
  headers: rewriterFor("headers"),
  plain: rewriterFor("plain"),
}));

/** The model that reads a group of fields from such a source. The model must be wholly defined. */
export const readingText = (node: Node, source: SourceName): Node => rewriters()[source](node);
