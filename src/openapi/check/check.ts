import type { Either } from "fp-ts/lib/Either.js";
import { fault, issues, type Failure, type Fault } from "../../codec/internal.js";
import { settings } from "../../codec/support/settings.js";
import { isObject } from "../../codec/support/values.js";
import { isExtension, type Fields, type Path } from "../document/data.js";
import { failureOf, refusing, type Problem } from "../document/problems.js";
import { editionOf, versionOf } from "../document/version.js";
import { documentShape } from "../grammar/document.js";
import { mapParts, shapeAt, type Settled, type Struct } from "../grammar/shape.js";
import { usable } from "../text/text.js";
import type { Document } from "../types/document.js";
import { PayloadRules } from "./payload-rules.js";
import { SpecificationRules } from "./specification-rules.js";
import type { OpenApi32, With32 } from "../types/openapi-32.js";

/** The options of `checkDocument`. */
export interface CheckOptions {
  /** Checks only what the published meta-schemas do, and so admits a part of a document that is yet to be merged. */
  readonly structureOnly?: boolean;
}

/** It stops soon after it has found `most`. */
export function findProblems(document: Document, options: CheckOptions, most = settings.maxIssues): Problem[] {
  const version = versionOf(document);
  const problems: Problem[] = [];
  const path: (string | number)[] = [];
  const report = (at: Path, found: Fault): void => {
    problems.push({ ...found, path: at });
  };
  const rules = options.structureOnly ? undefined : new SpecificationRules(document, version, report);
  const payloadRules = rules && new PayloadRules(document, version, report);
  const reportHere = (found: Fault, key?: string | number): void =>
    report(key === undefined ? [...path] : [...path, key], found);

  function checkKeys(shape: Struct, object: Fields): void {
    if (shape.rest && !shape.keys) return;
    for (const key of Object.keys(object)) {
      if (shape.fields.has(key) || (shape.extensible && isExtension(key)) || object[key] === undefined) continue;
      const verdict = shape.keys?.parse(key);
      if (!verdict)
        reportHere(fault("unknownKey", `is not a key of ${shape.name} in version ${editionOf(document)}`), key);
      else if (verdict._tag === "Left") for (const issue of issues(verdict.left)) reportHere(issue, key);
    }
  }

  function check(shape: Settled, value: unknown): void {
    const verdict = shape.codec.parse(value);
    if (verdict._tag === "Left") for (const issue of issues(verdict.left)) report([...path, ...issue.path], issue);
    if (shape.is === "object" && isObject(value)) {
      checkKeys(shape, value);
      for (const constraint of shape.constraints ?? []) constraint(value, reportHere);
      rules?.visit(shape, value, path);
      payloadRules?.visit(shape, value, path);
    }
    mapParts(shape, value, (inner, part, key) => {
      // An object's codec has already checked its plain fields.
      // The cast: an object's keys are text.
      const done = inner.is === "leaf" && shape.is === "object" && shape.fields.get(key as string) === inner;
      if (done || problems.length > most) return part;
      path.push(key);
      check(inner, part);
      path.pop();
      return part;
    });
  }

  check(documentShape(editionOf(document)), document);
  if (problems.length <= most) rules?.finish();
  return problems;
}

/**
 * Gives the document back if it keeps its version's specification, and otherwise every violation with its path: wrong
 * structure, references that dangle, repeated operation ids, undeclared path parameters and more.
 * A reference to another file is taken on trust, so call `bundleDocument` first. docs/reference/openapi.md lists the rules
 * that are not checked.
 */
export function checkDocument(document: unknown, options: CheckOptions & With32): Either<Failure, Document | OpenApi32>;
export function checkDocument<Doc extends Document>(document: Doc, options?: CheckOptions): Either<Failure, Doc>;
export function checkDocument(document: unknown, options?: CheckOptions): Either<Failure, Document>;
export function checkDocument(
  value: unknown,
  options: CheckOptions & Partial<With32> = {},
): Either<Failure, Document | OpenApi32> {
  const read = refusing("Document", () => usable(value, options.openapi32));
  if (read._tag === "Left") return read;
  const problems = findProblems(read.right, options);
  if (problems.length === 0) return read;
  const root = documentShape(editionOf(read.right));
  const typeAt = (path: Path): string => {
    const shape = shapeAt(root, value, path);
    return shape?.is === "object" ? shape.name : shape?.is === "list" ? "list" : "value";
  };
  return { _tag: "Left", left: failureOf(problems, typeAt) };
}
