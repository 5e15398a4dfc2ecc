import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import * as sw from "strongweak";
import { test } from "vitest";
import { damage, dice, models } from "../support/models.js";
import { onBothBackEnds, value, withSettings } from "../support/results.js";

const RUNS = { seed: 20_261_220, numRuns: 400 };
const cases = models.chain((model) =>
  fc.tuple(fc.constant(model), fc.array(model.wire, { minLength: 3, maxLength: 3 })),
);

function containers(data, found = new Set()) {
  if (typeof data !== "object" || data === null) return found;
  if (Array.isArray(data) || Object.getPrototypeOf(data) === Object.prototype) {
    found.add(data);
    for (const part of Object.values(data)) containers(part, found);
  }
  return found;
}

onBothBackEnds("random models", () => {
  test("keep the laws", () => {
    const law = fc.property(cases, ([model, wires]) => {
      const codec = model.make();
      const weak = sw.weakOf(codec);
      const values = wires.map((wire) => value(codec.parse(wire)));
      for (const x of values) {
        assert(codec.is(x));
        assert.deepEqual(value(codec.parse(codec.encode(x))), x);
        assert.deepEqual(value(codec.parseJson(codec.stringify(x))), x);
        const draft = codec.weaken(x);
        assert.deepEqual(value(codec.strengthen(draft)), x);
        assert.deepEqual(sw.unsafeStrengthen(codec, draft), x);
        assert.deepEqual(value(sw.restrengthen(codec, x)), x);
        assert(weak.is(draft));
        assert.deepEqual(weak.encode(draft), codec.encode(x));
        assert.deepEqual(value(weak.parse(codec.encode(x))), draft);
        assert.deepEqual(sw.weakenN(2, codec, x), weak.weaken(draft));
        for (const steps of [0, 2, 5])
          assert.deepEqual(value(sw.strengthenN(steps, codec, sw.weakenN(steps, codec, x))), x);
        for (const y of values) assert.equal(isDeepStrictEqual(draft, codec.weaken(y)), isDeepStrictEqual(x, y));
      }
    });
    fc.assert(law, RUNS);
  });

  test("never change their input, nor share a container with it", () => {
    const separate = fc.property(cases, ([model, [wire]]) => {
      const codec = model.make();
      const strong = value(codec.parse(wire));
      const steps = [
        [wire, (x) => value(codec.parse(x))],
        [strong, codec.encode],
        [strong, codec.weaken],
        [codec.weaken(strong), (x) => value(codec.strengthen(x))],
      ];
      for (const [input, step] of steps) {
        const given = containers(input);
        for (const container of given) Object.freeze(container);
        const shared = [...containers(step(input))].filter((container) => given.has(container));
        if (!model.text.includes("json")) assert.deepEqual(shared, []);
      }
    });
    fc.assert(separate, RUNS);
  });
});

test("the two back ends agree on results and failures, also at the limits", () => {
  let failures = 0;
  const limits = fc.constantFrom({}, {}, { maxIssues: 1 }, { maxIssues: 2 }, { maxDepth: 1 }, { maxDepth: 3 });
  const agree = fc.property(cases, dice, limits, ([model, wires], rolls, limit) => {
    const reference = model.make();
    const strong = wires.map((wire) => value(reference.parse(wire)));
    const inputs = [...wires, ...strong, ...strong.map(reference.weaken)].flatMap((x, index) => [
      x,
      damage(x, rolls.slice(index)),
    ]);
    const [closures, generated] = [false, "eager"].map((compile) => {
      const codec = withSettings({ compile }, model.make);
      // The first use checks the defaults of lazy parts, which a tiny maxDepth would refuse.
      withSettings({ compile }, () => inputs.forEach(codec.parse));
      const written = withSettings({ compile }, () => strong.map((x) => [codec.stringify(x), codec.weaken(x)]));
      return withSettings({ compile, ...limit }, () => ({
        written,
        read: inputs.map((x) => [codec.parse(x), codec.strengthen(x), codec.is(x)]),
      }));
    });
    assert.deepEqual(generated, closures);
    for (const [parsed] of closures.read) {
      if (parsed._tag === "Right") continue;
      failures++;
      assert.deepEqual(JSON.parse(JSON.stringify(parsed.left)), parsed.left);
      assert(sw.issues(parsed.left).every((issue) => issue.code !== "unreadable"));
    }
  });
  fc.assert(agree, { ...RUNS, numRuns: 600 });
  assert(failures > 2000, `only ${failures} inputs were bad`);
});
