// OpenAPI documents as a command's SCHEMA. Commands load this only when they meet one.
import type { Either } from "fp-ts/lib/Either.js";
import type { ParseFlags } from "../api/codecs/flags.js";
import { formatFailure, type Failure } from "../codec/internal.js";
import { checkDocument } from "../openapi/check/check.js";
import { follow } from "../openapi/references/pointer.js";
import { allOperations } from "../openapi/edit/select.js";
import { readDocument } from "../openapi/text/text.js";
import type { Document } from "../openapi/types/document.js";
import type { Schema } from "../openapi/types/schema.js";
import { schemaValidator } from "../openapi/validate/validator.js";
import { schemaReference, sectionOf, versionOf } from "../openapi/document/version.js";
import { badInput, wrongCall } from "./exit.js";
import { nameOf } from "./input.js";
import { counted, label, paint, say } from "./messages.js";
import { noSuchType, type Validator } from "./validator.js";

function orReport<Result>(path: string, result: Either<Failure, Result>): Result {
  if (result._tag === "Right") return result.right;
  say(`${paint("bold", `${nameOf(path)}:`)} ${label("error")} ${formatFailure(result.left)}`);
  throw badInput();
}

export const parseDocument = (path: string, text: string): Document => orReport(path, readDocument(text));

/** Reports a document's violations and ends the command, or gives a summary of it. */
export function checkDocumentFile(path: string, text: string): string {
  const document = orReport(path, checkDocument(parseDocument(path, text)));
  const version = versionOf(document);
  const operations = counted(allOperations(document, { webhooks: true }).length, "operation");
  const schemas = counted(Object.keys(sectionOf(document, "schemas")).length, "schema");
  return `${version === "2.0" ? "Swagger" : "OpenAPI"} ${version}, ${operations}, ${schemas}`;
}

/** `type` is the name of a schema, `[Name]` for a list of them, or a pointer such as `#/paths/...`. */
export function documentValidator(path: string, text: string, type: string, flags: ParseFlags): Validator {
  if (flags.useDefaults || flags.enforceReadOnlyFields || flags.enforceFilters === false) {
    throw wrongCall(
      "the options about defaults, read-only fields and filters are for schema files, not OpenAPI documents",
    );
  }
  const document = parseDocument(path, text);
  const schemas = sectionOf(document, "schemas");
  function schemaOf(name: string): Schema {
    if (Object.hasOwn(schemas, name)) return { $ref: schemaReference(versionOf(document), name) };
    if (/^\[.+\]$/.test(name)) return { type: "array", items: schemaOf(name.slice(1, -1).trim()) };
    if (name.startsWith("#/") && follow(document, { $ref: name })) return { $ref: name };
    throw noSuchType(name, Object.keys(schemas));
  }
  const { validate } = schemaValidator(document, schemaOf(type));
  return (data) => {
    const result = validate(data);
    return result._tag === "Left" ? result : { _tag: "Right", right: { value: data, warnings: [] } };
  };
}
