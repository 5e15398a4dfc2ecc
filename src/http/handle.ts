import { add, fault, leaf, left, MISSING, mistake, type Failure, type OpenGroup } from "../codec/internal.js";
import type { Data } from "../codec/support/values.js";
import type { Either } from "../index.js";
import { bytesOf, tooLarge } from "./bodies/bytes.js";
import { fileStatedBy, readHeaders, writeHeaders } from "./headers.js";
import { OCTETS, PROBLEM } from "./media-types.js";
import { problem, ProblemDetails } from "./problem.js";
import { alternativeFor, chosen, hasNoBody, keyFor, mediaTypesOf, routeOf, type Route } from "./route.js";
import { PERCENT, QUERY, splitPairs, type Pair } from "./text/escaping.js";
import type { NamedTexts } from "./text/named-texts.js";
import { isList, may } from "./text/shapes.js";
import { made } from "./to-request.js";
import type { AnyHeaders, HandlerInput, Operation, Reply, UntypedAnswer } from "./types.js";

/** The options of `handle`. */
export interface HandleOptions {
  /** The most that a request's body may hold. The default is 1 MiB. */
  readonly maxBodyBytes?: number | undefined;
}

// Behind a conditional, the compiler knows the operation when it comes to the reply, and so keeps its literal types.
type Handler<Op extends Operation, Context> = [Op] extends [unknown]
  ? (input: HandlerInput<Op>, context: Context) => NoInfer<Reply<Op> | Promise<Reply<Op>>>
  : never;

/** Of cookies with one name, a browser sends the most specific first. Only an exploded list wants the others. */
function cookiesOf(texts: NamedTexts, header: string): Pair[] {
  const seen = new Set<string>();
  return splitPairs(header, ";", PERCENT).filter(([name]) => {
    const parameter = texts.parameters.get(name);
    return (parameter?.spelling.explode && may(parameter.nodes, isList)) || (!seen.has(name) && seen.add(name));
  });
}

function readParameters(route: Route, texts: NamedTexts, request: Request): Either<Failure, unknown> {
  if (texts.place === "header") return readHeaders(texts, request.headers);
  if (texts.place === "cookie") return texts.read(cookiesOf(texts, request.headers.get("cookie") ?? ""));
  const [, path = "", query = ""] = /^([^?#]*)\??([^#]*)/.exec(request.url)!;
  if (texts.place === "query") return texts.read(splitPairs(query, "&", QUERY));
  const pairs = route.template.read(path);
  return pairs ? texts.read(pairs) : left(leaf("path", fault("syntax", `must be that of ${route.name}`)));
}

function refusal(status: number, failure: Failure): Response {
  const headers = { "content-type": PROBLEM };
  return new Response(ProblemDetails.stringify(problem(failure, status)), { status, headers });
}

function unsupported(route: Route): Failure {
  const expected = mediaTypesOf(route.body);
  return leaf("body", fault("mediaType", `must have the media type ${expected.join(" or ")}`, { expected }));
}

function responseOf(route: Route, reply: UntypedAnswer): Response {
  const { status } = reply;
  const declared = route.responses.get(keyFor(route, status) ?? "");
  if (!declared)
    mistake(`the handler of ${route.name} gave the status ${status}, which the operation does not declare`);
  const { format, headers: texts } = chosen(declared, reply.mediaType, route);
  const written = format && route.method !== "HEAD" && !hasNoBody(status) ? format.write(reply.body) : undefined;
  // The cast: the type of a reply demands it.
  const given = texts ? undefined : (reply.headers as AnyHeaders | undefined);
  const response = new Response(written?.body ?? null, given ? { status, headers: given } : { status });
  if (texts) writeHeaders(texts, made(texts.model, reply.headers), response.headers);
  if (written) response.headers.set("content-type", written.type);
  if (format?.kind === "stream" && !response.headers.has("cache-control"))
    response.headers.set("cache-control", "no-cache");
  return response;
}

/**
 * Serves an operation. Bad input gets problem details with the status 400, 413 or 415, and never reaches the handler.
 * The result takes a context if the handler does. It is no router: it reads the path from its end, and not the method.
 * What the handler throws passes through.
 * @example
 * const hello = operation({ method: "get", path: "/hello", responses: { 200: sw.string } });
 * const route = handle(hello, (_, user: string) => ({ status: 200, body: `Hello, ${user}` }));
 * await (await route(new Request("https://pets.example/hello"), "Ada")).json(); //=> "Hello, Ada"
 */
export function handle<Op extends Operation, Context = void>(
  operation: Op,
  handler: Handler<Op, Context>,
  options?: HandleOptions,
): NoInfer<
  [Context] extends [void]
    ? (request: Request) => Promise<Response>
    : (request: Request, context: Context) => Promise<Response>
>;
export function handle(
  operation: Operation,
  handler: (input: Data, context: unknown) => UntypedAnswer | Promise<UntypedAnswer>,
  { maxBodyBytes = 2 ** 20 }: HandleOptions = {},
): (request: Request, context?: unknown) => Promise<Response> {
  if (!(maxBodyBytes >= 0)) mistake("maxBodyBytes must be a number of bytes");
  return async (request, context) => {
    const route = routeOf(operation);
    const input: Data = {};
    let failures: OpenGroup | undefined;
    const take = (part: string, read: Either<Failure, unknown>): void => {
      if (read._tag === "Right") input[part] = read.right;
      else failures = add(failures, route.name, part, read.left);
    };
    const refuseBody = (status: number, failure: Failure): Response =>
      refusal(status, add(undefined, route.name, "body", failure));

    for (const [place, texts] of route.parameters) take(place, readParameters(route, texts, request));
    if (route.body.length > 0) {
      const type = request.headers.get("content-type");
      const alternative = alternativeFor(route.body, type ?? OCTETS) ?? fileStatedBy(route, input.header);
      const format = alternative?.format;
      // A body that will be refused is read only far enough to see that there is one.
      const bytes = await bytesOf(request, format ? maxBodyBytes : 0);
      const isAbsent = bytes?.length === 0 && (type === null || !format || format.kind === "json");
      if (isAbsent) {
        if (route.needsBody) take("body", left(leaf("body", MISSING)));
      } else if (!format || format.kind === "stream") return refuseBody(415, unsupported(route));
      else if (!/^(?:identity)?$/i.test(request.headers.get("content-encoding") ?? ""))
        return refuseBody(415, leaf("body", fault("mediaType", "must not be compressed")));
      else if (!bytes) return refuseBody(413, tooLarge(maxBodyBytes));
      else {
        take("body", format.read(bytes, type ?? ""));
        if (alternative.isListed) input.mediaType = format.mediaType;
      }
    }
    return failures ? refusal(400, failures) : responseOf(route, await handler(input, context));
  };
}
