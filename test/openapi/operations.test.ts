import * as openapi from "strongweak/openapi";
import { describe, expect, test } from "vitest";
import { faults, value } from "../support/results.js";
import { depot, frozen, VERSIONS } from "./support.js";

const E = { responses: {} };
const names = (entries) => entries.map(({ method, path }) => `${method} ${path}`);

describe.each(VERSIONS)("version %s", (version) => {
  const withPaths = (paths) => frozen({ ...openapi.emptyDocument(version), paths });
  const bins = withPaths({ "/bins": { post: E, get: E } });
  const get = openapi.operationsOf(
    bins,
    withPaths({ "/bins": { get: { summary: "irrelevant" } }, "/other": { post: E } }),
  );

  test("operations are listed in the specification's order", () => {
    const document = withPaths({ "/b": { trace: E, post: E, get: E }, "x-a": { get: E }, "/a": { patch: E } });
    expect(names(openapi.allOperations(document))).toEqual([
      "get /b",
      "post /b",
      ...(version === "2.0" ? [] : ["trace /b"]),
      "patch /a",
    ]);
    expect(get).toEqual([{ path: "/bins", method: "get", operation: E, location: ["paths", "/bins", "get"] }]);
  });

  test("tags reach the selection and the document, once", () => {
    const tagged = openapi.applyTagsFor(bins, get, [{ name: "depot", description: "Storage" }]);
    expect(tagged.paths["/bins"]).toEqual({ get: { tags: ["depot"], responses: {} }, post: E });
    const again = openapi.applyTags(tagged, ["depot", "depot"]);
    expect(again.tags).toEqual([{ name: "depot", description: "Storage" }]);
    expect(openapi.allOperations(again).map(({ operation }) => operation.tags)).toEqual([["depot"], ["depot"]]);
    expect(openapi.applyTagsFor(bins, [], ["a", "a"])).toEqual({ ...bins, tags: [{ name: "a" }] });
  });

  test("extensions replace or combine", () => {
    const first = openapi.addExtensionsFor(bins, get, { "x-tier": 2 });
    const second = openapi.addExtensions(first, { "x-tier": 3 }, { combine: (old, added) => [old, added] });
    expect(second.paths["/bins"]).toEqual({ get: { ...E, "x-tier": [2, 3] }, post: { ...E, "x-tier": 3 } });
    expect(() => openapi.addExtensions(bins, { tier: 2 })).toThrow('"tier" must start with "x-"');
  });

  test("a prefix loses no path", () => {
    const document = withPaths({ "/bins": { get: E }, "/": {}, "/bins/": { post: E }, "x-a": 1 });
    expect(Object.entries(openapi.prependPath(document, "v2/{site}/").paths)).toEqual([
      ["/v2/{site}/bins", { get: E, post: E }],
      ["/v2/{site}", {}],
      ["x-a", 1],
    ]);
    expect(openapi.prependPath(document, "/")).toEqual(document);
  });

  test("a prefix keeps references into paths whole", () => {
    const document = depot(version);
    document.paths["/bins/{id}"].put.responses[200] = { $ref: "#/paths/~1bins~1%7Bid%7D/get/responses/200" };
    const moved = value(openapi.checkDocument(openapi.prependPath(frozen(document), "v2")));
    expect(openapi.responseAt(moved, moved.paths["/v2/bins/{id}"].put, 200).description).toBe("The bin");
  });

  test("responses are found by code, range and default", () => {
    const document = depot(version);
    const { get, put } = document.paths["/bins/{id}"];
    expect([200, 410, 500].map((status) => openapi.responseAt(document, get, status)?.description)).toEqual([
      "The bin",
      "Gone",
      undefined,
    ]);
    expect(openapi.responseAt(document, put, 500)).toBe(put.responses.default);
  });
});

test("callbacks and webhooks are listed on request, and can be changed", () => {
  const document = frozen(depot("3.1"));
  const ids = (options) => openapi.allOperations(document, options).map(({ operation }) => operation.operationId);
  expect(ids()).toEqual(["getBin", "putBin"]);
  expect(ids({ callbacks: true, webhooks: true })).toEqual(["getBin", "putBin", "binIsFull", "binEmptied"]);
  const tagged = openapi.applyTagsFor(document, openapi.allOperations(document, { callbacks: true }), ["a"]);
  expect(openapi.allOperations(tagged, { callbacks: true }).map(({ operation }) => operation.tags)).toEqual([
    ["a"],
    ["a"],
    ["a"],
  ]);
});

test("references to path items and callbacks are followed, even round a loop", () => {
  const again = { $ref: "#/components/callbacks/Again" };
  const components = {
    pathItems: { Bins: { get: { callbacks: { again } } } },
    callbacks: { Again: { url: { post: { callbacks: { again } } } } },
  };
  const document = {
    ...openapi.emptyDocument("3.1"),
    paths: { "/bins": { $ref: "#/components/pathItems/Bins" } },
    components,
  };
  expect(names(openapi.allOperations(document, { callbacks: true }))).toEqual(["get /bins", "post url"]);
  expect(openapi.applyTags(document, ["a"]).components.pathItems.Bins.get.tags).toEqual(["a"]);
});

test("a response is set and removed", () => {
  const gone = openapi.withResponse(frozen(E), 410, "Gone");
  expect(gone).toEqual({ responses: { 410: { description: "Gone" } } });
  expect(openapi.withResponse(gone, 410, undefined)).toStrictEqual(E);
});

test("dereference follows chains and escapes, and fails on the rest", () => {
  const to = (name) => ({ $ref: `#/components/responses/${name}` });
  const responses = { "a/b c": { description: "end" }, Chain: to("a~1b%20c"), Loop: to("Loop") };
  const document = { ...openapi.emptyDocument("3.1"), components: { responses } };
  expect(value(openapi.dereference(document, to("Chain")))).toEqual({ description: "end" });
  expect(value(openapi.dereference(document, { ...to("Chain"), description: "mine" }))).toEqual({
    description: "mine",
  });
  for (const item of [to("Loop"), to("constructor"), { $ref: "other.yaml" }])
    expect(faults(openapi.dereference(document, item))).toEqual(["reference"]);
});
