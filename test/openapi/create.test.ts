import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { Ajv } from "ajv";
import openapiTypescript from "openapi-typescript";
import * as sw from "strongweak";
import * as openapi from "strongweak/openapi";
import { describe, expect, test } from "vitest";
import { value } from "../support/results.js";
import { depotApi, Grade, Owner } from "./models.js";
import { frozen, independentVerdict, ref, schemasOf, VERSIONS, withSchemas } from "./support.js";

const named = (name, codec) => sw.describe(codec, { name });
const json = (schema) => ({ content: { "application/json": { schema } } });
const Size = named("Size", sw.struct({ litres: sw.withDefault(sw.number, 1) }));
const Order = named("Order", sw.struct({ sizes: sw.array(Size), owner: Owner }));

describe.each(VERSIONS)("version %s", (version) => {
  const to = (name) => ref(version, name);
  const answer = (schema, description = "") => ({ description, ...(version === "2.0" ? { schema } : json(schema)) });
  const ask = (schema) =>
    version === "2.0" ? { parameters: [{ name: "body", in: "body", schema }] } : { requestBody: json(schema) };
  const exchange = (request, response) => ({
    "/a": { post: { ...ask(request), responses: { 200: answer(response) } } },
  });
  const create = (paths, schemas = {}, options = {}) =>
    openapi.createDocument({ ...withSchemas(version, schemas), paths }, options);

  test("a document passes an independent validator, and ours, as JSON and as YAML", async () => {
    const document = value(openapi.checkDocument(depotApi(version)));
    expect(await independentVerdict(document)).toEqual({ valid: true });
    expect(await independentVerdict(openapi.writeDocument(document, "yaml"))).toEqual({ valid: true });
    expect(JSON.parse(openapi.writeDocument(document, "json"))).toStrictEqual(document);
    expect(openapi.createDocument(frozen(document))).toEqual(document);
  });

  test("a record's fields become path and query parameters", () => {
    const { parameters } = depotApi(version).paths["/bins/{id}"].get;
    expect(parameters.map((each) => [each.name, each.in, each.required, each.description])).toEqual([
      ["id", "path", true, undefined],
      ["grade", "query", undefined, "Only this grade."],
      ["limit", "query", undefined, undefined],
      ["tag", "query", true, undefined],
    ]);
    expect((parameters[2].schema ?? parameters[2]).default).toBe(20);
    const mixed = create({ "/a": { parameters: [{ $ref: "#/a" }, { header: sw.struct({ "X-A": sw.string }) }] } });
    expect(mixed.paths["/a"].parameters).toMatchObject([{ $ref: "#/a" }, { name: "X-A", in: "header" }]);
  });

  test("views get two names only where both are used and they differ", () => {
    const both = create(exchange(Order, Order));
    expect(both.paths).toEqual(exchange(to("OrderInput"), to("Order")));
    expect(Object.keys(schemasOf(both))).toEqual(["Order", "Size", "Owner", "OrderInput", "SizeInput"]);
    expect([schemasOf(both).Size.required, schemasOf(both).SizeInput.required]).toEqual([["litres"], undefined]);
    expect(Object.keys(schemasOf(create(exchange(Order, Owner)))).sort()).toEqual(["Order", "Owner", "Size"]);
  });

  test("a codec may stand inside a schema, and under a name of the draft's choice", () => {
    const Tags = sw.array(sw.string);
    const schemas = {
      Page: { properties: { items: { type: "array", items: Owner } } },
      Tags,
      Quality: Grade,
      Id: sw.string,
    };
    const document = create(exchange(Tags, sw.struct({ grade: Grade })), schemas, { rename: (name) => `${name}Dto` });
    expect(Object.keys(schemasOf(document))).toEqual(["Page", "Tags", "Quality", "Id", "OwnerDto"]);
    expect(schemasOf(document).Tags).toEqual({ type: "array", items: { type: "string" } });
    expect(document.paths).toMatchObject(exchange(to("Tags"), { properties: { grade: to("Quality") } }));
  });

  test("a name clash is an error, within a view, across views and with the draft", () => {
    const [strict, loose] = [sw.string, sw.optional(sw.string)].map((a) => named("Page", sw.struct({ a })));
    expect(() => create(exchange(sw.tuple([strict, loose]), sw.string))).toThrow("named 'Page'");
    expect(() => create(exchange(loose, strict))).toThrow("named 'Page'");
    expect(() => create(exchange(strict, strict), { Page: { type: "string" } })).toThrow("named 'Page'");
    expect(() => create(exchange(Size, Size), { SizeInput: { type: "string" } })).toThrow("named 'SizeInput'");
  });

  test("a codec in the wrong place is an error that says where", () => {
    expect(() => create({ "/a": { get: { responses: { 200: Owner } } } })).toThrow(
      "paths > /a > get > responses > 200 is a codec",
    );
  });

  describe("setting responses", () => {
    const shared = { Made: { description: "Made" } };
    const made = { $ref: version === "2.0" ? "#/responses/Made" : "#/components/responses/Made" };
    const document = frozen({
      ...openapi.emptyDocument(version),
      ...(version === "2.0" ? { responses: shared } : { components: { responses: shared } }),
      paths: {
        "/a": {
          get: { responses: { 201: made } },
          put: { responses: { 201: { $ref: "#/lost" } } },
          post: { responses: {} },
        },
      },
    });
    const responses = (changed) => openapi.allOperations(changed).map(({ operation }) => operation.responses[201]);

    test("overwrites, and declares what it needs even if nothing is selected", () => {
      const changed = openapi.setResponse(document, 201, Owner);
      expect(responses(changed)).toEqual(Array(3).fill(answer(to("Owner"))));
      const none = openapi.setResponseFor(document, [], 201, (definitions) =>
        openapi.declareResponse(Size, definitions),
      );
      expect([none.paths, schemasOf(none).Size.required]).toEqual([document.paths, ["litres"]]);
      expect(() => openapi.setResponse(changed, 200, named("Owner", sw.string))).toThrow("named 'Owner'");
    });

    test("combines with a shared response, which stays as it is", () => {
      const changed = openapi.setResponseWith(document, 201, Owner, (old, added) =>
        openapi.merge("response", old, added),
      );
      expect(responses(changed)).toEqual([answer(to("Owner"), "Made"), answer(to("Owner")), answer(to("Owner"))]);
      expect(changed.responses ?? changed.components.responses).toEqual(shared);
    });
  });
});

test("in a webhook or callback the API is the one that writes the request", () => {
  const post = { requestBody: json(Size), responses: { 200: { description: "", ...json(Size) } } };
  const document = openapi.createDocument({
    ...openapi.emptyDocument("3.1"),
    webhooks: { a: { post } },
    paths: { "/a": { put: { callbacks: { c: { url: { post } } } } } },
  });
  const expected = { requestBody: json(ref("3.1", "Size")), responses: { 200: json(ref("3.1", "SizeInput")) } };
  expect([document.webhooks.a.post, document.paths["/a"].put.callbacks.c.url.post]).toMatchObject([expected, expected]);
});

test("in 3.0, Ajv admits null for a nullable record and enum, and nothing sits beside a reference", () => {
  const { components } = depotApi("3.0");
  const ajv = new Ajv({ strict: false, validateSchema: false, validateFormats: false });
  for (const field of ["owner", "grade", "colour"]) {
    const admits = ajv.compile({ ...components.schemas.Bin.properties[field], components });
    expect([null, 1].map((data) => admits(data))).toEqual([true, false]);
  }
  expect(JSON.stringify(depotApi("3.0"))).not.toMatch(/,"\$ref"|"\$ref":"[^"]*",/);
});

test("openapi-typescript makes types that agree with the wire types", async () => {
  const folder = ".scratch/openapi-types";
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/api.ts`, await openapiTypescript(depotApi("3.1"), { immutableTypes: true }));
  writeFileSync(
    `${folder}/agree.ts`,
    `import type { Wire } from "strongweak";
import type { Bin } from "../../test/openapi/models.js";
import type { components } from "./api.js";
type Theirs = components["schemas"];
export const toOurs = (bin: Theirs["BinInput"]): Wire<typeof Bin> => bin;
export const toTheirs = (bin: Wire<typeof Bin>): Theirs["BinInput"] => bin;
export const answered = (bin: Wire<typeof Bin> & { size: number }): Theirs["Bin"] => bin;
// @ts-expect-error A response always has the field with a default.
export const incomplete = (bin: Wire<typeof Bin>): Theirs["Bin"] => bin;
`,
  );
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ extends: "../../tsconfig.json", include: ["."] }));
  const { stdout, status } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", folder], {
    encoding: "utf8",
  });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
