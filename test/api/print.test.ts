import fc from "fast-check";
import { printApi } from "strongweak/api";
import { expect, test } from "vitest";
import { EVERYTHING, schema } from "./support.js";

test("printed text parses back to the same model", () => {
  const api = schema(EVERYTHING);
  expect(schema(printApi(api))).toStrictEqual(api);
});

test("any run of comments survives printing", () => {
  const text = (units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 10 });
  const piece = fc.oneof(
    text(["a", " ", "\t", "*)", "--", "é"]).map((line) => `//${line}`),
    text(["a", " ", "\n", "\n ", "//", "* "]).map((block) => `(*${block}*)`),
  );
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1, maxLength: 4 }), (pieces) => {
      const comment = pieces.join("\n ");
      const api = schema(`${comment}\nr :: R ${comment}\n = record a :: json ${comment}`);
      expect(schema(printApi(api))).toStrictEqual(api);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("a string with a line break is refused, not written wrongly", () => {
  const spec = { kind: "enum", values: [{ name: "a\nb", comment: "" }] };
  const api = { things: [{ kind: "node", name: "E", prefix: "e", comment: "", spec }], changelog: [] };
  expect(() => printApi(api)).toThrow(RangeError);
});
