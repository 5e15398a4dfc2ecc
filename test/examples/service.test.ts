import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { checkDocument, readDocument, responseAt, validateJson } from "strongweak/openapi";
import { expect, onTestFinished, test } from "vitest";
import { createApp } from "../../examples/service/app.js";
import { MAIN, workspace } from "../cli/support.js";

const SCHEMA = "examples/service/schema";
const strongweak = (...args) => spawnSync(process.execPath, [MAIN, ...args], { encoding: "utf8" });

/** Starts the service on a free loopback port. Each answer must be one that its own OpenAPI document describes. */
async function start(folder) {
  const child = spawn(process.execPath, ["--import", "tsx", "examples/service/main.ts", folder, "0"]);
  const exited = once(child, "exit");
  const stop = () => (child.kill(), exited);
  onTestFinished(stop);
  const [said] = await Promise.race([once(child.stdout, "data"), once(child.stderr, "data")]);
  expect(`${said}`).toMatch(/^Listening on http:\/\/127\.0\.0\.1:\d+\n$/);
  const origin = `${said}`.trim().split(" ").at(-1);
  const document = readDocument(await (await fetch(`${origin}/openapi.json`)).text()).right;
  expect(checkDocument(document)._tag).toBe("Right");

  async function call(method, route, { id = "", body } = {}) {
    const response = await fetch(origin + route.replace("{id}", id), { method, ...(body && { body }) });
    const described = responseAt(document, document.paths[route][method.toLowerCase()], response.status);
    expect(described).toBeDefined();
    const schema = described.content?.["application/json"].schema;
    if (!schema) return [response.status];
    const json = await response.json();
    expect(validateJson(document, schema, json, { unknownKeys: "reject" }).left).toBeUndefined();
    return [response.status, json];
  }
  return { call, stop };
}

const faults = ([status, { issues }]) => [status, issues.map(({ path, code }) => `${path.join(".")} ${code}`)];

test("the generated module is current, and the changelog is complete", () => {
  expect(strongweak("generate", `${SCHEMA}/talks.api`, "-o", `${SCHEMA}/talks.ts`, "--check")).toMatchObject({
    status: 0,
  });
  expect(strongweak("check", `${SCHEMA}/talks.api`, "--since", `${SCHEMA}/v1.api`, "--root", "Talk").stderr).toContain(
    "ok, 2 types, 5 changes",
  );
});

test("a draft is edited, outlives a restart, and joins the migrated talks once it is strong", async () => {
  const { folder, path } = workspace();
  const files = [`${SCHEMA}/v1.api`, `${SCHEMA}/talks.api`, "Talk", `${SCHEMA}/talks-v1.jsonl`];
  const migrated = strongweak(
    "migrate",
    ...files,
    "--migrations",
    `${SCHEMA}/migrations.js`,
    "-o",
    path("talks.jsonl"),
  );
  expect(migrated.stderr).toContain('Migrated 2 lines from version "1" to "3"');

  const first = await start(folder);
  const [, { id }] = await first.call("POST", "/drafts");
  const draft = { title: "On rungs", email: "grace", minutes: 300, topics: [] };
  const body = JSON.stringify({ title: "On rungs", email: "grace", minutes: 300 });
  expect(await first.call("PATCH", "/drafts/{id}", { id, body })).toEqual([200, { id, draft }]);
  await first.stop();

  const { call } = await start(folder);
  const edit = (text) => call("PATCH", "/drafts/{id}", { id, body: text });
  const submit = () => call("POST", "/drafts/{id}/submit", { id });
  expect(faults(await submit())).toEqual([422, ["email format", "minutes maximum", "topics minItems"]]);
  expect(faults(await edit('{"topics":"types","titel":"Rungs"}'))).toEqual([400, ["topics type", "titel unknownKey"]]);
  expect(faults(await edit("{"))).toEqual([400, [" syntax"]]);

  const talk = { id: 3, title: "On rungs", email: "grace@example.com", minutes: 30, topics: ["types"] };
  await edit('{"email":"grace@example.com","minutes":30,"topics":["types"]}');
  expect(await submit()).toEqual([201, talk]);
  expect(await submit()).toEqual([404]);
  expect(await call("PATCH", "/drafts/{id}", { id: "not-a-uuid", body: "{}" })).toEqual([404]);

  const talks = [
    { id: 1, title: "Parsing once", email: "ada@example.com", minutes: 45, topics: [] },
    { id: 2, title: "Drafts that can be wrong", email: "alan@example.com", minutes: 20, topics: [] },
    talk,
  ];
  expect(await call("GET", "/talks")).toEqual([200, talks]);
  expect(readFileSync(path("talks.jsonl"), "utf8")).toBe(talks.map((each) => `${JSON.stringify(each)}\n`).join(""));
});

test("a file that was not migrated is refused, with its line", () => {
  const { folder, path } = workspace();
  cpSync(`${SCHEMA}/talks-v1.jsonl`, path("talks.jsonl"));
  expect(() => createApp(folder)).toThrow("talks.jsonl:1: Talk\n├─ title (string): is missing");
});

test("a file in another encoding is refused, not garbled", () => {
  const talk = '{"id":1,"title":"Café","email":"ada@example.com","minutes":45,"topics":[]}';
  const { folder } = workspace({ "talks.jsonl": Buffer.from(talk, "latin1") });
  expect(() => createApp(folder)).toThrow("talks.jsonl: must be saved as UTF-8");
});
