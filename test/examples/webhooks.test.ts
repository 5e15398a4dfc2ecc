import { readFileSync } from "node:fs";
import * as sw from "strongweak";
import { checkLaws, example } from "strongweak/testing";
import { expect, test } from "vitest";
import { IssuesEvent, summary } from "../../examples/webhooks/issues-event.js";
import { judge } from "../json-schema/ajv.js";
import { faults, value } from "../support/results.js";

const { changes: _changes, ...opened } = IssuesEvent.encode(example(IssuesEvent));
const label = { id: 7, node_id: "n", name: "bug", color: "d73a4a", default: true, description: null };

test("a payload becomes a camel-cased event, with the fields of its action", () => {
  const repository = { ...opened.repository, full_name: "ada/engine" };
  const event = value(IssuesEvent.parseJson(JSON.stringify({ ...opened, action: "labeled", label, repository })));
  expect(event.issue.createdAt).toEqual(new Date(opened.issue.created_at));
  expect(summary(event)).toBe("login labeled ada/engine#1: bug");
});

test("a bad payload fails at GitHub's own keys", () => {
  const issue = {
    ...opened.issue,
    html_url: "javascript:alert(1)",
    reactions: { ...opened.issue.reactions, "+1": -1 },
  };
  expect(faults(IssuesEvent.parse({ ...opened, action: "milestoned", issue }))).toEqual([
    "issue.html_url format",
    "issue.reactions.+1 minimum",
    "milestone missing",
  ]);
  expect(faults(IssuesEvent.parse({ ...opened, action: "exploded" }))).toEqual(["action literal"]);
});

test("the model keeps the laws, and its schema takes what it writes", () => {
  checkLaws(IssuesEvent, { numRuns: 10, seed: 1 });
  expect(judge(sw.toJsonSchema(IssuesEvent))(opened)).toBe(true);
});

test("the example needs no cast", () => {
  const code = readFileSync("examples/webhooks/issues-event.ts", "utf8").replace(/\/\/.*|\/\*.*\*\/|import .*/g, "");
  expect(code).not.toMatch(/\bas\b|\bany\b|\w!\./);
});
