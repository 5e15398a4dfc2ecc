// Conditions and tests as source text. ../condition.ts gives the meaning that this must match.
import { testFailures } from "../../codec/backend.js";
import { leaf } from "../../codec/internal.js";
import { predicateOf, type Condition, type Guard, type Test } from "../../codec/lowering.js";
import { fresh, type Emitter, type Site } from "./source.js";

/** Up to this many values are compared one by one, and more are looked up in a set. */
const FEW_VALUES = 8;

/** An expression that is true if the variable `value` meets the condition. */
export function conditionSource({ constant }: Pick<Emitter, "constant">, condition: Condition, value: string): string {
  const called = (): string => `${constant(predicateOf(condition))}(${value})`;
  const limitSource = (limit: unknown): string => (typeof limit === "number" ? `${limit}` : constant(limit));
  switch (condition.is) {
    case "string":
    case "boolean":
      return `typeof ${value} === "${condition.is}"`;
    case "finite":
      return `Number.isFinite(${value})`;
    case "integer":
      return `Number.isInteger(${value})`;
    case "array":
      return `Array.isArray(${value})`;
    case "object":
      return `typeof ${value} === "object" && ${value} !== null && !Array.isArray(${value})
        && (${value}.constructor === Object || ${called()})`;
    case "oneOf":
      if (condition.values.length > FEW_VALUES) return called();
      return condition.values.map((one) => `${value} === ${constant(one)}`).join(" || ") || "false";
    case "bounded":
      return `${value} ${condition.operator} ${limitSource(condition.limit)}`;
    case "items":
      return `${value}.length ${condition.operator} ${limitSource(condition.limit)}`;
    case "characters": {
      // With this many UTF-16 units the condition surely holds, and the code points need no counting.
      const units = condition.operator === ">=" ? 2 * condition.limit - 1 : condition.limit;
      return `${value}.length ${condition.operator} ${limitSource(units)} || ${called()}`;
    }
    case "matching":
      return `${constant(condition.pattern)}.test(${value})`;
    case "predicate":
    case "userPredicate":
      return called();
  }
}

export function emitGuard(
  emitter: Emitter,
  { type, guard }: { readonly type: string; readonly guard?: Guard | undefined },
  { value, exit }: Site,
): string {
  if (!guard) return "";
  return `if (!(${conditionSource(emitter, guard.condition, value)})) ${exit(emitter.constant(leaf(type, guard.fault)))}`;
}

/** The code finds the first test that fails. A shared function runs the rest and words the failure. */
export function emitTests(
  emitter: Emitter,
  { type, tests }: { readonly type: string; readonly tests: readonly Test[] },
  { value, exit }: Site,
): string {
  if (tests.length === 0) return "";
  const first = fresh("firstFailed");
  const cases = tests.map((test, index) => `!(${conditionSource(emitter, test.condition, value)}) ? ${index} : `);
  return `const ${first} = ${cases.join("")}-1;
    if (${first} >= 0) ${exit(`${emitter.constant(testFailures(type, tests))}(${value}, ${first})`)}`;
}
