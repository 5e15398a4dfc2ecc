import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { lower, type Mode } from "../engine/lower.js";
import { call, type Plan } from "../engine/plan.js";
import { enter, fail, FAILED } from "../engine/run.js";
import { add, fault, leaf } from "../failure/failure.js";
import { draftOneKey } from "../json-schema/kinds.js";
import { mistake } from "../model/mistake.js";
import { nameOf, type OneKeyNode } from "../model/node.js";
import { isKeyed } from "../support/values.js";
import { quoted } from "./literal.js";
import { KEYED } from "./record.js";

function lowerOneKey(node: OneKeyNode, mode: Mode): Plan {
  const keys = Object.freeze(node.alternatives.map(({ key }) => key));
  return call(
    nameOf(node),
    (build, type) => {
      const runs = new Map(node.alternatives.map(({ key, node: child }) => [key, build(lower(child, mode))]));
      const notKeyed = leaf(type, KEYED.fault);
      const misfit = leaf(type, fault("oneKey", `must have exactly one key: ${quoted(keys)}`, { keys }));
      return (input, depth) => {
        if (!isKeyed(input)) return fail(notKeyed);
        // Like a record, a trusted value is written without whatever else it holds.
        const given = mode.checks ? Object.keys(input) : Object.keys(input).filter((key) => runs.has(key));
        const key = given[0]!;
        const run = given.length === 1 && runs.get(key);
        if (!run) return fail(misfit);
        const value = run(input[key], enter(depth));
        if (value === FAILED) return fail(add(undefined, type, key, FAILED.failure));
        return mode.direction === "test" ? input : { [key]: value };
      };
    },
    ["object"],
  );
}

type OneOf<Alternatives extends Record<string, AnyCodec>, Side extends "_A" | "_O"> = {
  [Key in keyof Alternatives]: { readonly [Name in Key]: Alternatives[Key][Side] };
}[keyof Alternatives];

/**
 * An object with exactly one of the given keys. No key, another key or a second key fails.
 * @throws TypeError if there are no alternatives.
 * @example
 * sw.oneKey({ card: sw.string, cash: sw.number }).is({ cash: 5 }); //=> true
 */
export function oneKey<Alternatives extends Record<string, AnyCodec>>(
  alternatives: Alternatives,
): Codec<OneOf<Alternatives, "_A">, OneOf<Alternatives, "_O">> {
  const nodes = Object.entries(alternatives).map(([key, codec]) => ({ key, node: nodeOf(codec, `oneKey's '${key}'`) }));
  if (!nodes.length) mistake("oneKey needs an alternative");
  return codecOf({ kind: "oneKey", lower: lowerOneKey, draft: draftOneKey, alternatives: nodes });
}
