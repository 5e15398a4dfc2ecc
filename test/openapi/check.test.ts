import * as sw from "strongweak";
import { checkDocument, emptyDocument } from "strongweak/openapi";
import { describe, expect, test } from "vitest";
import { failure, faults, value } from "../support/results.js";
import { depot, frozen, independentVerdict, ref, VERSIONS, withSchemas } from "./support.js";

/** Changes the document in one place at a time, and puts it back. */
function* damage(data, path = []) {
  if (typeof data !== "object" || data === null) return;
  for (const key of Array.isArray(data) ? Object.keys(data) : [...Object.keys(data), "stray"]) {
    const old = data[key];
    for (const wrong of Array.isArray(data) ? [7, []] : [7, [], undefined]) {
      if (wrong === undefined) delete data[key];
      else data[key] = wrong;
      yield `${[...path, key].join(" ")} = ${JSON.stringify(wrong)}`;
    }
    if (old !== undefined) data[key] = old;
    yield* damage(old, [...path, key]);
  }
}

const changed = (version, change) => {
  const document = depot(version);
  change(document, document.paths["/bins/{id}"]);
  return faults(checkDocument(document));
};

describe.each(VERSIONS)("version %s", (version) => {
  test("valid documents come back as they are", () => {
    for (const document of [depot(version), emptyDocument(version)])
      expect(value(checkDocument(frozen(document)))).toBe(document);
  });

  test("whatever damage an independent validator finds, we find", async () => {
    const document = depot(version);
    const missed = [];
    let found = 0;
    for (const change of damage(document)) {
      const ours = checkDocument(document)._tag === "Left";
      if ((await independentVerdict(document)).valid) continue;
      found++;
      if (!ours) missed.push(change);
    }
    expect(missed).toEqual([]);
    expect(found).toBeGreaterThan(200);
  });

  test("every violation is reported with its path", () => {
    const found = changed(version, (document, item) => {
      delete document.info.title;
      document.tags.push({ name: "bins" });
      document.security = [{ nobody: [] }];
      item.put.operationId = "getBin";
      item.get.responses[200].descripton = "";
      item.get.responses[404] = { $ref: "#/nowhere" };
    });
    expect(found.sort()).toEqual([
      "info.title missing",
      "paths./bins/{id}.get.responses.200.descripton unknownKey",
      "paths./bins/{id}.get.responses.404.$ref reference",
      "paths./bins/{id}.put.operationId duplicate",
      "security.0.nobody reference",
      "tags.1.name duplicate",
    ]);
  });

  test("path parameters must match the template", () => {
    expect(
      changed(
        version,
        (document, item) => (document.paths = { "/{bin}": { parameters: item.parameters, get: item.get } }),
      ),
    ).toEqual(["paths./{bin}.parameters.0 pathParameter", "paths./{bin}.get pathParameter"]);
    expect(changed(version, (_, item) => item.parameters.push(item.parameters[0]))).toEqual([
      "paths./bins/{id}.parameters.1 duplicate",
    ]);
  });

  test("a parameter in another file is taken on trust", () => {
    const document = depot(version);
    document.paths["/bins/{id}"].parameters = [{ $ref: "common.yaml#/Id" }];
    expect(checkDocument(document)._tag).toBe("Right");
  });

  test("a property named $ref, and a $ref in an example, are data", () => {
    const schema = {
      properties: { $ref: { type: "string" }, "x-a": {} },
      example: { $ref: "#/no" },
      enum: [{ $ref: "#/no" }],
    };
    expect(checkDocument(withSchemas(version, { Link: schema }))._tag).toBe("Right");
  });

  test("references that dangle, loop or point to the wrong kind", () => {
    const schemas = {
      A: ref(version, "B"),
      B: ref(version, "A"),
      C: ref(version, "toString"),
      D: { $ref: "#/info" },
      E: ref(version, "C"),
    };
    const found = sw.issues(failure(checkDocument(withSchemas(version, schemas))));
    expect(found.map(({ path, message }) => `${path.at(-2)} ${message}`)).toEqual([
      "A leads round a loop of references",
      "B leads round a loop of references",
      "C must point to something in the document",
      "D must point to an object of the kind Schema",
    ]);
    expect(checkDocument(withSchemas(version, schemas), { structureOnly: true })._tag).toBe("Right");
  });
});

test("each version refuses the keywords of the others", () => {
  const schemas = {
    A: { nullable: true },
    B: { type: ["string", "null"] },
    C: { oneOf: [{}] },
    D: true,
    E: { exclusiveMinimum: 1 },
  };
  const refused = (version) =>
    sw
      .issues(failure(checkDocument(withSchemas(version, schemas))))
      .map(({ path }) => path.find((key) => key in schemas));
  expect(refused("2.0")).toEqual(["A", "C", "D", "E"]);
  expect(refused("3.0")).toEqual(["B", "D", "E"]);
  expect(faults(checkDocument(withSchemas("3.1", { ...schemas, F: { exclusiveMinimum: true } })))).toEqual([
    "components.schemas.F.exclusiveMinimum type",
  ]);
});

test("3.1 references resolve by $id and $anchor", () => {
  const own = { $id: "https://example.com/bin", $defs: { n: { $anchor: "n" } } };
  const good = { A: { ...own, items: { $ref: "#/$defs/n" } }, B: { $ref: "https://example.com/bin#n" } };
  expect(checkDocument(withSchemas("3.1", good))._tag).toBe("Right");
  expect(faults(checkDocument(withSchemas("3.1", { ...good, C: { $ref: "https://example.com/bin#m" } })))).toEqual([
    "components.schemas.C.$ref reference",
  ]);
});

test("rules of one version", () => {
  const at = "paths./bins/{id}";
  expect(changed("2.0", (_, { put, post }) => put.parameters.push(post.parameters[0]))).toEqual([
    `${at}.put.consumes conflict`,
    `${at}.put.parameters.0 conflict`,
  ]);
  expect(changed("2.0", (_, { get }) => delete get.parameters[0].items)).toEqual([
    `${at}.get.parameters.0.items missing`,
  ]);
  expect(changed("3.0", ({ paths }) => (paths["/bins/{other}"] = {}))).toEqual(["paths./bins/{other} duplicate"]);
  expect(changed("3.0", (_, { get }) => (get.operationId = "renamed"))).toEqual([
    `${at}.get.responses.200.links.self.operationId reference`,
  ]);
  expect(changed("3.1", ({ servers }) => (servers[0].variables.site.default = "east"))).toEqual([
    "servers.0.variables.site.default conflict",
  ]);
  expect(
    changed(
      "3.1",
      ({ components }) => (components.schemas.Bin.discriminator = { propertyName: "k", mapping: { a: "Box" } }),
    ),
  ).toEqual(["components.schemas.Bin.discriminator.mapping.a reference"]);
});

test("what is no document, or is cyclic, fails", () => {
  const cyclic = emptyDocument("3.1");
  cyclic.components.schemas = { A: { items: cyclic } };
  expect([null, {}, cyclic].map((input) => faults(checkDocument(input)))).toEqual([
    ["type"],
    ["version"],
    ["maxDepth"],
  ]);
});

test("the report stops at maxIssues", () => {
  const found = faults(checkDocument({ ...emptyDocument("3.0"), tags: Array(50_000).fill(1) }));
  expect([found.length, found.at(-1)]).toEqual([1001, "maxIssues"]);
});
