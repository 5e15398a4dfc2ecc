// A place that may be left blank. Only `fromDraft`, `draftOf` and `fromText` make these nodes.
import { lower } from "../engine/lower.js";
import { builds, readsWire, type Mode } from "../engine/mode.js";
import type { Plan } from "../engine/plan.js";
import { passing, pipe, transforming } from "../engine/steps.js";
import { leaf, MISSING, UNREADABLE, type Failure } from "../failure/failure.js";
import type { BlankNode, Misfits, Node } from "../model/node.js";
import type { WhenBlank } from "../model/when-blank.js";
import type { Callback } from "../support/types.js";
import { isUnreadable, markUnreadable } from "../support/unreadable.js";
import { defaulting, missingFailure } from "./record.js";

function lowerBlank(node: BlankNode, mode: Mode, name: string | undefined): Plan {
  if (!builds(mode) || mode.ignoresBlanks) return lower(node.inner, mode, name);
  const plan = replacingBlanks(node, mode, name);
  if (node.misfits) return keepingMisfits(node.misfits, plan, mode);
  return mode.findsUnreadable ? refusingUnreadable(plan) : plan;
}

/** A blank is given to `inner` like any value, and only if that refuses it does anything else happen. */
function replacingBlanks({ inner, isBlank, instead }: BlankNode, mode: Mode, name: string | undefined): Plan {
  const plan = lower(inner, mode, name);
  const { type } = plan;
  const missing = missingFailure(inner);
  // This is the commonest case, and it costs nothing until something fails.
  if (instead.is === "missing") {
    return { kind: "reword", type, plan, reword: (failure, input) => (isBlank(input) ? missing : failure) };
  }
  const replacing = replacement(instead, plan, missing, mode);
  const checking = lower(inner, { ...mode, checks: "all" }, name);
  return when(isBlank, orElse(checking, mode.competing ? handicapped(replacing) : replacing), plan);
}

function replacement(instead: Exclude<WhenBlank, { is: "missing" }>, plan: Plan, missing: Failure, mode: Mode): Plan {
  const { type } = plan;
  switch (instead.is) {
    case "omitted":
      return transforming(type, () => undefined);
    case "value":
      return mode.direction === "read" ? defaulting(type, instead.make) : pipe(defaulting(type, instead.make), plan);
    case "input": {
      const tried = pipe(transforming(type, instead.make), plan);
      return instead.orMissing ? { kind: "reword", type, plan: tried, reword: () => missing } : tried;
    }
  }
}

/** A misfit goes through its own node. Only the wire can bring one back, since no weak value has that type. */
function keepingMisfits({ isMisfit, isStored, node }: Misfits, plan: Plan, mode: Mode): Plan {
  if (mode.direction === "read" && !mode.wire) return plan;
  const keeping = lower(node, { ...mode, checks: "all" });
  return when(readsWire(mode) ? isStored : isMisfit, mode.competing ? handicapped(keeping) : keeping, plan);
}

/** Marks the parts of the input that throw, for their own places to refuse. */
function refusingUnreadable(plan: Plan): Plan {
  const { type } = plan;
  const refusal: Plan = { kind: "audit", type, audit: () => leaf(type, UNREADABLE) };
  return pipe(transforming(type, markUnreadable), when(isUnreadable, refusal, plan));
}

const when = (holds: Callback<boolean>, plan: Plan, otherwise: Plan): Plan => ({
  kind: "switch",
  type: otherwise.type,
  selector: { by: "predicate", holds },
  cases: [{ values: [true], plan }],
  otherwise,
});

class Refused {
  readonly input: unknown;

  constructor(input: unknown) {
    this.input = input;
  }
}

/** Runs `second` if `first` fails. It runs outside the choice, so that its failure is given as it is. */
function orElse(first: Plan, second: Plan): Plan {
  const { type } = first;
  const members = [first, transforming(type, (input) => new Refused(input))].map((plan) => ({
    alone: plan,
    competing: plan,
  }));
  const retry = pipe(
    transforming(type, ({ input }: Refused) => input),
    second,
  );
  return pipe(
    { kind: "choice", type, members, picks: "first", fault: MISSING },
    when((result) => result instanceof Refused, retry, passing(type)),
  );
}

/**
 * A member of a union that replaces a blank must lose to one that takes it as it is. So the blank counts against it
 * as an undeclared key does.
 */
function handicapped(plan: Plan): Plan {
  const { type } = plan;
  const countOneKey = pipe(
    transforming(type, () => ({ blank: true })),
    { kind: "object", type, builds: true, fields: [], otherKeys: "drop", countsOtherKeys: true },
  );
  return { kind: "fork", type, plans: [plan, countOneKey], join: (_, [result]) => result };
}

export const blankNode = (inner: Node, isBlank: Callback<boolean>, instead: WhenBlank): BlankNode => ({
  kind: "blank",
  lower: lowerBlank,
  inner,
  isBlank,
  instead,
});
