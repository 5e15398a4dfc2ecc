import { readFileSync } from "node:fs";
import { marked } from "marked";
import { apiHtml, apiMarkdown, callHtml, dirHtml } from "strongweak/api";
import { describe, expect, test } from "vitest";
import { schema } from "./support.js";

const tagsOf = (html) => [...html.matchAll(/<(\/?)([a-z]\w*)/g)].filter(([, , name]) => name !== "meta");

function expectBalanced(html) {
  const open = [];
  for (const [, closes, name] of tagsOf(html)) {
    if (closes) expect(open.pop()).toBe(name);
    else open.push(name);
  }
  expect(open).toEqual([]);
}

describe("Markdown", () => {
  test("each kind of declaration", () => {
    const api = schema(`// Intro
r :: R // About R
  = record
    a :: [? Q] // One
               // and two
    long_name :: string read-only "é"
u :: U = union | x :: binary
e :: E = enum | on // Lit
q :: Q = basic integer | >= 1, <= 9
s :: S = [R]`);
    expect(apiMarkdown(api)).toBe(`Intro

### R

About R

JSON Type : **record object** [prefix is \`r\`]

Field     | Type   | Default           | Comment
--------- | ------ | ----------------- | -------
a         | [? Q]  |                   | One and two
long_name | string | *read-only* \`"é"\` |

### U

JSON Type : **union object** [prefix is \`u\`]

Alternative | Type
----------- | ----
_x_         | base64 string

### E

JSON Type : **string enumeration** [prefix is \`e\`]

Enumeration | Comment
----------- | -------
on          | Lit

### Q

JSON Type : **integer** [prefix is \`q\`]

**filter** \`1 <= x <= 9\`

### S

JSON Type : **[R]** [prefix is \`s\`]
`);
  });

  test("hooks", () => {
    const text = apiMarkdown(schema("r :: R // top\n = record a :: B 1 // cell"), {
      postfix: (name) => `(see ${name})`,
      link: (name) => `[${name}](b.md)`,
      preprocess: (comment) => comment.toUpperCase(),
      fieldDefault: () => ({ kind: "maybe" }),
    });
    for (const part of ["(see R)", "TOP", "[B](b.md) | `null`  | CELL"]) expect(text).toContain(part);
  });

  test("text in a table stays in its cell, and stays text", () => {
    const api = schema('r :: R = record "*a|b*" :: string "`|" // x | <b>y</b> `List<T>` \\\\| z\n "- c" :: json');
    const cells = [...marked.parse(apiMarkdown(api)).matchAll(/<td>(.*)<\/td>/g)].map(([, cell]) => cell);
    expect(cells.slice(0, 5)).toEqual([
      "*a|b*",
      "string",
      "<code>&quot;`|&quot;</code>",
      "x | &lt;b&gt;y&lt;/b&gt; <code>List&lt;T&gt;</code> \\| z",
      "- c",
    ]);
  });
});

const HOSTILE = `<script>x</script><img src=x> "' [a](javascript:x) ![b](https://example.com/b.png) <<TITLE>> </style>`;

function expectInert(html) {
  expect(html).not.toMatch(/<script|<img|<link|href="javascript/);
  expect(html.match(/<\/style>/g)).toHaveLength(1);
  expect(html).toContain("&lt;script&gt;");
  expectBalanced(html);
}

describe("HTML", () => {
  test("every link of a schema's page leads to a type on it", () => {
    const html = apiHtml(schema(readFileSync("examples/api/shop.api", "utf8")));
    const ids = new Set([...html.matchAll(/ id="(\w+)"/g)].map(([, id]) => id));
    expect(new Set([...html.matchAll(/href="#?([^"]*)"/g)].map(([, id]) => id))).toEqual(ids);
    expect(ids.size).toBe(14);
    expect(html).toContain("<title>Tea shop</title>");
    expectBalanced(html);
  });

  test("a type from elsewhere is linked only if it has an address", () => {
    const api = schema("a :: A = ? B");
    expect(apiHtml(api)).toContain("<code>?<b>B</b></code>");
    expect(apiHtml(api, { typeUrl: (name) => `b.html#${name}` })).toContain('<a href="b.html#B">B</a>');
  });

  test("a schema's text stays text", () => {
    const quoted = JSON.stringify(HOSTILE);
    const text = `// ${HOSTILE}\nr :: R // ${HOSTILE}\n = record ${quoted} :: string ${quoted} // ${HOSTILE}\ns :: S = basic string | ${quoted}`;
    expectInert(apiHtml(schema(text), { title: HOSTILE }));
  });

  const info = {
    callUrl: (method, path) => `${method}-${path.join("-")}.html`,
    typeUrl: (name) => `types.html#${name}`,
    endpoint: "https://example.com/",
  };
  const bare = { method: "GET", path: [], description: "" };

  test("a call shows its parts in order, with parameters sorted", () => {
    const call = {
      method: "POST",
      path: ["orders", ":id"],
      description: "Places it.",
      authRequired: true,
      headers: [{ name: "X-Key", type: "string", required: true }],
      params: [
        { name: "zed", type: "any text" },
        { name: "abc", type: "? Sku" },
      ],
      body: { type: "[Line]", sample: "[]" },
      views: [{ id: "brief", type: "Order", params: [{ name: "depth", type: "integer" }] }],
      samples: [
        { status: 201, body: { json: "Order" }, response: "{}" },
        { status: 404 },
        { status: 500, body: { other: "html" } },
      ],
    };
    const html = callHtml(call, info);
    const parts = [
      "Places it.",
      "https://example.com/orders/:id",
      "Yes",
      "X-Key",
      "Required",
      "abc",
      "zed",
      "any text",
    ];
    parts.push(
      '[<b><a href="types.html#Line">',
      '"#view-brief"',
      'id="view-brief"',
      "201",
      "<pre>{}",
      "empty",
      ">html<",
    );
    const places = parts.map((part) => html.indexOf(part));
    expect(places).not.toContain(-1);
    expect(places).toEqual(places.toSorted((a, b) => a - b));
    expectBalanced(html);
  });

  test("a bare call has no empty sections", () => {
    const html = callHtml(bare, info);
    expect([...html.matchAll(/<h2>(.*)<\/h2>/g)].map(([, text]) => text)).toEqual(["Parameters", "Sample responses"]);
    expect(html).toContain("takes no parameters");
  });

  test("the index groups calls by first segment", () => {
    const calls = [["b", "2"], ["a"], [], ["b", "1"]].map((path) => ({ ...bare, path }));
    const html = dirHtml(calls, info);
    const order = [...html.matchAll(/<h2>(.*)<\/h2>|href="(.*?)"/g)].map(([, heading, url]) => heading ?? url);
    expect(order).toEqual(["/", "GET-.html", "a", "GET-a.html", "b", "GET-b-2.html", "GET-b-1.html"]);
    expect(html).toContain('class="method get"');
  });

  test("a call's text stays text", () => {
    const parameter = { name: HOSTILE, type: HOSTILE, description: HOSTILE, example: HOSTILE };
    const call = {
      method: HOSTILE,
      path: [HOSTILE],
      description: HOSTILE,
      headers: [parameter],
      body: { type: HOSTILE, sample: HOSTILE },
      views: [{ id: HOSTILE, type: HOSTILE, params: [parameter] }],
      samples: [{ status: 200, body: { other: HOSTILE }, response: HOSTILE }],
    };
    const texts = { endpoint: HOSTILE, title: HOSTILE, tagline: HOSTILE, summary: HOSTILE };
    const hostile = { ...info, ...texts, home: { url: "javascript:x", text: HOSTILE } };
    expectInert(callHtml(call, hostile));
    expectInert(dirHtml([call], hostile));
  });

  test("a template is filled in one pass, and unknown keys stay", () => {
    const options = {
      ...info,
      title: "T",
      template: "<<A>> <<B>> <<TITLE>> <<constructor>>",
      values: { A: "<<TITLE>>" },
    };
    expect(dirHtml([], options)).toBe("&lt;&lt;TITLE&gt;&gt; <<B>> T <<constructor>>");
  });
});
