// Ajv's own `$ref` checks a value again for each branch that leads to it, which is exponential in the depth of data under
// a recursive choice, and copies its whole list of errors whenever it fails, which is quadratic in a long array.
import { _, type Ajv2020, type ErrorObject, Name, type ValidateFunction } from "ajv/dist/2020.js";
import { resolveRef, SchemaEnv } from "ajv/dist/compile/index.js";
import type { DataValidationCxt } from "ajv/dist/types/index.js";
import { callRef } from "ajv/dist/vocabularies/core/ref.js";
import { cached } from "../../codec/support/memo.js";
import { budget } from "./fault-budget.js";

type Evaluated = ValidateFunction["evaluated"];

interface Verdict {
  /** If the value fails, one error with the keyword `$ref`, whose `params.errors` are those of the target. */
  readonly error: ErrorObject | undefined;
  /** The keys and items that the target covered, for `unevaluatedProperties` and `unevaluatedItems`. */
  readonly props: NonNullable<Evaluated>["props"];
  readonly items: NonNullable<Evaluated>["items"];
}

function verdictOf(target: SchemaEnv, data: unknown, context: DataValidationCxt): Verdict {
  // The cast: the target is compiled by now, and no schema is asynchronous.
  const validate = target.validate as ValidateFunction;
  const error = validate(data, context)
    ? undefined
    : { keyword: "$ref", instancePath: context.instancePath, schemaPath: "", params: { errors: validate.errors } };
  if (error) budget.spent += validate.errors?.length ?? 0;
  return { error, props: validate.evaluated?.props, items: validate.evaluated?.items };
}

/** A schema's place among the references that have been compiled so far. */
interface Links {
  incoming: number;
  outgoing: number;
}

/** Stands in for the target's function, and calls it once for each object or array in a run. */
function remembering(target: SchemaEnv, links: Links): object {
  // Each run has a `rootData` of its own.
  const runs = new WeakMap<object, Map<unknown, Verdict>>();
  let last: Verdict | undefined;
  function validate(data: unknown, context: DataValidationCxt): boolean {
    // Remembering has a cost, and work only multiplies where several references meet and lead on.
    const mayMultiply = links.incoming > 1 && links.outgoing > 0 && typeof data === "object";
    const verdicts = mayMultiply ? cached(runs, context.rootData, () => new Map()) : undefined;
    last = verdicts?.get(data);
    // One object may stand in two places, and errors name theirs.
    if (!last || (last.error && last.error.instancePath !== context.instancePath)) {
      last = verdictOf(target, data, context);
      verdicts?.set(data, last);
    }
    return !last.error;
  }
  // Ajv reads these straight after a call, and changes what it gets.
  return Object.defineProperties(validate, {
    errors: { get: () => [last?.error] },
    evaluated: {
      get: () => ({ props: typeof last?.props === "object" ? { ...last.props } : last?.props, items: last?.items }),
    },
  });
}

function append(earlier: ErrorObject[] | null, added: ErrorObject[]): ErrorObject[] {
  if (!earlier) return added;
  for (const error of added) earlier.push(error);
  return earlier;
}

export function replaceRefKeyword(ajv: Ajv2020): void {
  const standIns = new Map<SchemaEnv, object>();
  const links = new Map<SchemaEnv, Links>();
  const linksOf = (schema: SchemaEnv): Links => cached(links, schema, () => ({ incoming: 0, outgoing: 0 }));
  // Two variables of every function that Ajv generates: its errors so far, or `null`, and how many there are.
  const errors = new Name("vErrors");
  const errorCount = new Name("errors");
  ajv.removeKeyword("$ref").addKeyword({
    keyword: "$ref",
    code(context) {
      const { gen, it } = context;
      const target = resolveRef.call(ajv, it.schemaEnv.root, it.baseId, context.schema);
      if (!(target instanceof SchemaEnv)) throw new Error(`Ajv has no definition ${context.schema}.`);
      linksOf(it.schemaEnv).outgoing++;
      linksOf(target).incoming++;
      const standIn = cached(standIns, target, () => remembering(target, linksOf(target)));
      // Ajv's code for the call is shown an empty list, and so has nothing to copy.
      const earlier = gen.const("earlier", errors);
      gen.assign(errors, null);
      // Where Ajv stops at the first error, a keyword leaves a branch open for those after it. The block closes it.
      gen.block(() => callRef(context, gen.scopeValue("validate", { ref: standIn }), target));
      const passed = gen.const("passed", _`${errors} === null`);
      gen.if(
        passed,
        () => gen.assign(errors, earlier),
        () => {
          gen.assign(errors, _`${gen.scopeValue("func", { ref: append })}(${earlier}, ${errors})`);
          gen.assign(errorCount, _`${errors}.length`);
        },
      );
      context.ok(passed);
    },
  });
}
