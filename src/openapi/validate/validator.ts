import type { ValidateFunction } from "ajv/dist/2020.js";
import type { Either } from "fp-ts/lib/Either.js";
import { fault, type Failure } from "../../codec/internal.js";
import { cached } from "../../codec/support/memo.js";
import { settings } from "../../codec/support/settings.js";
import { isJsonContainer, isJsonScalar, isObject, isPlain } from "../../codec/support/values.js";
import {
  filterKeys,
  fingerprint,
  isList,
  mapValues,
  MAX_DEPTH,
  nestsDeeperThan,
  own,
  valueAt,
  type Path,
} from "../document/data.js";
import { failureOf, tooDeep, type Problem } from "../document/problems.js";
import { schemaReference, versionOf } from "../document/version.js";
import { localPath } from "../references/pointer.js";
import type { BigJson } from "../types/common.js";
import type { Document, VersionOf } from "../types/document.js";
import type { Schema } from "../types/schema.js";
import { budget, startBudget } from "./fault-budget.js";
import { createAjv, originals, Unusable } from "./keywords.js";
import { pathIn, problemsOf } from "./report.js";
import { Translator, type Interpretation } from "./translate.js";

/** The options of `validateJson` and `schemaValidator`. `validateEncoding` takes `unknownKeys`. */
export interface ValidationOptions {
  /**
   * `"reject"` refuses a key that no `properties` lists, wherever a schema lists some and has no `additionalProperties`.
   * That is stricter than JSON Schema, and catches a writer that has drifted from its schema. The default is `"keep"`.
   */
  readonly unknownKeys?: "keep" | "reject";
  /** A `"request"` need not have the required properties that are `readOnly`, nor a `"response"` the `writeOnly` ones. */
  readonly view?: "request" | "response";
  /**
   * With `"hint"`, a discriminator only says whose faults to report, as OpenAPI 3 specifies. With `"select"`, an object
   * must have a known tag and is checked against that one schema. The default is `"hint"`, but `"select"` in Swagger 2.0.
   */
  readonly discriminator?: "hint" | "select";
}

/** One schema, ready for many values. `arbitraryJson` of `strongweak/testing` makes random values for it. */
export interface SchemaValidator {
  /** As `validateJson`. */
  readonly validate: (value: unknown) => Either<Failure, BigJson>;
}

/** Where a validator keeps its `PlainSource` for src/testing. Neither folder may import the other, so both name it. */
const PLAIN_SOURCE = Symbol.for("strongweak.plainSource");

/** The value as Ajv can take it. What JSON cannot hold is reported; a key whose value is `undefined` is absent. */
function prepare(value: unknown, path: (string | number)[], problems: Problem[]): unknown {
  if (typeof value === "bigint") return Math.max(-Number.MAX_VALUE, Math.min(Number(value), Number.MAX_VALUE));
  if (isJsonScalar(value)) return value;
  if (!isJsonContainer(value)) {
    if (problems.length <= settings.maxIssues)
      problems.push({ ...fault("type", "must be JSON", { expected: "JSON" }), path: path.slice(1) });
    return value;
  }
  const present =
    isList(value) || !Object.values(value).includes(undefined)
      ? value
      : filterKeys(value, (key) => value[key] !== undefined);
  const prepared = mapValues(present, (part, key) => {
    path.push(key);
    const result = prepare(part, path, problems);
    path.pop();
    return result;
  });
  if (prepared !== value) originals.set(prepared, value);
  return prepared;
}

const unusable = (reason: string, path: Path = []): Problem[] => [
  { ...fault("schema", `cannot be checked: its schema ${reason}`), path },
];

function run(compile: () => ValidateFunction, value: unknown, limit: number): Problem[] {
  if (nestsDeeperThan(value, MAX_DEPTH)) return [{ ...tooDeep, path: [] }];
  const problems: Problem[] = [];
  // The value goes in a list so that it has a parent, through which a bigint is found.
  // The cast: `prepare` gives a list for a list.
  const parentData = prepare([value], [], problems) as unknown[];
  if (problems.length > 0) return problems;
  try {
    const validate = compile();
    startBudget(limit);
    const passes = validate(parentData[0], {
      instancePath: "",
      parentData,
      parentDataProperty: 0,
      rootData: parentData,
      dynamicAnchors: {},
    });
    if (passes) return [];
    const found = problemsOf(validate.errors ?? [], value, limit);
    if (found.length > limit || budget.spent <= budget.most) return found;
    const notice = fault("maxIssues", "has too many faults for all of it to be checked", { maxIssues: limit });
    return [...found, { ...notice, path: [] }];
  } catch (error) {
    if (error instanceof Unusable) return unusable(error.message, pathIn(value, error.pointer));
    if (error instanceof RangeError) return unusable("refers to itself without end, or through too many others");
    throw error;
  }
}

/** Gives the function that makes validators for one document. They share the definitions that they have compiled. */
function compilerOf(document: Document, reading: Interpretation): (schema: unknown) => SchemaValidator {
  const translator = new Translator(document, reading);
  const { definitions } = translator;
  const ajv = createAjv();
  const validators = new Map<string, SchemaValidator>();
  const faultIn = (plain: object, value: unknown): string | undefined =>
    run(() => ajv.compile(plain), value, 0)[0]?.code;

  function create(schema: unknown): SchemaValidator {
    const { root, added } = translator.add(schema);
    for (const id of added) ajv.addSchema(definitions.get(id) ?? {}, id);
    const compile = (): ValidateFunction => {
      // Ajv recurses into each reference that it has not compiled yet, so the innermost go first.
      while (added.length > 0) ajv.getSchema(added.pop() ?? "");
      return ajv.compile(root);
    };
    const name = localPath(own(schema, "$ref"))?.at(-1);
    const validate = (value: unknown): Either<Failure, BigJson> => {
      const problems = run(compile, value, settings.maxIssues);
      // The cast: `prepare` reports whatever is not JSON.
      if (problems.length === 0) return { _tag: "Right", right: value as BigJson };
      const typeAt = (path: Path): string => {
        if (path.length === 0 && name) return name;
        const part = valueAt(value, path);
        return Array.isArray(part) ? "array" : isObject(part) ? "object" : "value";
      };
      return { _tag: "Left", left: failureOf(problems, typeAt) };
    };
    return Object.defineProperty({ validate }, PLAIN_SOURCE, { value: { root, definitions, faultIn } });
  }

  return (schema) => cached(validators, fingerprint(schema), () => create(schema));
}

/** For each document, by the options. */
const compilers = new WeakMap<Document, Map<string, ReturnType<typeof compilerOf>>>();

function readingOf(document: Document, options: ValidationOptions): Interpretation {
  const { unknownKeys = "keep", view, discriminator = versionOf(document) === "2.0" ? "select" : "hint" } = options;
  if (!["keep", "reject"].includes(unknownKeys)) throw new TypeError('unknownKeys must be "keep" or "reject".');
  if (![undefined, "request", "response"].includes(view)) throw new TypeError('view must be "request" or "response".');
  if (!["hint", "select"].includes(discriminator)) throw new TypeError('discriminator must be "hint" or "select".');
  return { rejectsUnlisted: unknownKeys === "reject", view, selects: discriminator === "select" };
}

/**
 * Prepares `validateJson` for one schema.
 * @throws TypeError if `schema` is neither a schema nor a name, or an option is unknown.
 */
export function schemaValidator<Doc extends Document>(
  document: Doc,
  schema: Schema<VersionOf<Doc>> | string,
  options: ValidationOptions = {},
): SchemaValidator {
  if (typeof schema !== "string" && typeof schema !== "boolean" && !isPlain(schema)) {
    throw new TypeError("Expected a schema or the name of one. For a codec, use its own parse, or validateEncoding.");
  }
  const reading = readingOf(document, options);
  const byReading = cached(compilers, document, () => new Map());
  const compiler = cached(byReading, fingerprint(reading), () => compilerOf(document, reading));
  return compiler(typeof schema === "string" ? { $ref: schemaReference(versionOf(document), schema) } : schema);
}

/**
 * Checks a value against a schema, or the document's schema of that name, in the dialect of the document's version.
 * Gives the value back, or its faults with their paths, up to `maxIssues`. A dangling reference fails; `format` is not checked.
 * Compiled schemas are kept for as long as the document, so do not change a document in place afterwards.
 * @throws TypeError as `schemaValidator` does.
 * @example
 * validateJson(emptyDocument("3.0"), { type: "integer", nullable: true }, null)._tag; //=> "Right"
 */
export function validateJson<Doc extends Document>(
  document: Doc,
  schema: Schema<VersionOf<Doc>> | string,
  value: unknown,
  options?: ValidationOptions,
): Either<Failure, BigJson> {
  return schemaValidator(document, schema, options).validate(value);
}
