import * as sw from "strongweak";
import { expect, test } from "vitest";
import { faults } from "../support/results.js";

// The built package is a second copy of the source.
const other = await import(new URL("../../dist/index.js", import.meta.url).href);

test("a model refuses the codecs and fields of another copy, and says why", () => {
  const fields = [
    other.date,
    other.optional(other.date),
    other.key("a", other.date),
    other.withDefault(other.number, 1),
  ];
  for (const at of fields) {
    expect(() => sw.struct({ at })).toThrow(/field 'at' .* another installed copy/);
    expect(() => sw.optional(at)).toThrow("another installed copy");
  }
  expect(() => sw.array(sw.optional(sw.date) as never)).not.toThrow("another installed copy");
});

test("fromIoTs takes a codec of another copy", () => {
  expect(faults(sw.struct({ at: sw.fromIoTs(other.date) }).parse({ at: "nope" }))).toEqual(["at type"]);
});

test("a FailureError of either copy is an instance of both", () => {
  expect(() => other.date.parseOrThrow(1)).toThrow(sw.FailureError);
  expect(() => sw.date.parseOrThrow(1)).toThrow(other.FailureError);
  class Narrower extends sw.FailureError {}
  const error = new sw.FailureError(other.date.parse(1).left);
  expect(error instanceof Narrower).toBe(false);
  expect({ name: "FailureError", failure: error.failure } instanceof sw.FailureError).toBe(false);
});
