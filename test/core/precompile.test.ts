import assert from "node:assert/strict";
import fc from "fast-check";
import * as sw from "strongweak";
import { precompile } from "strongweak/fast";
import { afterEach, expect, test, vi } from "vitest";
import { damage, dice, models } from "../support/models.js";
import { value, withSettings } from "../support/results.js";

afterEach(() => vi.unstubAllGlobals());

/** Counts the attempts at eval that `action` makes. */
function evalsDuring(action) {
  let attempts = 0;
  const construct = (target, given) => (attempts++, Reflect.construct(target, given));
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  action();
  vi.unstubAllGlobals();
  return attempts;
}

function everyMethod(codec, wires, rolls) {
  return wires.map((wire) => {
    const x = value(codec.parse(wire));
    const text = codec.stringify(x);
    const bad = damage(wire, rolls);
    return [codec.parse(bad), codec.is(x), codec.is(bad), codec.strengthen(codec.weaken(x)), codec.parseJson(text)];
  });
}

test("after precompile, no method of a random model tries eval, and its results are those of closures", () => {
  const cases = models
    .filter(({ text }) => !text.includes("jsonText"))
    .chain((model) => fc.tuple(fc.constant(model), fc.array(model.wire, { minLength: 2, maxLength: 2 })));
  let generated = 0;
  const law = fc.property(cases, dice, ([model, wires], rolls) => {
    const expected = withSettings({ compile: false }, () => everyMethod(model.make(), wires, rolls));
    const codec = model.make();
    generated += evalsDuring(() => precompile(codec));
    const warm = () => {
      for (let round = 0; round < 60; round++) everyMethod(codec, wires, rolls);
    };
    assert.equal(evalsDuring(warm), 0);
    assert.deepEqual(everyMethod(codec, wires, rolls), expected);
  });
  fc.assert(law, { seed: 20_261_225, numRuns: 60 });
  expect(generated).toBeGreaterThan(300);
});

test("the generated code runs from the first call, although eval is off by then", () => {
  let stack = "";
  const codec = sw.struct({ a: sw.check(sw.number, { test: () => ((stack = new Error().stack ?? ""), true) }) });
  precompile(codec);
  withSettings({ compile: false }, () => codec.parse({ a: 1 }));
  expect(stack).toMatch(/eval at (\w+\.)?evaluate\b/);
});

test("it does nothing where eval is off, and refuses what is no codec", () => {
  const codec = sw.array(sw.number);
  expect(evalsDuring(() => withSettings({ compile: false }, () => precompile(codec)))).toBe(0);
  expect(() => precompile(codec, {} as never)).toThrow("precompile's argument 1 must be a strongweak codec");
});
