// Calling the schema hooks of custom migrations, which may be JavaScript and may return anything.
import { isObject } from "../../../codec/support/values.js";
import { BASIC_TYPES, nodesOf } from "../../model/model.js";
import { declNormalForm, type NormalApi, type NormalDecl } from "../../model/normal-form.js";
import { parseApi } from "../../syntax/parse.js";
import type { Hooks } from "../custom.js";
import { messageOf, refuse } from "./refusal.js";

const failed = (tag: string, reason: string): never =>
  refuse("schemaMigration", `the schema hook of ${tag} ${reason}`, { tag });

function call(tag: string, hooks: Hooks | undefined, old: NormalDecl | NormalApi): unknown {
  try {
    return hooks?.schema?.(structuredClone(old));
  } catch (error) {
    return failed(tag, `failed: ${messageOf(error)}`);
  }
}

export function migratedDecl(tag: string, hooks: Hooks | undefined, old: NormalDecl): NormalDecl | undefined {
  const result = call(tag, hooks, old);
  if (typeof result === "string") return parseDecl(tag, result);
  return result === undefined || isDecl(result) ? result : failed(tag, "must return a declaration or its text");
}

export function migratedApi(tag: string, hooks: Hooks | undefined, old: NormalApi): NormalApi | undefined {
  const result = call(tag, hooks, old);
  return result === undefined || isMapOf(result, isDecl) ? result : failed(tag, "must return a Map of declarations");
}

function parseDecl(tag: string, text: string): NormalDecl {
  const result = parseApi(`type :: Type = ${text.replace(/[\r\n]/g, "$& ")}`);
  if (result._tag === "Left") return failed(tag, `returned text that does not parse: ${result.left.message}`);
  const [node, other] = nodesOf(result.right);
  return other ? failed(tag, "must return one declaration") : declNormalForm(node!.spec);
}

const isMapOf = <Item>(value: unknown, isItem: (item: unknown) => item is Item): value is Map<string, Item> =>
  value instanceof Map && [...value].every(([name, item]) => typeof name === "string" && isItem(item));

const isBasic = (value: unknown): boolean => BASIC_TYPES.some((basic) => basic === value);

function isType(value: unknown): value is unknown {
  if (!isObject(value)) return false;
  if (value.kind === "list" || value.kind === "maybe") return isType(value.item);
  if (value.kind === "ref") return typeof value.name === "string";
  return value.kind === "basic" ? isBasic(value.basic) : value.kind === "json";
}

function isDecl(value: unknown): value is NormalDecl {
  if (!isObject(value)) return false;
  const { kind, values } = value;
  if (kind === "record") return isMapOf(value.fields, isType);
  if (kind === "union") return isMapOf(value.alternatives, isType);
  if (kind === "enum") return values instanceof Set && [...values].every((name) => typeof name === "string");
  return kind === "synonym" ? isType(value.type) : kind === "newtype" && isBasic(value.basic);
}
