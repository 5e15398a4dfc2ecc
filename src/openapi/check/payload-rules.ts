// The rules that the specifications give in prose about schemas, and about the messages that use them.
import { fault, type Fault } from "../../codec/internal.js";
import { once } from "../../codec/support/memo.js";
import { isObject } from "../../codec/support/values.js";
import { fieldsOf, isExtension, isList, listOf, own, type Fields, type Path } from "../document/data.js";
import { essenceOf } from "../../http/media-types.js";
import { sectionOf } from "../document/version.js";
import { METHODS } from "../edit/select.js";
import type { Struct } from "../grammar/shape.js";
import { conjuncts } from "../references/conjuncts.js";
import { follow } from "../references/pointer.js";
import { SchemaIndex } from "../references/schema-index.js";
import type { Version } from "../types/common.js";
import type { Document } from "../types/document.js";

const FORMS = new Set(["multipart/form-data", "application/x-www-form-urlencoded"]);
const MEDIA_TYPE = /^[\w!#$&^.+*-]+\/[\w!#$&^.+*-]+$/;

/** The keywords whose schemas may declare the properties of the same value. */
const IN_PLACE = ["allOf", "anyOf", "oneOf", "then", "else"];

const conflict = (message: string, key: string): Fault => fault("conflict", message, { key });

export class PayloadRules {
  private readonly index = once(() => new SchemaIndex(this.document, this.version));

  constructor(
    private readonly document: Document,
    private readonly version: Version,
    private readonly report: (path: Path, fault: Fault) => void,
  ) {}

  /** `path` is only valid during the call. */
  visit({ name }: Struct, object: Fields, path: Path): void {
    if (name === "Schema") this.schema(object, path);
    else if (name === "MediaType") this.encoding(object, path);
    else if (name === "Header" && this.version === "3.0") {
      for (const key of ["allowEmptyValue", "allowReserved"])
        if (object[key] !== undefined) this.report([...path, key], fault("unknownKey", "is not allowed in a header"));
    } else if (this.version === "2.0") {
      if (name === "PathItem") this.swaggerOperations(object, path);
      else if (name === "Document" || name === "Operation") this.mediaTypes(object, path);
      else if (name === "Items") this.required(object, "type", path);
      else if (name === "SecurityScheme" && object.type === "oauth2") this.required(object, "scopes", path);
    }
  }

  private required(object: Fields, key: string, path: Path): void {
    if (object[key] === undefined) this.report([...path, key], fault("missing", "is missing"));
  }

  /** The schema at a path with all that it takes in, or nothing if some part cannot be seen. */
  private partsOf(schema: unknown, path: Path, keywords?: string[]): unknown[] | undefined {
    const index = this.index();
    let [value, resource]: [unknown, typeof index.document] = [this.document, index.document];
    for (const key of path) {
      value = own(value, key);
      resource = index.enter(value, resource);
    }
    const parts = conjuncts({ schema, resource }, index, this.version, keywords).map((part) => part.schema);
    return parts.includes(undefined) ? undefined : parts;
  }

  private schema(schema: Fields, path: Path): void {
    if (this.version !== "3.1" && schema.$ref !== undefined) return;
    if (this.version === "3.0" && schema.readOnly === true && schema.writeOnly === true)
      this.report([...path, "writeOnly"], conflict('cannot be true together with "readOnly"', "readOnly"));
    const { discriminator } = schema;
    if (this.version !== "2.0") return this.mapping(schema, path);
    const parts = typeof discriminator === "string" && this.partsOf(schema, path);
    if (!parts) return;
    if (!parts.some((part) => own(own(part, "properties"), discriminator) !== undefined))
      this.report([...path, "discriminator"], fault("reference", "must be the name of a property of this schema"));
    else if (!parts.some((part) => listOf(own(part, "required")).includes(discriminator)))
      this.report([...path, "discriminator"], conflict('must be listed in "required"', "required"));
  }

  /** Beside a choice, a mapping may lead only to its alternatives, or to what builds on one. */
  private mapping(schema: Fields, path: Path): void {
    const mapping = Object.entries(fieldsOf(own(schema.discriminator, "mapping")));
    const branches = mapping.length > 0 ? [...listOf(schema.oneOf), ...listOf(schema.anyOf)] : [];
    // An alternative that is written in place may be a copy of the one that is named.
    if (branches.length === 0 || branches.some((branch) => own(branch, "$ref") === undefined)) return;
    const reached = this.partsOf({ anyOf: branches }, path, ["anyOf", "oneOf"]);
    const listed = new Set([schema, ...(reached ?? [])]);
    for (const [tag, target] of reached ? mapping : []) {
      const named = own(sectionOf(this.document, "schemas"), String(target)) ?? { $ref: target };
      if (this.partsOf(named, path)?.some((part) => listed.has(part)) === false)
        this.report(
          [...path, "discriminator", "mapping", tag],
          fault("reference", "must lead to one of the alternatives"),
        );
    }
  }

  private encoding({ schema = {}, encoding }: Fields, path: Path): void {
    const parts = isObject(encoding) && this.partsOf(schema, path, IN_PLACE);
    if (!parts || parts.some((part) => own(part, "patternProperties") !== undefined)) return;
    const declared = new Set(parts.flatMap((part) => Object.keys(fieldsOf(own(part, "properties")))));
    for (const name of Object.keys(encoding)) {
      if (!declared.has(name))
        this.report([...path, "encoding", name], fault("reference", "must be the name of a property of the schema"));
    }
  }

  private mediaTypes(holder: Fields, path: Path): void {
    for (const key of ["consumes", "produces"]) {
      for (const [index, type] of listOf(holder[key]).entries()) {
        if (typeof type === "string" && !MEDIA_TYPE.test(essenceOf(type)))
          this.report([...path, key, index], fault("pattern", "must be a media type, such as application/json"));
      }
    }
  }

  private swaggerOperations(item: Fields, path: Path): void {
    const parametersOf = (holder: Fields): Fields[] =>
      listOf(holder.parameters).map((parameter) => fieldsOf(follow(this.document, parameter)?.value));
    const shared = parametersOf(item);
    for (const method of METHODS) {
      const operation = item[method];
      if (!isObject(operation)) continue;
      const [at, owned] = [[...path, method], parametersOf(operation)];
      const inherited = shared.filter((one) => !owned.some((other) => other.name === one.name && other.in === one.in));
      const has = (parameters: Fields[], place: string): boolean => parameters.some((each) => each.in === place);
      if (
        (has(inherited, "body") && (has(owned, "body") || has(owned, "formData"))) ||
        (has(inherited, "formData") && has(owned, "body"))
      )
        this.report(
          [...at, "parameters"],
          conflict("cannot add a body or form to the one that the path has", "parameters"),
        );

      const consumes = listOf(operation.consumes ?? own(this.document, "consumes")).map(essenceOf);
      const hasFile = [...inherited, ...owned].some((each) => each.type === "file" && each.in === "formData");
      if (hasFile && (consumes.length === 0 || !consumes.every((type) => FORMS.has(type))))
        this.report(
          [...at, "consumes"],
          conflict(`must be ${[...FORMS].join(" or ")}, as a parameter is a file`, "parameters"),
        );
      this.swaggerExamples(operation, at);
    }
  }

  private swaggerExamples(operation: Fields, path: Path): void {
    const produces = operation.produces ?? own(this.document, "produces");
    if (!isList(produces)) return;
    const ranges = produces.map(essenceOf);
    const isProduced = (type: string): boolean =>
      [type, type.replace(/\/.*/, "/*"), "*/*"].some((range) => ranges.includes(range));
    for (const [status, response] of Object.entries(fieldsOf(operation.responses))) {
      const at = [...path, "responses", status];
      const found = isExtension(status) ? undefined : follow(this.document, response)?.value;
      for (const type of Object.keys(fieldsOf(own(found, "examples")))) {
        if (isProduced(essenceOf(type))) continue;
        if (found === response)
          this.report([...at, "examples", type], conflict('must be listed in "produces"', "produces"));
        else this.report(at, conflict('has an example whose media type is not listed in "produces"', "produces"));
      }
    }
  }
}
