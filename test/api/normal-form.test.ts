import * as api from "strongweak/api";
import { expect, test } from "vitest";
import { schema } from "./support.js";

const normal = (text) => api.apiNormalForm(schema(text));
const sorted = (names) => [...names].sort((left, right) => left.localeCompare(right));

test("the normal form forgets what stored data does not depend on", () => {
  const plain = normal("a :: A = record x :: Q y :: E\nq :: Q = basic integer\ne :: E = enum | a | b");
  const dressed = normal(`f :: E // c
  = enum | b | a
b :: A = record y :: E "a" x :: Q read-only 1 with f, g
r :: Q = basic integer | >= 0`);
  expect(api.sameNormalForm(plain, dressed)).toBe(true);
  expect([...dressed.keys()]).toEqual(["A", "E", "Q"]);
  expect([...dressed.get("A").fields.keys()]).toEqual(["x", "y"]);
});

test.each([
  ["a :: A = record x :: json", "a :: A = union | x :: json"],
  ["a :: A = record x :: [json]", "a :: A = record x :: ? json"],
  ["a :: A = enum | x", "a :: A = enum | x | y"],
  ["a :: A = string", "a :: A = basic string"],
  ["a :: A = B\nb :: B = utc", "a :: A = utc\nb :: B = utc"],
])("%j differs from %j", (one, other) => expect(api.sameNormalForm(normal(one), normal(other))).toBe(false));

test("members are sorted by code point", () => {
  expect([...normal('a :: A = enum | "😀" | "～" | b | "B"').get("A").values]).toEqual(["B", "b", "～", "😀"]);
});

const graph = normal("a :: A = record b :: [B]\nb :: B = union | b :: ? B | c :: C\nc :: C = X\nd :: D = json");

test("dependencies take one step or more", () => {
  expect(sorted(api.transitiveDeps(graph, ["A"]))).toEqual(["B", "C", "X"]);
  expect(sorted(api.transitiveDeps(graph, ["B"]))).toEqual(["B", "C", "X"]);
  expect(sorted(api.transitiveReverseDeps(graph, ["C"]))).toEqual(["A", "B"]);
  expect(sorted(api.typeDeclFreeVars(graph.get("B")))).toEqual(["B", "C"]);
  expect(sorted(api.typeDeclsFreeVars(graph))).toEqual(["B", "C", "X"]);
  expect(sorted(api.typeFreeVars(graph.get("A").fields.get("b")))).toEqual(["B"]);
  expect(["A", "B"].map((name) => api.typeUsedInApi(graph, name))).toEqual([false, true]);
  expect(["A", "C", "D"].map((name) => api.typeUsedInTransitiveDep(graph, "A", name))).toEqual([true, true, false]);
  expect(api.undeclaredNames(graph)).toEqual(["X"]);
});

test("renaming uses leaves the declared names", () => {
  const renamed = normal("a :: A = record b :: [Z]\nb :: B = union | b :: ? Z | c :: C\nc :: C = X\nd :: D = json");
  expect(api.renameTypeUses(graph, "B", "Z")).toEqual(renamed);
});
