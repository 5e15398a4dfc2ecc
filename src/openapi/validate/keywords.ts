// Ajv, with the keywords replaced in which it would disagree with a codec: it rounds large integers, finds 19.99 no
// multiple of 0.01, and compares objects in quadratic time and by calling their `valueOf`.
import { Ajv2020 } from "ajv/dist/2020.js";
import type { DataValidationCxt } from "ajv/dist/types/index.js";
import { isKeyword, KEYWORDS, nodeOf, ruled } from "../../codec/internal.js";
import { predicateOf, type Test } from "../../codec/lowering.js";
import { fingerprint, listOf, own } from "../document/data.js";
import { compilePattern } from "../document/pattern.js";
import { keepWithinBudget } from "./fault-budget.js";
import { isHuge } from "../text/huge-numbers.js";
import { listedKeyword } from "./listed-keyword.js";
import { replaceRefKeyword } from "./references.js";
import * as sw from "../../index.js";

/** The test and the message that a codec has for one of JSON Schema's keywords. */
export function ruleOf(keyword: string, limit: unknown): Test | undefined {
  if (!isKeyword(keyword)) return undefined;
  const { subject } = KEYWORDS[keyword];
  if (subject === "objects") return undefined;
  const codec = { numbers: sw.number, text: sw.string, arrays: sw.array(sw.unknown) }[subject];
  // A rule takes no bound past the largest double.
  const bound = isHuge(limit) ? Math.sign(Number(limit)) * Number.MAX_VALUE : limit;
  return ruled(nodeOf(codec, keyword), { [keyword]: bound }).tests[0];
}

function predicateFor(keyword: string, limit: unknown): ((value: unknown) => boolean) | undefined {
  const test = ruleOf(keyword, limit);
  return test && predicateOf(test.condition);
}

/** Ajv sees a copy of the value in which each bigint is a number. This leads from the copied containers back. */
export const originals = new WeakMap<object, unknown>();

const exact = (data: unknown, context?: DataValidationCxt): unknown =>
  context?.parentData && originals.has(context.parentData)
    ? own(originals.get(context.parentData), context.parentDataProperty)
    : data;

/** Thrown through Ajv when a value reaches a schema that cannot be applied. Under `not`, a mere error would pass. */
export class Unusable extends Error {
  constructor(
    message: string,
    readonly pointer: string,
  ) {
    super(message);
  }
}

export function createAjv(): Ajv2020 {
  const ajv = new Ajv2020({
    allErrors: true,
    verbose: true,
    messages: false,
    ownProperties: true,
    inlineRefs: false,
    strict: false,
    meta: false,
    logger: false,
    validateSchema: false,
    validateFormats: false,
    code: {
      optimize: false,
      regExp: Object.assign((pattern: string) => compilePattern(pattern) ?? /$^/, { code: "compilePattern" }),
    },
  });
  const replace = (
    keyword: string,
    testOf: (limit: unknown) => ((value: unknown) => boolean) | undefined,
    type?: "number" | "array",
  ): void => {
    ajv.removeKeyword(keyword).addKeyword({
      keyword,
      ...(type && { type }),
      errors: false,
      compile: (limit) => {
        const holds = testOf(limit);
        return (data, context) => holds?.(exact(data, context)) ?? true;
      },
    });
  };
  for (const keyword of ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"]) {
    replace(keyword, (limit) => predicateFor(keyword, limit), "number");
  }
  const among = (values: unknown): ((value: unknown) => boolean) => {
    const allowed = new Set(listOf(values).map(fingerprint));
    return (value) => allowed.has(fingerprint(value));
  };
  replace("enum", among);
  replace("const", (value) => among([value]));
  replace("uniqueItems", () => predicateFor("uniqueItems", true), "array");
  replaceRefKeyword(ajv);
  keepWithinBudget(ajv);
  ajv.addKeyword(listedKeyword);
  ajv.addKeyword({
    keyword: "unusable",
    errors: false,
    compile: (reason: string) => (_data, context) => {
      throw new Unusable(reason, context?.instancePath ?? "");
    },
  });
  return ajv;
}
