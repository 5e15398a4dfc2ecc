// Records that keep or reject unknown keys. Apart from record.ts, so that a bundle without them lacks this too.
import type { Mode } from "../engine/lower.js";
import type { ObjectStep } from "../engine/plan.js";
import { full, type Rest } from "../engine/run.js";
import { add, fault, leaf } from "../failure/failure.js";
import type { FieldNode, RecordNode, UnknownKeys } from "../model/node.js";
import { copy, setKey } from "../support/values.js";
import { lowerRecord, plainRecord } from "./record.js";

export function lowerWithPolicy(node: RecordNode, mode: Mode): ObjectStep {
  const plan = lowerRecord(node, mode);
  const keeps = node.unknownKeys === "keep" && mode.direction !== "test";
  const rejects = node.unknownKeys === "reject" && mode.checks && mode.direction !== "write";
  if (!keeps && !rejects) return plan;
  const declared = new Set(plan.fields.map((field) => field.from));
  const taken = new Set(plan.fields.map((field) => field.to));
  const unknown = fault(
    "unknownKey",
    keeps ? "cannot be kept, as a declared field has this name" : "is not a known key",
  );
  const rest: Rest = (input, output, group, type, depth) => {
    // In a union, a member that declares a key is better than one that merely keeps it.
    if (keeps) plan.rest?.(input, output, group, type, depth);
    for (const key of Object.keys(input)) {
      if (declared.has(key)) continue;
      if (keeps && !taken.has(key)) {
        if (!group) setKey(output, key, copy(input[key], depth));
      } else if (full((group = add(group, type, key, leaf(type, unknown))))) break;
    }
    return group;
  };
  return { ...plan, rest };
}

export const recordNode = (
  name: string | undefined,
  fields: readonly FieldNode[],
  unknownKeys: UnknownKeys = "drop",
): RecordNode => ({
  ...plainRecord(name, fields),
  lower: lowerWithPolicy,
  unknownKeys,
});
