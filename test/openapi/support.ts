import { readFileSync } from "node:fs";
import { Validator } from "@seriousme/openapi-schema-validator";
import { emptyDocument, readDocument } from "strongweak/openapi";
import { value } from "../support/results.js";

export const VERSIONS = ["2.0", "3.0", "3.1"];

const read = (name) => value(readDocument(readFileSync(new URL(`fixtures/${name}`, import.meta.url))));

/** A new copy of a small, valid document that uses most kinds of object. */
export function depot(version) {
  if (version !== "3.1") return read(`depot-${version}.yaml`);
  const webhooks = { emptied: { post: { operationId: "binEmptied" } } };
  return { ...read("depot-3.0.yaml"), openapi: "3.1.1", webhooks };
}

export const ref = (version, name) => ({
  $ref: `#/${version === "2.0" ? "definitions" : "components/schemas"}/${name}`,
});

export const withSchemas = (version, schemas) => ({
  ...emptyDocument(version),
  ...(version === "2.0" ? { definitions: schemas } : { components: { schemas } }),
});

export const schemasOf = (document) => document.definitions ?? document.components?.schemas;

/** Frozen at every depth, so that a function that changes its argument throws. */
export function frozen(data) {
  if (typeof data === "object" && data !== null) Object.values(Object.freeze(data)).forEach(frozen);
  return data;
}

const independent = new Validator();

/** The verdict of a validator that we did not write, which applies the published meta-schemas. */
export const independentVerdict = (document) => independent.validate(structuredClone(document));
