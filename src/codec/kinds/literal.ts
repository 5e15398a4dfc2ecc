import { codecOf, type Codec } from "../codec.js";
import type { Guard } from "../plan/condition.js";
import { checksShapes, type Mode } from "../model/mode.js";
import type { Plan } from "../plan/plan.js";
import { testing } from "../plan/steps.js";
import { fault } from "../failure/failure.js";
import { mistake } from "../model/mistake.js";
import { nameOf } from "../model/name.js";
import type { LiteralNode } from "../model/node.js";
import { sortOf } from "../support/sort.js";
import type { Literal } from "../support/types.js";
import { isJsonScalar } from "../support/values.js";
import { quoted } from "../support/words.js";
import { takingNumber } from "./exact-integers.js";

function lowerLiteral(node: LiteralNode, mode: Mode, name: string | undefined): Plan {
  const { values } = node;
  const guard: Guard = {
    condition: { is: "oneOf", values },
    takes: values.map(sortOf),
    fault: fault("literal", `must be ${quoted(values)}`, { values }),
  };
  return takingNumber(testing(name ?? nameOf(node), checksShapes(mode) ? guard : undefined), mode);
}

export const literalNode = (values: readonly Literal[]): LiteralNode => ({
  kind: "literal",
  lower: lowerLiteral,
  values: Object.freeze([...new Set(values)]),
});

/**
 * One of the given values. Anything else fails with one message that lists them all.
 * @throws TypeError if there are none, or one is not a string, a finite number, a boolean or `null`.
 * @example
 * sw.literal("on", "off").is("auto"); //=> false
 */
export function literal<const Values extends readonly Literal[]>(
  ...values: Values
): Codec<Values[number], Values[number]> {
  if (values.length === 0 || !values.every(isJsonScalar)) {
    mistake("literal needs one or more strings, finite numbers, booleans or null");
  }
  return codecOf(literalNode(values));
}
