import { add, codecOf, FailureError, fault, leaf, MISSING, mistake, orThrow } from "../codec/internal.js";
import type { Node, OpenGroup } from "../codec/internal.js";
import { cached } from "../codec/support/memo.js";
import type { Data } from "../codec/support/values.js";
import { make, type Codec } from "../index.js";
import type { Written } from "./bodies/format.js";
import { fileStatedBy, writeHeaders } from "./headers.js";
import { chosen, mediaTypesOf, routeOf } from "./route.js";
import { joinPairs, PERCENT } from "./text/escaping.js";
import type { AnyHeaders, CallInput, Operation } from "./types.js";

/** The options of `toRequest`. */
export interface RequestOptions {
  /** What comes before the operation's path. For a webhook or a callback, it is the whole URL. */
  readonly baseUrl: string | URL;
  /** Further headers, such as `Authorization`. A parameter of the same name replaces one, and cookies are joined. */
  readonly headers?: AnyHeaders | undefined;
  readonly signal?: AbortSignal | undefined;
}

const codecs = /* @__PURE__ */ new WeakMap<Node, Codec<unknown>>();

/** The strong value of a record that may be plain, or absent. @throws FailureError if it breaks a rule. */
export const made = (model: Node, value: unknown = {}): unknown =>
  orThrow(
    make(
      cached(codecs, model, () => codecOf(model)),
      value,
    ),
  );

const cookieName = (name: string): string => name.replace(/[^\w!#$&'*+.^`|~-]+/gu, (run) => PERCENT.escape(run));

/**
 * The request for an operation, for a client of your own.
 * @throws FailureError if the input breaks a rule, or its place in the request cannot hold it.
 */
export function toRequest<Op extends Operation>(
  operation: Op,
  input: NoInfer<CallInput<Op>>,
  options: RequestOptions,
): Request;
export function toRequest(operation: Operation, input: Data, options: RequestOptions): Request {
  const route = routeOf(operation);
  if (options?.baseUrl === undefined) mistake(`${route.name} needs a baseUrl`);
  const [, base = "", baseQuery = ""] = /^([^?#]*)\??([^#]*)/.exec(String(options.baseUrl))!;
  const headers = new Headers(options.headers);
  const queries = [baseQuery, route.template.query];
  let path = route.template.names.length > 0 ? "" : route.template.write([]);
  let written: Written | undefined;
  let failures: OpenGroup | undefined;

  function attempt(part: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof FailureError)) throw error;
      failures = add(failures, route.name, part, error.failure);
    }
  }

  for (const [place, texts] of route.parameters) {
    attempt(place, () => {
      const value = made(texts.model, input[place]);
      if (place === "header") return writeHeaders(texts, value, headers);
      const pairs = texts.write(value);
      if (place === "path") path = route.template.write(pairs);
      else if (place === "query") queries.push(joinPairs(pairs, "&"));
      else if (pairs.length > 0)
        headers.set("cookie", [joinPairs(pairs, "; ", cookieName), headers.get("cookie") ?? []].flat().join("; "));
    });
  }
  if (route.body.length > 0 && input.body !== undefined) {
    const format = chosen(route.body, input.mediaType, route).format!;
    attempt("body", () => (written = format.write(orThrow(make(format.codec, input.body)))));
  } else if (route.needsBody) failures = add(failures, route.name, "body", leaf("body", MISSING));

  const parts = [...route.parameters.map(([place]) => place), ...(route.body.length > 0 ? ["body", "mediaType"] : [])];
  for (const [part, value] of Object.entries(input)) {
    if (value !== undefined && !parts.includes(part))
      failures = add(failures, route.name, part, leaf("input", fault("unknownKey", "is not a part of this operation")));
  }
  if (failures) throw new FailureError(failures);

  if (written && !fileStatedBy(route, input.header)) headers.set("content-type", written.type);
  const accepted = route.knowsMediaTypes ? mediaTypesOf([...route.responses.values()].flat()) : [];
  if (accepted.length > 0 && !headers.has("accept")) headers.set("accept", accepted.join(", "));
  const query = queries.filter(Boolean).join("&");
  const url = (path ? base.replace(/\/$/, "") + path : base) + (query && `?${query}`);
  return new Request(url, {
    method: route.method,
    headers,
    body: written?.body ?? null,
    signal: options.signal ?? null,
  });
}
