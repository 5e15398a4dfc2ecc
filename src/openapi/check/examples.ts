// Finds the examples and defaults that fail their own schema.
import { issues, type Issue } from "../../codec/internal.js";
import { isObject } from "../../codec/support/values.js";
import { fieldsOf, listOf, own, type Fields, type Path } from "../document/data.js";
import { isJson } from "../../http/media-types.js";
import type { Problem } from "../document/problems.js";
import { editionOf, versionOf } from "../document/version.js";
import { documentShape } from "../grammar/document.js";
import { mapParts, type Settled } from "../grammar/shape.js";
import { follow, referenceTo, type Found } from "../references/pointer.js";
import type { Document } from "../types/document.js";
import { schemaValidator } from "../validate/validator.js";

type View = "request" | "response";

/** The first fault of each example and default, at the path of the value that has it. */
export function checkExamples(document: Document): Problem[] {
  const version = versionOf(document);
  const problems = new Map<string, Problem>();

  /** Outside a request or response, a value may be meant for either. */
  function faultOf(value: unknown, schemaAt: Path, side: View | undefined): Issue | undefined {
    let first: Issue | undefined;
    for (const view of side ? [side] : (["response", "request"] as const)) {
      const verdict = schemaValidator(document, { $ref: referenceTo(schemaAt) }, { view }).validate(value);
      if (verdict._tag === "Right") return undefined;
      first ??= issues(verdict.left)[0];
    }
    // A broken schema is for `checkDocument` to report.
    return first?.code === "schema" ? undefined : first;
  }

  /** `isSerialized` excuses text that may be the value as it is sent: XML, a form, or a list with commas. */
  function check(
    samples: Found[],
    schemaAt: Path,
    side: View | undefined,
    isSerialized?: (issue: Issue) => boolean,
  ): void {
    for (const { value, path } of samples) {
      const issue = value === undefined ? undefined : faultOf(value, schemaAt, side);
      if (!issue || (typeof value === "string" && issue.code === "type" && isSerialized?.(issue))) continue;
      const [at, message] = [[...path, ...issue.path], `does not fit its schema: it ${issue.message}`];
      problems.set(referenceTo(at) + message, { code: issue.code, params: issue.params, message, path: at });
    }
  }

  function examplesOf(holder: Fields, path: Path): Found[] {
    const named = Object.entries(fieldsOf(holder.examples)).flatMap(([name, example]) => {
      const found = follow(document, example, [...path, "examples", name]);
      return found ? [{ value: own(found.value, "value"), path: [...found.path, "value"] }] : [];
    });
    return [{ value: holder.example, path: [...path, "example"] }, ...named];
  }

  function visit(name: string, object: Fields, path: Path, side: View | undefined): void {
    const field = (key: string): Found => ({ value: object[key], path: [...path, key] });
    const schemaAt = [...path, "schema"];
    const isParameter = name === "Parameter" || name === "Header" || name === "Items";
    if (name === "Schema") {
      const listed = listOf(object.examples).map((value, index) => ({ value, path: [...path, "examples", index] }));
      check([field("default"), field("example"), ...listed], path, side);
    } else if (version === "2.0" && isParameter) check([field("default")], path, side);
    else if (object.schema === undefined) return;
    else if (isParameter)
      check(examplesOf(object, path), schemaAt, side, ({ message }) => /array|object/.test(message));
    else if (name === "MediaType") check(examplesOf(object, path), schemaAt, side, () => !isJson(path.at(-1)));
    else if (name === "Response") {
      const examples = Object.entries(fieldsOf(object.examples)).filter(([type]) => isJson(type));
      check(
        examples.map(([type, value]) => ({ value, path: [...path, "examples", type] })),
        schemaAt,
        side,
      );
    }
  }

  function walk(shape: Settled, value: unknown, path: Path, outer: View | undefined): void {
    const name = shape.is === "object" ? shape.name : "";
    const side = name === "Response" ? "response" : name === "RequestBody" || name === "Parameter" ? "request" : outer;
    if (isObject(value)) visit(name, value, path, side);
    mapParts(shape, value, (inner, part, key) => {
      if (inner.is !== "leaf") walk(inner, part, [...path, key], side);
      return part;
    });
  }

  walk(documentShape(editionOf(document)), document, [], undefined);
  return [...problems.values()];
}
