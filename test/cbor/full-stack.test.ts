// These use the built package. Vitest reads a re-export through a getter that swallows a stack overflow, so in the
// source an import can be `undefined` just as the stack runs out.
import { createRequire } from "node:module";
import { afterAll, beforeAll, expect, test } from "vitest";
import { faults } from "../support/results.js";
import { fromHex } from "./support.js";

const require = createRequire(import.meta.url);
const sw = require("strongweak");
const { decodeCbor, encodeCbor } = require("strongweak/cbor");

let before;
beforeAll(() => void (before = sw.configure({ maxDepth: Infinity })));
afterAll(() => void sw.configure(before));

test("with no limit on depth, reading fails when the stack runs out", () => {
  const Tree = sw.lazy("Tree", () => sw.array(Tree));
  expect(faults(decodeCbor(Tree, fromHex(`${"81".repeat(1e6)} 80`)))).toEqual(["maxDepth"]);
});

test("with no limit on depth, writing a cycle throws a FailureError", () => {
  const cycle = [];
  cycle.push({ cycle });
  const tooDeep = expect.objectContaining({
    name: "FailureError",
    failure: expect.objectContaining({ code: "maxDepth" }),
  });
  expect(() => encodeCbor(sw.unknown, cycle)).toThrow(tooDeep);
});
