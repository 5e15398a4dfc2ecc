// A model on the wire that dialect.ts describes: `null` for an absent field, entries for a dictionary, an object at the root.
import {
  adapterNode,
  beneath,
  codecOf,
  describeNode,
  type FieldNode,
  mapChildren,
  nodeOf,
  rewriter,
  roleOf,
  wholeSchema,
  wireShapeOf,
  type Adaptation,
  type AnyCodec,
  type Codec,
  type Keywords,
  type Node,
  type RecordNode,
} from "../../codec/internal.js";
import { guardOf } from "../../codec/lowering.js";
import type { JsonObject } from "../../codec/support/types.js";
import { isObject, setKey, type Data } from "../../codec/support/values.js";
import { ABSENT_KEY, closedObject, MAY_BE_ABSENT, STRUCTURED_OUTPUT } from "./dialect.js";
import { withoutLoneChoices } from "./references.js";

function takesNull(node: Node): boolean {
  const shape = wireShapeOf(node);
  if (shape.kind === "literal") return shape.values.includes(null);
  return shape.kind === "nullable" || (shape.kind === "union" && shape.members.some(takesNull));
}

const ABSENT: Data = { [ABSENT_KEY]: true };

/**
 * What an answer has for a field that is absent. Where `null` is a value, there is no word for that, except in a patch:
 * a record whose fields are all optional, where `null` would clear the field.
 */
function absenceOf(field: FieldNode, fields: readonly FieldNode[]): Data | null | undefined {
  if (!takesNull(field.node)) return null;
  return field.optional && fields.every(({ optional }) => optional) ? ABSENT : undefined;
}

/** The same record, whose schema offers that word. */
const offeringAbsence = (record: Node): Node =>
  record.kind === "record"
    ? {
        ...record,
        fields: record.fields.map((field) =>
          absenceOf(field, record.fields)
            ? { ...field, node: describeNode(field.node, { schema: { [MAY_BE_ABSENT]: true } }) }
            : field,
        ),
      }
    : record;

function nullForAbsent({ fields }: RecordNode): Adaptation {
  const omissible = fields.filter((field) => field.optional || field.fallback || field.wireFallback);
  if (omissible.length === 0) return {};
  const stands = new Map(omissible.map((field) => [field.key, absenceOf(field, fields)]));
  const isAbsent = ([key, value]: [string, unknown]): boolean =>
    stands.get(key) === null
      ? value === null
      : stands.get(key) === ABSENT && isObject(value) && value[ABSENT_KEY] === true;
  const withoutNulls = (data: Data): Data =>
    Object.fromEntries(Object.entries(data).filter((entry) => !isAbsent(entry)));
  return {
    read: { sorts: ["object"], respell: withoutNulls },
    write(data: Data) {
      for (const [key, stand] of stands)
        if (stand !== undefined && !Object.hasOwn(data, key)) setKey(data, key, stand ? { ...stand } : null);
      return data;
    },
  };
}

const areEntries = (input: unknown): boolean =>
  Array.isArray(input) &&
  input.every((entry) => isObject(entry) && typeof entry.key === "string") &&
  new Set(input.map((entry: Data) => entry.key)).size === input.length;

const ENTRIES: Adaptation = {
  guard: /* @__PURE__ */ guardOf("an array of { key, value } in which no key repeats", areEntries, "array"),
  read: { respell: (entries: Data[]) => Object.fromEntries(entries.map(({ key, value }) => [key, value])) },
  write: (data: Data) => Object.entries(data).map(([key, value]) => ({ key, value })),
};

const BOXED: Adaptation = {
  guard: /* @__PURE__ */ guardOf(
    "an object with the key value",
    (input) => isObject(input) && "value" in input,
    "object",
  ),
  read: { respell: ({ value }: Data) => value },
  write: (value) => ({ value }),
};

/** A variant's member whose tag has no default, since a `null` there would select nothing. */
function requiringTag(node: Node, tag: string): Node {
  if (node.kind !== "record") {
    return roleOf(node).role === "shape" ? node : mapChildren(node, (child) => requiringTag(child, tag));
  }
  const fields = node.fields.map((field) =>
    field.name === tag ? { name: tag, key: field.key, node: field.node } : field,
  );
  return { ...node, fields };
}

const hasDefaultTag = (node: Node, tag: string): boolean => {
  const shape = beneath(node, ["notes", "rules", "laziness"]);
  if (shape.kind === "record") return shape.fields.some((field) => field.name === tag && field.fallback);
  return (shape.kind === "variant" || shape.kind === "union") && shape.members.some((each) => hasDefaultTag(each, tag));
};

/** `mapChildren`, for the children that meet the wire. */
function onWire(node: Node, rewrite: (child: Node) => Node): Node {
  if (node.kind === "via") return { ...node, wire: rewrite(node.wire) };
  if (node.kind === "dictionary") return { ...node, value: rewrite(node.value) };
  if (node.kind !== "variant") return mapChildren(node, rewrite);
  return mapChildren(node, (member) =>
    rewrite(hasDefaultTag(member, node.tag) ? requiringTag(member, node.tag) : member),
  );
}

/** Whether an object's schema has an optional or a further key. */
function needsRespelling(node: Node): boolean {
  let found = false;
  const adapt = (schema: Keywords): Keywords => {
    const { type, properties, required = [] } = schema;
    found ||= type === "object" && (!properties || Object.keys(properties).length > Object(required).length);
    return schema;
  };
  wholeSchema(node, { adapt }, "request");
  return found;
}

const rewritten = /* @__PURE__ */ rewriter((node, rewrite) => {
  // An answer is always of the newest version, and is JSON.
  if (node.kind === "versioned" || (node.kind === "extension" && node.hasOwnWire)) return rewrite(node.inner);
  // A bigint is asked for as text alone, which no reader of the answer rounds.
  if (node.kind === "scalar") return { ...node, accepts: undefined };
  // Another library would not read `null` as an absent field, nor entries as a dictionary.
  if (node.kind === "foreign" && node.isOpaque)
    return needsRespelling(node) ? { ...node, inner: beneath(node.inner, ["notes"]) } : node;
  // An io-ts type reads the shape of its inner node for itself, so the adapter goes around both.
  const shape = node.kind === "foreign" ? node.inner : node;
  if (shape.kind !== "record" && shape.kind !== "dictionary") return onWire(node, rewrite);
  const change = (part: Node): Node => offeringAbsence(onWire(part, rewrite));
  const changed = node.kind === "foreign" ? mapChildren(node, change) : change(node);
  return adapterNode(changed, shape.kind === "record" ? nullForAbsent(shape) : ENTRIES);
});

const needsBox = (node: Node): boolean => wireShapeOf(node).kind !== "record";

/** The models that `fromStructuredOutput` has made, each with the one that it was given. */
const originals = /* @__PURE__ */ new WeakMap<Node, Node>();

export function structuredOutputSchema(given: Node): JsonObject {
  const node = originals.get(given) ?? given;
  const { $defs, ...root } = withoutLoneChoices(wholeSchema(rewritten(node), STRUCTURED_OUTPUT, "request"));
  // The cast: a schema of JSON in a closed object is JSON.
  return { ...(needsBox(node) ? (closedObject({ value: root }) as JsonObject) : root), ...($defs && { $defs }) };
}

/**
 * The same model, for the output of a language model that follows `toJsonSchema(codec, { target: "structured-output" })`.
 * It reads `null` as an absent field (in a patch, a nullable one is `{ _absent: true }`), a dictionary from its entries, and a root that is no record from `{ value }`.
 * Its own JSON Schema is that one, so it can go to any SDK that takes a Standard Schema.
 * Asking for that schema throws a TypeError if the model has a part with no type, such as `json` or `unknown`.
 * @example
 * const Review = sw.struct({ stars: sw.uint8, note: sw.optional(sw.string) });
 * sw.fromStructuredOutput(Review).parseOrThrow({ stars: 5, note: null }); //=> { stars: 5 }
 */
export function fromStructuredOutput<C extends AnyCodec>(codec: C): Codec<C["_A"]> {
  const given = nodeOf(codec, "fromStructuredOutput's argument");
  const node = originals.get(given) ?? given;
  const root = {
    ...adapterNode(rewritten(node), needsBox(node) ? BOXED : {}),
    schema: () => structuredOutputSchema(node),
  };
  originals.set(root, node);
  return codecOf(root);
}
