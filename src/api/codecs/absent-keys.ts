import { leaf, MISSING, type Failure, type FieldNode, type RecordNode } from "../../codec/internal.js";
import { pipe, readsWire, transforming, type Amendment, type FieldStep } from "../../codec/lowering.js";
import { isObject } from "../../codec/support/values.js";

/** Whether a field says for itself what its absence means, as one in a draft does. */
const mindsAbsence = ({ node }: FieldNode): boolean => node.kind === "extension" && node.asField !== undefined;

/** A record's failure, in which each field that refused a `null`, given or implied, is missing. */
function nullsAsMissing(failure: Failure, input: unknown, { fields }: RecordNode): Failure {
  if (failure.kind === "leaf" || !isObject(input)) return failure;
  const wasNull = (key: string): boolean =>
    Object.hasOwn(input, key) && input[key] !== undefined
      ? input[key] === null
      : (fields.find((field) => field.key === key)?.wireFallback?.() ?? null) === null;
  const parts = failure.parts.map((part) => {
    const { key, failure: own } = part;
    const refusedValue = own.kind === "leaf" && own.code !== "convert" && own.code !== "unknownKey";
    return refusedValue && typeof key === "string" && wasNull(key) ? { key, failure: leaf(own.type, MISSING) } : part;
  });
  return { ...failure, parts };
}

/** A required key that is absent is read as `null`, and a field that refuses `null` is missing. */
export const ABSENT_IS_NULL: Amendment = {
  step(step, record, mode) {
    if (!readsWire(mode)) return step;
    const fields = step.fields.map((field, index): FieldStep => {
      const declared = record.fields[index]!;
      if (declared.optional || declared.fallback || declared.wireFallback || mindsAbsence(declared)) return field;
      const { from, to, plan } = field;
      return {
        from,
        to,
        plan,
        absent: pipe(
          transforming(plan.type, () => null),
          plan,
        ),
      };
    });
    return { ...step, fields };
  },
  around: (plan, record, mode) =>
    readsWire(mode) && !record.fields.some(mindsAbsence)
      ? { kind: "reword", type: plan.type, plan, reword: (failure, input) => nullsAsMissing(failure, input, record) }
      : plan,
};
