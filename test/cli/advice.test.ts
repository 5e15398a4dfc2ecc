// A newcomer's likely mistakes each get the remedy.
import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "./support.js";

const V1 = 't :: Talk = record\n  n :: integer\nchanges\nversion "1"\n';
const V2 = `t :: Talk = record
  n :: N
n :: N = basic integer | >= 1
changes
version "2"
  changed record Talk field changed n :: N migration ToN
  added N basic integer
version "1"
`;

test("a missing argument shows them all", () => {
  const { status, stderr } = workspace().run("validate a.api a.json");
  expect([status, stderr]).toEqual([2, expect.stringContaining("validate [options] <schema> <type> <file...>")]);
});

test("the schema in the help is a valid one", () => {
  const { run } = workspace();
  const [schema] = /user :: User[^]*?\n\n/.exec(run("--help").stdout);
  expect(run("check -", schema).stderr).toMatch(/ok, 1 type\n$/);
});

test("a list written as in TypeScript is named as such", () => {
  const { stderr } = workspace().run("check -", "t :: Talk = record\n  tags :: string[]\n");
  expect(stderr).toContain("a list of them is written [string]");
});

test("TypeScript is not written under a JavaScript name", () => {
  const { run, path } = workspace({ "v1.api": V1 });
  const { status, stderr } = run("generate v1.api -o talk.js");
  expect([status, stderr, existsSync(path("talk.js"))]).toEqual([2, expect.stringContaining("ending .ts"), false]);
});

test.each(["validate v1.api", "migrate v1.api v1.api"])("%s points to the list type for a list", (command) => {
  const { run } = workspace({ "v1.api": V1, "list.json": '[{"n":1}]', "text.json": '"n"' });
  expect(run(`${command} Talk list.json`).stderr).toContain("give the type as '[Talk]'");
  expect(run(`${command} Talk text.json`).stderr).not.toContain("[Talk]");
  expect(run(`${command} [Talk] list.json`).status).toBe(0);
});

test("diff speaks of the new schema while it has no version of its own", () => {
  const { run } = workspace({ "v1.api": V1, "edited.api": V1.replace("n ::", "m ::") });
  expect(run("diff v1.api edited.api").stderr).toContain('From version "1" to the new schema,');
});

test("migrate names a misspelt migration, and says when there are filters that it has not checked", () => {
  const { run } = workspace({
    "v1.api": V1,
    "v2.api": V2,
    "a.json": '{"n":0}',
    "good.mjs": "export const ToN = (n) => n;",
    "bad.mjs": "export const toN = (n) => n;",
  });
  const migrate = (module) => run(`migrate v1.api v2.api Talk a.json --migrations ${module}`).stderr;
  expect(migrate("bad.mjs")).toContain("the migration ToN was not supplied, though toN was");
  expect(migrate("good.mjs")).toContain("Filters were not checked");
  expect(run("migrate v1.api v1.api Talk a.json").stderr).not.toContain("Filters");
});
