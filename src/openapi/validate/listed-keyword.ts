// Ajv copies its whole list of errors whenever a keyword's function gives errors of its own. That is quadratic in a long
// array of bad items, so this keyword generates code that adds to the list in place.
import { _, type CodeKeywordDefinition } from "ajv/dist/2020.js";
import { compilePattern } from "../document/pattern.js";
import type { Listed } from "./unlisted-keys.js";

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
