import * as sw from "strongweak";
import { checkLaws, checkVersions, snapshotVersions } from "strongweak/testing";
import { versioned } from "strongweak/versions";
import { expect, test } from "vitest";
import { faults, onBothBackEnds, value, withSettings } from "../support/results.js";

onBothBackEnds("normalize", () => {
  const name = () => sw.struct({ name: sw.trimmed(sw.refine("Name", sw.string, { minLength: 2 })) });

  test("runs before inner rules, wherever a value is made", () => {
    const [untidy, tidy] = [{ name: " ab " }, { name: "ab" }];
    const results = [
      name().parse(untidy),
      name().strengthen(untidy),
      sw.fromDraft(name(), untidy),
      sw.fromText(name()).parse(untidy),
      sw.edit(name(), tidy, (copy) => void (copy.name += " ")),
    ];
    for (const result of results) expect(value(result)).toEqual(tidy);
    expect(faults(name().parse({ name: " a " }))).toEqual(["name minLength"]);
    expect([name().is(untidy), name().is(tidy), sw.weakOf(name()).is(untidy)]).toEqual([false, true, true]);
    expect(sw.toJsonSchema(sw.trimmed(sw.email))).toEqual(sw.toJsonSchema(sw.email));
  });

  test("stacks in order, reaches literals, and cannot make a bad value", () => {
    const currency = sw.normalize(sw.trimmed(sw.nullable(sw.literal("EUR"))), (text) => text.toUpperCase());
    expect([" eur", null].map(currency.parseOrThrow)).toEqual(["EUR", null]);
    expect(faults(currency.parse(5))).toEqual(["literal"]);
    expect(faults(sw.normalize(sw.number, Math.sqrt).parse(-1))).toEqual(["type"]);
    expect(faults(sw.normalize(sw.string, decodeURIComponent).parse("%"))).toEqual(["convert"]);
  });
});

test("checkLaws finds a function that changes its own result", () => {
  checkLaws(sw.normalize(sw.uint8, Math.round), { seed: 1 });
  expect(() =>
    checkLaws(
      sw.normalize(sw.string, (text) => `${text}!`),
      { seed: 1 },
    ),
  ).toThrow("is not in its normal form");
});

onBothBackEnds("a rule with issues", () => {
  const Line = () => sw.struct({ sku: sw.key("item_sku", sw.string) });
  const repeats = ({ lines }) =>
    lines.flatMap(({ sku }, at) =>
      lines.findIndex((line) => line.sku === sku) < at
        ? [{ path: ["lines", at, "sku"], message: "is repeated", code: "repeat" }]
        : [],
    );
  const lines = [{ item_sku: "a" }, { item_sku: "a" }, { item_sku: "a" }];

  test("reports each at its path, in wire keys after parse", () => {
    const Cart = sw.check(sw.struct({ lines: sw.array(Line()) }), { issues: repeats });
    expect(faults(Cart.parse({ lines }))).toEqual(["lines.1.item_sku repeat", "lines.2.item_sku repeat"]);
    expect(faults(Cart.strengthen({ lines: [{ sku: "a" }, { sku: "a" }] }))).toEqual(["lines.1.sku repeat"]);
    expect(Cart.is({ lines: [{ sku: "a" }] })).toBe(true);
  });

  test("with needs, runs beside other failures", () => {
    const Cart = sw.check(sw.struct({ id: sw.uint8, lines: sw.array(Line()) }), { needs: ["lines"], issues: repeats });
    expect(faults(Cart.parse({ id: -1, lines: lines.slice(1) }))).toEqual(["id minimum", "lines.1.item_sku repeat"]);
  });

  test("has failed if it throws or is asynchronous, and takes the rule's code", () => {
    for (const issues of [() => JSON.parse("{"), async () => []]) {
      expect(faults(sw.check(sw.number, { issues, code: "mine" }).parse(1))).toEqual(["mine"]);
    }
    expect(() => sw.check(sw.number, { issues: () => [], test: () => true })).toThrow("in place of test");
  });
});

onBothBackEnds("withFallback", () => {
  const query = () =>
    sw.struct({ tags: sw.withFallback(sw.array(sw.string), []), page: sw.key("p", sw.withFallback(sw.uint8, 1)) });

  test("stands in for bad and absent input, with a fresh copy", () => {
    const codec = query();
    expect(value(codec.parse({ tags: [1], p: 300 }))).toEqual({ tags: [], page: 1 });
    expect(codec.parseOrThrow({}).tags).not.toBe(codec.parseOrThrow({}).tags);
    expect(value(sw.fromText(codec).parse(new URLSearchParams("p=last&tags=a")))).toEqual({ tags: ["a"], page: 1 });
    expect(value(sw.struct({ n: sw.optional(sw.withFallback(sw.number, 0)) }).parse({}))).toEqual({});
  });

  test("hides no limit, and no bad value that a program or a form has made", () => {
    expect(faults(withSettings({ maxDepth: 1 }, () => query().parse({ tags: [] })))).toEqual(["maxDepth"]);
    const bad = { tags: [], page: 300 };
    for (const result of [query().strengthen(bad), sw.fromDraft(query(), bad)])
      expect(faults(result)).toEqual(["page maximum"]);
  });

  test("is no member of a union, and must be valid", () => {
    expect(() => sw.union([sw.withFallback(sw.number, 0), sw.string])).toThrow("member 0 has a fallback");
    expect(() => sw.withFallback(sw.uint8, 300)).toThrow("the fallback is not valid");
  });
});

test("dateLike copies a valid date, and dateTime keeps its text", () => {
  const given = new Date(0);
  expect(sw.dateLike.parseOrThrow(given)).toEqual(given);
  expect(sw.dateLike.parseOrThrow(given)).not.toBe(given);
  expect(faults(sw.dateLike.parse(new Date(NaN)))).toEqual(["format"]);
  expect(sw.dateTime.parseOrThrow("2001-02-03T04:05:06.123456+01:00")).toBe("2001-02-03T04:05:06.123456+01:00");
});

test("checkVersions sees through a fallback", () => {
  const history = (name) => versioned("v", 1, sw.struct({ name: sw.withFallback(name, "") })).build();
  const short = (name) => sw.check(name, { test: (text) => text.length < 2 });
  const snapshot = snapshotVersions(history(sw.string));
  checkVersions(history(sw.string), snapshot);
  expect(() => checkVersions(history(short(sw.string)), snapshot)).toThrow(/version 1[^]*is not valid/);
});
