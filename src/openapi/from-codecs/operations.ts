// The operations of `strongweak/http` as the paths of a draft, spelled as the client and the handler spell them.
import { codecOf, mistake, wireShapeOf, type AnyCodec } from "../../codec/internal.js";
import type { Format } from "../../http/bodies/format.js";
import { PROBLEM } from "../../http/media-types.js";
import { ProblemDetails } from "../../http/problem.js";
import { keyFor, mediaTypesOf, routeOf, type Alternative, type Route } from "../../http/route.js";
import type { NamedTexts } from "../../http/text/named-texts.js";
import { isMap, may } from "../../http/text/shapes.js";
import type { Operation } from "../../http/types.js";
import { array, instanceOf } from "../../index.js";
import { fieldsOf, filterKeys, own, type Fields } from "../document/data.js";
import type { Edition } from "../document/version.js";
import { METHODS } from "../edit/select.js";
import { toParamSchema } from "./parameters.js";
import { styleFields } from "./styles.js";

/** Operations by their ids. */
export type Operations = Readonly<Record<string, Operation>>;

const REFUSALS = {
  400: "The request breaks a rule.",
  413: "The body is too large.",
  415: "The body has another media type.",
};

/** A record that `parametersOf` gives exactly these spellings. */
function spelled({ model, parameters }: NamedTexts): AnyCodec {
  const styles = Object.fromEntries(Array.from(parameters, ([key, { spelling }]) => [key, spelling]));
  return codecOf(Object.assign({ ...model }, { spelled: { model, styles } }));
}

function schemaOf({ kind, codec }: Format): AnyCodec {
  if (kind === "bytes") return instanceOf(Blob);
  return kind === "stream" ? array(codec) : codec;
}

function encodingOf({ parameters }: NamedTexts): Fields {
  const entries = [...parameters].flatMap(([key, { nodes, spelling }]): [string, Fields][] => {
    const { style, explode, allowReserved } = spelling;
    if (style === "json") return explode ? [] : [[key, { contentType: "application/json" }]];
    const isUsual = style === "form" && explode && !allowReserved && !may(nodes, isMap);
    return isUsual ? [] : [[key, { style, explode, ...(allowReserved && { allowReserved }) }]];
  });
  return entries.length > 0 ? { encoding: Object.fromEntries(entries) } : {};
}

function contentOf(alternatives: readonly Alternative[], edition: Edition): Fields {
  const mediaOf = (format: Format): Fields => {
    if (format.kind !== "stream") return { schema: schemaOf(format), ...(format.fields && encodingOf(format.fields)) };
    return edition === "3.2" ? { itemSchema: format.codec } : { schema: schemaOf(format) };
  };
  return Object.fromEntries(
    alternatives.flatMap(({ format }) => (format ? [[format.mediaType, mediaOf(format)]] : [])),
  );
}

function headersOf(texts: NamedTexts, edition: Edition): Fields {
  const record = wireShapeOf(texts.model);
  if (record.kind !== "record") return mistake("a response's headers must be the fields of one record");
  const entries = record.fields.map(({ key, node, optional }) => {
    const { spelling } = texts.parameters.get(key)!;
    if (edition === "2.0") return [key, toParamSchema(codecOf(node), { version: "2.0" })];
    const written = styleFields(
      spelling.style === "form" ? { ...spelling, style: "simple", explode: false } : spelling,
      "header",
      codecOf(node),
    );
    return [key, { ...(!optional && { required: true }), ...written }];
  });
  return Object.fromEntries(entries);
}

function responseOf(key: string, alternatives: readonly Alternative[], edition: Edition): Fields {
  const { description = key === "default" ? "Any other status" : `Status ${key}` } =
    alternatives.find(({ content }) => content.description)?.content ?? {};
  const headers = alternatives.flatMap((one) => (one.headers ? Object.entries(headersOf(one.headers, edition)) : []));
  const format = alternatives[0]?.format;
  const body =
    format && (edition === "2.0" ? { schema: schemaOf(format) } : { content: contentOf(alternatives, edition) });
  return { description, ...(headers.length > 0 && { headers: Object.fromEntries(headers) }), ...body };
}

/** The declared responses, and those that `handle` gives for bad input. */
function responsesOf(route: Route, edition: Edition): Fields {
  const responses = new Map(Array.from(route.responses, ([key, all]) => [key, responseOf(key, all, edition)]));
  const statuses =
    route.body.length > 0 ? ([400, 413, 415] as const) : route.parameters.length > 0 ? [400 as const] : [];
  const content = { [PROBLEM]: { schema: ProblemDetails } };
  for (const status of statuses) {
    const key = keyFor(route, status);
    const declared = key === undefined ? undefined : responses.get(key);
    const body = edition === "2.0" ? content[PROBLEM] : { content };
    if (!declared) responses.set(`${status}`, { description: REFUSALS[status], ...body });
    else if (declared.content)
      responses.set(key!, {
        ...declared,
        content: { ...fieldsOf(declared.content), ...filterKeys(content, (type) => !own(declared.content, type)) },
      });
  }
  return Object.fromEntries(responses);
}

function swaggerFields({ body, needsBody, responses }: Route, parameters: readonly Fields[]): Fields {
  const format = body[0]?.format;
  const fields = format?.kind === "fields" && format.fields;
  const sent = fields
    ? { formData: spelled(fields) }
    : format && { name: "body", in: "body", required: needsBody, schema: schemaOf(format) };
  const produces = mediaTypesOf([...responses.values()].flat());
  return {
    ...(sent && { parameters: [...parameters, sent], consumes: mediaTypesOf(body) }),
    ...(produces.length > 0 && { produces }),
  };
}

function operationOf(operationId: string, operation: Operation, edition: Edition): Fields {
  const route = routeOf(operation);
  const parameters = route.parameters.map(([place, texts]) => ({ [place]: spelled(texts) }));
  const description = route.body[0]?.content.description;
  const requestBody = {
    ...(description && { description }),
    required: route.needsBody,
    content: contentOf(route.body, edition),
  };
  return {
    operationId,
    ...filterKeys({ ...operation }, (key) => /^(?:summary|description|tags|deprecated|security|x-.*)$/.test(key)),
    ...(parameters.length > 0 && { parameters }),
    ...(edition === "2.0" ? swaggerFields(route, parameters) : route.body.length > 0 && { requestBody }),
    responses: responsesOf(route, edition),
  };
}

/** The paths, with the operations added. @throws TypeError if one takes the place of another. */
export function withOperations(given: unknown, operations: Operations, edition: Edition): Fields {
  const paths: Record<string, unknown> = { ...fieldsOf(given) };
  for (const [id, operation] of Object.entries(operations)) {
    const { path } = operation;
    const method = operation.method.toLowerCase();
    const item = fieldsOf(own(paths, path));
    const isUsual = METHODS.some((each) => each === method) || (method === "query" && edition === "3.2");
    if (!path.startsWith("/")) mistake(`the operation '${id}' has no path`);
    if (!isUsual && edition !== "3.2") mistake(`the method of the operation '${id}' needs OpenAPI 3.2`);
    const [holder, key] = isUsual ? [item, method] : [fieldsOf(item.additionalOperations), method.toUpperCase()];
    if (own(holder, key)) mistake(`the operation '${id}' has the method and path of another`);
    const added = { ...holder, [key]: operationOf(id, operation, edition) };
    paths[path] = isUsual ? added : { ...item, additionalOperations: added };
  }
  return paths;
}
