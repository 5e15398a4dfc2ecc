import { readFileSync } from "node:fs";
import * as sw from "strongweak";
import * as catalogues from "strongweak/messages";
import { expect, test } from "vitest";

const { en, de, fr, es } = catalogues;
const issuesOf = (codec, input, messages = en) => sw.issues(sw.translate(codec.parse(input).left, messages));
const said = (...given) => issuesOf(...given).map(({ message }) => message);

test.for(Object.entries(catalogues))("%s has a whole sentence for every code in the manual", ([, messages]) => {
  const rows = readFileSync("docs/reference/failures.md", "utf8").match(/^\| `[^|]*/gm);
  const codes = rows.flatMap((row) => row.match(/(?<=`)\w+(?=`)/g));
  expect(Object.keys(messages)).toEqual(expect.arrayContaining(codes));
  for (const [code, entry] of Object.entries(messages)) {
    const sentence = typeof entry === "string" ? entry : entry({ [code]: 2 });
    expect(sentence).toMatch(/^\P{Ll}.*[.。]$|^https/u);
    expect(sentence).not.toMatch(/undefined|NaN/);
  }
});

test("plurals and numbers are the language's, and no digit is lost", () => {
  const atLeast = (minLength, messages) => said(sw.check(sw.string, { minLength }), "", messages)[0];
  expect([atLeast(1, en), atLeast(2, en)]).toEqual(["Enter at least 1 character.", "Enter at least 2 characters."]);
  expect(atLeast(1, es)).toBe("Introduzca al menos 1 carácter.");
  expect(said(sw.check(sw.string, { maxLength: 0 }), "a", fr)).toEqual(["Saisissez au plus 0 caractère."]);
  expect(said(sw.check(sw.number, { minimum: 12345.00001 }), 0, de)).toEqual([
    "Geben Sie mindestens 12.345,00001 ein.",
  ]);
  expect(said(sw.check(sw.number, { minimum: 1900 }), 0)).toEqual(["Enter 1900 or more."]);
  expect(said(sw.uint64, `${2n ** 64n}`)).toEqual(["Enter 18,446,744,073,709,551,615 or less."]);
});

test("a user's message stays, unless the catalogue has the user's code", () => {
  const rule = (more) => sw.check(sw.string, { minLength: 2, ...more });
  const mine = { ...de, short: ({ minLength }) => `Kürzer als ${minLength}.` };
  expect(said(rule({ message: "Mine." }), "", mine)).toEqual(["Mine."]);
  expect(said(sw.struct({ a: sw.withMessage(sw.uint8, "Mine.") }), {}, mine)).toEqual(["Mine."]);
  expect(said(rule({ message: "Mine.", code: "short" }), "", mine)).toEqual(["Kürzer als 2."]);
  expect(said(rule({ message: "Mine.", code: "short" }), "")).toEqual(["Mine."]);
  expect(said(rule({ code: "constructor" }), "")).toEqual(["Enter at least 2 characters."]);
  for (const code of ["odd", "minimum", "length"])
    expect(said(sw.check(sw.string, { test: () => false, code }), "")).toEqual(["Enter a valid value."]);
  const twice = sw.translate(sw.translate(rule({ message: "Mine." }).parse("").left, de), fr);
  expect(sw.fieldErrors(twice)).toEqual({ "": ["Mine."] });
});

test("what a type issue expected has a stable name", () => {
  const { string, number, boolean, date } = sw;
  const [file, other] = [File, URL].map(sw.instanceOf);
  const kinds = {
    string,
    number,
    integer: sw.bigint,
    boolean,
    date,
    file,
    other,
    array: sw.set(string),
    object: sw.struct({}),
  };
  for (const [kind, codec] of Object.entries(kinds))
    expect(sw.issues(sw.translate(codec.strengthen(null).left, en))[0].params.kind).toBe(kind);
});

test("fieldErrors takes any name", () => {
  const errors = sw.fieldErrors(sw.dictionary(sw.string, sw.string).parse(JSON.parse('{"__proto__":1}')).left);
  expect(Object.entries(errors)).toEqual([["__proto__", ["must be a string"]]]);
});
