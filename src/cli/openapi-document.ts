// OpenAPI documents as a command's SCHEMA. Commands load this only when they meet one.
import type { ParseFlags } from "../api/codecs/flags.js";
import { findProblems } from "../openapi/check/check.js";
import { checkEndless } from "../openapi/check/endless.js";
import { checkExamples } from "../openapi/check/examples.js";
import type { Problem } from "../openapi/document/problems.js";
import { follow } from "../openapi/references/pointer.js";
import { allOperations } from "../openapi/edit/select.js";
import type { Schema } from "../openapi/types/schema.js";
import { schemaValidator, type ValidationOptions } from "../openapi/validate/validator.js";
import { editionOf, schemaReference, sectionOf, versionOf } from "../openapi/document/version.js";
import { badInput, wrongCall } from "./exit.js";
import { loadDocument, type LoadOptions, type Remark } from "./load-document.js";
import { counted } from "./messages.js";
import { refuseOverwriting } from "./output.js";
import { noSuchType, type Validator } from "./validator.js";

/** Reports a document's violations and ends the command, or gives a summary of it. */
export async function checkDocumentFile(
  path: string,
  text: string,
  options: LoadOptions & { readonly denyWarnings?: boolean },
): Promise<string> {
  const { document, files, misplaced, originOf, report } = await loadDocument(path, text, {
    ...options,
    mustBeWhole: true,
  });
  const located = ({ path, message }: Pick<Problem, "path" | "message">): Remark => ({
    place: originOf(path),
    message,
  });
  const problems = findProblems(document, {}, Infinity);
  report("error", problems.map(located));
  const warnings = [
    ...misplaced.map((place) => ({ place, message: "was followed, but the specification allows no reference here" })),
    ...(problems.length === 0 ? checkEndless(document).map(located) : []),
    ...checkExamples(document).map(located),
  ];
  report("warning", warnings);
  const hasWarnings = warnings.length > 0 || files.some(({ notes }) => notes.length > 0);
  if (problems.length > 0 || (options.denyWarnings && hasWarnings)) throw badInput();
  const version = editionOf(document);
  const operations = counted(allOperations(document, { webhooks: true }).length, "operation");
  const schemas = counted(Object.keys(sectionOf(document, "schemas")).length, "schema");
  return `${version === "2.0" ? "Swagger" : "OpenAPI"} ${version}, ${operations}, ${schemas}${files.length > 1 ? `, in ${files.length} files` : ""}`;
}

/** `type` is the name of a schema, `[Name]` for a list of them, or a pointer such as `#/paths/...`. */
export async function documentValidator(
  path: string,
  text: string,
  type: string,
  flags: ParseFlags & LoadOptions & ValidationOptions & { readonly output?: string },
): Promise<Validator> {
  if (flags.useDefaults || flags.enforceReadOnlyFields || flags.enforceFilters === false) {
    throw wrongCall(
      "the options about defaults, read-only fields and filters are for schema files, not OpenAPI documents",
    );
  }
  const { document, paths } = await loadDocument(path, text, flags);
  await refuseOverwriting(flags.output, paths);
  const schemas = sectionOf(document, "schemas");
  function schemaOf(name: string): Schema {
    if (Object.hasOwn(schemas, name)) return { $ref: schemaReference(versionOf(document), name) };
    if (/^\[.+\]$/.test(name)) return { type: "array", items: schemaOf(name.slice(1, -1).trim()) };
    if (name.startsWith("#/") && follow(document, { $ref: name })) return { $ref: name };
    throw noSuchType(name, Object.keys(schemas));
  }
  const { validate } = schemaValidator(document, schemaOf(type), flags);
  return (data) => {
    const result = validate(data);
    return result._tag === "Left" ? result : { _tag: "Right", right: { value: data, warnings: [] } };
  };
}
