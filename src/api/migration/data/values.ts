// Generic values as the data that a migration edits, and back.
import type { Either } from "fp-ts/lib/Either.js";
import { fault, leaf, type Failure } from "../../../codec/internal.js";
import type { Data } from "../../../codec/support/values.js";
import type { ApiType } from "../../model/model.js";
import { resolveType, type NormalApi } from "../../model/normal-form.js";
import { valueFromJson, valueToJson } from "../../values/json.js";
import { isValue, type Value } from "../../values/value.js";
import { handOut, takeIn } from "./boundary.js";
import type { Edit } from "./pass.js";
import { depthOfNull, PresentNull } from "../../codecs/present-null.js";
import { Rejected } from "./rejected.js";

/** The JSON of a generic value, with a `PresentNull` wherever a plain `null` would say less. */
export function dataOfValue(value: Value): unknown {
  if (value.kind === "list") return value.items.map(dataOfValue);
  if (value.kind === "union") return { [value.name]: dataOfValue(value.value) };
  if (value.kind === "record")
    return Object.fromEntries(value.fields.map(([name, field]) => [name, dataOfValue(field)]));
  if (value.kind !== "maybe" || !value.value) return valueToJson(value);
  const data = dataOfValue(value.value);
  const depth = depthOfNull(data);
  return depth < 0 ? data : new PresentNull(depth + 1);
}

/** Reads a migration's data as a generic value. */
export function valueOfData(api: NormalApi, root: ApiType, data: unknown): Either<Failure, Value> {
  /** A null of a type, inside as many present maybes as it says and the type allows. */
  function nullOf(given: ApiType, depth: number): Value | null {
    const type = resolveType(api, given);
    if (type.kind === "json") return { kind: "json", value: null };
    return type.kind === "maybe" ? { kind: "maybe", value: depth > 0 ? nullOf(type.item, depth - 1) : null } : null;
  }

  // The casts: `value` was read from `part` by the type, so all three have one shape.
  function withPresence(given: ApiType, value: Value, part: unknown): Value {
    if (part instanceof PresentNull) return nullOf(given, part.depth)!;
    if (typeof part !== "object" || part === null) return value;
    const type = resolveType(api, given);
    if (type.kind === "maybe" && value.kind === "maybe")
      return { ...value, value: withPresence(type.item, value.value!, part) };
    if (type.kind === "list" && value.kind === "list")
      return {
        ...value,
        items: value.items.map((item, index) => withPresence(type.item, item, (part as Data)[index])),
      };
    const decl = type.kind === "ref" ? api.get(type.name) : undefined;
    const within = (types: ReadonlyMap<string, ApiType>, name: string, member: Value): Value =>
      withPresence(types.get(name)!, member, Object.hasOwn(part, name) ? (part as Data)[name] : null);
    if (decl?.kind === "union" && value.kind === "union")
      return { ...value, value: within(decl.alternatives, value.name, value.value) };
    if (decl?.kind !== "record" || value.kind !== "record") return value;
    return { ...value, fields: value.fields.map(([name, field]) => [name, within(decl.fields, name, field)]) };
  }

  const read = valueFromJson(api, root, handOut(data));
  return read._tag === "Left" ? read : { _tag: "Right", right: withPresence(root, read.right, data) };
}

const NO_VALUE = /* @__PURE__ */ fault("customMigration", "must be migrated to a generic value");

/** Runs an edit on a program's view of data, as a generic value of a type. */
export const onValues =
  (api: () => NormalApi, type: ApiType, edit: Edit): Edit =>
  (data) => {
    const old = valueOfData(api(), type, data);
    if (old._tag === "Left") return new Rejected(old.left);
    const result = edit(old.right);
    if (result instanceof Rejected) return result;
    return isValue(result) ? takeIn(dataOfValue(result)) : new Rejected(leaf("Value", NO_VALUE));
  };
