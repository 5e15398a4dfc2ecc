// What the reader and the writer can know of a plan. Whatever is not known here to be safe, they treat as any JSON.
import { ModelError } from "../../codec/internal.js";
import type {
  EntriesStep,
  FieldStep,
  ListStep,
  ObjectStep,
  Plan,
  SwitchStep,
  TupleStep,
} from "../../codec/lowering.js";
import { isKeyed, isReference } from "../../codec/support/values.js";
import { MOST_FIELDS } from "../generator/new-object.js";

const CONTAINER = ["kind", "type", "guard", "builds"] as const;

/**
 * The properties whose meaning is allowed for. A step that sets any other is opaque, so a property that is added to
 * plan.ts costs speed until it is listed here, and never gives a wrong result.
 */
const UNDERSTOOD: { readonly [Step in Plan as Step["kind"]]?: readonly (keyof Step)[] } = {
  test: ["kind", "type", "guard", "tests"],
  list: [...CONTAINER, "tests", "item"],
  tuple: [...CONTAINER, "closure", "tests", "items"],
  object: [...CONTAINER, "fields", "ignoredKeys", "addedKeys", "otherKeys", "reservedKeys", "afterFailure"],
  entries: [...CONTAINER, "closure", "key", "value"],
  switch: ["kind", "type", "selector", "cases", "otherwise"],
  pipe: ["kind", "type", "plans"],
  reword: ["kind", "type", "plan", "reword", "ignoresInput"],
  ref: ["kind", "type", "target"],
};
const UNDERSTOOD_OF_FIELD: readonly (keyof FieldStep)[] = [
  "from",
  "to",
  "plan",
  "absent",
  "undefinedIsPresent",
  "missing",
];

const setsOnly = (part: object, names: readonly string[] = []): boolean =>
  Object.entries(part).every(([name, value]) => value === undefined || value === false || names.includes(name));

export const passesInputOn = (plan: Plan): boolean => plan.kind === "test" && setsOnly(plan, UNDERSTOOD.test);

/** Whether this passes `null` on, and gives all else to its plan `otherwise`. */
const isNullable = (plan: Plan): plan is SwitchStep =>
  plan.kind === "switch" &&
  setsOnly(plan, UNDERSTOOD.switch) &&
  plan.selector.by === "value" &&
  plan.cases.every((one) => passesInputOn(one.plan) && one.values.every((value) => value === null));

/** Whether a key that no field reads makes no difference. It is for a step that `structureOf` has given. */
export const dropsOtherKeys = (step: ObjectStep): boolean => step.otherKeys === "drop" && !step.reservedKeys?.length;

/** A step that builds a container, or a switch on a tag. */
export type Structure = ListStep | TupleStep | ObjectStep | EntriesStep | SwitchStep;

/**
 * The step that alone looks at a plan's input, or that makes its output, whenever that is an array or an object.
 * There is none if the plan is opaque at that end.
 */
export function structureOf(plan: Plan, end: "input" | "output"): Structure | undefined {
  if (!setsOnly(plan, UNDERSTOOD[plan.kind])) return undefined;
  switch (plan.kind) {
    case "list":
    case "tuple":
      return seesOnlySort(plan) && plan.tests.every(({ condition }) => condition.is === "items") ? plan : undefined;
    case "object": {
      const { fields } = plan;
      const isPlain = fields.length <= MOST_FIELDS && fields.every((field) => setsOnly(field, UNDERSTOOD_OF_FIELD));
      return isPlain && seesOnlySort(plan) ? plan : undefined;
    }
    case "entries":
      return seesOnlySort(plan) ? plan : undefined;
    case "switch": {
      if (plan.selector.by === "key") return setsOnly(plan.selector, ["by", "key"]) ? plan : undefined;
      return isNullable(plan) ? structureOf(plan.otherwise, end) : undefined;
    }
    case "pipe":
      return structureOf(plan.plans.at(end === "input" ? 0 : -1)!, end);
    case "reword":
      return plan.ignoresInput ? structureOf(plan.plan, end) : undefined;
    case "ref":
      try {
        return structureOf(plan.target(), end);
      } catch (error) {
        // The plan itself throws this, if a value does reach it.
        if (error instanceof ModelError) return undefined;
        throw error;
      }
    case "test":
    case "read":
    case "transform":
    case "audit":
    case "call":
    case "choice":
    case "concede":
    case "recover":
    case "fork":
      return undefined;
  }
}

/** Whether a container's step makes a new one, and its guard asks no more than what sort of value it is given. */
function seesOnlySort({ builds, guard }: Exclude<Structure, SwitchStep>): boolean {
  if (!builds || !guard) return builds;
  const { condition } = guard;
  return (
    condition.is === "array" ||
    condition.is === "object" ||
    (condition.is === "predicate" && (condition.holds === isKeyed || condition.holds === isReference))
  );
}

/** Whether a plan surely has no structure. It does not look behind a ref, which waits until a value reaches it. */
export const isLeaf = (plan: Plan): boolean =>
  plan.kind === "test" ||
  plan.kind === "read" ||
  (plan.kind === "pipe" && plan.plans.every((part) => isLeaf(part) || part.kind === "transform")) ||
  (plan.kind === "switch" && plan.selector.by === "value" && isLeaf(plan.otherwise));
