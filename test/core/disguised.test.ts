// Random models, on values that are not plain data.
import assert from "node:assert/strict";
import { right } from "fp-ts/lib/Either.js";
import fc from "fast-check";
import * as sw from "strongweak";
import { test } from "vitest";
import { disguise, HIDING, LISTING } from "../support/disguises.js";
import { damage, dice, models } from "../support/models.js";
import { faults, onBothBackEnds, value, withSettings } from "../support/results.js";

const RUNS = { seed: 20_261_220, numRuns: 120 };
const casesOf = (some) => some.chain((model) => fc.tuple(fc.constant(model), model.wire));

/** The models in which nothing goes by the keys that an object lists. */
const asking = models.filter(({ text }) => !/json|unknown|opaque|fromIoTs|dictionary|oneKey|keep|rest/i.test(text));

onBothBackEnds("random models", () => {
  test.each([
    ["list their keys", models, LISTING],
    ["hide their keys", asking, HIDING],
  ] as const)("read and write objects that %s as they do plain ones", (_, some, disguises) => {
    const alike = fc.property(casesOf(some), dice, ([model, wire], rolls) => {
      const codec = model.make();
      const strong = value(codec.parse(wire));
      const disguised = (data) => disguise(data, disguises, rolls);
      const results = [
        value(codec.parse(disguised(wire))),
        disguised(strong),
        value(codec.strengthen(disguised(codec.weaken(strong)))),
        value(codec.strengthen(codec.weaken(disguised(strong)))),
      ];
      for (const result of results) {
        assert(codec.is(result));
        assert.equal(codec.stringify(result), codec.stringify(strong));
      }
    });
    fc.assert(alike, RUNS);
  });

  test("leave a carrier whole, and compare it by its weak form", () => {
    const opaque = fc.property(casesOf(models), ([model, wire]) => {
      // A carrier shows nothing, and only the conversion knows it.
      const contents = new Map();
      const Token = sw.convert("Token", model.make(), {
        strengthen: (content) => {
          const token = Object.freeze({});
          contents.set(token, content);
          return right(token);
        },
        weaken: (token) => contents.get(token),
        is: (given) => contents.has(given),
      });
      const Tokens = sw.nonEmpty(Token);
      const strong = value(Tokens.parse([wire]));
      assert.equal(value(Tokens.strengthen(Tokens.weaken(strong)))[0], strong[0]);
      assert.deepEqual(faults(sw.set(Token).parse([wire, wire])), ["duplicate"]);
      const next = () => sw.struct({ tokens: sw.withDefault(Tokens, strong) }).parseOrThrow({}).tokens;
      assert.equal(Tokens.stringify(next()), Tokens.stringify(strong));
    });
    fc.assert(opaque, RUNS);
  });
});

test("the two back ends agree on any object", () => {
  const agree = fc.property(casesOf(models), dice, ([model, wire], rolls) => {
    const inputs = [wire, damage(wire, rolls)].map((data) => disguise(data, [...LISTING, ...HIDING], rolls));
    const [closures, generated] = [false, "eager"].map((compile) =>
      withSettings({ compile }, () => {
        const codec = model.make();
        const outcome = (result) => (result._tag === "Right" ? codec.stringify(result.right) : result.left);
        return inputs.map((input) => [outcome(codec.parse(input)), codec.strengthen(input).left, codec.is(input)]);
      }),
    );
    assert.deepEqual(generated, closures);
  });
  fc.assert(agree, { ...RUNS, numRuns: 250 });
});
