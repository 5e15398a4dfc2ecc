// The parameters, body and responses of each operation, as definitions.
import { isObject } from "../../codec/support/values.js";
import { fieldsOf, fingerprint, isExtension, listOf, own, valueAt, type Fields, type Path } from "../document/data.js";
import { essenceOf, FORM, isJson, JSON_TYPE, MULTIPART, OCTETS } from "../../http/media-types.js";
import { allOperations, type OperationEntry } from "../edit/select.js";
import { follow } from "../references/pointer.js";
import type { Document } from "../types/document.js";
import type { Place } from "../../http/text/spelling.js";
import { NO_VALUE } from "./containers.js";
import { isTextType, kindOf, preferred, type ContentKind } from "./content.js";
import { ANY, FILE, TEXT, type Definition, type Field, type Model, type Notes } from "./model.js";
import { refusal, type SchemaPart } from "./source.js";
import type { Spelling } from "./text.js";
import type { Translator } from "./translator.js";

/** One thing that an operation sends or receives. */
export interface Message {
  definition: Definition;
  /** Set if it travels as named texts. */
  readonly text?: { readonly place: Place; readonly spellings: ReadonlyMap<string, Spelling> } | undefined;
}

/** A body in one media type. For a stream, the definition is that of an item. */
export interface ContentModel extends Message {
  readonly mediaType: string;
  readonly isStream?: boolean;
  readonly isFile?: boolean;
}

export interface ResponseModel {
  readonly status: string;
  /** The whole body in its preferred media type. A response with no content has none. */
  readonly message: Message | undefined;
  readonly contents: readonly ContentModel[];
  readonly headers?: Message | undefined;
}

export interface OperationModel {
  /** Its `operationId`, or else its method and path: `GET /pets`. */
  readonly id: string;
  readonly method: string;
  readonly path: string;
  readonly notes: Notes;
  readonly parameters: readonly (readonly [place: string, message: Message])[];
  readonly body: (Message & { readonly mediaType: string; readonly required: boolean }) | undefined;
  readonly responses: readonly ResponseModel[];
  /** In a webhook or a callback the API sends the request, and reads the response. */
  readonly isReversed: boolean;
}

const PLACES = ["path", "query", "header", "cookie"] as const;

/** OpenAPI leaves these to the body, the responses and the security schemes. */
const RESERVED_HEADER = /^(?:accept|content-type|authorization)$/i;

/** Any server-sent event. */
const EVENT = {
  type: "object",
  required: ["data"],
  properties: {
    event: { type: "string" },
    data: { type: "string" },
    id: { type: "string" },
    retry: { type: "integer" },
  },
};

const textOf = (value: unknown): string | undefined => (typeof value === "string" && value !== "" ? value : undefined);
const routeOf = ({ method, path }: OperationEntry): string => `${method.toUpperCase()} ${path}`;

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
    const turns = location.filter((key, index) => key === "callbacks" || (key === "webhooks" && index === 0)).length;
    const whole = inPlace("querystring")[0];
    const [query] = whole ? this.contents("query", whole, fieldsOf(whole.fields.content), false) : [];
    for (const { fields, path: at } of parameters) {
      if (![...PLACES, "body", "formData", query?.text && "querystring"].includes(String(fields.in)))
        this.translator.source.warn("text", at, "is in a place or a form that has no codec, so it is left out");
    }
    return {
      id: this.id,
      method: method.toUpperCase(),
      path,
      notes: { description, deprecated: operation.deprecated === true },
      parameters: PLACES.flatMap((place): OperationModel["parameters"] => {
        if (inPlace(place).length > 0) return [[place, this.texts(place, place, inPlace(place))]];
        return place === "query" && query?.text ? [[place, query]] : [];
      }),
      body:
        this.translator.source.version === "2.0"
          ? this.swaggerBody(inPlace("body")[0], inPlace("formData"))
          : this.body(),
      responses: statuses.map((status) => this.response(status, [...location, "responses", status])),
      isReversed: turns > 0 ? turns % 2 === 1 : !path.startsWith("/"),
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
    const all = [location.slice(0, location.at(-2) === "additionalOperations" ? -2 : -1), location].flatMap(
      (holder) => {
        const path = [...holder, "parameters"];
        return listOf(valueAt(this.translator.source.root, path)).flatMap(
          (_, index) => this.objectAt([...path, index]) ?? [],
        );
      },
    );
    return [...new Map(all.map((one) => [`${String(one.fields.in)} ${String(one.fields.name)}`, one])).values()];
  }

  private define(role: string, { fields, path }: Spelling, make: () => Model): Definition {
    return this.translator.define(`${this.id} ${role}`, path, { description: textOf(fields.description) }, make);
  }

  private partOf(schema: unknown, { path }: Spelling): SchemaPart {
    const { source } = this.translator;
    return source.partOf(schema, { resource: source.resource, path });
  }

  private defineSchema(role: string, holder: Spelling, schema: unknown): Definition {
    return this.define(role, holder, () => this.translator.modelOf([this.partOf(schema, holder)]));
  }

  private texts(role: string, place: Place, parameters: readonly Spelling[]): Message {
    const { source, modelOf } = this.translator;
    const fieldOf = ({ fields, path }: Spelling): Field => {
      // A parameter of Swagger 2.0 is its own schema.
      const [media] = Object.values(fieldsOf(fields.content));
      const part = source.partOf(fields.schema ?? own(media, "schema") ?? (source.version === "2.0" ? fields : {}), {
        resource: source.resource,
        path,
      });
      const notes = source.notesOf([part]);
      const isReserved = place === "header" && RESERVED_HEADER.test(String(fields.name));
      const model = modelOf([part]);
      if (model.kind === "never") source.warn("malformed", part.path, NO_VALUE);
      return {
        key: String(fields.name),
        model,
        required: (fields.required === true && !isReserved) || place === "path",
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
    const consumes = this.swaggerTypes("consumes");
    if (body) {
      const [content] = this.contents("body", body, this.swaggerContent(body, consumes), false);
      return content && { ...content, required: body.fields.required === true };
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

  private swaggerTypes(key: "consumes" | "produces"): string[] {
    return listOf(own(this.entry.operation, key) ?? own(this.translator.source.root, key)).map(String);
  }

  /** Swagger 2.0 lists media types for a whole operation, so not each of them is meant for each schema. */
  private swaggerContent(holder: Spelling, listed: readonly string[]): Fields {
    const { schema } = holder.fields;
    const kindIn = (type: string): ContentKind => this.kindOf(type, schema, holder, false);
    const isFile = kindIn(JSON_TYPE) === "file";
    const fitting = listed.filter((type) => type !== "*/*" && kindIn(type) !== "opaque");
    const types = fitting.length > 0 ? fitting : [isFile ? OCTETS : JSON_TYPE];
    return Object.fromEntries(types.map((type) => [type, { schema }]));
  }

  private kindOf(mediaType: string, schema: unknown, holder: Spelling, isResponse: boolean): ContentKind {
    return kindOf(mediaType, this.translator.source, this.partOf(schema, holder), isResponse);
  }

  /** The schema of a stream's items: 3.2 has a field for it, and before that a stream is described as an array. */
  private itemSchema({ schema, itemSchema }: Fields, isEvents: boolean, holder: Spelling): unknown {
    const partsOf = (given: unknown): readonly SchemaPart[] =>
      this.translator.source.conjunctsOf(this.partOf(given, holder));
    const whole = partsOf(schema);
    const isText = whole.some((part) => part.schema.type === "string");
    const item = itemSchema ?? whole.findLast(({ rules }) => rules.items)?.rules.items ?? (isText ? undefined : schema);
    if (!isEvents) return item;
    const isEvent = (given: unknown, depth: number): boolean =>
      partsOf(given).every(({ rules }) => {
        const data = partsOf(own(rules.properties, "data")).flatMap((part) => listOf(part.rules.type));
        return (
          listOf(rules.type).every((type) => type === "object") &&
          Object.keys(fieldsOf(rules.properties)).every((key) => Object.hasOwn(EVENT.properties, key)) &&
          data.every((type) => type === "string") &&
          [...listOf(rules.oneOf), ...listOf(rules.anyOf)].every((branch) => depth < 3 && isEvent(branch, depth + 1))
        );
      });
    if (item !== undefined && isEvent(item, 0)) return { allOf: [EVENT, item] };
    if (item !== undefined)
      this.translator.source.warn(
        "mediaType",
        holder.path,
        "has a stream whose schema is not that of an event, so each event's data is text",
      );
    return EVENT;
  }

  private content(role: string, holder: Spelling, mediaType: string, media: Fields, kind: ContentKind): ContentModel {
    if (kind === "lines" || kind === "events") {
      const schema = this.itemSchema(media, kind === "events", holder);
      return { mediaType, isStream: true, definition: this.defineSchema(`${role} item`, holder, schema) };
    }
    if (kind === "file" || kind === "text" || kind === "opaque") {
      const isFile = kind === "file" || (kind === "opaque" && !isTextType(mediaType));
      return { mediaType, isFile, definition: this.define(role, holder, () => (isFile ? FILE : TEXT)) };
    }
    const spellings = new Map(
      Object.entries(fieldsOf(media.encoding)).map(([key, fields]) => [
        key,
        { fields: fieldsOf(fields), path: [...holder.path, "content", mediaType, "encoding", key] },
      ]),
    );
    const definition = this.defineSchema(role, holder, media.schema);
    return { mediaType, definition, text: kind === "schema" ? undefined : { place: kind, spellings } };
  }

  /** The media types that get a codec, with the preferred one first. A request has only that one. */
  private contents(role: string, holder: Spelling, content: Fields, isResponse: boolean): ContentModel[] {
    const { root, warn } = this.translator.source;
    const first = preferred(Object.keys(content));
    if (first === undefined) return [];
    const mediaOf = (type: string): Fields => fieldsOf(follow(root, content[type])?.value);
    const found: ContentModel[] = [];
    for (const type of new Set([first, ...Object.keys(content)])) {
      const media = mediaOf(type);
      const kind = this.kindOf(type, media.schema, holder, isResponse);
      const path = holder.fields.content ? [...holder.path, "content", type] : holder.path;
      if (type !== first) {
        // Any JSON is read alike.
        if (isJson(type) && isJson(first) && fingerprint(media.schema) === fingerprint(mediaOf(first).schema)) continue;
        if (!isResponse || kind === "opaque" || found.some((one) => essenceOf(one.mediaType) === essenceOf(type))) {
          if (holder.fields.content) warn("mediaType", path, `has no codec: ${first} has one`);
          continue;
        }
      }
      if (kind === "opaque") warn("mediaType", path, "is in a format that has no codec, so it is given as it is");
      found.push(
        this.content(type === first ? role : `${role} ${essenceOf(type).split("/")[1]}`, holder, type, media, kind),
      );
    }
    return found;
  }

  private body(): OperationModel["body"] {
    const body = this.objectAt([...this.entry.location, "requestBody"]);
    const [content] = body ? this.contents("body", body, fieldsOf(body.fields.content), false) : [];
    return content && { ...content, required: body?.fields.required === true };
  }

  private headers(role: string, { fields, path }: Spelling): Message | undefined {
    const headers = Object.keys(fieldsOf(fields.headers)).flatMap((name) => {
      const header = name.toLowerCase() !== "content-type" && this.objectAt([...path, "headers", name]);
      return header ? [{ fields: { ...header.fields, name }, path: header.path }] : [];
    });
    return headers.length > 0 ? this.texts(`${role} headers`, "header", headers) : undefined;
  }

  private response(status: string, path: Path): ResponseModel {
    const role = `response ${status}`;
    const response = this.objectAt(path);
    if (!response) {
      const message = { mediaType: JSON_TYPE, definition: this.define(role, { fields: {}, path }, () => ANY) };
      return { status, message, contents: [message] };
    }
    const { schema, content } = response.fields;
    const headers = this.headers(role, response);
    const produces = this.swaggerTypes("produces");
    // A download in Swagger 2.0 often has no schema.
    if (schema === undefined && status === "200" && produces.length > 0 && !produces.some(isJson)) {
      const types = Object.fromEntries(produces.map((type) => [type, {}]));
      return { status, message: undefined, contents: this.contents(role, response, types, true), headers };
    }
    const types = schema === undefined ? fieldsOf(content) : this.swaggerContent(response, produces);
    const contents = this.contents(role, response, types, true);
    const [first] = contents;
    const whole = first?.isStream && {
      definition: this.defineSchema(
        role,
        response,
        own(follow(this.translator.source.root, types[first.mediaType])?.value, "schema"),
      ),
    };
    return { status, message: whole || first, contents, headers };
  }
}
