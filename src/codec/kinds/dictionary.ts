import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { entriesStep } from "../closures/objects.js";
import { dictionaryKeywords } from "../json-schema/containers.js";
import { lower } from "../model/lower.js";
import { builds, readsWire, type Mode } from "../model/mode.js";
import type { Plan } from "../plan/plan.js";
import { pipe } from "../plan/steps.js";
import { fault } from "../failure/failure.js";
import { nameOf } from "../model/name.js";
import type { DictionaryNode, Node } from "../model/node.js";
import { isNumericKey } from "../model/numeric-key.js";
import { skippingAbsent } from "./absent-entries.js";
import { KEYED } from "./record.js";

/** Only the spelling that JavaScript gives a number is read, so that no two keys stand for one number. */
function keyPlan(key: Node, mode: Mode): Plan {
  const plan = lower(key, mode);
  if (!isNumericKey(key, readsWire(mode) ? "wire" : "value")) return plan;
  const read = (text: unknown): number | undefined => (String(Number(text)) === text ? Number(text) : undefined);
  const misspelt = fault("format", "must be a number in its plain decimal spelling", { format: "decimal" });
  return pipe({ kind: "read", type: plan.type, takes: ["string"], read, fault: misspelt }, plan);
}

function lowerDictionary(node: DictionaryNode, mode: Mode, name: string | undefined): Plan {
  const { key, value } = node;
  // Keys are text already, so a plain string needs no look.
  const takesAnyKey = key.kind === "scalar" && key.scalar === "string";
  return skippingAbsent(
    node,
    mode,
    entriesStep({
      type: name ?? nameOf(node),
      guard: KEYED,
      builds: builds(mode),
      key: takesAnyKey ? undefined : { type: nameOf(key), plan: keyPlan(key, mode) },
      value: lower(value, mode),
    }),
  );
}

// With literal keys, any of them may be absent.
type Entries<Key extends string | number, Value> =
  {} extends Record<Key, 0> ? { readonly [Name in Key]: Value } : { readonly [Name in Key]?: Value };

/**
 * An object used as a table: any keys that `key` accepts, `__proto__` included, each with a `value`. Arrays, maps and
 * dates fail, and so do two keys that `key` reads as one. A key that is a number has one spelling: `"7"`, not `"07"`.
 * Use `map` for keys that are neither text nor numbers.
 * @example
 * sw.dictionary(sw.string, sw.number).parseOrThrow({ a: 1 }); //=> { a: 1 }
 */
export const dictionary = <
  Key extends AnyCodec & ({ readonly _A: string } | { readonly _A: number }),
  Value extends AnyCodec,
>(
  key: Key,
  value: Value,
): Codec<Entries<Key["_A"], Value["_A"]>, Entries<Key["_O"] extends string ? Key["_O"] : string, Value["_O"]>> =>
  codecOf({
    kind: "dictionary",
    lower: lowerDictionary,
    keywords: dictionaryKeywords,
    key: nodeOf(key, "dictionary's key"),
    value: nodeOf(value, "dictionary's value"),
  });
