import { expect, test } from "vitest";
import * as sw from "strongweak";
import { fromParameters, handle, operation, toRequest } from "strongweak/http";
import { baseUrl, documentOf, received, regenerated, thrown } from "./support.js";

const CODECS = [sw.string, sw.array(sw.string), sw.struct({ R: sw.number, G: sw.number })];
const VALUES = ["blue", ["blue", "black"], { R: 100, G: 200 }];

const taking = (place, fields, path = place === "path" ? "/a/{color}" : "/a") =>
  operation({ method: "get", path, parameters: { [place]: sw.struct(fields) }, responses: { 204: null } });

const textIn = (request, place) =>
  ({ path: request.url.split("/a/")[1], query: request.url.split("?")[1], cookie: request.headers.get("cookie") })[
    place
  ] ?? request.headers.get("color");

// prettier-ignore
const TABLE = [
  ["path", "matrix", false, ";color=blue", ";color=blue,black", ";color=R,100,G,200"],
  ["path", "matrix", true, ";color=blue", ";color=blue;color=black", ";R=100;G=200"],
  ["path", "label", false, ".blue", ".blue,black", ".R,100,G,200"],
  ["path", "label", true, ".blue", ".blue.black", ".R=100.G=200"],
  ["path", "simple", false, "blue", "blue,black", "R,100,G,200"],
  ["path", "simple", true, "blue", "blue,black", "R=100,G=200"],
  ["header", "simple", false, "blue", "blue,black", "R,100,G,200"],
  ["header", "simple", true, "blue", "blue,black", "R=100,G=200"],
  ["query", "form", false, "color=blue", "color=blue,black", "color=R,100,G,200"],
  ["query", "form", true, "color=blue", "color=blue&color=black", "R=100&G=200"],
  ["query", "spaceDelimited", false, undefined, "color=blue%20black", "color=R%20100%20G%20200"],
  ["query", "pipeDelimited", false, undefined, "color=blue%7Cblack", "color=R%7C100%7CG%7C200"],
  ["query", "deepObject", true, undefined, undefined, "color%5BR%5D=100&color%5BG%5D=200"],
  ["cookie", "form", false, "color=blue", "color=blue,black", "color=R,100,G,200"],
  ["cookie", "form", true, "color=blue", "color=blue; color=black", "R=100; G=200"],
];

const CELLS = TABLE.flatMap(([place, style, explode, ...texts]) =>
  texts.flatMap((text, column) => (text ? [[place, style, explode, text, column]] : [])),
);

test.each(CELLS)("in the %s, the style %s with explode %s gives %s", async (place, style, explode, text, column) => {
  const stated = taking(place, { color: sw.describe(CODECS[column], { parameter: { style, explode } }) });
  const input = { [place]: { color: VALUES[column] } };
  expect(textIn(toRequest(stated, input, { baseUrl }), place)).toBe(text);
  expect(await received(stated, input)).toEqual(input);

  // In a generated operation, the keys of an exploded object are parameters themselves.
  const generated = regenerated(stated);
  const same = style === "form" && explode && column === 2 ? { [place]: VALUES[2] } : input;
  expect(textIn(toRequest(generated, same, { baseUrl }), place)).toBe(text);
  expect(await received(stated, input, generated)).toEqual(same);
  const codec = generated.parameters[place];
  expect(codec.parseOrThrow(codec.encode(same[place]))).toEqual(same[place]);
});

test("a value never changes the route, nor adds a header, a cookie or a parameter", async () => {
  const inPath = taking("path", { color: sw.string });
  expect(toRequest(inPath, { path: { color: "../b?c#d" } }, { baseUrl }).url).toBe(`${baseUrl}/a/..%2Fb%3Fc%23d`);
  for (const color of ["", ".", "..", "\ud800"])
    expect(thrown(() => toRequest(inPath, { path: { color } }, { baseUrl }))).toEqual([["path.color", "unwritable"]]);

  const inHeader = taking("header", { color: sw.string });
  for (const color of ["a\r\nb: c", " a", "€"])
    expect(thrown(() => toRequest(inHeader, { header: { color } }, { baseUrl }))).toEqual([
      ["header.color", "unwritable"],
    ]);

  const inCookie = taking("cookie", { color: sw.string });
  const request = toRequest(inCookie, { cookie: { color: "a; b=c" } }, { baseUrl, headers: { cookie: "id=1" } });
  expect(request.headers.get("cookie")).toBe("color=a%3B%20b%3Dc; id=1");

  const map = sw.describe(sw.dictionary(sw.string, sw.string), { parameter: { explode: true } });
  const spread = taking("query", { map, admin: sw.optional(sw.boolean) });
  expect(thrown(() => toRequest(spread, { query: { map: { admin: "true" } } }, { baseUrl }))).toEqual([
    ["query.map", "unwritable"],
  ]);
  const input = { query: { map: { "user.id": "1" } } };
  expect(toRequest(spread, input, { baseUrl }).url).toBe(`${baseUrl}/a?user.id=1`);
  expect(await received(spread, input)).toEqual(input);
  expect(regenerated(spread).parameters.query.encode({ "user.id": "1" })).toEqual([["user.id", "1"]]);
});

test("an escaped comma separates only where no part could hold one", async () => {
  const parameter = { explode: true };
  const map = taking("path", { color: sw.describe(sw.dictionary(sw.string, sw.string), { parameter }) });
  const input = { path: { color: { "a,b": "c" } } };
  expect(await received(map, input)).toEqual(input);
  const list = taking("path", { color: sw.array(sw.number) });
  expect((await handle(list, () => ({ status: 204 }))(new Request(`${baseUrl}/a/1%2C2`))).status).toBe(204);
});

test("two parameters in one segment stay apart", async () => {
  const file = taking("path", { name: sw.string, ending: sw.string }, "/{name}.{ending}");
  const input = { path: { name: "a.b", ending: "tar.gz" } };
  expect(await received(file, input)).toEqual(input);
});

test("what is written as nothing is refused where that would be read as another value", () => {
  const tags = sw.array(sw.string);
  const send = (field) =>
    thrown(() => toRequest(taking("query", { tags: field }), { query: { tags: [] } }, { baseUrl }));
  expect([tags, sw.withDefault(tags, ["new"])].map(send)).toEqual([
    [["query.tags", "unwritable"]],
    [["query.tags", "unwritable"]],
  ]);
  expect([sw.optional(tags), sw.withDefault(tags, [])].map(send)).toEqual(["nothing", "nothing"]);
});

test("toRequest checks its input, and fills in defaults", () => {
  const list = taking("query", { limit: sw.withDefault(sw.uint8, 20) });
  expect(toRequest(list, {}, { baseUrl: `${baseUrl}/?key=1` }).url).toBe(`${baseUrl}/a?key=1&limit=20`);
  expect(thrown(() => toRequest(list, { query: { limit: 256 }, body: 1 }, { baseUrl }))).toEqual([
    ["query.limit", "maximum"],
    ["body", "unknownKey"],
  ]);
});

test.each([
  ["n=1&n=2", ["query", "n"], "syntax"],
  ["n=%ff", ["query", "n"], "syntax"],
  ["n=one", ["query", "n"], "type"],
  ["", ["query", "n"], "missing"],
  [`n=1&deep${"[a]".repeat(99)}=1`, ["query", "deep"], "syntax"],
])("the query %s gets problem details", async (query, path, code) => {
  const stated = taking("query", { n: sw.number, deep: sw.optional(sw.dictionary(sw.string, sw.json)) });
  const response = await handle(stated, () => expect.unreachable())(new Request(`${baseUrl}/a?${query}`));
  expect([response.status, response.headers.get("content-type")]).toEqual([400, "application/problem+json"]);
  expect(await response.json()).toMatchObject({ status: 400, issues: [{ path, code }] });
});

test("a nested record is a deepObject, to the document and to both readers", async () => {
  const Query = sw.struct({ size: sw.struct({ w: sw.number }) });
  const stated = operation({ method: "get", path: "/a", parameters: { query: Query }, responses: { 204: null } });
  expect(documentOf({ stated }).paths["/a"].get.parameters).toMatchObject([{ style: "deepObject", explode: true }]);
  const { url } = toRequest(regenerated(stated), { query: { size: { w: 1 } } }, { baseUrl });
  expect(sw.fromText(Query).parseOrThrow(new URL(url).searchParams)).toEqual({ size: { w: 1 } });
});

test("beside another type, only true and false are booleans", async () => {
  const fields = {
    a: sw.union([sw.boolean, sw.number]),
    b: sw.union([sw.boolean, sw.string]),
    c: sw.union([sw.boolean, sw.number]),
  };
  const query = { a: 1, b: "on", c: true };
  expect(await received(taking("query", fields), { query })).toEqual({ query });
  expect(fromParameters(sw.struct(fields), "query").parseOrThrow({ a: "1", b: "on", c: "true" })).toEqual(query);
});

test.each([
  [{ path: "/a/{id}" }, "must both have 'id'"],
  [{ body: sw.string }, "cannot have a body"],
  [{ responses: { ok: null } }, "is no status"],
  [{ responses: { 200: { mediaType: "text/csv", codec: CODECS[2] } } }, "cannot be written as text/csv"],
  [{ responses: { 200: { mediaType: "text/event-stream", items: CODECS[2] } } }, "an event must be a record"],
  [{ parameters: { query: sw.string } }, "must be the fields of a record"],
  [
    { parameters: { header: sw.struct({ a: sw.describe(sw.string, { parameter: { style: "label" } }) }) } },
    "cannot have the style",
  ],
])("a mistake throws at definition: %#", (part, message) => {
  expect(() => operation({ method: "get", path: "/a", responses: {}, ...part })).toThrow(message);
});
