// The ways in which generated code builds records, walks dictionaries and selects members, past each of their limits.
import * as sw from "strongweak";
import { expect, test } from "vitest";
import { faults, onBothBackEnds, value } from "../support/results.js";

const range = (length, make) => Array.from({ length }, (_, index) => make(index));

onBothBackEnds("objects", () => {
  test("every combination of optional fields keeps its keys, in the model's order", () => {
    const names = ["a", "__proto__", "c", "toString", "e", "f", "g", "h"];
    const codec = sw.struct({
      ...Object.fromEntries(names.map((name) => [name, sw.optional(sw.number)])),
      last: sw.number,
    });
    for (let bits = 0; bits < 2 ** names.length; bits++) {
      const entries = [...names.filter((_, at) => bits & (1 << at)), "last"].map((name, at) => [name, at]);
      const input = Object.fromEntries(entries.toReversed());
      expect(Object.entries(value(codec.parse(input)))).toEqual(entries);
      expect(codec.stringify(input)).toBe(JSON.stringify(Object.fromEntries(entries)));
      expect(Object.entries(value(codec.parseJson(JSON.stringify(input))))).toEqual(entries);
    }
  });

  test("a dictionary leaves out what its input inherits", () => {
    const input = Object.assign(Object.create({ inherited: "x" }), { own: 1 });
    expect(value(sw.dictionary(sw.string, sw.number).parse(input))).toEqual({ own: 1 });
  });

  test.each([
    [70, (at) => at],
    [10, (at) => `a rather long tag ${at}`],
  ])("a variant of %i members selects each by its tag", (count, tagOf) => {
    const member = (at) => sw.struct({ tag: sw.literal(tagOf(at)), [`key${at}`]: sw.boolean });
    const codec = sw.variant("tag", range(count, member));
    for (const input of range(count, (at) => ({ tag: tagOf(at), [`key${at}`]: true }))) {
      expect(value(codec.parse(input))).toEqual(input);
    }
    expect(faults(codec.parse({ tag: "other" }))).toEqual(["tag literal"]);
  });
});
