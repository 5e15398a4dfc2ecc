// Ajv lists either one error or all of them, and all of them can fill the heap. So once a run has found enough, a schema
// that has failed already skips its other parts. That changes no verdict.
import { _, Name, type Ajv2020, type Code, type CodeKeywordDefinition, type KeywordCxt } from "ajv/dist/2020.js";

/** The errors that the current run holds, roughly, and how many it may hold. A run calls no code of a user's. */
export const budget = { spent: 0, most: Infinity };

/** Ajv has several errors for one of our issues, such as one for each branch of a choice. */
const ERRORS_PER_ISSUE = 50;

export function startBudget(issues: number): void {
  budget.spent = 0;
  budget.most = ERRORS_PER_ISSUE * Math.max(issues, 100);
}

/** A variable of every function that Ajv generates: how many errors it has so far. */
const ERRORS = new Name("errors");

/** The keywords that go through the items or keys of a value. */
const LOOPS = [
  "items",
  "additionalProperties",
  "patternProperties",
  "propertyNames",
  "unevaluatedItems",
  "unevaluatedProperties",
];

/** Ajv copies this context for each subschema. `branchStart` counts the errors before the branch of a choice. */
type Context = KeywordCxt["it"] & { branchStart?: Name | undefined };

/** Writes `code`, and adds its errors to the budget. If it passes, what its failed branches spent is given back. */
function counted({ gen }: KeywordCxt, code: () => void): void {
  const shared = gen.scopeValue("obj", { ref: budget });
  const [spent, before] = [gen.const("spent", _`${shared}.spent`), gen.const("before", ERRORS)];
  code();
  gen.assign(_`${shared}.spent`, _`${ERRORS} === ${before} ? ${spent} : ${shared}.spent + ${ERRORS} - ${before}`);
}

function isWanted({ gen, it }: KeywordCxt): Code {
  const shared = gen.scopeValue("obj", { ref: budget });
  const context: Context = it;
  return _`${ERRORS} === ${context.branchStart ?? 0} || ${shared}.spent <= ${shared}.most`;
}

/** Writes `code` so that it is skipped if the budget is spent and the verdict is known. */
const skippable = (context: KeywordCxt, code: () => void): void =>
  void context.gen.if(isWanted(context), () => counted(context, code));

export function keepWithinBudget(ajv: Ajv2020): void {
  const wrap = (keyword: string, around: (context: KeywordCxt, code: () => void) => void): void => {
    // The cast: each of these keywords is defined by its code, and each instance of Ajv has its own copy.
    const definition = ajv.getKeyword(keyword) as CodeKeywordDefinition;
    const { code } = definition;
    // Under `not` and `if`, Ajv stops at the first error by itself.
    definition.code = (context, type) =>
      context.allErrors ? around(context, () => code(context, type)) : code(context, type);
  };
  const aroundParts = (context: KeywordCxt, around: (code: () => void) => void): void => {
    const subschema = context.subschema.bind(context);
    context.subschema = (...given) => {
      let part: ReturnType<typeof subschema> | undefined;
      around(() => (part = subschema(...given)));
      return part!;
    };
  };

  wrap("$ref", skippable);
  for (const keyword of LOOPS)
    wrap(keyword, (context, code) => {
      const error = context.error.bind(context);
      context.error = (...given) => skippable(context, () => error(...given));
      aroundParts(context, (part) => skippable(context, part));
      code();
    });
  for (const keyword of ["anyOf", "oneOf"])
    wrap(keyword, (context, code) => {
      const it: Context = context.it;
      const outer = it.branchStart;
      aroundParts(context, (branch) => {
        it.branchStart = context.gen.const("start", ERRORS);
        branch();
        it.branchStart = outer;
      });
      counted(context, code);
    });
  // The errors of the items that were tried are never reported.
  wrap("contains", (context, code) => {
    aroundParts(context, (item) => {
      item();
      context.reset();
    });
    code();
  });
}
