// The version's key, which is on the wire alone. It is handed down to the records of a version when a plan or a schema
// is made, so it does not matter how a tool has rewritten them.
import {
  adapterNode,
  literalNode,
  mapChildren,
  mistake,
  nameOf,
  recordNode,
  roleOf,
  unionNode,
  type Node,
  type RecordNode,
  type Version,
} from "../codec/internal.js";
import { readsWire, type Amendment } from "../codec/lowering.js";
import { isObject, type Data } from "../codec/support/values.js";
import { keyPathOf, valueAt, versionsOf, type HistoryNode } from "./history.js";

type KeyPlace = Pick<HistoryNode, "holders" | "key">;

/** `mapChildren`, for the children of a wrapper or a choice that describe its wire form. */
const mapWireForms = (node: Node, change: (child: Node) => Node): Node =>
  node.kind === "via" ? { ...node, wire: change(node.wire) } : mapChildren(node, change);

/** Gives the record that has the version, and the keys that are left of the path. No field has the first of those. */
type RecordChange = (record: RecordNode, keys: readonly string[]) => Node;

/** One version's model, with `change` applied to each record. @throws TypeError if it has no room for the key. */
function handedDown(place: KeyPlace, { version, node: model }: Version, change: RecordChange): Node {
  const path = keyPathOf(place);
  const wrong = (message: string): never => mistake(`versioned: version ${version} (${nameOf(model)}) ${message}`);
  const taken = (): never => wrong(`has the wire key '${path.join(".")}' already. Choose another key for the version`);
  const noRoom = (keys: readonly string[]): never =>
    wrong(
      keys === path
        ? "must be a record or a variant, so that it can carry its number"
        : `must have a required record at '${path.slice(0, -keys.length).join(".")}', or no such field`,
    );
  function inRecord(record: RecordNode, keys: readonly string[]): Node {
    const holder = record.fields.find((field) => field.key === keys[0]);
    if (!holder) return change(record, keys);
    if (keys.length === 1) taken();
    if (holder.optional) noRoom(keys.slice(1));
    const changed = { ...holder, node: handDown(holder.node, keys.slice(1)) };
    return { ...record, fields: record.fields.map((field) => (field === holder ? changed : field)) };
  }
  function handDown(node: Node, keys: readonly string[]): Node {
    if (node.kind === "record") return inRecord(node, keys);
    if (node.kind === "versioned" && keyPathOf(node).join("\0") === keys.join("\0")) taken();
    if (roleOf(node).role === "shape" || node.kind === "nullable" || node.kind === "foreign") noRoom(keys);
    return mapWireForms(node, (child) => handDown(child, keys));
  }
  return handDown(model, path);
}

/** Wire data less the version, and less each object that held nothing else. */
function without(data: Data, [key, ...keys]: readonly string[]): Data {
  const { [key!]: holder, ...others } = data;
  if (keys.length === 0) return others;
  if (!isObject(holder)) return data;
  const rest = without(holder, keys);
  return Object.keys(rest).length === 0 ? others : { ...data, [key!]: rest };
}

function holding(data: unknown, [key, ...keys]: readonly string[], version: number): unknown {
  if (key === undefined) return version;
  const value = holding(valueAt(data, [key]), keys, version);
  const others = Object.entries(isObject(data) ? data : {}).filter(([other]) => other !== key);
  return Object.fromEntries([[key, value], ...others]);
}

/** One version's model, which writes its number and passes over it when reading. @throws as `handedDown` does. */
export function stamped(place: KeyPlace, each: Version): Node {
  const { key } = place;
  const stamp: Amendment = {
    step: (step, _, mode) => ({
      ...step,
      ignoredKeys: [...(step.ignoredKeys ?? []), key],
      addedKeys: readsWire(mode) ? undefined : [...(step.addedKeys ?? []), { key, value: each.version }],
    }),
  };
  return handedDown(place, each, (record, keys) => {
    if (keys.length === 1) return { ...record, amendments: [...(record.amendments ?? []), stamp] };
    return adapterNode(record, {
      read: {
        sorts: ["object"],
        respell: (data: Data) => (valueAt(data, keys) === undefined ? data : without(data, keys)),
      },
      write: (data) => holding(data, keys, each.version),
    });
  });
}

/** One version's model for a schema, to which the number is a field. Those of outer versions come before it. */
export function withVersionField(place: KeyPlace, each: Version, optional = false): Node {
  return handedDown(place, each, (record, keys) => {
    const fieldAt = ([key = "", ...inner]: readonly string[]): RecordNode["fields"][number] => ({
      name: key,
      key,
      optional,
      node: inner.length ? recordNode(undefined, [fieldAt(inner)], record.unknownKeys) : literalNode([each.version]),
    });
    const field = { ...fieldAt(keys), isVersion: true };
    const outer = record.fields.filter((one) => "isVersion" in one).length;
    return { ...record, fields: record.fields.toSpliced(outer, 0, field) };
  });
}

/** A schema with a version's key is not that of the plain model, so it must not be defined under that model's name. */
function unnamed(node: Node, holders: readonly string[]): Node {
  if (node.kind === "lazy") return unnamed(node.target(), holders);
  const renamed = "name" in node && node.kind !== "collection" ? { ...node, name: "" } : node;
  if (renamed.kind !== "record") return mapWireForms(renamed, (child) => unnamed(child, holders));
  const fields = renamed.fields.map((field) =>
    field.key === holders[0] ? { ...field, node: unnamed(field.node, holders.slice(1)) } : field,
  );
  return { ...renamed, fields };
}

/** An ordinary model of the wire form: a request may have any version, and a response has the written one. */
export function wireModel(node: HistoryNode, view: "request" | "response"): Node {
  const takesUntagged = view === "request" && node.untagged;
  const all = versionsOf(node).map((each, index) =>
    unnamed(withVersionField(node, each, takesUntagged && index === 0), node.holders ?? []),
  );
  if (view === "response") return all.at(node.earlier.findIndex(({ version }) => version === node.write))!;
  return all.length > 1 ? unionNode(all.toReversed()) : all[0]!;
}
