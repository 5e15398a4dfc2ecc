import assert from "node:assert/strict";
import fc from "fast-check";
import * as sw from "strongweak";
import { test } from "vitest";
import { damage, dice, models } from "../support/models.js";
import { withDistinctNames } from "../support/names.js";
import { judge, TARGETS } from "./ajv.js";

/** These take more than their schemas show, as the manual says. */
const exact = models.filter(({ text }) => !/withFallback|normalize|trimmed|opaque/.test(text));

const cases = exact.chain((model) =>
  fc.tuple(fc.constant(model), fc.array(model.wire, { minLength: 4, maxLength: 4 })),
);

const asJson = (data) => JSON.parse(JSON.stringify(data, (_, part) => (typeof part === "bigint" ? 5 : part)) ?? "null");

/** Whether a schema could not have said what the codec found wrong. */
function unsayable(failure, model, target) {
  if (
    /test|duplicate|convert/.test(
      sw
        .issues(failure)
        .map((issue) => issue.code)
        .join(),
    )
  )
    return true;
  // A schema does not know the names that renamed fields have in memory.
  if (sw.issues(failure).some(({ message }) => message.startsWith("cannot be kept"))) return true;
  // OpenAPI 3.0 has no positions in a tuple and no rules for keys.
  return /via/.test(model.text) || (target === "openapi-3.0" && /tuple|map|set|dictionary/.test(model.text));
}

test.each(TARGETS)("Ajv and the codec agree on valid and damaged values: %s", (target) => {
  const seen = { accepted: 0, refused: 0, looser: 0 };
  const agree = fc.property(cases, dice, ([model, wires], rolls) => {
    const codec = withDistinctNames(model.make());
    const accepts = judge(sw.toJsonSchema(codec, { target }), target);
    const writes = judge(sw.toJsonSchema(codec, { target, view: "response" }), target);
    for (const wire of wires) assert(writes(codec.encode(codec.parseOrThrow(wire))));
    const damaged = wires.flatMap((wire, index) => [0, 4, 8].map((skip) => damage(wire, rolls.slice(index + skip))));
    for (const data of [...wires, ...damaged].map(asJson)) {
      const result = codec.parse(data);
      if (result._tag === "Right") {
        assert(accepts(data), `the schema is tighter for ${JSON.stringify(data)}`);
        seen.accepted++;
      } else if (accepts(data)) {
        assert(unsayable(result.left, model, target), `the schema is looser for ${JSON.stringify(data)}`);
        seen.looser++;
      } else seen.refused++;
    }
  });
  fc.assert(agree, { seed: 4, numRuns: 200 });
  assert(seen.accepted > 1000 && seen.refused > 400 && seen.looser < seen.refused / 10, JSON.stringify(seen));
});
