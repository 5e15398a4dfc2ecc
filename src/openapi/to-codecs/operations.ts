// The parameters, body and responses of each operation, as definitions.
import { isObject } from "../../codec/support/values.js";
import { fieldsOf, fingerprint, isExtension, listOf, own, valueAt, type Fields, type Path } from "../document/data.js";
import { isJson } from "../document/media-types.js";
import { allOperations, type OperationEntry } from "../edit/select.js";
import { follow } from "../references/pointer.js";
import type { Document } from "../types/document.js";
import type { Place } from "./from-parameters.js";
import { ANY, type Definition, type Field, type Model, type Notes } from "./model.js";
import { refusal } from "./source.js";
import type { Spelling } from "./text.js";
import type { Translator } from "./translator.js";

/** One thing that an operation sends or receives. */
export interface Message {
  definition: Definition;
  /** Set if it travels as named texts. */
  readonly text?: { readonly place: Place; readonly spellings: ReadonlyMap<string, Spelling> } | undefined;
}

export interface OperationModel {
  /** Its `operationId`, or else its method and path: `GET /pets`. */
  readonly id: string;
  readonly method: string;
  readonly path: string;
  readonly notes: Notes;
  readonly parameters: readonly (readonly [place: string, message: Message])[];
  readonly body: (Message & { readonly mediaType: string; readonly required: boolean }) | undefined;
  /** A response with no content has no message. */
  readonly responses: readonly (readonly [status: string, message: Message | undefined])[];
}

const PLACES = ["path", "query", "header", "cookie"] as const;
const FORM = "application/x-www-form-urlencoded";
const MULTIPART = "multipart/form-data";

const textOf = (value: unknown): string | undefined => (typeof value === "string" && value !== "" ? value : undefined);
const routeOf = ({ method, path }: OperationEntry): string => `${method.toUpperCase()} ${path}`;

/** JSON is preferred, and then a form. */
const preferred = (mediaTypes: readonly string[]): string | undefined =>
  mediaTypes.find((type) => type === "application/json") ??
  mediaTypes.find(isJson) ??
  mediaTypes.find((type) => type.startsWith(FORM)) ??
  mediaTypes[0];

function selected(entries: readonly OperationEntry[], wanted: readonly string[] | undefined): OperationEntry[] {
  const labelsOf = (entry: OperationEntry): unknown[] => [
    entry.operation.operationId,
    routeOf(entry),
    ...listOf(entry.operation.tags).map((tag) => `tag:${String(tag)}`),
  ];
  const known = new Set(entries.flatMap(labelsOf));
  const unknown = wanted?.find((label) => !known.has(label));
  if (unknown !== undefined)
    throw refusal(
      "operation",
      [],
      `has no operation ${JSON.stringify(unknown)}. Give an operationId, "GET /path" or "tag:name"`,
    );
  return entries.filter((entry) => !wanted || labelsOf(entry).some((label) => wanted.includes(String(label))));
}

export function operationsIn(document: Document, translator: Translator): OperationModel[] {
  const entries = allOperations(document, { webhooks: true, callbacks: true });
  const taken = new Set<string>();
  const ids = new Map(
    entries.map((entry) => {
      const wanted = textOf(entry.operation.operationId) ?? routeOf(entry);
      let id = wanted;
      for (let count = 2; taken.has(id); count++) id = `${wanted} ${count}`;
      taken.add(id);
      return [entry, id];
    }),
  );
  return selected(entries, translator.options.operations).map((entry) =>
    new OperationReader(translator, entry, ids.get(entry)!).read(),
  );
}

class OperationReader {
  constructor(
    private readonly translator: Translator,
    private readonly entry: OperationEntry,
    private readonly id: string,
  ) {}

  read(): OperationModel {
    const { operation, location, method, path } = this.entry;
    const parameters = this.parameters();
    const inPlace = (place: string): Spelling[] => parameters.filter(({ fields }) => fields.in === place);
    const description = [...new Set([operation.summary, operation.description].map(textOf))]
      .filter(Boolean)
      .join("\n\n");
    const statuses = Object.keys(fieldsOf(operation.responses)).filter((status) => !isExtension(status));
    return {
      id: this.id,
      method: method.toUpperCase(),
      path,
      notes: { description, deprecated: operation.deprecated === true },
      parameters: PLACES.filter((place) => inPlace(place).length > 0).map((place) => [
        place,
        this.texts(place, place, inPlace(place)),
      ]),
      body:
        this.translator.source.version === "2.0"
          ? this.swaggerBody(inPlace("body")[0], inPlace("formData"))
          : this.body(),
      responses: statuses.map((status) => [status, this.response(status, [...location, "responses", status])]),
    };
  }

  /** The object at a place, or the one that it refers to. */
  private objectAt(path: Path): Spelling | undefined {
    const { root, warn } = this.translator.source;
    const written = valueAt(root, path);
    const found = follow(root, written, path);
    if (found && found.value !== written && !isObject(found.value))
      throw refusal("reference", [...path, "$ref"], "leads to no object");
    if (found) return { fields: fieldsOf(found.value), path: found.path };
    if (String(own(written, "$ref")).startsWith("#")) throw refusal("reference", [...path, "$ref"], "leads nowhere");
    if (isObject(written)) warn("reference", [...path, "$ref"], "leads out of the document, so it has no codec");
    return undefined;
  }

  /** Those of the path item, and then the operation's, which replace them. */
  private parameters(): Spelling[] {
    const { location } = this.entry;
    const all = [location.slice(0, -1), location].flatMap((holder) => {
      const path = [...holder, "parameters"];
      return listOf(valueAt(this.translator.source.root, path)).flatMap(
        (_, index) => this.objectAt([...path, index]) ?? [],
      );
    });
    return [...new Map(all.map((one) => [`${String(one.fields.in)} ${String(one.fields.name)}`, one])).values()];
  }

  private define(role: string, { fields, path }: Spelling, make: () => Model): Definition {
    return this.translator.define(`${this.id} ${role}`, path, { description: textOf(fields.description) }, make);
  }

  private defineSchema(role: string, holder: Spelling, schema: unknown): Definition {
    const { source, modelOf } = this.translator;
    return this.define(role, holder, () =>
      modelOf([source.partOf(schema, { resource: source.resource, path: holder.path })]),
    );
  }

  private texts(role: string, place: Place, parameters: readonly Spelling[]): Message {
    const { source, modelOf } = this.translator;
    const fieldOf = ({ fields, path }: Spelling): Field => {
      // A parameter of Swagger 2.0 is its own schema.
      const part = source.partOf(fields.schema ?? (source.version === "2.0" ? fields : {}), {
        resource: source.resource,
        path,
      });
      const notes = source.notesOf([part]);
      return {
        key: String(fields.name),
        model: modelOf([part]),
        required: fields.required === true || place === "path",
        notes: {
          ...notes,
          description: textOf(fields.description) ?? notes.description,
          deprecated: fields.deprecated === true,
        },
      };
    };
    const make = (): Model => ({ kind: "struct", fields: parameters.map(fieldOf), others: "drop", rule: {} });
    const spellings = new Map(parameters.map((one) => [String(one.fields.name), one]));
    return {
      definition: this.define(role, { fields: {}, path: this.entry.location }, make),
      text: { place, spellings },
    };
  }

  private swaggerBody(body: Spelling | undefined, form: readonly Spelling[]): OperationModel["body"] {
    const consumes = listOf(own(this.entry.operation, "consumes") ?? own(this.translator.source.root, "consumes")).map(
      String,
    );
    if (body) {
      const mediaType = preferred(consumes.filter((type) => type !== "*/*")) ?? "application/json";
      return {
        definition: this.defineSchema("body", body, body.fields.schema),
        mediaType,
        required: body.fields.required === true,
      };
    }
    if (form.length === 0) return undefined;
    const isMultipart =
      form.some(({ fields }) => fields.type === "file") || (consumes.includes(MULTIPART) && !consumes.includes(FORM));
    const required = form.some(({ fields }) => fields.required === true);
    return {
      ...this.texts("body", isMultipart ? "multipart" : "form", form),
      mediaType: isMultipart ? MULTIPART : FORM,
      required,
    };
  }

  /** The one media type that gets a codec. */
  private contentOf({ fields, path }: Spelling): { mediaType: string; media: Fields } | undefined {
    const content = fieldsOf(fields.content);
    const mediaType = preferred(Object.keys(content));
    if (mediaType === undefined) return undefined;
    const media = fieldsOf(content[mediaType]);
    for (const other of Object.keys(content).filter((type) => type !== mediaType && isJson(type))) {
      if (fingerprint(own(content[other], "schema")) === fingerprint(media.schema)) continue;
      this.translator.source.warn("mediaType", [...path, "content", other], `has no codec: only ${mediaType} has one`);
    }
    return { mediaType, media };
  }

  private body(): OperationModel["body"] {
    const body = this.objectAt([...this.entry.location, "requestBody"]);
    const content = body && this.contentOf(body);
    if (!content) return undefined;
    const { mediaType, media } = content;
    const place = mediaType.startsWith(FORM) ? "form" : mediaType.startsWith(MULTIPART) ? "multipart" : undefined;
    const spellings = new Map(
      Object.entries(fieldsOf(media.encoding)).map(([key, fields]) => [
        key,
        { fields: fieldsOf(fields), path: [...body.path, "content", mediaType, "encoding", key] },
      ]),
    );
    const definition = this.defineSchema("body", body, media.schema);
    return { definition, text: place && { place, spellings }, mediaType, required: body.fields.required === true };
  }

  private response(status: string, path: Path): Message | undefined {
    const role = `response ${status}`;
    const response = this.objectAt(path);
    if (!response) return { definition: this.define(role, { fields: {}, path }, () => ANY) };
    const media = response.fields.schema === undefined ? this.contentOf(response)?.media : response.fields;
    return media && { definition: this.defineSchema(role, response, media.schema) };
  }
}
