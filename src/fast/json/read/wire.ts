// Making the wire data that a reader gives.
import type { FieldStep } from "../../../codec/lowering.js";
import type { Data } from "../../../codec/support/values.js";
import { FEW_OPTIONAL } from "../../generator/objects.js";
import { emitResult } from "../../generator/results.js";
import type { Emitter } from "../../generator/source.js";

const withoutAbsent = (object: Data): Data =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined));

/** Statements that return an object. `values` names the variable of each field, which is `undefined` if that is absent. */
export function emitReturnObject(
  emitter: Pick<Emitter, "constant">,
  fields: readonly FieldStep[],
  values: readonly string[],
): string {
  // The step takes `undefined` for an absent key that is not required, and is quicker if every object has one shape.
  const hasOneShape = fields.filter(({ absent }) => !absent).length <= FEW_OPTIONAL;
  const slots = fields.map(({ from, missing, undefinedIsPresent }, index) => {
    const value = values[index]!;
    const isRequired = Boolean(missing ?? undefinedIsPresent);
    const field = { to: from, absent: isRequired || hasOneShape };
    return { field, value, present: `(${value} !== undefined)`, isRequired };
  });
  const isComplete = slots.flatMap(({ isRequired, present }) => (isRequired ? present : [])).join(" && ") || "true";
  return `let object;
    ${emitResult(emitter, slots, "object")}
    return ${isComplete} ? object : ${emitter.constant(withoutAbsent)}(object);`;
}
