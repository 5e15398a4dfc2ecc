// The rules that the specifications give in prose, which mostly tie one part of a document to another.
import { fault, type Fault } from "../../codec/internal.js";
import { isObject } from "../../codec/support/values.js";
import { fieldsOf, isExtension, listOf, own, valueAt, type Fields, type Path } from "../document/data.js";
import { editionOf, sectionOf } from "../document/version.js";
import { operationKeys } from "../edit/select.js";
import { documentShape } from "../grammar/document.js";
import { booleanSchema } from "../grammar/schema.js";
import { anything, shapeAt, type Struct } from "../grammar/shape.js";
import { follow, localPath, trace, type Found } from "../references/pointer.js";
import { SchemaIndex, type Resource } from "../references/schema-index.js";
import type { Version } from "../types/common.js";
import type { Document } from "../types/document.js";
import { isSchema } from "../validate/dialect.js";
import { onCycles } from "../references/cycles.js";

export const templateNames = (path: string): string[] =>
  Array.from(path.matchAll(/\{([^{}]+)\}/g), ([, name = ""]) => name);

const dangling = fault("reference", "must point to something in the document");
const wrongKind = (target: string): Fault =>
  fault("reference", `must point to an object of the kind ${target}`, { target });
const duplicate = (what: string, first: Path): Fault =>
  fault("duplicate", `repeats the ${what} at ${first.join(" > ")}`, { first });

export class SpecificationRules {
  private readonly operationIds = new Map<unknown, Path>();
  private readonly links: Found[] = [];
  private readonly schemaReferences: { reference: string; path: Path }[] = [];
  /** Set once a schema has an `$id` or an anchor, so that references need the index. */
  private hasIdentifiers = false;
  /** Set if operations may stand in another file, where links cannot be checked. */
  private partial = false;

  constructor(
    private readonly document: Document,
    private readonly version: Version,
    private readonly report: (path: Path, fault: Fault) => void,
  ) {}

  /** `path` is only valid during the call. */
  visit(shape: Struct, object: Fields, path: Path): void {
    if (shape.target && typeof object.$ref === "string") this.reference(object, shape.target, [...path, "$ref"]);
    switch (shape.name) {
      case "Schema":
        return this.schema(object, path);
      case "Document":
        this.tagParents(listOf(object.tags));
        return this.unique(
          "tag",
          listOf(object.tags).map((tag, index) => [own(tag, "name"), ["tags", index, "name"]]),
        );
      case "Paths":
        return this.paths(object);
      case "PathItem":
        return this.parameters(object, path);
      case "Operation":
        this.parameters(object, path);
        return this.unique("operation id", [[object.operationId, [...path, "operationId"]]], this.operationIds);
      case "Parameter":
        if (
          object.in === "path" &&
          object.content !== undefined &&
          object.required === undefined &&
          this.version === "3.1"
        ) {
          this.report([...path, "required"], fault("missing", "must be true for a path parameter"));
        }
        return this.items(object, path);
      case "Header":
      case "Items":
        return this.items(object, path);
      case "SecurityRequirement":
        return this.security(object, path);
      case "ServerVariable":
        if (this.version !== "3.1" || !Array.isArray(object.enum) || object.enum.includes(object.default)) return;
        return this.report(
          [...path, "default"],
          fault("conflict", 'must be one of the values in "enum"', { key: "enum" }),
        );
      case "Discriminator":
        this.mapping({ defaultMapping: object.defaultMapping }, [...path]);
        return this.mapping(fieldsOf(object.mapping), [...path, "mapping"]);
      case "Link":
        this.links.push({ value: object, path: [...path] });
    }
  }

  /** Checks what may point forwards. */
  finish(): void {
    const index = new SchemaIndex(this.hasIdentifiers ? this.document : undefined, this.version);
    for (const { reference, path } of this.schemaReferences) this.schemaReference(reference, path, index);
    for (const { value, path } of this.links) {
      const [id, target] = [own(value, "operationId"), localPath(own(value, "operationRef"))];
      if (target) this.pointsAt(target, "Operation", [...path, "operationRef"]);
      if (typeof id === "string" && !this.operationIds.has(id) && !this.partial) {
        this.report([...path, "operationId"], fault("reference", "must be the id of an operation"));
      }
    }
  }

  private reference(object: Fields, target: string, path: Path): void {
    const to = localPath(object.$ref);
    if (!to) {
      this.partial ||= target === "PathItem" || target === "Callback";
      if (String(object.$ref).startsWith("#")) this.report(path, dangling);
    } else if (this.pointsAt(to, target, path) && trace(this.document, object) === "loop") {
      this.report(path, fault("reference", "leads round a loop of references"));
    }
  }

  private pointsAt(to: Path, target: string, path: Path): boolean {
    const value = valueAt(this.document, to);
    if (value === undefined) {
      this.report(path, dangling);
      return false;
    }
    // Where the specification leaves a place open, as under an extension, any object may be of any kind.
    const shape = shapeAt(documentShape(editionOf(this.document)), this.document, to);
    const isOpen = shape === undefined || shape === anything;
    const fits = isObject(value)
      ? isOpen || (shape.is === "object" && (shape.target ?? shape.name) === target)
      : typeof value === "boolean" &&
        target === "Schema" &&
        this.version === "3.1" &&
        (isOpen || shape === booleanSchema);
    if (!fits) this.report(path, wrongKind(target));
    return fits;
  }

  private schema(schema: Fields, path: Path): void {
    this.hasIdentifiers ||=
      this.version === "3.1" && (schema.$id ?? schema.$anchor ?? schema.$dynamicAnchor) !== undefined;
    if (typeof schema.$ref === "string")
      this.schemaReferences.push({ reference: schema.$ref, path: [...path, "$ref"] });
    else if (this.version === "3.0") this.items(schema, path);
  }

  private schemaReference(reference: string, path: Path, index: SchemaIndex): void {
    let resource: Resource = index.document;
    if (this.hasIdentifiers) {
      let value: unknown = this.document;
      for (const key of path) {
        value = own(value, key);
        resource = index.enter(value, resource);
      }
    }
    if (resource === index.document && reference.startsWith("#/")) this.reference({ $ref: reference }, "Schema", path);
    else {
      const target = index.resolve(reference, resource);
      if (target === undefined) this.report(path, dangling);
      else if (target !== "foreign" && (target.schema === this.document || !isSchema(target.schema)))
        this.report(path, wrongKind("Schema"));
    }
  }

  /** In 3.2 a tag may stand under another. */
  private tagParents(tags: readonly unknown[]): void {
    const parents = new Map(tags.map((tag) => [String(own(tag, "name")), own(tag, "parent")]));
    const cyclic = onCycles(
      new Map(Array.from(parents, ([name, parent]) => [name, typeof parent === "string" ? [parent] : []])),
    );
    for (const [index, tag] of tags.entries()) {
      const parent = own(tag, "parent");
      if (typeof parent !== "string" || editionOf(this.document) !== "3.2") continue;
      if (!parents.has(parent)) this.report(["tags", index, "parent"], fault("reference", "must be the name of a tag"));
      else if (cyclic.has(String(own(tag, "name"))))
        this.report(["tags", index, "parent"], fault("reference", "leads round a loop of tags"));
    }
  }

  private mapping(mapping: Fields, path: Path): void {
    for (const [tag, target] of Object.entries(mapping)) {
      if (typeof target !== "string" || own(sectionOf(this.document, "schemas"), target) !== undefined) continue;
      if (/[#./]/.test(target)) this.schemaReferences.push({ reference: target, path: [...path, tag] });
      else this.report([...path, tag], dangling);
    }
  }

  private items(object: Fields, path: Path): void {
    if (object.type !== "array" || object.items !== undefined) return;
    this.report([...path, "items"], fault("missing", 'is required where "type" is "array"'));
  }

  private security(requirement: Fields, path: Path): void {
    for (const name of Object.keys(requirement)) {
      const scheme = own(sectionOf(this.document, "securitySchemes"), name);
      const type = own(follow(this.document, scheme)?.value, "type");
      const takesScopes = this.version === "3.1" || type === undefined || type === "oauth2" || type === "openIdConnect";
      // In 3.2 a scheme may also be named by its URI.
      const isUri = editionOf(this.document) === "3.2" && /[#/]/.test(name);
      if (scheme === undefined && !isUri)
        this.report([...path, name], fault("reference", "must be the name of a security scheme"));
      else if (!takesScopes && listOf(requirement[name]).length > 0)
        this.report([...path, name], fault("conflict", "must be empty, as its scheme has no scopes", { key: "type" }));
    }
  }

  private unique(what: string, keyed: readonly [key: unknown, path: Path][], seen = new Map<unknown, Path>()): void {
    for (const [key, path] of keyed) {
      const first = seen.get(key);
      if (first) this.report(path, duplicate(what, first));
      else if (typeof key === "string") seen.set(key, path);
    }
  }

  /** A parameter that stands in another file is there as `undefined`. */
  private parametersOf(holder: Found): { value: Fields | undefined; path: Path }[] {
    return listOf(own(holder.value, "parameters")).map((item, index) => {
      const value = follow(this.document, item)?.value;
      return { value: isObject(value) ? value : undefined, path: [...holder.path, "parameters", index] };
    });
  }

  private parameters(holder: Fields, path: Path): void {
    const parameters = this.parametersOf({ value: holder, path });
    // An operation has one body, whatever it is called.
    const keyOf = (parameter?: Fields): unknown =>
      parameter?.in === "body"
        ? "body"
        : typeof parameter?.name === "string" && `${String(parameter.in)} ${parameter.name}`;
    this.unique(
      "parameter",
      parameters.map(({ value, path }) => [keyOf(value), path]),
    );
    const body = parameters.find(({ value }) => value?.in === "body");
    if (body && parameters.some(({ value }) => value?.in === "formData")) {
      this.report(
        body.path,
        fault("conflict", "cannot be used together with formData parameters", { key: "formData" }),
      );
    }
  }

  private paths(paths: Fields): void {
    const templates = Object.keys(paths).filter((key) => !isExtension(key));
    if (this.version !== "2.0")
      this.unique(
        "path",
        templates.map((key) => [key.replace(/\{[^{}]+\}/g, "{}"), ["paths", key]]),
      );
    for (const template of templates) {
      const here = { value: paths[template], path: ["paths", template] };
      const referred = follow(this.document, here.value, here.path);
      const holderOf = (key: string): Found => (own(here.value, key) === undefined && referred ? referred : here);
      const names = new Set(templateNames(template));
      const shared = this.pathParameters(holderOf("parameters"), names);
      for (const keys of operationKeys(this.document, here.value, referred?.value)) {
        const { value, path } = holderOf(keys[0]!);
        const operation = { value: valueAt(value, keys), path: [...path, ...keys] };
        if (!isObject(operation.value)) continue;
        const declared = new Set([...shared, ...this.pathParameters(operation, names)]);
        if (!referred || declared.has(undefined)) continue;
        for (const name of names) {
          if (declared.has(name)) continue;
          this.report(operation.path, fault("pathParameter", `must declare the path parameter "${name}"`, { name }));
        }
      }
    }
  }

  /** The names of a holder's path parameters, and `undefined` for one that cannot be seen. */
  private pathParameters(holder: Found, inTemplate: ReadonlySet<unknown>): unknown[] {
    const parameters = this.parametersOf(holder).filter(({ value }) => !value || value.in === "path");
    for (const { value, path } of parameters) {
      if (value && !inTemplate.has(value.name))
        this.report(path, fault("pathParameter", "must be named in the path, in braces"));
    }
    return parameters.map(({ value }) => value?.name);
  }
}
