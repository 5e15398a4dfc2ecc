// Tools that take a Standard Schema, run as their users run them.
import { Client } from "@modelcontextprotocol/client";
import { InMemoryTransport, McpServer } from "@modelcontextprotocol/server";
import { asSchema, generateText, Output } from "ai";
import { MockLanguageModelV3 } from "ai/test";
import * as sw from "strongweak";
import { expect, test } from "vitest";
import { judge } from "../json-schema/ajv.js";

const Sku = sw.refine("Sku", sw.string, { pattern: /^[A-Z]+$/ });
const Command = sw.variant("do", [
  sw.struct({ do: sw.literal("add"), sku: Sku }),
  sw.struct({ do: sw.literal("clear") }),
]);
const Total = sw.struct({ cents: sw.key("total_cents", sw.int64), at: sw.date });

test("an MCP tool takes a variant, and gives output with a renamed key and an int64", async () => {
  const server = new McpServer({ name: "shop", version: "1" });
  server.registerTool("cart", { inputSchema: Command, outputSchema: sw.onWire(Total) }, (command) => ({
    content: [],
    structuredContent: Total.encode({ cents: BigInt(command.do.length), at: new Date(0) }),
  }));
  const client = new Client({ name: "test", version: "1" });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);

  const { tools } = await client.listTools();
  expect(tools[0].inputSchema.type).toBe("object");
  expect(tools[0].outputSchema.required).toEqual(["total_cents", "at"]);
  const answer = await client.callTool({ name: "cart", arguments: { do: "add", sku: "A" } });
  expect(answer.structuredContent).toEqual({ total_cents: "3", at: "1970-01-01T00:00:00.000Z" });
  const refusal = await client.callTool({ name: "cart", arguments: { do: "add", sku: "a" } });
  expect(refusal).toMatchObject({ isError: true, content: [{ text: expect.stringContaining("sku") }] });
  await client.close();
});

function answering(text) {
  const usage = { inputTokens: { total: 1 }, outputTokens: { total: 1 } };
  const finishReason = { unified: "stop", raw: "stop" };
  return new MockLanguageModelV3({
    doGenerate: { content: [{ type: "text", text }], finishReason, usage, warnings: [] },
  });
}

test("the AI SDK embeds an element that has a named part, and the schema that it sends still holds", async () => {
  const model = answering('{"elements":[{"sku":"A"}]}');
  const element = sw.describe(sw.struct({ sku: sw.lazy("Later", () => Sku) }), { name: "Line" });
  const { output } = await generateText({ model, prompt: "List", output: Output.array({ element }) });
  expect(output).toEqual([{ sku: "A" }]);
  const isValid = judge(model.doGenerateCalls[0].responseFormat.schema, "draft-07");
  expect([isValid({ elements: [{ sku: "A" }] }), isValid({ elements: [{ sku: "a" }] })]).toEqual([true, false]);
});

test("a choice of objects is an object, which the AI SDK does not close", async () => {
  const schema = await asSchema(Command).jsonSchema;
  expect(schema.type).toBe("object");
  expect(judge(schema, "draft-07")({ do: "add", sku: "A" })).toBe(true);
  expect(sw.union([Total, sw.string])["~standard"].jsonSchema.input({ target: "draft-07" }).type).toBeUndefined();
});

test("only recursion has a reference", () => {
  const Tree = sw.lazy("Tree", () => sw.struct({ sku: Sku, kids: sw.array(Tree) }));
  expect(Object.keys(Tree["~standard"].jsonSchema.input({ target: "draft-2020-12" }).$defs)).toEqual(["Tree"]);
});

test("a described use of a named type is no choice in structured output", async () => {
  const fields = Array.from({ length: 17 }, (_, at) => [`f${at}`, sw.describe(Sku, { description: `Part ${at}` })]);
  const schema = sw.toJsonSchema(sw.struct(Object.fromEntries(fields)), { target: "structured-output" });
  expect(JSON.stringify(schema)).not.toContain("anyOf");
  expect(schema.properties.f16).toEqual({ type: "string", description: 'Part 16\npattern: "^[A-Z]+$"' });

  const Tree = sw.lazy("Tree", () => sw.struct({ kids: sw.array(sw.describe(Tree, { description: "A child" })) }));
  const text = JSON.stringify(sw.toJsonSchema(Tree, { target: "structured-output" }));
  expect([text.includes("anyOf"), text.includes("each item: A child")]).toEqual([false, true]);

  const output = Output.object({ schema: sw.fromStructuredOutput(Tree) });
  const answer = await generateText({ model: answering('{"kids":[{"kids":[]}]}'), prompt: "Draw", output });
  expect(answer.output).toEqual({ kids: [{ kids: [] }] });
});
