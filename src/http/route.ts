// An operation, made ready for use. The client, the handler and the document all work from this.
import { isCodec, mistake, nodeOf } from "../codec/internal.js";
import { cached } from "../codec/support/memo.js";
import type { AnyCodec } from "../index.js";
import { formatOf, type Format } from "./bodies/format.js";
import { essenceOf, isInRange, isJson, isJsonLines } from "./media-types.js";
import { PathTemplate } from "./path.js";
import { NamedTexts } from "./text/named-texts.js";
import type { Content, Operation, ParameterPlace } from "./types.js";

/** One of the forms that a request's body or a response may have. */
export interface Alternative {
  readonly content: Content;
  readonly format: Format | undefined;
  readonly headers: NamedTexts | undefined;
  /** Whether it is one of a list, and so is told by `mediaType`. */
  readonly isListed: boolean;
}

export interface Route {
  /** In capitals. */
  readonly method: string;
  /** Such as `GET /pets`. */
  readonly name: string;
  readonly template: PathTemplate;
  readonly parameters: readonly (readonly [ParameterPlace, NamedTexts])[];
  readonly body: readonly Alternative[];
  readonly needsBody: boolean;
  readonly responses: ReadonlyMap<string, readonly Alternative[]>;
  /** Unset for a module from before `strongweak/http`, which does not say what media types its responses have. */
  readonly knowsMediaTypes: boolean;
}

const PLACES = ["path", "query", "header", "cookie"] as const;

/** The operations that a user wrote, and that no document stands behind. */
export const stated = /* @__PURE__ */ new WeakSet<Operation>();

export function contentsOf(message: unknown): readonly Content[] {
  // The casts: `formatOf` checks what these hold.
  if (Array.isArray(message)) return message as Content[];
  if (message === null) return [{}];
  return typeof message === "object" && !isCodec(message) && !("decode" in message || "~standard" in message)
    ? [message]
    : [{ codec: codecIn(message) }];
}

function codecIn(message: unknown): AnyCodec {
  nodeOf(message, "a body");
  // The cast: `nodeOf` has made sure of it.
  return message as AnyCodec;
}

function compile(operation: Operation): Route {
  const isStated = stated.has(operation);
  const alternativesOf = (message: unknown): Alternative[] =>
    contentsOf(message).map((content) => ({
      content,
      format: formatOf(content, isStated),
      headers: content.headers && new NamedTexts(nodeOf(content.headers, "a response's headers"), "header"),
      isListed: Array.isArray(message),
    }));
  const parameters = PLACES.flatMap((place) => {
    const codec = operation.parameters?.[place];
    return codec ? [[place, new NamedTexts(nodeOf(codec, `parameters.${place}`), place)] as const] : [];
  });
  const inPath = parameters.find(([place]) => place === "path")?.[1].parameters;
  const template = new PathTemplate(operation.path, (key) => {
    const style = inPath?.get(key)?.spelling.style;
    return style === "label" ? "." : style === "matrix" ? `;${key}` : "";
  });
  const method = operation.method.toUpperCase();
  const name = `${method} ${operation.path}`;
  const unmatched =
    template.names.find((key) => !inPath?.has(key)) ??
    (isStated ? [...(inPath?.keys() ?? [])].find((key) => !template.names.includes(key)) : undefined);
  if (unmatched !== undefined) mistake(`${name}: the path and parameters.path must both have '${unmatched}'`);
  const body = operation.body === undefined ? [] : alternativesOf(operation.body);
  if (body.some(({ format }) => !format || format.kind === "stream"))
    mistake(`${name}: a request's body needs a codec`);
  const responses = Object.entries({ ...operation.responses, ...operation.responseDetails });
  return {
    method,
    name,
    template,
    parameters,
    body,
    needsBody: body.length > 0 && body.every(({ content }) => content.required !== false),
    responses: new Map(responses.map(([key, message]) => [key.replace("xx", "XX"), alternativesOf(message)])),
    knowsMediaTypes: isStated || operation.responseDetails !== undefined,
  };
}

const routes = /* @__PURE__ */ new WeakMap<Operation, Route>();

export const routeOf = (operation: Operation): Route => cached(routes, operation, compile);

/** The key of the response for a status: its own, or else its range, or else `default`. */
export const keyFor = ({ responses }: Route, status: number): string | undefined =>
  [`${status}`, `${Math.floor(status / 100)}XX`, "default"].find((key) => responses.has(key));

/** The alternative for a `Content-Type`: the same type, or else its range, or else one that is read in the same way. */
export function alternativeFor(alternatives: readonly Alternative[], type: string): Alternative | undefined {
  const exact = alternatives.find(({ format }) => format?.mediaType === type);
  if (exact) return exact;
  const essence = essenceOf(type);
  const where = (test: (format: Format) => boolean): Alternative | undefined =>
    alternatives.find(({ format }) => format && test(format));
  return (
    where((format) => format.essence === essence) ??
    where((format) => format.essence !== "*/*" && isInRange(essence, format.essence)) ??
    where(
      (format) => (format.kind === "json" && isJson(essence)) || (isJsonLines(format.essence) && isJsonLines(essence)),
    ) ??
    where((format) => format.essence === "*/*")
  );
}

/** The alternative that a value's `mediaType` names. Without one, it is the first. */
export function chosen(alternatives: readonly Alternative[], mediaType: unknown, { name }: Route): Alternative {
  const found =
    mediaType === undefined ? alternatives[0] : alternatives.find(({ format }) => format?.mediaType === mediaType);
  return found ?? mistake(`${name} does not declare that media type`);
}

export const mediaTypesOf = (alternatives: readonly Alternative[]): string[] => [
  ...new Set(alternatives.flatMap(({ format }) => format?.mediaType ?? [])),
];

/** HTTP gives these statuses no body, whatever a document says. */
export const hasNoBody = (status: number): boolean => status === 204 || status === 205 || status === 304;
