// A rule as keywords of a schema.
import { mistake } from "../model/mistake.js";
import type { RuleData } from "../model/rule-data.js";
import { tryCall } from "../support/user-code.js";
import type { Keywords } from "./dialects.js";

const LOWER_BOUNDS = ["minimum", "exclusiveMinimum", "minLength", "minItems"];
const UPPER_BOUNDS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems"];

/** Validators compile a pattern with the `u` flag alone. */
function isPortable(pattern: RegExp): boolean {
  if (["i", "m", "s", "v"].some((flag) => pattern.flags.includes(flag))) return false;
  return tryCall((source: string) => RegExp(source, "u"), pattern.source, undefined) !== undefined;
}

/** A schema that also demands what it can of a rule. `name` is that of the rule's type, for errors. */
export function withRule(base: Keywords, rule: RuleData, name: string): Keywords {
  const { integer, pattern, test: _test, message: _message, range: _range, ...others } = rule;
  if (pattern && !isPortable(pattern)) mistake(`${name} has no JSON Schema: ${pattern} must work with only the u flag`);
  const schema: Keywords = integer ? { ...base, type: "integer" } : { ...base };
  for (const [keyword, limit] of Object.entries({ ...others, pattern: pattern?.source })) {
    if (limit === undefined) continue;
    const known = schema[keyword] ?? limit;
    // Of two bounds the tighter will do. Anything else that is there twice needs a schema of its own.
    if (LOWER_BOUNDS.includes(keyword)) schema[keyword] = limit > known ? limit : known;
    else if (UPPER_BOUNDS.includes(keyword)) schema[keyword] = limit < known ? limit : known;
    else if (known === limit) schema[keyword] = limit;
    else schema.allOf = [...(schema.allOf ?? []), { [keyword]: limit }];
  }
  return schema;
}
