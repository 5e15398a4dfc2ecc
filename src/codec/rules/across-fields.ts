// Rules with `needs`, `path` or `issues`. One with `needs` is handed down to its record when a plan is made, so it does not
// matter what stands between the two, or how a tool has rewritten either.
import { hasKey } from "../closures/keys.js";
import { add, inOwnWords, leaf, type Failure, type Fault, type OpenGroup } from "../failure/failure.js";
import { left, right } from "../failure/result.js";
import { mistake } from "../model/mistake.js";
import { readsWire, type Mode } from "../model/mode.js";
import { nameOf } from "../model/name.js";
import type { Amendment, Node, RecordNode } from "../model/node.js";
import type { FieldsRule } from "../model/rule-data.js";
import { beneath, hasLazy, mapChildren, roleOf } from "../model/walk.js";
import { passes } from "../plan/condition.js";
import type { ObjectStep, Plan } from "../plan/plan.js";
import { pipe, thenCheckingInput } from "../plan/steps.js";
import { setKey, type Data } from "../support/values.js";

type Path = FieldsRule["path"];

/** The named fields of a value, as far as it has them. */
export function only(names: readonly string[], value: Data): Data {
  const fields: Data = {};
  for (const name of names) if (hasKey(name)(value)) setKey(fields, name, value[name]);
  return fields;
}

/** `node`, with the rule given to its record, or to each of a variant's. @throws TypeError if there is none. */
export function handedDown(node: Node, rule: FieldsRule): Node {
  const wrong = (message: string): never => mistake(`${rule.test.type ?? "check"}: ${message}`);
  if (node.kind === "record") {
    for (const name of rule.needs ?? []) {
      if (!node.fields.some((field) => field.name === name)) wrong(`${nameOf(node)} has no field '${name}'`);
    }
    if (!hasLazy(node)) wireKeys(node, rule);
    // Rules are handed down from the outermost in, and run in the order written.
    const { amendments = [] } = node;
    const rules = [rule, ...(amendments.find(isRuling)?.rules ?? [])];
    return { ...node, amendments: [...amendments.filter((each) => !isRuling(each)), ruling(rules)] };
  }
  if (node.kind === "via" || node.kind === "versioned") return { ...node, inner: handedDown(node.inner, rule) };
  if (node.kind === "union") wrong("needs does not apply to a union. Give the rule to each member, or use a variant");
  if (roleOf(node).role === "shape" || node.kind === "convert" || node.kind === "foreign") {
    wrong(`needs does not apply to ${nameOf(node)}: it is for records and variants`);
  }
  return mapChildren(node, (child) => handedDown(child, rule));
}

/** A rule's path in wire keys. @throws TypeError if it leads nowhere. */
export const wireKeys = (node: Node, { path, test }: FieldsRule): Path =>
  follow(node, path) ?? mistake(`${test.type ?? "check"}: ${nameOf(node)} has nothing at the path ${path.join(".")}`);

/** The result stops short where the wire has another shape than the value, or may have one of several keys. */
function follow(given: Node, path: Path): Path | undefined {
  const [first, ...rest] = path;
  if (first === undefined) return [];
  const node = beneath(given, ["notes", "rules", "laziness"]);
  if (node.kind === "versioned") return follow(node.inner, path);
  const role = roleOf(node);
  if (role.role === "wrapper") return [];
  if (role.role === "choice") {
    const found = role.members.map((member) => follow(member, path)).filter((keys) => keys !== undefined);
    const differsAt = found[0]?.findIndex((key, at) => found.some((keys) => keys[at] !== key));
    return differsAt === -1 ? found[0] : found[0]?.slice(0, differsAt);
  }
  const part = partAt(node, first);
  const keys = part && follow(part.node, rest);
  return keys && [part.key, ...keys];
}

function partAt(node: Node, name: string | number): { key: string | number; node: Node } | undefined {
  if (node.kind === "record")
    return node.fields.find((field) => field.name === name) ?? (node.rest && { key: name, node: node.rest.node });
  if (node.kind === "oneKey") return node.alternatives.find(({ key }) => key === name);
  if (node.kind === "dictionary") return { key: name, node: node.value };
  if (node.kind === "scalar" && node.withContents) return { key: name, node };
  if (typeof name !== "number") return undefined;
  const item = node.kind === "array" ? node.item : node.kind === "tuple" ? (node.items[name] ?? node.rest) : undefined;
  return item && { key: name, node: item };
}

/** Adds the failures that a rule finds in a value to those of the whole. */
type Report = (value: unknown, group: OpenGroup | undefined, groupType: string) => OpenGroup | undefined;

function reporter(node: Node, rule: FieldsRule, mode: Mode): Report {
  const { test, issues } = rule;
  const type = test.type ?? nameOf(node);
  const start = readsWire(mode) ? wireKeys(node, rule) : rule.path;
  const adding = (group: OpenGroup | undefined, groupType: string, [key, ...inner]: Path, fault: Fault): OpenGroup =>
    add(
      group,
      groupType,
      key,
      inner.reduceRight<Failure>((part, at) => add(undefined, type, at, part), leaf(type, fault)),
    );
  return (value, earlier, groupType) => {
    if (!issues) return passes(test, value) ? earlier : adding(earlier, groupType, start, test.fault);
    return issues(value).reduce((group, { path = [], message, code = test.fault.code }) => {
      const names = [...rule.path, ...path];
      const keys = (readsWire(mode) && follow(node, names)) || names;
      return adding(group, groupType, keys, inOwnWords({ code, params: {} }, message));
    }, earlier);
  };
}

/** Runs the rules once `plan`, which is that of `node`, has succeeded. */
export function thenRuling(plan: Plan, node: Node, rules: readonly FieldsRule[], mode: Mode): Plan {
  const { type } = plan;
  const reporters = rules.map((rule) => reporter(node, rule, mode));
  const running: Plan = {
    kind: "call",
    type,
    call(value: unknown) {
      let group: OpenGroup | undefined;
      for (const report of reporters) group = report(value, group, type);
      return group ? left(group) : right(value);
    },
  };
  return mode.direction === "write" ? thenCheckingInput(plan, running) : pipe(plan, running);
}

/** The rules that a record has been handed. They run together, so that one's failure does not hide another's. */
interface Ruling extends Amendment {
  readonly rules: readonly FieldsRule[];
}

const isRuling = (amendment: Amendment): amendment is Ruling => "rules" in amendment;

const ruling = (rules: readonly FieldsRule[]): Ruling => ({
  rules,
  step: (step, record, mode) => (mode.direction === "read" ? rulingAfterFailure(step, record, rules, mode) : step),
  around: (plan, record, mode) => thenRuling(plan, record, rules, mode),
});

/** If a record fails, the rules whose fields are valid run all the same. */
function rulingAfterFailure(step: ObjectStep, node: RecordNode, rules: readonly FieldsRule[], mode: Mode): ObjectStep {
  const reporters = rules.map((rule) => reporter(node, rule, mode));
  const afterFailure: ObjectStep["afterFailure"] = (output, group) => {
    const failed = step.fields.filter(({ from }) => group.parts.some(({ key }) => key === from));
    rules.forEach(({ needs }, at) => {
      if (!failed.some(({ to }) => needs?.includes(to))) reporters[at]!(output, group, step.type);
    });
  };
  return { ...step, afterFailure };
}
