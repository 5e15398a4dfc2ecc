// The check of a generic value's own labels: its kinds, its names and the order of its fields. JSON has lost the kinds
// and the order, so no codec can see them. What the labels hold is trusted, as the type `Value` vouches for it.
import type { Either } from "fp-ts/lib/Either.js";
import { add, fault, leaf, left, tooDeep, type Failure } from "../../codec/internal.js";
import { settings } from "../../codec/support/settings.js";
import { quoted } from "../../codec/support/words.js";
import { asType } from "../syntax/parse.js";
import type { Api, ApiType } from "../model/model.js";
import { asNormal, resolveType, type NormalApi } from "../model/normal-form.js";
import { sortedByKey } from "../model/sorting.js";
import { printTypeExpr } from "../syntax/print.js";
import { undeclared } from "./codec.js";
import type { RecordValue, Value } from "./value.js";

const wrongKind = (type: string, expected: string): Failure =>
  leaf(type, fault("type", `must be a value of kind ${expected}`, { expected }));

/**
 * Narrows a generic value to one kind, or fails.
 * @example
 * expectKind("record", { kind: "enum", name: "red" })._tag; //=> "Left"
 */
export const expectKind = <Kind extends Value["kind"]>(
  kind: Kind,
  value: Value,
): Either<Failure, Extract<Value, { kind: Kind }>> =>
  // The cast: comparing with a type parameter does not narrow.
  value.kind === kind
    ? { _tag: "Right", right: value as Extract<Value, { kind: Kind }> }
    : left(wrongKind("Value", kind));

/** Gives a generic value back if it is one of the type, and otherwise the first mismatch, with its path. */
export function valueMatchesApi(schema: Api | NormalApi, type: ApiType | string, value: Value): Either<Failure, Value> {
  const api = asNormal(schema);
  const failure = mismatch(api, asType(type), value, 0);
  return failure ? left(failure) : { _tag: "Right", right: value };
}

function mismatch(api: NormalApi, given: ApiType, value: Value, depth: number): Failure | undefined {
  const name = printTypeExpr(given);
  if (depth > settings.maxDepth) return tooDeep(name);
  const within = (key: string | number, type: ApiType, part: Value): Failure | undefined => {
    const failure = mismatch(api, type, part, depth + 1);
    return failure && add(undefined, name, key, failure);
  };
  const type = resolveType(api, given);
  const decl = type.kind === "ref" ? api.get(type.name) : undefined;
  if (type.kind === "ref" && !decl) return undeclared(type.name);
  const expected = decl?.kind ?? (type.kind === "basic" ? type.basic : type.kind);
  if (value.kind !== expected) return wrongKind(name, expected);

  if (type.kind === "maybe" && value.kind === "maybe") {
    return value.value ? mismatch(api, type.item, value.value, depth) : undefined;
  }
  if (type.kind === "list" && value.kind === "list") {
    return firstOf(value.items, (item, index) => within(index, type.item, item));
  }
  if (decl?.kind === "enum" && value.kind === "enum" && !decl.values.has(value.name)) {
    const values = [...decl.values];
    return leaf(name, fault("literal", `must be ${quoted(values)}`, { values }));
  }
  if (decl?.kind === "union" && value.kind === "union") {
    const keys = [...decl.alternatives.keys()];
    const chosen = decl.alternatives.get(value.name);
    return chosen
      ? within(value.name, chosen, value.value)
      : leaf(name, fault("oneKey", `must be ${quoted(keys)}`, { keys }));
  }
  if (decl?.kind !== "record" || value.kind !== "record") return undefined;
  return (
    wrongFields(name, decl.fields, value) ??
    firstOf(value.fields, ([key, part]) => within(key, decl.fields.get(key)!, part))
  );
}

function wrongFields(
  name: string,
  declared: ReadonlyMap<string, ApiType>,
  { fields }: RecordValue,
): Failure | undefined {
  const at = (key: string, code: string, message: string): Failure =>
    add(undefined, name, key, leaf(name, fault(code, message)));
  const given = new Map(fields);
  const expected = sortedByKey(declared).map(([key]) => key);
  return (
    firstOf(expected, (key) => (given.has(key) ? undefined : at(key, "missing", "is missing"))) ??
    firstOf(fields, ([key]) => (declared.has(key) ? undefined : at(key, "unknownKey", "is not a known key"))) ??
    firstOf(fields, ([key], index) =>
      key === expected[index] ? undefined : at(key, "order", "is repeated or out of order"),
    )
  );
}

function firstOf<Item>(
  items: readonly Item[],
  test: (item: Item, index: number) => Failure | undefined,
): Failure | undefined {
  for (const [index, item] of items.entries()) {
    const failure = test(item, index);
    if (failure) return failure;
  }
  return undefined;
}
