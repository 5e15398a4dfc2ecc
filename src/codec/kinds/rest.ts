// The plans for the further items of a tuple and the further keys of a record. Each runs the plan of the declared
// parts beside that of an array or a dictionary, so the back ends need no step for them.
import { entriesStep } from "../closures/objects.js";
import { fault, type Failure } from "../failure/failure.js";
import { lower } from "../model/lower.js";
import { builds as modeBuilds, doubting, readsWire, type Mode } from "../model/mode.js";
import type { FurtherKeys, Node, RecordNode } from "../model/node.js";
import type { Guard } from "../plan/condition.js";
import type { EntriesStep, ForkStep, ObjectStep, Plan, TupleStep } from "../plan/plan.js";
import { pipe, testing, transforming } from "../plan/steps.js";
import { setKey, type Data } from "../support/values.js";
import { KEYED } from "./record.js";

/** Both plans fail with a group for the same container, so the two groups become one. */
function asOneGroup(failure: Failure): Failure {
  if (failure.kind === "leaf") return failure;
  const parts = failure.parts.flatMap((part) =>
    part.key === undefined && part.failure.kind === "group" ? part.failure.parts : [part],
  );
  return { ...failure, parts };
}

function sideBySide(guard: Guard, plans: [Plan, Plan], builds: boolean, join: ForkStep["join"]): Plan {
  const { type } = plans[0];
  const both: Plan = { kind: "fork", type, plans, collectsFailures: builds, join: builds ? join : (input) => input };
  return pipe(testing(type, guard), { kind: "reword", type, plan: both, reword: asOneGroup });
}

/** `declared`, and `item` for each item after its own. */
export function withFurtherItems(guard: Guard, declared: TupleStep, item: Plan): Plan {
  const { type, builds } = declared;
  const start = declared.items.length;
  const list = pipe(
    transforming(type, (items: unknown[]) => items.slice(start)),
    { kind: "list", type, builds, tests: [], item },
  );
  const atOwnIndices = (failure: Failure): Failure =>
    failure.kind === "leaf"
      ? failure
      : { ...failure, parts: failure.parts.map((part) => ({ ...part, key: Number(part.key) + start })) };
  const rest: Plan = { kind: "reword", type, plan: list, reword: atOwnIndices };
  return sideBySide(guard, [declared, rest], builds, (_, [first, further]: [unknown[], unknown[]]) =>
    first.concat(further),
  );
}

/**
 * A field with a wire key of its own has two spellings, and a version has a key on the wire alone. A further key with
 * such a spelling would pass for it on the other side.
 */
function refusingSpellings(type: string, { fields }: RecordNode, wireOnly: readonly string[]): EntriesStep["key"] {
  const taken = new Set([...fields.flatMap(({ name, key }) => (name === key ? [] : [name, key])), ...wireOnly]);
  if (taken.size === 0) return undefined;
  const isFree: Guard = {
    condition: { is: "predicate", holds: (key: string) => !taken.has(key) },
    fault: fault("unknownKey", "cannot be kept, as a declared field has this name"),
  };
  return { type, plan: testing(type, isFree) };
}

/** `declared`, which reads the fields of `node`, and the plan of its `rest` for each other key. */
function withFurtherKeys(declared: Plan, { ignoredKeys = [] }: ObjectStep, node: RecordNode, mode: Mode): Plan {
  // The type of a further key also admits those of the fields.
  const value = lower(node.rest!.node, doubting(mode));
  const { type } = declared;
  const { fields } = node;
  const builds = modeBuilds(mode);
  const read = new Set(
    readsWire(mode) ? [...ignoredKeys, ...fields.map(({ key }) => key)] : fields.map(({ name }) => name),
  );
  const furtherOf = (input: Data): Data => {
    const further: Data = {};
    for (const key of Object.keys(input)) if (!read.has(key)) setKey(further, key, input[key]);
    return further;
  };
  const entries = entriesStep({ type, builds, key: refusingSpellings(type, node, ignoredKeys), value });
  const rest = pipe(transforming(type, furtherOf), entries);
  return sideBySide(KEYED, [declared, rest], builds, (_, [own, further]: [Data, Data]) => ({ ...own, ...further }));
}

export const furtherKeys = (node: Node): FurtherKeys => ({ node, beside: withFurtherKeys });
