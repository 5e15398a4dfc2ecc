import { add, fault, leaf, left, nodeOf, right, type Failure, type Fault } from "../codec/internal.js";
import type { Either } from "../index.js";
import { bytesOf, discard, tooLarge } from "./bodies/bytes.js";
import { formatOf } from "./bodies/format.js";
import { readHeaders } from "./headers.js";
import { essenceOf, isJson, PROBLEM } from "./media-types.js";
import { ProblemDetails } from "./problem.js";
import { alternativeFor, hasNoBody, keyFor, mediaTypesOf, routeOf, type Alternative, type Route } from "./route.js";
import { isLeaf, may } from "./text/shapes.js";
import { toRequest, type RequestOptions } from "./to-request.js";
import type { Answer, CallInput, Operation, UntypedAnswer } from "./types.js";

/** The options of `readResponse`. */
export interface ResponseOptions {
  /** The most that a body may hold, or one item of a stream. The default is 128 MiB. */
  readonly maxBodyBytes?: number | undefined;
}

/** The options of `call`. */
export interface CallOptions extends RequestOptions, ResponseOptions {
  /** By default the platform's. A function from `handle` fits too. */
  readonly fetch?: ((request: Request) => Response | Promise<Response>) | undefined;
}

function alternativeOf(route: Route, declared: readonly Alternative[], type: string | null): Alternative | undefined {
  const [first] = declared;
  if (type === null || !first?.format) return first;
  const found = alternativeFor(declared, type);
  if (found || route.knowsMediaTypes || isJson(type)) return found;
  const { codec } = first.format;
  // An older module gives a text response only its codec.
  const mayBeText = may([nodeOf(codec, "a response")], isLeaf);
  return mayBeText ? { ...first, format: formatOf({ mediaType: type, codec }, false) } : undefined;
}

/** What a server says of its refusal, if it uses problem details. */
async function problemIn(response: Response, limit: number): Promise<Fault["params"]> {
  const bytes = essenceOf(response.headers.get("content-type")) === PROBLEM && (await bytesOf(response, limit));
  const read = bytes && ProblemDetails.parseJson(bytes);
  // The cast: what was read from JSON is JSON.
  return read && read._tag === "Right" ? { problem: read.right as never } : {};
}

/**
 * Reads a response by its status, and then by its media type. If it fits none that the operation declares, the
 * failure's first issue has the status in its `params`. A stream throws a `FailureError` when it comes to a bad item.
 */
export function readResponse<Op extends Operation>(
  operation: Op,
  response: Response,
  options?: ResponseOptions,
): Promise<Either<Failure, Answer<Op>>>;
export async function readResponse(
  operation: Operation,
  response: Response,
  { maxBodyBytes = 2 ** 27 }: ResponseOptions = {},
): Promise<Either<Failure, UntypedAnswer>> {
  const route = routeOf(operation);
  const { status } = response;
  const refuse = (code: string, reason: string, params = {}, part?: [string, Failure]): Either<Failure, never> => {
    discard(response.body);
    const own = leaf("Response", fault(code, `has the status ${status}, ${reason}`, { status, ...params }));
    const group = add(undefined, route.name, undefined, own);
    return left(part ? add(group, route.name, ...part) : group);
  };

  const declared = route.responses.get(keyFor(route, status) ?? "");
  if (!declared)
    return refuse("status", "which the operation does not declare", await problemIn(response, maxBodyBytes));
  const alternative = alternativeOf(route, declared, response.headers.get("content-type"));
  if (!alternative) {
    const expected = mediaTypesOf(declared);
    const params = { expected, ...(await problemIn(response, maxBodyBytes)) };
    return refuse("mediaType", `but its media type is not ${expected.join(" or ")}`, params);
  }
  const headers = alternative.headers ? readHeaders(alternative.headers, response.headers) : right(response.headers);
  if (headers._tag === "Left")
    return refuse("response", "but headers that do not fit it", {}, ["headers", headers.left]);

  const { format, isListed } = alternative;
  const answer = (body: unknown): Either<Failure, UntypedAnswer> =>
    right({ status, ...(isListed && format && { mediaType: format.mediaType }), body, headers: headers.right });
  if (!format || route.method === "HEAD" || hasNoBody(status)) {
    discard(response.body);
    return answer(undefined);
  }
  if (format.kind === "stream") return answer(format.read(response.body, maxBodyBytes));
  const bytes = await bytesOf(response, maxBodyBytes);
  const type = response.headers.get("content-type") ?? "";
  const body = bytes ? format.read(bytes, type) : left(tooLarge(maxBodyBytes));
  return body._tag === "Left"
    ? refuse("response", "but a body that does not fit it", {}, ["body", body.left])
    : answer(body.right);
}

/**
 * Sends an operation's request, and reads the response: `toRequest`, `fetch` and `readResponse`.
 * It rejects with a `FailureError` for bad input, and with whatever `fetch` throws.
 */
export async function call<Op extends Operation>(
  operation: Op,
  input: NoInfer<CallInput<Op>>,
  options: CallOptions,
): Promise<Either<Failure, Answer<Op>>> {
  const request = toRequest(operation, input, options);
  // A browser's `fetch` refuses to be called as a method.
  const send = options.fetch ?? fetch;
  return readResponse(operation, await send(request), options);
}
