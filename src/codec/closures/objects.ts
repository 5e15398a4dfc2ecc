import { add, fault, issues, leaf, type Failure, type OpenGroup } from "../failure/failure.js";
import { full } from "../failure/limits.js";
import { enter } from "../support/depth.js";
import { inherited, setKey, type Data } from "../support/values.js";
import type { Build, EntriesStep, ObjectStep } from "../plan/plan.js";
import { fail, FAILED, type Run } from "../plan/run.js";
import { fieldFailureAdder } from "./failures.js";
import { hasKey, otherKeysHandler } from "./keys.js";
import { preparedGuard, quickPass } from "./values.js";

export function objectClosure(step: ObjectStep, build: Build): Run {
  const { builds, addedKeys } = step;
  const added = Object.fromEntries(addedKeys?.map(({ key, value }) => [key, value]) ?? []);
  const guard = preparedGuard(step);
  const handleOtherKeys = otherKeysHandler(step);
  const fields = step.fields.map((field) => ({
    from: field.from,
    to: field.to,
    undefinedIsPresent: field.undefinedIsPresent,
    omitsUndefined: field.omitsUndefined,
    mustBeOwn: inherited(field.from),
    isIn: hasKey(field.from),
    passes: quickPass(field.plan),
    present: build(field.plan),
    absent: field.absent && build(field.absent),
    addFailure: fieldFailureAdder(step.type, field),
  }));
  return (input: Data, outer, competition) => {
    if (guard && !guard.holds(input)) return fail(guard.refusal);
    const depth = enter(outer);
    const output = builds ? (addedKeys ? { ...added } : {}) : input;
    let group: OpenGroup | undefined;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index]!;
      const given = field.mustBeOwn && !field.isIn(input) ? undefined : input[field.from];
      const isPresent = given !== undefined || (field.undefinedIsPresent && field.isIn(input));
      const run = isPresent ? field.present : field.absent;
      if (!run) continue;
      const value = field.passes(given) ? given : run(given, depth, competition);
      if (value === FAILED) {
        if (!builds) return FAILED;
        group = field.addFailure(group, input, FAILED.failure);
        if (full(group)) return fail(group);
      } else if (builds && (value !== undefined || !field.omitsUndefined)) setKey(output, field.to, value);
    }
    if (handleOtherKeys) group = handleOtherKeys(input, output, group, depth, competition);
    if (group) step.afterFailure?.(output, group);
    return group ? fail(group) : output;
  };
}

const REPEATED_KEY = /* @__PURE__ */ fault("duplicate", "key must not stand for the same as another");

/** The failure of a key, as leaves that say so. They stand where the failure of its value would. */
const keyFailures = (type: string, failure: Failure): Failure[] =>
  issues(failure).map(({ code, message, params }) => leaf(type, fault(code, `key ${message}`, params)));

export const entriesStep = (parts: Omit<EntriesStep, "kind" | "closure">): EntriesStep => ({
  kind: "entries",
  closure: entriesClosure,
  ...parts,
});

function entriesClosure(step: EntriesStep, build: Build): Run {
  const { type, builds } = step;
  const guard = preparedGuard(step);
  const key = step.key && { ...step.key, run: build(step.key.plan) };
  const runValue = build(step.value);
  return (input: Data, outer, competition) => {
    if (guard && !guard.holds(input)) return fail(guard.refusal);
    const depth = enter(outer);
    const output = builds ? {} : input;
    let group: OpenGroup | undefined;
    for (const from of Object.keys(input)) {
      const to = key ? key.run(from, depth, competition) : from;
      if (key?.lenient) {
        if (to === FAILED) continue;
      } else if (key && to === FAILED) {
        for (const failure of keyFailures(key.type, FAILED.failure)) group = add(group, type, from, failure);
      } else if (key && builds && Object.hasOwn(output, String(to))) {
        group = add(group, type, from, leaf(key.type, REPEATED_KEY));
      }
      const value = runValue(input[from], depth, competition);
      if (value === FAILED) group = add(group, type, from, FAILED.failure);
      else if (builds && to !== FAILED) setKey(output, String(to), value);
      if (group && (!builds || full(group))) break;
    }
    return group ? fail(group) : output;
  };
}
