import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { checkDocument, readDocument, responseAt, validateJson } from "strongweak/openapi";
import { checkVersions } from "strongweak/testing";
import { expect, onTestFinished, test } from "vitest";
import { createApp } from "../../examples/service/app.js";
import { StoredTalk } from "../../examples/service/talk.js";
import { workspace } from "../cli/support.js";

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

test("the stored form of a talk is what was released, and each old talk migrates", () => {
  checkVersions(StoredTalk, JSON.parse(readFileSync("examples/service/talk-versions.json", "utf8")), { seed: 1 });
});

test("a draft is edited, outlives a restart, and joins the old talks once it is strong", async () => {
  const { folder, path } = workspace();
  cpSync("examples/service/talks-v1.jsonl", path("talks.jsonl"));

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

  const talk = { id: 3, title: "On rungs", speakers: ["grace@example.com"], minutes: 30, topics: ["types"] };
  await edit('{"email":"grace@example.com","minutes":30,"topics":["types"]}');
  expect(await submit()).toEqual([201, talk]);
  expect(await submit()).toEqual([404]);
  expect(await call("PATCH", "/drafts/{id}", { id: "not-a-uuid", body: "{}" })).toEqual([404]);

  const talks = [
    { id: 1, title: "Parsing once", speakers: ["ada@example.com"], minutes: 45, topics: [] },
    { id: 2, title: "Drafts that can be wrong", speakers: ["alan@example.com"], minutes: 20, topics: ["forms"] },
    talk,
  ];
  expect(await call("GET", "/talks")).toEqual([200, talks]);
  expect(readFileSync(path("talks.jsonl"), "utf8")).toBe(
    talks.map((each) => `${JSON.stringify({ version: 2, ...each })}\n`).join(""),
  );
});

test("a file from a newer release is refused, with its line", () => {
  const { folder } = workspace({ "talks.jsonl": '\n{"version":3}' });
  expect(() => createApp(folder)).toThrow("talks.jsonl:2: Talk\n└─ version (version): is newer than 2");
});

test("a file in another encoding is refused, not garbled", () => {
  const talk = '{"id":1,"title":"Café","email":"ada@example.com","minutes":45,"topics":[]}';
  const { folder } = workspace({ "talks.jsonl": Buffer.from(talk, "latin1") });
  expect(() => createApp(folder)).toThrow("talks.jsonl: must be saved as UTF-8");
});
