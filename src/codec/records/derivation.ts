// What every way of deriving a record shares: finding the record, and carrying its rules over to the new one.
import { codecOf, nodeOf, type AnyCodec } from "../codec.js";
import { recordNode } from "../kinds/record.js";
import { mistake } from "../model/mistake.js";
import { nameOf } from "../model/name.js";
import type { CheckNode, FieldNode, Node, RecordNode } from "../model/node.js";
import { beneath } from "../model/walk.js";

/** A record, and the rules with `needs` around it, in the order written. @throws TypeError for anything else. */
export function takenApart(codec: unknown, where: string): { record: RecordNode; rules: readonly CheckNode[] } {
  const given = nodeOf(codec, `${where}'s argument`);
  const rules: CheckNode[] = [];
  let node = beneath(given, ["notes"]);
  while (node.kind === "check" && node.acrossFields?.needs) {
    rules.unshift(node);
    node = beneath(node.inner, ["notes"]);
  }
  if (node.kind === "record" && !node.rest) return { record: node, rules };
  return mistake(
    `${where}: ${nameOf(given)} is not a plain record. Use ${where} first, and add rules or conversions to its result`,
  );
}

export const underRules = (record: RecordNode, rules: readonly CheckNode[]): Node =>
  rules.reduce<Node>((inner, rule) => ({ ...rule, inner }), record);

/** The record with the fields that `change` makes of its own. A field is unchanged if it is the same object. */
export function derive<C extends AnyCodec>(
  codec: unknown,
  where: string,
  change: (fields: readonly FieldNode[], name: string) => FieldNode[],
  furtherRules: readonly CheckNode[] = [],
): C {
  const { record, rules } = takenApart(codec, where);
  const name = nameOf(nodeOf(codec, where));
  const fields = change(record.fields, name);
  const ruled = rules.flatMap(({ acrossFields }) => [...acrossFields!.needs!, acrossFields!.path[0]]);
  const lost = record.fields.find((field) => ruled.includes(field.name) && !fields.includes(field));
  if (lost)
    mistake(`${where}: a rule of ${name} is about the field '${lost.name}'. Use ${where} first, and then add the rule`);
  // A field that was taken out must not come back as an unknown key.
  const policy = record.unknownKeys === "keep" && fields.length < record.fields.length ? "drop" : record.unknownKeys;
  return codecOf(underRules(recordNode(undefined, fields, policy), [...rules, ...furtherRules]));
}
