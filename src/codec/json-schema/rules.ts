// A rule as keywords of a schema.
import { readPlainNumber } from "../json/numbers.js";
import { mistake } from "../model/mistake.js";
import type { RuleData } from "../model/rule-data.js";
import { tryCall } from "../support/user-code.js";
import type { Keywords } from "../model/schema-writing.js";

const LOWER_BOUNDS = ["minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties"];
const UPPER_BOUNDS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties"];

/** Validators compile a pattern with the `u` flag alone. */
function isPortable(pattern: RegExp): boolean {
  if (["i", "m", "s", "v"].some((flag) => pattern.flags.includes(flag))) return false;
  return tryCall((source: string) => RegExp(source, "u"), pattern.source, undefined) !== undefined;
}

/** A bigint as a number, unless rounding would make the schema refuse a value that the rule admits. */
function asNumber(keyword: string, limit: bigint): number | undefined {
  const nearest = Number(limit);
  if (Number.isSafeInteger(nearest)) return nearest;
  // A validator may go by the number, or by the digits that it prints as.
  const readings = [nearest, readPlainNumber(String(nearest))];
  if (keyword === "minimum" && readings.every((reading) => reading <= limit)) return nearest;
  return keyword === "maximum" && readings.every((reading) => reading >= limit) ? nearest : undefined;
}

/** A schema that also demands what it can of a rule. `name` is that of the rule's type, for errors. */
export function withRule(base: Keywords, rule: RuleData, name: string): Keywords {
  const { integer, outline, pattern = outline, test: _test, message: _message, range: _range, ...others } = rule;
  if (pattern && !isPortable(pattern)) mistake(`${name} has no JSON Schema: ${pattern} must work with only the u flag`);
  const schema: Keywords = integer ? { ...base, type: "integer" } : { ...base };
  const keywords = { ...others, ...(outline && { format: undefined }), pattern: pattern?.source };
  for (const [keyword, given] of Object.entries(keywords)) {
    const limit = typeof given === "bigint" ? asNumber(keyword, given) : given;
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
