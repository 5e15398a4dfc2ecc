import { cached } from "../../codec/support/memo.js";
import type { ApiType } from "../model/model.js";
import { byCodePoint, sortedByKey } from "../model/sorting.js";
import { typeFromText } from "../syntax/parse.js";
import { link, markup, renderMarkdown, table, typeMarkup, type Content, type Markup } from "./markup.js";
import { page, type PageOptions } from "./page.js";

/** One HTTP call. Descriptions are Markdown. A type given as text is shown linked if it is one, like `"[Order]"`. */
export interface Call {
  readonly method: string;
  readonly path: readonly string[];
  readonly description: string;
  readonly authRequired?: boolean;
  readonly headers?: readonly CallParameter[];
  readonly params?: readonly CallParameter[];
  readonly body?: { readonly type: ApiType | string; readonly sample?: string };
  readonly views?: readonly CallView[];
  readonly samples?: readonly CallSample[];
}

/** A header or a parameter of a call. */
export interface CallParameter {
  readonly name: string;
  readonly type: ApiType | string;
  readonly description?: string;
  readonly example?: string;
  readonly required?: boolean;
}

/** One of the forms in which a call can answer. */
export interface CallView {
  readonly id: string;
  readonly type: ApiType | string;
  readonly description?: string;
  readonly params?: readonly CallParameter[];
}

/** An example of an answer. With no `body`, it is empty. */
export interface CallSample {
  readonly status: number;
  readonly body?: { readonly json: ApiType | string } | { readonly other: string };
  readonly response?: string;
}

/** Where the pages of calls link to, and the text around them. */
export interface DocInfo extends PageOptions {
  readonly callUrl: (method: string, path: readonly string[]) => string;
  readonly typeUrl: (typeName: string) => string | undefined;
  /** What stands before every path, such as `https://api.example.com`. */
  readonly endpoint?: string;
  /** The first link of a call's breadcrumb. */
  readonly home?: { readonly url: string; readonly text: string };
  /** A line under the index's title. */
  readonly tagline?: string;
  /** Markdown that opens the index. */
  readonly summary?: string;
}

/** Documents one call as a styled page that loads nothing. */
export function callHtml(call: Call, info: DocInfo): string {
  const { method, headers = [], params = [], body, views = [], samples = [] } = call;
  const path = pathText(call);
  const part = (heading: string, content: Content): Markup => markup`<h2>${heading}</h2>\n${content}`;
  const crumbs = [info.home && [link(info.home.url, info.home.text), " › "], `${method} ${path}`];
  const overview = table([call], {
    Method: () => method,
    Resource: () => markup`<code>${info.endpoint?.replace(/\/$/, "")}${path}</code>`,
    "Authentication required": ({ authRequired }) => (authRequired ? "Yes" : "No"),
  });
  const parts = [
    headers.length > 0 && part("Headers", parameterTable(headers, info)),
    part(
      "Parameters",
      params.length > 0 ? parameterTable(params, info) : markup`<p>This call takes no parameters.</p>\n`,
    ),
    body && part("Request body", [markup`<p>${typeOf(body.type, info)}</p>\n`, preformatted(body.sample)]),
    views.length > 0 && part("Views", viewTables(views, info)),
    part(
      "Sample responses",
      samples.map((sample) => sampleMarkup(sample, info)),
    ),
  ];
  const content = markup`<main>
<nav class="note" aria-label="Breadcrumb">${crumbs}</nav>
<h1>${methodBadge(call)} ${path}</h1>
${renderMarkdown(call.description)}${overview}${parts}</main>
`;
  return page(`${method} ${path}`, content, info);
}

/** The index of some calls as a styled page: grouped by the first segment of their paths, and linked. */
export function dirHtml(calls: readonly Call[], info: DocInfo): string {
  const { title = "API", tagline, summary = "", endpoint } = info;
  const groups = new Map<string, Call[]>();
  for (const call of calls) cached(groups, call.path[0] ?? "/", () => []).push(call);
  const tables = sortedByKey(groups).map(([key, group]) => [
    markup`<h2>${key}</h2>\n`,
    table(group, {
      Method: methodBadge,
      Path: (call) => link(info.callUrl(call.method, call.path), markup`<code>${pathText(call)}</code>`),
      Body: ({ body }) => (body ? typeOf(body.type, info) : "–"),
    }),
  ]);
  const opening = [
    tagline && markup`<p class="note">${tagline}</p>\n`,
    renderMarkdown(summary),
    endpoint && markup`<p>Endpoint: <code>${endpoint}</code></p>\n`,
  ];
  return page(title, markup`<main>\n<h1>${title}</h1>\n${opening}${tables}</main>\n`, info);
}

const pathText = ({ path }: Call): string => `/${path.join("/")}`;

const methodBadge = ({ method }: Call): Markup => markup`<span class="method ${method.toLowerCase()}">${method}</span>`;

const preformatted = (text: string | undefined): Content => text !== undefined && markup`<pre>${text}</pre>\n`;

function typeOf(given: ApiType | string, info: DocInfo): Content {
  const type = typeof given === "string" ? (typeFromText(given) ?? given) : given;
  return typeof type === "string" ? type : typeMarkup(type, info.typeUrl);
}

const parameterTable = (parameters: readonly CallParameter[], info: DocInfo): Markup =>
  table(
    parameters.toSorted((left, right) => byCodePoint(left.name, right.name)),
    {
      Name: ({ name }) => markup`<code>${name}</code>`,
      Presence: ({ required }) => (required ? "Required" : "Optional"),
      Type: ({ type }) => typeOf(type, info),
      Example: ({ example }) => example !== undefined && markup`<code>${example}</code>`,
      Description: ({ description = "" }) => renderMarkdown(description),
    },
  );

const viewTables = (views: readonly CallView[], info: DocInfo): Content => [
  table(views, {
    View: ({ id, params }) => link(params?.length ? `#view-${id}` : undefined, id),
    Type: ({ type }) => typeOf(type, info),
    Description: ({ description = "" }) => renderMarkdown(description),
  }),
  views.map(
    ({ id, params = [] }) =>
      params.length > 0 && markup`<h3 id="view-${id}">Parameters of ${id}</h3>\n${parameterTable(params, info)}`,
  ),
];

function sampleMarkup({ status, body, response }: CallSample, info: DocInfo): Markup {
  const kind = !body ? "empty" : "json" in body ? ["json ", typeOf(body.json, info)] : body.other;
  return markup`<h3>${status} <span class="note">${kind}</span></h3>\n${preformatted(response)}`;
}
