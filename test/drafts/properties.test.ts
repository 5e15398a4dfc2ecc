import assert from "node:assert/strict";
import fc from "fast-check";
import * as sw from "strongweak";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { test } from "vitest";
import { damage, dice, models } from "../support/models.js";
import { onBothBackEnds, value, withSettings } from "../support/results.js";

const RUNS = { seed: 20_261_220, numRuns: 80 };
const cases = models.chain((model) => fc.tuple(fc.constant(model), model.wire));

/** Every object in a value. */
function objectsIn(data, found = new Set()) {
  if (typeof data !== "object" || data === null) return found;
  found.add(data);
  const parts = data instanceof Map || data instanceof Set ? [...data] : Object.values(data);
  for (const part of parts) objectsIn(part, found);
  return found;
}

/** The same fields, as each source holds them. */
function sourcesOf(fields) {
  const form = new FormData();
  for (const [name, text] of Object.entries(fields)) form.append(name, text);
  return [fields, new URLSearchParams(new URLSearchParams(fields).toString()), form];
}

onBothBackEnds("on random models", () => {
  test("a value comes back from its draft, and from an edit that changes nothing", () => {
    const law = fc.property(cases, ([model, wire]) => {
      const codec = model.make();
      const strong = value(codec.parse(wire));
      const draft = sw.toDraft(codec, strong);
      const own = objectsIn(strong);
      assert(![...objectsIn(draft)].some((object) => own.has(object)));
      assert.deepEqual(value(sw.fromDraft(codec, draft)), strong);
      assert.deepEqual(value(sw.edit(codec, strong, () => {})), strong);
    });
    fc.assert(law, RUNS);
  });

  test("a full draft and a blank one are stored in JSON and in CBOR", () => {
    const law = fc.property(cases, ([model, wire]) => {
      const codec = model.make();
      const stored = sw.draftOf(codec);
      for (const draft of [sw.toDraft(codec, value(codec.parse(wire))), sw.blankDraft(codec)]) {
        assert(stored.is(draft));
        assert.deepEqual(value(stored.parseJson(stored.stringify(draft))), draft);
        assert.deepEqual(value(decodeCbor(stored, encodeCbor(stored, draft))), draft);
        assert.deepEqual(value(stored.strengthen(stored.weaken(draft))), draft);
      }
    });
    fc.assert(law, RUNS);
  });

  test("a value comes back from its text fields", () => {
    const carried = cases.filter(([model]) => !/json|unknown/.test(model.text));
    const law = fc.property(carried, ([model, wire]) => {
      const codec = sw.struct({ field: model.make() });
      const text = sw.fromText(codec);
      const strong = value(codec.parse({ field: wire }));
      const fields = text.encode(strong);
      assert(Object.values(fields).every((one) => typeof one === "string"));
      for (const source of sourcesOf(fields)) assert.deepEqual(value(text.parse(source)), strong);
    });
    fc.assert(law, RUNS);
  });
});

test("the back ends agree on damaged drafts and text, and what either gives is valid", () => {
  const verdicts = { Left: 0, Right: 0 };
  const agree = fc.property(cases, dice, ([model, wire], rolls) => {
    const reference = sw.struct({ field: model.make() });
    const strong = value(reference.parse({ field: wire }));
    const draft = sw.toDraft(reference, strong);
    const drafts = [sw.blankDraft(reference), damage(draft, rolls), damage(draft, rolls.slice(5))];
    const fields = /json|unknown/.test(model.text) ? undefined : sw.fromText(reference).encode(strong);
    const texts = fields ? [damage(fields, rolls), new URLSearchParams(Object.entries(fields).slice(1))] : [];
    const [closures, generated] = [false, "eager"].map((compile) =>
      withSettings({ compile }, () => {
        const codec = sw.struct({ field: model.make() });
        return [...drafts.map((one) => sw.fromDraft(codec, one)), ...texts.map((one) => sw.fromText(codec).parse(one))];
      }),
    );
    assert.deepEqual(generated, closures);
    for (const result of closures) {
      verdicts[result._tag]++;
      if (result._tag === "Right") assert(reference.is(result.right));
      else assert(sw.issues(result.left).every(({ code }) => code !== "unreadable"));
    }
  });
  fc.assert(agree, RUNS);
  assert(verdicts.Left > 60 && verdicts.Right > 60, JSON.stringify(verdicts));
});
