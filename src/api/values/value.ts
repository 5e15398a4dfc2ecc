import { isBytes, isDate } from "../../codec/support/built-ins.js";
import { isObject } from "../../codec/support/values.js";
import { isWritableInstant } from "../../codec/time/calendar.js";

/** A value of any type in any schema, which describes itself. Newtypes and synonyms leave no trace in it. */
export type Value =
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "binary"; readonly value: Uint8Array }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "integer"; readonly value: bigint }
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "utc"; readonly value: Date }
  | { readonly kind: "json"; readonly value: unknown }
  | { readonly kind: "list"; readonly items: readonly Value[] }
  | { readonly kind: "maybe"; readonly value: Value | null }
  | { readonly kind: "union"; readonly name: string; readonly value: Value }
  | { readonly kind: "enum"; readonly name: string }
  | RecordValue;

/** A generic record. Its fields are sorted by code point, and no name is there twice. */
export interface RecordValue {
  readonly kind: "record";
  readonly fields: readonly (readonly [name: string, value: Value])[];
}

const isField = (field: unknown): boolean => Array.isArray(field) && typeof field[0] === "string" && isValue(field[1]);

/** Whether something that JavaScript made is a generic value, of whatever type. Its fields may be in any order. */
export function isValue(given: unknown): given is Value {
  if (!isObject(given)) return false;
  const { kind, value, name, items, fields } = given;
  if (kind === "string" || kind === "boolean" || kind === "number") return typeof value === kind;
  if (kind === "integer") return typeof value === "bigint";
  if (kind === "binary") return isBytes(value);
  if (kind === "utc") return isDate(value) && isWritableInstant(value.getTime());
  if (kind === "list") return Array.isArray(items) && items.every(isValue);
  if (kind === "maybe") return value === null || isValue(value);
  if (kind === "enum" || kind === "union") return typeof name === "string" && (kind === "enum" || isValue(value));
  if (kind !== "record") return kind === "json";
  return Array.isArray(fields) && fields.every(isField) && new Map(fields).size === fields.length;
}
