// Ajv copies its whole list of errors whenever a reference fails, or a keyword's function gives errors of its own. That
// is quadratic in a long array of bad items. These two keywords generate code that adds to the list in place.
import { _, type Ajv2020, type CodeKeywordDefinition, type ErrorObject, Name } from "ajv/dist/2020.js";
import { compilePattern } from "../document/pattern.js";
import type { Listed } from "./unlisted-keys.js";

function append(earlier: ErrorObject[] | null, added: ErrorObject[]): ErrorObject[] {
  if (!earlier) return added;
  for (const error of added) earlier.push(error);
  return earlier;
}

/** Wraps Ajv's own `$ref`, which is shown an empty list and so has nothing to copy. */
export function replaceRefKeyword(ajv: Ajv2020): void {
  const builtIn = ajv.getKeyword("$ref");
  if (typeof builtIn !== "object" || !("code" in builtIn)) throw new Error("This version of Ajv has no code for $ref.");
  // Two variables of every function that Ajv generates: its errors so far, or `null`, and how many there are.
  const errors = new Name("vErrors");
  const errorCount = new Name("errors");
  ajv.removeKeyword("$ref").addKeyword({
    keyword: "$ref",
    code(context) {
      const { gen } = context;
      const earlier = gen.const("earlier", errors);
      gen.assign(errors, null);
      // Where Ajv stops at the first error, a keyword leaves a branch open for those after it. The block closes it.
      gen.block(() => builtIn.code(context));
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

function unlistedKeysFinder({ names, patterns }: Listed): (data: object) => string[] {
  const known = new Set(names);
  const matchers = patterns.map(compilePattern);
  return (data) => Object.keys(data).filter((key) => !known.has(key) && !matchers.some((each) => each?.test(key)));
}

/** Gives an error for each key that the keyword's value, a `Listed`, does not list. */
export const listedKeyword: CodeKeywordDefinition = {
  keyword: "listed",
  type: "object",
  error: { message: "has a key that is not listed", params: ({ params }) => _`{ additionalProperty: ${params.key} }` },
  code(context) {
    const { gen, data, schema } = context;
    const unlisted = gen.const("unlisted", _`${gen.scopeValue("func", { ref: unlistedKeysFinder(schema) })}(${data})`);
    gen.forOf("key", unlisted, (key) => context.error(false, { key }));
    context.ok(_`${unlisted}.length === 0`);
  },
};
