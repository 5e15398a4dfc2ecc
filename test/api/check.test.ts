import { checkApi } from "strongweak/api";
import { expect, test } from "vitest";
import { EVERYTHING, schema } from "./support.js";

const found = (text, options) =>
  checkApi(schema(text), options).map(
    ({ severity, code, type }) => `${severity} ${code} ${type.slice("schema:".length)}`,
  );
const message = (text) => checkApi(schema(text))[0].message;

test("a sound schema has no mistakes", () => expect(found(EVERYTHING)).toEqual([]));

test.each([
  ["a :: A = json\nb :: A = json", "error duplicateType 2:6"],
  ["ab :: A = json\naB :: B = json", "warning duplicatePrefix 2:7"],
  ['a :: A = record x :: json "x" :: json', "error duplicateMember 1:27"],
  ["a :: A = union | x :: json | x :: json", "error duplicateMember 1:30"],
  ["a :: A = enum | x | x", "error duplicateMember 1:21"],
  ["a :: A = [? B]", "error undeclaredType 1:13"],
  ["a :: A = B\nb :: B = A", "error cycle 1:6"],
  ["a :: A = [A]", "error cycle 1:6"],
  ["c :: C = record a :: A\na :: A = record b :: B\nb :: B = union | a :: A", "error cycle 2:6"],
  ["a :: A = basic integer | >= 2, <= 1", "error emptyRange 1:26"],
  ["a :: A = basic utc | >= 2020-01-01T00:00:00.5Z, <= 2020-01-01T00:00Z", "error emptyRange 1:22"],
  ['a :: A = basic integer | "x"', "error filterType 1:26"],
  ["a :: A = basic integer | >= 0.5", "error filterType 1:26"],
  ["a :: A = basic string | >= 1", "error filterType 1:25"],
  ['a :: A = basic string | "(x"', "error badRegex 1:25"],
  ['a :: A = basic string | "\\\\d"', "warning doubtfulRegex 1:25"],
  ["a :: A = ? ? string", "warning ambiguousNull 1:10"],
  ["a :: A = [? B]\nb :: B = json", "warning ambiguousNull 1:11"],
])("%j: %s", (text, expected) => expect(found(text)).toEqual([expected]));

test("recursion with a way out is fine", () => {
  expect(found("a :: A = record x :: ? A y :: [A] z :: B\nb :: B = union | a :: A | end :: json")).toEqual([]);
});

const withDefault = (field) =>
  found(`r :: R = record x :: ${field}
e :: E = enum | red
q :: Q = basic integer | >= 1
w :: W = basic string | "^a"
s :: S = ? Q`);

test.each([
  "[E] []",
  "? E nothing",
  '? E "red"',
  "json true",
  'binary "yv4="',
  "number 1",
  "S 1",
  "S nothing",
  'W "ab"',
])("the default fits in %s", (field) => expect(withDefault(field)).toEqual([]));

test.each(["E nothing", 'E "blue"', "string 1", 'binary "yv4"', "integer 1.5", 'utc "x"', "? R []", "S 0", 'W "b"'])(
  "the default is refused in %s",
  (field) => expect(withDefault(field)).toEqual([expect.stringContaining("error badDefault 1:")]),
);

test("a near miss gets a suggestion, and a far one none", () => {
  expect(message("a :: A = Cusotmer\nc :: Customer = json")).toBe("there is no type Cusotmer; did you mean Customer?");
  expect(message("a :: A = Strng")).toBe("there is no type Strng; did you mean string?");
  expect(message("a :: A = Int")).toBe("there is no type Int; did you mean integer?");
  expect(message("a :: A = Invoice\nc :: Customer = json")).toBe("there is no type Invoice");
  expect(message('a :: A = record c :: C "gren"\nc :: C = enum | green')).toContain("did you mean green?");
});

test("external types need no declaration", () => {
  expect(found("a :: A = record m :: Money 3", { external: ["Money"] })).toEqual([]);
});

test("declarations from several files keep their own places", () => {
  const things = [...schema("a :: A = B").things, ...schema("\n\nb :: B = C").things];
  expect(checkApi({ things, changelog: [] }).map(({ type }) => type)).toEqual(["schema:3:10"]);
});

test("a model built by hand is reported by type name", () => {
  expect(checkApi(structuredClone(schema("a :: A = B")))).toMatchObject([{ type: "A", code: "undeclaredType" }]);
});

test("a chain of 20,000 types does not overflow the stack", () => {
  const chain = Array.from({ length: 20_000 }, (_, n) => `p${n} :: T${n} = record x :: T${(n + 1) % 20_000}`);
  expect(found(chain.join("\n"))).toEqual(["error cycle 1:7"]);
});

test("a default is followed through a chain of synonyms, and ends in a cycle of them", () => {
  const chain = "q :: Q = basic integer | >= 1\na :: A = Q\nb :: B = A\nc :: C = ? B\nd :: D = C\n";
  expect(found(`${chain}r :: R = record x :: D 1 y :: D nothing z :: D 0`)).toEqual(["error badDefault 6:48"]);
  expect(found("a :: A = ? B\nb :: B = A\nr :: R = record x :: A 1")).toContain("error cycle 1:6");
});
