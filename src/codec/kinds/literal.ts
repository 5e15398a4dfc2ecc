import { codecOf, type Codec } from "../codec.js";
import type { Mode } from "../engine/lower.js";
import { testing, type Kind, type Plan } from "../engine/plan.js";
import { fault } from "../failure/failure.js";
import { mistake } from "../model/mistake.js";
import { nameOf, type Literal, type LiteralNode } from "../model/node.js";
import { takingNumber } from "./exact-integers.js";

export const kindOf = (value: unknown): Kind =>
  value === null ? "null" : Array.isArray(value) ? "array" : typeof value;

/** "a", "a or b", "a, b or c". */
export const anyOf = (choices: readonly string[]): string =>
  choices.length > 1 ? `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}` : choices.join();

export const quoted = (values: readonly Literal[]): string => anyOf(values.map((value) => JSON.stringify(value)));

function lowerLiteral(node: LiteralNode, mode: Mode): Plan {
  const { values } = node;
  const [only] = values;
  const set = new Set<unknown>(values);
  const guard = {
    holds: values.length > 1 ? (value: unknown) => set.has(value) : (value: unknown) => value === only,
    takes: values.map(kindOf),
    fault: fault("literal", `must be ${quoted(values)}`, { values }),
  };
  return takingNumber(testing(nameOf(node), mode.checks ? guard : undefined), mode);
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
  if (
    !values.length ||
    !values.every((value) => /^(string|boolean|null)/.test(kindOf(value)) || Number.isFinite(value))
  ) {
    mistake("literal needs JSON scalars");
  }
  return codecOf(literalNode(values));
}
