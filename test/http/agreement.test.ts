// Random operations and inputs go through our client, and through a client generated from our document, to our handler.
import fc from "fast-check";
import { expect, test } from "vitest";
import * as sw from "strongweak";
import { call, handle, operation, toRequest } from "strongweak/http";
import { baseUrl, documentOf, regenerated } from "./support.js";

const { constant, constantFrom, oneof, record, tuple } = fc;

// Each model comes with its values. They are the same on the wire, so a generated operation takes them too.
const text = oneof(
  fc.string({ unit: constantFrom(...'ab1.,;=&|%+/ []"é'.split("")), minLength: 1 }),
  fc.stringMatching(/^[a-z]{1,4}$/),
  fc.string({ unit: "binary" }),
);
const leaf = constantFrom(
  [sw.string, text],
  [sw.number, fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)],
  [sw.boolean, fc.boolean()],
  [sw.literal("x", "y z"), constantFrom("x", "y z")],
  [sw.asJsonNumber(sw.int64), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  [sw.union([sw.boolean, sw.int8]), constantFrom(true, false, 0, 1)],
);
const listOf = (item) =>
  item.map(([codec, values]) => [sw.array(codec), fc.array(values, { minLength: 1, maxLength: 3 })]);
const recordOf = (field, keys) =>
  tuple(...keys.map(() => tuple(field, fc.boolean()))).map((fields) => [
    sw.struct(
      Object.fromEntries(
        fields.map(([[codec], isOptional], at) => [keys[at], at > 0 && isOptional ? sw.optional(codec) : codec]),
      ),
    ),
    record(Object.fromEntries(fields.map(([[, values]], at) => [keys[at], values])), {
      requiredKeys: keys.filter((_, at) => at === 0 || !fields[at][1]),
      noNullPrototype: true,
    }),
  ]);
const map = leaf.map(([codec, values]) => [
  sw.dictionary(sw.string, codec),
  fc.dictionary(text, values, { minKeys: 1, maxKeys: 2, noNullPrototype: true }),
]);
const flat = oneof(leaf, listOf(leaf), recordOf(leaf, ["r", "g.b"]), map);
const nested = oneof(flat, recordOf(flat, ["u", "v"]), listOf(recordOf(leaf, ["w"])));

const styled = (styles, explodes = fc.boolean(), model = flat) =>
  tuple(model, constantFrom(...styles), explodes).map(([[codec, values], style, explode]) => [
    sw.describe(codec, { parameter: { style, explode } }),
    values,
  ]);

// A generated operation takes the keys of an exploded object as parameters, so styles.test.ts has those.
const inQuery = oneof(
  nested,
  styled(["form", "spaceDelimited", "pipeDelimited"], constant(false)),
  styled(["form"], constant(true), listOf(leaf)),
);
const FIELDS = {
  path: recordOf(oneof(nested, styled(["simple", "label", "matrix"])), ["p"]),
  query: recordOf(inQuery, ["q", "page.size", "ids[]"]),
  header: recordOf(oneof(nested, styled(["simple"])), ["X-A", "b"]),
  cookie: recordOf(nested, ["c", "d"]),
};
const bodies = oneof(
  tuple(constant("application/json"), nested),
  tuple(constantFrom("application/x-www-form-urlencoded", "multipart/form-data"), recordOf(inQuery, ["f", "g"])),
  tuple(constant("text/plain"), leaf),
);

const cases = tuple(
  record(FIELDS, { requiredKeys: [] }),
  bodies,
  nested,
  constantFrom("3.0.3", "3.1.0", "3.2.0"),
).chain(([places, [mediaType, body], reply, openapi]) => {
  const each = (at) => Object.fromEntries(Object.entries(places).map(([place, model]) => [place, model[at]]));
  const stated = operation({
    method: "put",
    path: places.path ? "/a/{p}/b" : "/a",
    parameters: each(0),
    body: { mediaType, codec: body[0] },
    responses: { 200: reply[0] },
  });
  const inputs = fc.array(record({ ...each(1), body: body[1] }, { noNullPrototype: true }), {
    minLength: 5,
    maxLength: 5,
  });
  return tuple(
    constant(
      Object.assign([stated, regenerated(stated, openapi)], {
        [fc.toStringMethod]: () => JSON.stringify(documentOf({ stated }, openapi).paths),
      }),
    ),
    fc.noShrink(inputs),
    reply[1],
  );
});

function isRefused(client, input) {
  try {
    return !toRequest(client, input, { baseUrl });
  } catch (error) {
    expect(sw.issues(error.failure).map(({ code }) => code)).toContain("unwritable");
    return true;
  }
}

test("the document, the client and the handler agree", async () => {
  let sent = 0;
  const property = fc.asyncProperty(cases, async ([[stated, generated], inputs, body]) => {
    for (const input of inputs) {
      expect(isRefused(generated, input)).toBe(isRefused(stated, input));
      if (isRefused(stated, input)) continue;
      sent++;
      for (const [client, server] of [
        [stated, stated],
        [generated, stated],
        [stated, generated],
      ]) {
        let seen;
        const fetch = handle(server, (given) => ((seen = given), { status: 200, body }));
        const answer = sw.orThrow(await call(client, input, { baseUrl, fetch }));
        expect([seen, answer.body]).toEqual([input, body]);
      }
    }
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 80, endOnFailure: true });
  expect(sent).toBeGreaterThan(150);
});
