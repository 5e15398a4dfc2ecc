import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { lower } from "../engine/lower.js";
import { builds, type Mode } from "../engine/mode.js";
import type { Plan } from "../engine/plan.js";
import { nameOf } from "../model/name.js";
import type { DictionaryNode } from "../model/node.js";
import { KEYED } from "./record.js";

function lowerDictionary(node: DictionaryNode, mode: Mode, name: string | undefined): Plan {
  const { key, value } = node;
  // Keys are text already, so a plain string needs no look.
  const takesAnyKey = key.kind === "scalar" && key.scalar === "string";
  return {
    kind: "entries",
    type: name ?? nameOf(node),
    guard: KEYED,
    builds: builds(mode),
    key: takesAnyKey ? undefined : { type: nameOf(key), plan: lower(key, mode) },
    value: lower(value, mode),
  };
}

// With literal keys, any of them may be absent.
type Entries<Key extends string, Value> =
  {} extends Record<Key, 0> ? { readonly [Name in Key]: Value } : { readonly [Name in Key]?: Value };

/**
 * An object used as a table: any keys that `key` accepts, `__proto__` included, each with a `value`. Arrays, maps and
 * dates fail, and so do two keys that `key` reads as one. Use `map` for keys that are not text.
 * @example
 * sw.dictionary(sw.string, sw.number).parseOrThrow({ a: 1 }); //=> { a: 1 }
 */
export const dictionary = <Key extends AnyCodec & { readonly _A: string }, Value extends AnyCodec>(
  key: Key,
  value: Value,
): Codec<Entries<Key["_A"], Value["_A"]>, Entries<Key["_O"] extends string ? Key["_O"] : string, Value["_O"]>> =>
  codecOf({
    kind: "dictionary",
    lower: lowerDictionary,
    key: nodeOf(key, "dictionary's key"),
    value: nodeOf(value, "dictionary's value"),
  });
