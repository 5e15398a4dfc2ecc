// The version's key, which is on the wire alone. It is handed down to the records of a version when a plan or a schema
// is made, so it does not matter how a tool has rewritten them.
import {
  literalNode,
  mapChildren,
  mistake,
  nameOf,
  roleOf,
  unionNode,
  type Node,
  type RecordNode,
  type Version,
  type VersionedNode,
} from "../codec/internal.js";
import { readsWire, type Amendment } from "../codec/lowering.js";

/** The versions of a model, from the oldest to the newest. */
export const versionsOf = ({ earlier, version, inner }: VersionedNode): readonly Version[] => [
  ...earlier,
  { version, node: inner },
];

/** `mapChildren`, for the children of a wrapper or a choice that describe its wire form. */
const mapWireForms = (node: Node, change: (child: Node) => Node): Node =>
  node.kind === "via" ? { ...node, wire: change(node.wire) } : mapChildren(node, change);

/** One version's model, with `change` applied to each record. @throws TypeError if it has no room for the key. */
function handedDown(key: string, { version, node: model }: Version, change: (record: RecordNode) => Node): Node {
  const wrong = (message: string): never => mistake(`versioned: version ${version} (${nameOf(model)}) ${message}`);
  const taken = (): never => wrong(`has the wire key '${key}' already. Choose another key for the version`);
  function handDown(node: Node): Node {
    if (node.kind === "record") return node.fields.some((field) => field.key === key) ? taken() : change(node);
    if (node.kind === "versioned" && node.key === key) taken();
    if (roleOf(node).role === "shape" || node.kind === "nullable" || node.kind === "foreign")
      wrong("must be a record or a variant, so that it can carry its number");
    return mapWireForms(node, handDown);
  }
  return handDown(model);
}

/** One version's model, which writes its number and passes over it when reading. @throws as `handedDown` does. */
export function stamped({ key }: Pick<VersionedNode, "key">, each: Version): Node {
  const stamp: Amendment = {
    step: (step, _, mode) => ({
      ...step,
      ignoredKeys: [...(step.ignoredKeys ?? []), key],
      addedKeys: readsWire(mode) ? undefined : [...(step.addedKeys ?? []), { key, value: each.version }],
    }),
  };
  return handedDown(key, each, (record) => ({ ...record, amendments: [...(record.amendments ?? []), stamp] }));
}

/** One version's model for a schema, to which the number is a field. Those of outer versions come before it. */
export function withVersionField({ key }: Pick<VersionedNode, "key">, each: Version, optional = false): Node {
  const field = { name: key, key, node: literalNode([each.version]), optional, isVersion: true };
  return handedDown(key, each, (record) => {
    const outer = record.fields.filter((one) => "isVersion" in one).length;
    return { ...record, fields: record.fields.toSpliced(outer, 0, field) };
  });
}

/** A schema with a version's key is not that of the plain model, so it must not be defined under that model's name. */
function unnamed(node: Node): Node {
  if (node.kind === "lazy") return unnamed(node.target());
  const renamed = "name" in node && node.kind !== "collection" ? { ...node, name: "" } : node;
  return node.kind === "record" ? renamed : mapWireForms(renamed, unnamed);
}

/** An ordinary model of the wire form: a request may have any version, and a response has the newest. */
export function wireModel(node: VersionedNode, view: "request" | "response"): Node {
  const takesUntagged = view === "request" && node.untagged;
  const all = versionsOf(node).map((each, index) =>
    unnamed(withVersionField(node, each, takesUntagged && index === 0)),
  );
  return view === "request" && all.length > 1 ? unionNode(all.toReversed()) : all.at(-1)!;
}
