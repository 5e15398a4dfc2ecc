// The version's key, which is on the wire alone. It is handed down to the records of a version when a plan or a schema
// is made, so it does not matter how a tool has rewritten them.
import type { FieldStep } from "../engine/plan.js";
import { transforming } from "../engine/steps.js";
import { mistake } from "../model/mistake.js";
import { nameOf } from "../model/name.js";
import type { Node, RecordNode, Stamp, Version, VersionedNode } from "../model/node.js";
import { mapChildren, roleOf } from "../model/walk.js";
import { literalNode } from "./literal.js";
import { unionNode } from "./union.js";

/** The versions of a model, from the oldest to the newest. */
export const versionsOf = ({ earlier, version, inner }: VersionedNode): readonly Version[] => [
  ...earlier,
  { version, node: inner },
];

/** `mapChildren`, for the children of a wrapper or a choice that describe its wire form. */
const mapWireForms = (node: Node, change: (child: Node) => Node): Node =>
  node.kind === "via" ? { ...node, wire: change(node.wire) } : mapChildren(node, change);

/** Writes a version's number. A field must read some key, so this one reads a key that no other does, and ignores it. */
function writing(key: string, version: number, { fields }: RecordNode): FieldStep {
  let from = key;
  while (fields.some(({ name }) => name === from)) from += "'";
  const plan = transforming("version", () => version);
  return { from, to: key, plan, absent: plan };
}

/** One version's model, with its number on the wire. @throws TypeError if that has no room for the key. */
export function stamped(
  { key }: Pick<VersionedNode, "key">,
  { version, node: model }: Version,
  optional = false,
): Node {
  const wrong = (message: string): never => mistake(`versioned: version ${version} (${nameOf(model)}) ${message}`);
  const taken = (): never => wrong(`has the wire key '${key}' already. Choose another key for the version`);
  const stamp: Stamp = {
    name: key,
    key,
    node: literalNode([version]),
    optional,
    writing: (record) => writing(key, version, record),
  };
  function handDown(node: Node): Node {
    if (node.kind === "record") {
      const stamps = [...(node.stamps ?? []), stamp];
      return node.fields.some((field) => field.key === key) ? taken() : { ...node, stamps };
    }
    if (node.kind === "versioned" && node.key === key) taken();
    if (roleOf(node).role === "shape" || node.kind === "nullable" || node.kind === "foreign")
      wrong("must be a record or a variant, so that it can carry its number");
    return mapWireForms(node, handDown);
  }
  return handDown(model);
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
  const all = versionsOf(node).map((each, index) => unnamed(stamped(node, each, takesUntagged && index === 0)));
  return view === "request" && all.length > 1 ? unionNode(all.toReversed()) : all.at(-1)!;
}
