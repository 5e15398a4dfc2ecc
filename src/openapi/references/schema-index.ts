import { cached } from "../../codec/support/memo.js";
import { isObject } from "../../codec/support/values.js";
import { own, type Fields } from "../document/data.js";
import { documentShape } from "../grammar/document.js";
import { mapSchemas } from "../grammar/shape.js";
import type { Version } from "../types/common.js";
import { decodeFragment, pointerKeys } from "./pointer.js";
import { eachSubschema } from "./subschemas.js";
import { isOpenApi32 } from "../document/version.js";

/** The URI of the document itself. It is only ever compared: nothing is fetched. */
const ROOT = "document:/";

/** A value with a URI of its own: the document, or a schema with an `$id`. References inside it are relative to it. */
export interface Resource {
  readonly uri: string;
  readonly root: unknown;
  readonly anchors: Map<string, Fields>;
  readonly dynamicAnchors: Map<string, Fields>;
}

/** What a schema's `$ref` leads to, and the resource that holds it. */
export interface Target {
  readonly schema: unknown;
  readonly resource: Resource;
}

const resourceAt = (uri: string, root: unknown): Resource => ({
  uri,
  root,
  anchors: new Map(),
  dynamicAnchors: new Map(),
});

function split(reference: string, base: string): [uri: string | undefined, fragment: string] {
  const hash = reference.includes("#") ? reference.indexOf("#") : reference.length;
  const address = reference.slice(0, hash);
  const uri = address === "" ? base : URL.canParse(address, base) ? new URL(address, base).href : undefined;
  return [uri, decodeFragment(reference.slice(hash + 1))];
}

/** Resolves the references of a document's schemas: pointers, and also identifiers and anchors. */
export class SchemaIndex {
  readonly document: Resource;
  private readonly byUri = new Map<string, Resource>();
  private readonly byRoot = new Map<unknown, Resource>();
  private readonly idKeyword: string;

  constructor(document: unknown, version: Version) {
    this.idKeyword = version === "3.1" ? "$id" : "id";
    this.document = resourceAt(ROOT, document);
    this.byUri.set(ROOT, this.document);
    mapSchemas(documentShape(isOpenApi32(document) ? "3.2" : version), document, (schema) => {
      if (isObject(schema)) this.register(schema, this.document);
      return schema;
    });
  }

  /** Indexes a schema that stands outside the document, and gives the resource in which its references start. */
  adopt(schema: unknown): Resource {
    const resource = resourceAt(ROOT, schema);
    if (isObject(schema)) this.register(schema, resource);
    return resource;
  }

  /** The resource that references in `schema` are relative to, where `outer` holds the schema. */
  enter(schema: unknown, outer: Resource): Resource {
    return this.byRoot.get(schema) ?? outer;
  }

  /** `"foreign"` means another file, which may well exist. */
  resolve(reference: string, from: Resource): Target | "foreign" | undefined {
    const [uri, fragment] = split(reference, from.uri);
    const resource = uri === from.uri ? from : this.byUri.get(uri ?? "");
    if (!resource) return "foreign";
    // An adopted schema points into the document. So do most schemas with an `id`, which 2.0 and 3.0 do not define.
    const alsoDocument = reference.startsWith("#") && (resource.uri === ROOT || this.idKeyword === "id");
    return this.find(resource, fragment) ?? (alsoDocument ? this.find(this.document, fragment) : undefined);
  }

  private find(resource: Resource, fragment: string): Target | undefined {
    if (fragment !== "" && !fragment.startsWith("/")) {
      const schema = resource.anchors.get(fragment);
      return schema && { schema, resource };
    }
    let schema = resource.root;
    for (const key of pointerKeys(fragment)) {
      schema = own(schema, key);
      resource = this.enter(schema, resource);
    }
    return schema === undefined ? undefined : { schema, resource };
  }

  private register(schema: Fields, resource: Resource): void {
    const id = schema[this.idKeyword];
    const anchors = [schema.$anchor, schema.$dynamicAnchor];
    if (typeof id === "string" && (this.idKeyword === "$id" || schema.$ref === undefined)) {
      const [uri, fragment] = split(id, resource.uri);
      if (fragment) anchors.push(fragment);
      if (uri && uri !== resource.uri) {
        resource = cached(this.byRoot, schema, () => resourceAt(uri, schema));
        this.byUri.set(resource.uri, resource);
      }
    }
    for (const anchor of anchors) if (typeof anchor === "string") resource.anchors.set(anchor, schema);
    if (typeof schema.$dynamicAnchor === "string") resource.dynamicAnchors.set(schema.$dynamicAnchor, schema);
    eachSubschema(schema, (subschema) => this.register(subschema, resource));
  }
}
