// From Ajv's errors to ours, which use a codec's codes and words and never quote the value.
import type { ErrorObject } from "ajv/dist/2020.js";
import { fault, MISSING, type Fault } from "../../codec/internal.js";
import { writeJson } from "../../codec/json/writer.js";
import { cached } from "../../codec/support/memo.js";
import type { Json } from "../../codec/support/types.js";
import { anyOf, plural } from "../../codec/support/words.js";
import { distinct, fingerprint, isList, listOf, own, type Path } from "../document/data.js";
import { compilePattern } from "../document/pattern.js";
import type { Problem } from "../document/problems.js";
import { pointerKeys } from "../references/pointer.js";
import { ruleOf } from "./keywords.js";
import type { Guide } from "./translate.js";

const KINDS: Record<string, string> = {
  array: "an array",
  boolean: "true or false",
  integer: "an integer",
  null: "null",
  number: "a number",
  object: "an object",
  string: "a string",
};

function typeFault(types: unknown): Fault {
  const expected = anyOf(distinct(listOf(types)).map((type) => KINDS[String(type)] ?? ""));
  return fault("type", `must be ${expected}`, { expected });
}

function literalFault(values: readonly unknown[]): Fault {
  const shown = values.slice(0, 20).map((value) => writeJson(value));
  if (values.length > shown.length) shown.push(`one of ${values.length - shown.length} more`);
  // A failure is plain JSON, so it holds no bigint.
  const params = {
    values: values.map((value): Json => (typeof value === "bigint" ? `${value}` : JSON.parse(writeJson(value)))),
  };
  return fault("literal", values.length > 0 ? `must be ${anyOf(shown)}` : "is not allowed", params);
}

/** An error's fault, and the key inside the value that it is about. */
function describe({ keyword, schema, params, parentSchema }: ErrorObject): [Fault | undefined, key?: string] {
  switch (keyword) {
    case "type":
      return [typeFault(schema)];
    case "enum":
      return [literalFault(listOf(schema))];
    case "const":
      return [literalFault([schema])];
    case "required":
      return [MISSING, params.missingProperty];
    case "dependentRequired":
      return [fault("missing", `is missing, and ${JSON.stringify(params.property)} needs it`), params.missingProperty];
    case "listed":
    case "additionalProperties":
    case "unevaluatedProperties":
      return [fault("unknownKey", "is not a known key"), params.additionalProperty ?? params.unevaluatedProperty];
    case "propertyNames":
      return [fault(keyword, "is not an allowed key"), params.propertyName];
    case "minProperties":
    case "maxProperties":
      return [
        fault(
          keyword,
          `must have at ${keyword === "minProperties" ? "least" : "most"} ${plural(params.limit, "key")}`,
          { [keyword]: params.limit },
        ),
      ];
    case "unevaluatedItems":
      return [ruleOf("maxItems", params.limit)?.fault];
    case "contains": {
      const count =
        params.maxContains === undefined
          ? `at least ${params.minContains}`
          : `${params.minContains} to ${params.maxContains}`;
      return [fault(keyword, `must hold ${count} of the items that "contains" describes`, params)];
    }
    case "anyOf":
    case "oneOf":
      return [
        params.passingSchemas
          ? fault("oneOf", "must match only one of its alternatives")
          : fault("union", "must match one of its alternatives"),
      ];
    case "not":
      return [
        fault("not", parentSchema?.mark === "never" ? "is not allowed" : 'must not match the schema under "not"'),
      ];
    case "pattern":
      return [ruleOf(keyword, compilePattern(String(schema)))?.fault];
    default:
      return [ruleOf(keyword, schema)?.fault];
  }
}

/** The errors of the branch that the value's tag names, or the lack of a tag that all branches need. */
function byDiscriminator(choice: ErrorObject, branches: ErrorObject[][]): ErrorObject[] | undefined {
  const guide: Guide | undefined = choice.parentSchema?.guide;
  if (guide?.tags.length !== branches.length) return undefined;
  const tag = own(choice.data, guide.key);
  const named = branches.filter((_, index) => guide.tags[index]!.includes(tag));
  if (named.length === 1) return named[0];
  const lacks = branches.map((errors) =>
    errors.filter(
      ({ params, instancePath }) => params.missingProperty === guide.key && instancePath === choice.instancePath,
    ),
  );
  return lacks.every((errors) => errors.length > 0) ? lacks[0] : undefined;
}

/** When every branch of a choice fails: the errors of the one that was plainly meant, or else one error for all. */
function explain(choice: ErrorObject, branches: ErrorObject[][]): ErrorObject[] {
  if (choice.params.passingSchemas) return [choice];
  const guided = byDiscriminator(choice, branches);
  if (guided) return guided;
  const depthOf = (error: ErrorObject): number =>
    pointerKeys(error.instancePath.slice(choice.instancePath.length)).length;
  const wrongType = (errors: ErrorObject[]): ErrorObject | undefined =>
    errors.find((error) => error.keyword === "type" && depthOf(error) === 0);
  const wrongTag = (errors: ErrorObject[]): ErrorObject | undefined =>
    errors.find((error) => (error.keyword === "enum" || error.keyword === "const") && depthOf(error) <= 1);

  const ofType = branches.filter((errors) => !wrongType(errors));
  if (ofType.length === 0)
    return [{ ...choice, keyword: "type", schema: branches.flatMap((errors) => wrongType(errors)?.schema) }];
  const meant = ofType.length === 1 ? ofType : ofType.filter((errors) => !wrongTag(errors));
  if (meant.length > 0) return meant.length === 1 ? meant.flat() : [choice];
  const tags = ofType.flatMap((errors) => wrongTag(errors) ?? []);
  const [first] = tags;
  if (!first || tags.some((tag) => tag.instancePath !== first.instancePath)) return [choice];
  return [
    {
      ...first,
      keyword: "enum",
      schema: distinct(tags.flatMap((tag) => (tag.keyword === "enum" ? listOf(tag.schema) : [tag.schema]))),
    },
  ];
}

/** Reads the markers that translate.ts put before each branch. `known` has the result for each reference that failed. */
function unfolded(errors: readonly ErrorObject[], known: Map<ErrorObject, ErrorObject[]>): ErrorObject[] {
  const top: ErrorObject[] = [];
  const choices: ErrorObject[][][] = [];
  const current = (): ErrorObject[] => choices.at(-1)?.at(-1) ?? top;
  for (const error of errors) {
    // Where every item was evaluated, Ajv takes its own `true` for a count of one.
    if (error.keyword === "unevaluatedItems" && error.params.limit === true) continue;
    const mark: unknown = error.keyword === "not" ? error.parentSchema?.mark : undefined;
    if (mark === "first") choices.push([[]]);
    else if (mark === "next") choices.at(-1)?.push([]);
    else if (error.keyword === "anyOf" || error.keyword === "oneOf") {
      for (const kept of explain(error, choices.pop() ?? [])) current().push(kept);
    } else if (error.keyword === "$ref") {
      for (const kept of cached(known, error, () => unfolded(error.params.errors, known))) current().push(kept);
    } else if (mark !== "tried" && error.keyword !== "if") current().push(error);
  }
  return [...new Set(top)];
}

function relevant(errors: readonly ErrorObject[]): ErrorObject[] {
  const top = unfolded(errors, new Map());
  // A branch that fails lists no keys, so all of its keys would be reported too.
  const certain = top.filter(
    (error) => error.keyword !== "unevaluatedProperties" || error.parentSchema?.mark !== "closed",
  );
  return certain.length > 0 ? certain : top;
}

/** A pointer's keys, with numbers where they index an array. */
export function pathIn(value: unknown, pointer: string): Path {
  return pointerKeys(pointer).map((key) => {
    const step = isList(value) ? Number(key) : key;
    value = own(value, key);
    return step;
  });
}

export function problemsOf(errors: readonly ErrorObject[], value: unknown, limit: number): Problem[] {
  const problems = new Map<string, Problem>();
  for (const error of relevant(errors)) {
    const [found = fault(error.keyword, "is not valid"), key] = describe(error);
    const path = [...pathIn(value, error.instancePath), ...(key === undefined ? [] : [key])];
    problems.set(fingerprint([path, found.message]), { ...found, path });
    if (problems.size > limit) break;
  }
  return [...problems.values()];
}
