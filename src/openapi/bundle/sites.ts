// Finds the references of a document, and knows which section holds what each refers to.
import { isObject, type Data } from "../../codec/support/values.js";
import { fieldsOf, own, type Path } from "../document/data.js";
import { schemaShape } from "../grammar/schema.js";
import { isNamed, mapParts, settle, shapeOfKey, type Settled, type Shape } from "../grammar/shape.js";
import { eachSubschema } from "../references/subschemas.js";
import type { Version } from "../types/common.js";

/** A reference: the text at `holder[key]`. */
export interface Site {
  readonly holder: Data;
  readonly key: string;
  /** Where the holder stands. */
  readonly path: Path;
  /** The specification's name for what may be referred to here. Unset where it allows no reference. */
  readonly kind: string | undefined;
  /** The shape of what is referred to. */
  readonly shape: Shape;
}

const SECTIONS: Readonly<Record<string, string>> = {
  Schema: "schemas",
  Response: "responses",
  Parameter: "parameters",
  Example: "examples",
  RequestBody: "requestBodies",
  Header: "headers",
  SecurityScheme: "securitySchemes",
  Link: "links",
  Callback: "callbacks",
  MediaType: "mediaTypes",
};

/** Where a document keeps named objects of a kind, if it has such a place. */
export function sectionFor(version: Version, kind: string | undefined): Path | undefined {
  const section = SECTIONS[kind ?? ""];
  if (!section) return undefined;
  return version === "2.0" ? [kind === "Schema" ? "definitions" : section] : ["components", section];
}

/** Whether a value in a discriminator's `mapping` is a reference, as opposed to the name of a schema. */
const looksLikeReference = (target: string): boolean => /[#/]|\.(json|ya?ml)$/i.test(target);

/** Searches each object once, however often it is asked to. */
export class SiteFinder {
  /** Every schema that was met. */
  readonly schemas: { readonly schema: Data; readonly path: Path }[] = [];
  private readonly seen = new Set<unknown>();
  private readonly schemaShape: Shape;

  constructor(
    version: Version,
    private readonly found: (site: Site) => void,
  ) {
    this.schemaShape = schemaShape(version);
  }

  /** Lets an object be searched again, as its content has changed. */
  forget(value: unknown): void {
    this.seen.delete(value);
  }

  search(value: unknown, shape: Shape, path: Path): void {
    const settled = settle(shape, value);
    if (settled.is === "leaf" || typeof value !== "object" || value === null || this.seen.has(value)) return;
    if (isNamed(settled, "Schema")) return isObject(value) ? this.searchSchema(value, path) : undefined;
    this.seen.add(value);
    if (isObject(value)) this.searchFields(value, shape, settled, path);
    mapParts(settled, value, (inner, part, key) => {
      if (inner.is === "leaf") return part;
      // The shape is left open, as it may depend on what a reference leads to.
      const open = settled.is === "list" ? settled.of : shapeOfKey(settled, String(key));
      this.search(part, open ?? inner, [...path, key]);
      return part;
    });
  }

  private searchFields(holder: Data, shape: Shape, settled: Settled, path: Path): void {
    const struct = settled.is === "object" ? settled : undefined;
    if (struct?.name === "Link" && typeof holder.operationRef === "string")
      this.found({ holder, key: "operationRef", path, kind: "Operation", shape });
    // In a map of texts or of a user's data, `$ref` is a name like any other.
    const holdsData = struct?.name === "map" && typeof struct.rest === "object" && struct.rest.is === "leaf";
    if (typeof holder.$ref === "string" && !holdsData)
      this.found({ holder, key: "$ref", path, kind: struct?.target, shape });
  }

  private searchSchema(schema: Data, path: Path): void {
    if (this.seen.has(schema)) return;
    this.seen.add(schema);
    this.schemas.push({ schema, path });
    const [kind, shape] = ["Schema", this.schemaShape];
    if (typeof schema.$ref === "string") this.found({ holder: schema, key: "$ref", path, kind, shape });
    const mapping = own(schema.discriminator, "mapping");
    for (const [key, target] of Object.entries(fieldsOf(mapping))) {
      if (isObject(mapping) && typeof target === "string" && looksLikeReference(target))
        this.found({ holder: mapping, key, path: [...path, "discriminator", "mapping"], kind, shape });
    }
    eachSubschema(schema, (subschema, keyword, key) =>
      this.searchSchema(subschema, key === undefined ? [...path, keyword] : [...path, keyword, key]),
    );
  }
}
