import { diffApis, validateChanges } from "strongweak/api";
import { expect, test } from "vitest";
import { right, schema, versions } from "./support.js";

/** The diff, having checked that it validates once pasted. */
function pasted(before, after, options = {}) {
  const text = diffApis(schema(before), schema(after), options);
  right(validateChanges(...versions(before, after, text), options));
  return text.replace(/^ {2}/gm, "");
}

test("order, comments, filters and defaults are no difference", () => {
  const before = 'a :: A = record x :: B y :: integer\nb :: B = basic string | "x"';
  expect(pasted(before, "c :: B = basic string\n// Note\na :: A = record y :: integer 3 x :: B")).toBe("");
});

test("a type stands above those that it mentions, and removals apply last, users first", () => {
  const before = "p :: Parcel = record weight :: W\nw :: W = [Unit]\nu :: Unit = enum | g";
  const after = "p :: Parcel = record label :: ? Label\nl :: Label = record 'version' :: [string]";
  expect(pasted(before, after, { root: "Parcel" })).toBe(`removed Unit
removed W
changed record Parcel
  field added label :: ? Label
  field removed weight
added Label record
  'version' :: [string]
`);
});

test.each([
  "b :: B = record c :: ? C\nc :: C = record b :: B n :: integer",
  "b :: B = union | c :: C | n :: integer\nc :: C = union | b :: B",
  "b :: B = [C]\nc :: C = record bs :: B placeholder :: ? B\nd :: D = ? B",
  "b :: B = record placeholder :: [C]\nc :: C = record placeholder :: [B]",
])("types that mention each other come and go: %j", (cycle) => {
  const [without, withCycle] = ["a :: A = record n :: json", `a :: A = record n :: json b :: [B]\n${cycle}`];
  expect(pasted(without, withCycle, { root: "A" })).not.toContain("TODO");
  expect(pasted(withCycle, without, { root: "A" })).not.toContain("TODO");
});

test("a declared default is used, and any other is asked for where the type may be stored", () => {
  const rest = "\nl :: L = [json]\nf :: Free = record n :: json";
  const before = `a :: A = record n :: json${rest}`;
  const after = `a :: A = record n :: json "é-x" :: string "naïve" l :: L t :: utc 2024-01-01T00:00Z${rest} z :: integer`;
  expect(pasted(before, after, { root: "A" })).toBe(`changed record A
  field added l :: L default []
  field added t :: utc default 2024-01-01T00:00:00Z
  field added "é-x" :: string default "naïve"
changed record Free
  field added z :: integer
`);
  expect(pasted(before, after)).toContain("-- TODO: if Free is stored, give z a value");
  expect(diffApis(schema(before), schema(after), { root: "Free" })).toContain("-- TODO: Free is stored, so give z");
});

test("a changed field gets a migration to write", () => {
  expect(pasted("a :: A = record unit_price :: string", "a :: A = record unit_price :: integer")).toBe(`changed record A
  -- TODO: unit_price was string and is now integer; write the migration MigrateAUnitPrice
  field changed unit_price :: integer migration MigrateAUnitPrice
`);
});

test("a changed kind gets the schema hook that makes it valid", () => {
  const migrations = { MigrateA: { data: Number, schema: () => "record x :: integer y :: ? A" } };
  const text = pasted("a :: A = basic string", "a :: A = record y :: ? A x :: integer", { migrations });
  expect(text).toContain("TODO: A is incompatible with what it was: basic string");
  expect(text).toContain('schema: () => "record x :: integer y :: ? A"');
});

test("likely renames are marked, and never made", () => {
  const before = "a :: A = record mail :: ? string phone :: ? string colour :: json\nb :: Old = enum | x | y";
  const after = "a :: A = record cell :: ? string email :: ? string color :: [json]\nb :: New = enum | x | y";
  const text = pasted(before, after);
  for (const rename of [
    "field renamed mail to email",
    "field renamed phone to cell",
    "field renamed colour to color",
  ]) {
    expect(text).toMatch(RegExp(`-- TODO: this drops the data.*${rename}\n  field removed`));
  }
  expect(text).toMatch(/-- TODO: .*renamed Old to New.*\nremoved Old/);
  expect(text.replace(/--.*/g, "")).not.toContain("renamed");
});

test("an enum lists removals and then additions, and a stored one needs a hook to lose a value", () => {
  const text = pasted("a :: A = enum | m | z", "a :: A = enum | b | m");
  expect(text.replace(/ *--.*\n/g, "")).toBe("changed enum A\n  alternative removed z\n  alternative added b\n");
  expect(text).toContain('if A is stored, this takes "migration record A ..." with a schema hook');
});

test("an alternative of another type is removed and added again", () => {
  expect(pasted("a :: A = union | x :: string", "a :: A = union | x :: integer")).toContain(
    "x was string and is now integer",
  );
});

test("a misspelt root is refused, as it would hide every note about stored data", () => {
  const api = schema("a :: Order = record x :: string");
  expect(() => diffApis(api, api, { root: "[Ordr]" })).toThrow("the old schema has no type Ordr");
  expect(diffApis(api, api, { root: "[Order]" })).toBe("");
});
