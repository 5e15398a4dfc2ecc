import fc from "fast-check";
import * as openapi from "strongweak/openapi";
import { describe, expect, test } from "vitest";
import { faults, value } from "../support/results.js";
import { depot, frozen, ref, schemasOf, VERSIONS, withSchemas } from "./support.js";

describe.each(VERSIONS)("version %s", (version) => {
  const to = (name) => ref(version, name);
  const Tree = { type: "array", items: to("Tree") };
  const Label = { type: "string" };
  const Box = { properties: { tree: to("Tree"), $ref: to("Label"), lost: to("Lost") }, example: to("Label") };
  const document = frozen(withSchemas(version, { Tree, Label, Box }));
  const box = (tree, label) => ({ ...Box, properties: { ...Box.properties, tree, $ref: label } });

  test("the four functions choose their names", () => {
    expect(value(openapi.inlineAllSchemas(document, to("Box")))).toEqual(box(Tree, Label));
    expect(value(openapi.inlineNonRecursiveSchemas(document, to("Box")))).toEqual(box(to("Tree"), Label));
    expect(value(openapi.inlineSchemas(document, ["Box", "Tree"], to("Box")))).toEqual(box(Tree, to("Label")));
    expect(value(openapi.inlineSchemasWhen(document, (name) => name !== "Box", to("Box")))).toEqual(to("Box"));
  });

  test("a whole document keeps its definitions, and stays valid", () => {
    expect(schemasOf(value(openapi.inlineAllSchemas(document)))).toEqual({ Tree, Label, Box: box(Tree, Label) });
    const inlined = value(openapi.checkDocument(value(openapi.inlineAllSchemas(frozen(depot(version))))));
    const response = inlined.paths["/bins/{id}"].get.responses[200];
    expect((response.content?.["application/json"] ?? response).schema).toEqual(schemasOf(depot(version)).Bin);
  });

  test("what stands beside a reference keeps its meaning", () => {
    const inline = (beside) => value(openapi.inlineAllSchemas(document, { ...to("Label"), ...beside }));
    expect(inline({ description: "mine" })).toEqual({ type: "string", description: "mine" });
    expect(inline({ maxLength: 1 })).toEqual(version === "3.1" ? { maxLength: 1, allOf: [Label] } : Label);
  });

  test("an explosion or a long chain is refused", () => {
    const chain = (length, link) =>
      withSchemas(
        version,
        Object.fromEntries(Array.from({ length }, (_, index) => [`S${index}`, link(to(`S${index + 1}`))])),
      );
    expect(faults(openapi.inlineAllSchemas(chain(30, (next) => ({ allOf: [next, next] }))))).toEqual(["maxSize"]);
    expect(faults(openapi.inlineNonRecursiveSchemas(chain(20_000, (items) => ({ items }))))).toEqual(["maxDepth"]);
  });
});

test("exactly the names that can reach themselves are left", () => {
  const graphs = fc.array(fc.array(fc.nat(6), { maxLength: 2 }), { minLength: 7, maxLength: 7 });
  const holds = (edges) => {
    const document = withSchemas("3.0", {
      ...edges.map((targets) => ({ allOf: targets.map((target) => ref("3.0", target)) })),
    });
    edges.forEach((targets, node) => {
      const reached = new Set(targets);
      for (const other of reached) for (const next of edges[other]) reached.add(next);
      expect("$ref" in value(openapi.inlineNonRecursiveSchemas(document, ref("3.0", node)))).toBe(reached.has(node));
    });
  };
  fc.assert(fc.property(graphs, holds), { seed: 1, numRuns: 300 });
});
