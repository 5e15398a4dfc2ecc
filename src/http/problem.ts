import * as sw from "../index.js";

const define = () =>
  sw.describe(
    sw.withUnknownKeys(
      sw.struct({
        type: sw.withDefault(sw.string, "about:blank"),
        title: sw.optional(sw.string),
        status: sw.optional(sw.check(sw.number, { integer: true })),
        detail: sw.optional(sw.string),
        instance: sw.optional(sw.string),
        issues: sw.withDefault(
          sw.array(
            sw.struct({
              path: sw.array(sw.union([sw.string, sw.number])),
              code: sw.string,
              message: sw.string,
              params: sw.dictionary(sw.string, sw.json),
            }),
          ),
          () => [],
        ),
      }),
      "keep",
      { deep: false },
    ),
    { name: "ProblemDetails" },
  );

/** The problem details of RFC 9457, with a failure's `issues`. Other members are kept. */
export interface ProblemDetails {
  readonly type: string;
  readonly title?: string;
  readonly status?: number;
  readonly detail?: string;
  readonly instance?: string;
  readonly issues: readonly sw.Issue[];
}

/** The codec of problem details. As a response, its media type is `application/problem+json`. */
export const ProblemDetails: sw.Codec<ProblemDetails> = /* @__PURE__ */ define();

const TITLES: Readonly<Record<number, string>> = {
  400: "Bad Request",
  401: "Unauthorized",
  403: "Forbidden",
  404: "Not Found",
  409: "Conflict",
  413: "Content Too Large",
  415: "Unsupported Media Type",
  422: "Unprocessable Content",
};

/**
 * The body that `handle` gives for bad input, for a failure of the handler's own.
 * @example
 * const result = sw.struct({ age: sw.uint8 }).parse({});
 * if (result._tag === "Left") problem(result.left, 422).detail; //=> "age is missing"
 */
export function problem(failure: sw.Failure, status = 400): ProblemDetails {
  const issues = sw.issues(failure);
  const [first] = issues;
  const more = issues.length > 1 ? `, and ${issues.length - 1} more` : "";
  const detail = first && `${first.path.join(".")} ${first.message}${more}`.trimStart();
  const title = TITLES[status];
  return { type: "about:blank", ...(title && { title }), status, ...(detail && { detail }), issues };
}
