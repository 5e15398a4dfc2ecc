import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { oneKeyKeywords } from "../json-schema/containers.js";
import { lower } from "../model/lower.js";
import { builds, checksShapes, type Mode } from "../model/mode.js";
import type { Plan } from "../plan/plan.js";
import { pipe, refusing, testing } from "../plan/steps.js";
import { fault } from "../failure/failure.js";
import { mistake } from "../model/mistake.js";
import { nameOf } from "../model/name.js";
import type { OneKeyNode } from "../model/node.js";
import { quoted } from "../support/words.js";
import { KEYED } from "./record.js";

function lowerOneKey(node: OneKeyNode, mode: Mode, name: string | undefined): Plan {
  const type = name ?? nameOf(node);
  const keys = Object.freeze(node.alternatives.map(({ key }) => key));
  const cases = node.alternatives.map(({ key, node: child }) => {
    const plan = lower(child, mode);
    const fields = [{ from: key, to: key, plan, absent: plan }];
    return { values: [key], plan: { kind: "object", type, builds: builds(mode), fields, otherKeys: "drop" } as const };
  });
  return pipe(testing(type, KEYED), {
    kind: "switch",
    type,
    // Like a record, a trusted value is written without whatever else it holds.
    selector: { by: "soleKey", among: checksShapes(mode) ? undefined : keys },
    cases,
    otherwise: refusing(type, fault("oneKey", `must have exactly one key: ${quoted(keys)}`, { keys })),
  });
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
  return codecOf({ kind: "oneKey", lower: lowerOneKey, keywords: oneKeyKeywords, alternatives: nodes });
}
