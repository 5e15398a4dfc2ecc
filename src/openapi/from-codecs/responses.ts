// The casts: the work is done on plain data for a version known at run time, which no type parameter can follow.
import type { AnyCodec } from "../../codec/internal.js";
import { withResponse } from "../edit/responses.js";
import { resolved } from "../references/dereference.js";
import { own } from "../document/data.js";
import { allOperations, type Selection, updateOperations } from "../edit/select.js";
import type { Named, Reference, Version } from "../types/common.js";
import type { Document, Revised, VersionOf } from "../types/document.js";
import type { Response, Status } from "../types/messages.js";
import type { Schema } from "../types/schema.js";
import { sectionOf, versionOf, withSchemas } from "../document/version.js";
import { isCodec } from "./create.js";
import { createDefinitions, type Definitions } from "./definitions.js";
import { type DeclareOptions, declareSchemaRef } from "./schemas.js";

/** The options of `declareResponse`. */
export interface ResponseOptions extends Pick<DeclareOptions, "rename"> {
  /** Empty by default. */
  readonly description?: string;
  /** `application/json` by default. Swagger 2.0 says it in `produces` instead. */
  readonly mediaType?: string;
}

/**
 * A response whose body is what the codec encodes. Adds the schemas that it refers to to `definitions`.
 * @throws TypeError as `declareSchemaRef` does.
 * @example
 * declareResponse(sw.boolean, createDefinitions("2.0")); //=> { description: "", schema: { type: "boolean" } }
 */
export function declareResponse<V extends Version>(
  codec: AnyCodec,
  definitions: Definitions<V>,
  options: ResponseOptions = {},
): Response<V> {
  const { description = "", mediaType = "application/json" } = options;
  const schema = declareSchemaRef(codec, definitions, { ...options, view: "response" });
  return {
    description,
    ...(definitions.version === "2.0" ? { schema } : { content: { [mediaType]: { schema } } }),
  } as Response<V>;
}

/** A response, a reference to one, its description alone, the codec of its JSON body, or a function that declares it. */
export type ResponseSource<V extends Version = Version> =
  | Response<V>
  | Reference<V>
  | string
  | AnyCodec
  | ((definitions: Definitions<V>) => Response<V>);

type Combine<Doc> = (old: Response<VersionOf<Doc>>, added: Response<VersionOf<Doc>>) => Response<VersionOf<Doc>>;

function set(
  document: Document,
  selection: Selection,
  status: Status,
  source: ResponseSource,
  combine?: Combine<Document>,
): Document {
  const definitions = createDefinitions(versionOf(document), sectionOf(document, "schemas") as Named<Schema>);
  const added = isCodec(source)
    ? declareResponse(source, definitions)
    : typeof source === "function"
      ? source(definitions)
      : typeof source === "string"
        ? { description: source }
        : source;
  const updated = updateOperations(document, selection, (operation) => {
    const old = combine && resolved(document, own(operation.responses, status));
    return withResponse<Version>(
      operation,
      status,
      combine && old ? combine(old as Response, (resolved(document, added) ?? added) as Response) : added,
    );
  });
  return withSchemas(updated, definitions.all());
}

/**
 * Sets the selected operations' response for a status, and adds the schemas that it needs even if nothing is selected.
 * @throws TypeError if the document has a different schema under one of their names.
 */
export function setResponseFor<Doc extends Document>(
  document: Doc,
  selection: Selection,
  status: Status,
  response: NoInfer<ResponseSource<VersionOf<Doc>>>,
): Revised<Doc> {
  return set(document, selection, status, response as ResponseSource) as Revised<Doc>;
}

/** `setResponseFor` every operation under `paths`. */
export function setResponse<Doc extends Document>(
  document: Doc,
  status: Status,
  response: NoInfer<ResponseSource<VersionOf<Doc>>>,
): Revised<Doc> {
  return setResponseFor(document, allOperations(document), status, response);
}

/**
 * `setResponseFor`, but where there is a response already, `combine(old, added)` takes its place. A shared response is
 * looked up for `combine` and stays as it is. If its reference dangles, the new response is used.
 */
export function setResponseForWith<Doc extends Document>(
  document: Doc,
  selection: Selection,
  status: Status,
  response: NoInfer<ResponseSource<VersionOf<Doc>>>,
  combine: Combine<Doc>,
): Revised<Doc> {
  return set(document, selection, status, response as ResponseSource, combine as Combine<Document>) as Revised<Doc>;
}

/** `setResponseForWith` every operation under `paths`. */
export function setResponseWith<Doc extends Document>(
  document: Doc,
  status: Status,
  response: NoInfer<ResponseSource<VersionOf<Doc>>>,
  combine: Combine<Doc>,
): Revised<Doc> {
  return setResponseForWith(document, allOperations(document), status, response, combine);
}
