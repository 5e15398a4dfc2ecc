// The schema of each kind of node, in draft 2020-12.
import { ENCODE } from "../model/mode.js";
import { operation } from "../engine/operation.js";
import { orThrow } from "../failure/result.js";
import { writeJson } from "../json/writer.js";
import { mistake } from "../model/mistake.js";
import { nameOf } from "../model/name.js";
import type { FieldNode, Node, Writer } from "../model/node.js";
import { noteOf } from "../model/notes.js";
import { roleOf } from "../model/walk.js";
import type { Literal } from "../support/types.js";
import type { Keywords, View } from "../model/schema-writing.js";
import { withRule } from "./rules.js";
import { variantKeywords } from "./variant.js";

/** The schema of a node itself, whatever its name. `inline` passes through wrappers to the names beneath them. */
export function keywordsOf(node: Node, writer: Writer, inline?: boolean): Keywords {
  const { view, write, adapt } = writer;
  const onWire = view !== "value";
  const finished = (part: Node): Keywords => adapt(write(part), part);
  const notJson = (): never =>
    mistake(
      `${nameOf(node)} has no JSON Schema: it is not JSON${onWire ? ". Give it a wire form with via" : " in memory"}`,
    );
  switch (node.kind) {
    case "scalar": {
      // Of the values that travel converted, JSON can write only a date as it is.
      if (!node.schema || (!onWire && (node.scalar === "bigint" || node.scalar === "bytes"))) notJson();
      return { ...((view === "request" && node.accepts) || node.schema) };
    }
    case "literal":
      return { type: typeOfLiterals(node.values), enum: node.values };
    case "array":
      return { type: "array", items: finished(node.item) };
    case "tuple":
      return node.keywords(node, writer);
    case "dictionary":
      return node.keywords(node, writer);
    case "oneKey":
      return node.keywords(node, writer);
    case "nullable":
      return node.keywords(node, writer, inline);
    case "collection":
      return onWire ? { ...write(node.inner), uniqueItems: true } : notJson();
    case "record": {
      const schema = objectKeywords(node.fields, node.unknownKeys === "reject", writer);
      return node.rest ? { ...schema, additionalProperties: finished(node.rest.node) } : schema;
    }
    case "variant":
      return variantKeywords(node, onWire, write, adapt);
    case "union":
      return { anyOf: node.members.map(finished) };
    case "lazy":
      return write(node.target(), inline);
    case "check":
    case "refine":
    case "foreign": {
      const schema = write(node.inner, inline);
      return node.rule && travelsAsItIs(node.inner) ? withRule(schema, node.rule, nameOf(node)) : schema;
    }
    case "convert":
      return onWire ? write(node.inner, inline) : notJson();
    case "chain":
      return write(node.inner, inline);
    case "extension":
      return node.keywords?.(node, writer) ?? write(node.inner, inline);
    case "adapter":
      return onWire && node.schema ? node.schema() : write(node.inner, inline);
    case "via":
      return write(onWire ? node.wire : node.inner, inline);
    case "versioned":
      return write(view === "value" ? node.inner : node.wireModel(node, view), inline);
    case "describe": {
      const schema = write(node.inner, inline);
      return {
        ...schema,
        description: node.description ?? schema.description,
        deprecated: node.deprecated ?? schema.deprecated,
        examples:
          node
            .examples?.()
            .map((example) => asSeenIn(view, node, example))
            .filter(keepsItsDigits) ?? schema.examples,
        ...node.schema,
      };
    }
  }
}

/** A strong value as the view has it. */
const asSeenIn = (view: View, node: Node, value: unknown): unknown =>
  view === "value" ? value : orThrow(operation(node, ENCODE)(value));

/** A schema is plain JSON, in which a default or example that holds a bigint may be rounded to another value. */
function keepsItsDigits(data: unknown): boolean {
  const text = writeJson([data]);
  return JSON.stringify(JSON.parse(text)) === text;
}

/** One type, or one and null, is all that every dialect can say. */
function typeOfLiterals(values: readonly Literal[]): Keywords["type"] {
  const [type, another] = new Set(values.filter((value) => value !== null).map((value) => typeof value));
  if (another) return undefined;
  if (!type) return "null";
  return values.includes(null) ? [type, "null"] : type;
}

export function objectKeywords(
  fields: readonly FieldNode[],
  closed: boolean,
  { view, write, adapt }: Writer,
): Keywords {
  const keyOf = (field: FieldNode): string => (view === "value" ? field.name : field.key);
  // As in OpenAPI, a read-only field is not asked of a request, nor a write-only one of a response.
  const isForOtherSide = ({ node }: FieldNode): boolean =>
    view !== "value" && noteOf(node, ({ schema }) => schema?.[view === "request" ? "readOnly" : "writeOnly"]) === true;
  const mayBeAbsent = (field: FieldNode): boolean =>
    isForOtherSide(field) || Boolean(field.optional || (view === "request" && (field.fallback ?? field.wireFallback)));
  const defaultOf = ({ node, fallback, isComputed, wireFallback }: FieldNode): unknown =>
    fallback && !isComputed?.() ? asSeenIn(view, node, fallback()) : wireFallback?.();
  const schemaOf = (field: FieldNode): Keywords => {
    const value = defaultOf(field);
    const notes = {
      ...(value !== undefined && keepsItsDigits(value) && { default: value }),
      ...(field.readOnly && { readOnly: true }),
    };
    return adapt({ ...write(field.node), ...notes }, field.node);
  };
  const required = fields.filter((field) => !mayBeAbsent(field)).map(keyOf);
  return {
    type: "object",
    properties: Object.fromEntries(fields.map((field) => [keyOf(field), schemaOf(field)])),
    required: required.length > 0 ? required : undefined,
    additionalProperties: closed ? false : undefined,
  };
}

/** Whether the keywords of a rule say the same of a node's wire form as of its value. */
function travelsAsItIs(node: Node): boolean {
  if (node.kind === "scalar") return !node.wire || node.wire.isSameNumber === true;
  // The wire form of an opaque type is not known.
  if (node.kind === "foreign" && node.isOpaque) return false;
  const role = roleOf(node);
  if (role.role === "shape") return true;
  if (role.role === "choice") return role.members.every(travelsAsItIs);
  return role.adds !== "wireForm" && role.adds !== "carrier" && travelsAsItIs(role.inner());
}
