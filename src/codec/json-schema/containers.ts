// The schemas of the kinds that few models have. Their nodes point to these, so that other bundles leave them out.
import type { DictionaryNode, NullableNode, OneKeyNode, TupleNode, Writer } from "../model/node.js";
import { isNumericKey } from "../model/numeric-key.js";
import type { Keywords } from "../model/schema-writing.js";
import { objectKeywords } from "./kinds.js";

export function tupleKeywords({ items, rest }: TupleNode, { write, adapt }: Writer): Keywords {
  const { length } = items;
  return {
    type: "array",
    prefixItems: length > 0 ? items.map((item) => adapt(write(item), item)) : undefined,
    items: rest && adapt(write(rest), rest),
    minItems: length,
    maxItems: rest ? undefined : length,
  };
}

export function dictionaryKeywords({ key, value }: DictionaryNode, { view, write, adapt }: Writer): Keywords {
  const ofText = (): Keywords | undefined => (key.kind === "scalar" ? undefined : adapt(write(key), key));
  const isNumeric = isNumericKey(key, view === "value" ? "value" : "wire");
  const propertyNames = isNumeric ? adapt(numericNames(write(key, true))) : ofText();
  return { type: "object", propertyNames, additionalProperties: adapt(write(value), value) };
}

/** The schema of the text that spells the numbers of a schema. Their range is more than a pattern can well say. */
function numericNames({ type, enum: values, minimum }: Keywords): Keywords {
  if (values) return { type: "string", enum: values.map(String) };
  const sign = Number(minimum) >= 0 ? "" : "-?";
  const fraction = type === "integer" ? "" : "(?:\\.\\d+)?(?:e[+-]\\d+)?";
  return { type: "string", pattern: `^${sign}(?:0|[1-9]\\d*)${fraction}$` };
}

export const oneKeyKeywords = ({ alternatives }: OneKeyNode, writer: Writer): Keywords => ({
  oneOf: alternatives.map((one) => writer.adapt(objectKeywords([{ ...one, name: one.key }], true, writer))),
});

export function nullableKeywords({ inner }: NullableNode, { write, adapt }: Writer, inline?: boolean): Keywords {
  const schema = write(inner, inline);
  if (!schema.type || schema.$ref || schema.anyOf) return { anyOf: [adapt(schema, inner), adapt({ type: "null" })] };
  return {
    ...schema,
    type: [...new Set([schema.type, "null"].flat())],
    enum: schema.enum && [...new Set([...schema.enum, null])],
  };
}
