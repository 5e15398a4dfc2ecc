// What the architecture promises of nodes and plans.
import fc from "fast-check";
import * as t from "io-ts";
import * as sw from "strongweak";
import { apiCodec, parseApi } from "strongweak/api";
import { versioned } from "strongweak/versions";
import { expect, test } from "vitest";
import { profileRewriter } from "../../src/cbor/adapt.js";
import { API_TOOLS } from "../../src/cbor/api-tools.js";
import { otherForms, ownForms } from "../../src/cbor/other-forms.js";
import { PLAIN } from "../../src/cbor/plain.js";
import { nodeOf } from "../../src/codec/codec.js";
import { lower } from "../../src/codec/model/lower.js";
import { ENCODE, PARSE } from "../../src/codec/model/mode.js";
import { childrenOf } from "../../src/codec/model/walk.js";
import { models } from "../support/models.js";
import { value } from "../support/results.js";

const schema = value(parseApi("o :: Order = record id :: integer  at :: ? utc  flags :: [boolean]  extra :: json"));
const fromSchema = apiCodec(schema, "Order", { integers: "bigint" });
const fromIoTs = sw.fromIoTs(t.type({ id: t.Int, pair: t.tuple([t.string, t.undefined]), any: t.UnknownRecord }));

test("every node of a kind has the same lowering, whichever tool made it, but for those of features", () => {
  const Form = versioned("v", 1, sw.struct({ at: sw.date })).build();
  const random = fc.sample(models, { seed: 1, numRuns: 200 }).map((model) => model.make());
  const codecs = [fromSchema, fromIoTs, sw.fromText(Form), sw.draftOf(Form), ...random];
  const rewriters = [PLAIN, API_TOOLS].flatMap((profile) => [
    profileRewriter(profile, ownForms),
    profileRewriter(profile, (node) => otherForms(node, true)),
  ]);
  const roots = codecs.map((codec) => nodeOf(codec, "model"));
  const nodes = new Set(roots.flatMap((node) => [node, ...rewriters.map((rewrite) => rewrite(node))]));
  const lowerings = new Map();
  for (const node of nodes) {
    for (const child of childrenOf(node)) nodes.add(child);
    lowerings.set(node.kind, new Set(lowerings.get(node.kind)).add(node.lower));
  }
  expect([...lowerings.keys()]).toEqual(expect.arrayContaining(["adapter", "extension", "versioned"]));
  expect(lowerings.size).toBeGreaterThanOrEqual(22);
  expect(
    [...lowerings]
      .filter(([, functions]) => functions.size > 1)
      .map(([kind]) => kind)
      .sort((one, other) => one.localeCompare(other)),
  ).toEqual(["extension", "foreign"]);
});

/** The kinds of all the steps in a plan that has no cycle. */
function stepsIn(part) {
  if (typeof part !== "object" || part === null) return [];
  const inner = part.kind === "ref" ? [part.target()] : Object.values(part);
  return [part.kind ?? [], ...inner.map(stepsIn)].flat();
}

test("only a user's function is a call", () => {
  const model = sw.tuple([
    sw.dictionary(sw.uuid, sw.union([sw.date, sw.int64])),
    sw.map(sw.bytes, sw.oneKey({ json: sw.json })),
    fromSchema,
  ]);
  const withFunction = sw.via(sw.string, sw.number, { decode: (text) => Number(text), encode: String });
  for (const mode of [PARSE, ENCODE]) {
    expect(stepsIn(lower(nodeOf(model, "model"), mode))).toEqual(
      expect.arrayContaining(["tuple", "entries", "choice"]),
    );
    expect(stepsIn(lower(nodeOf(model, "model"), mode))).not.toContain("call");
    expect(stepsIn(lower(nodeOf(withFunction, "model"), mode))).toContain("call");
  }
});
