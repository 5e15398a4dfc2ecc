import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { lower, type Mode } from "../engine/lower.js";
import { call, type Plan } from "../engine/plan.js";
import { enter, fail, FAILED, full } from "../engine/run.js";
import { add, fault, issues, leaf, type OpenGroup } from "../failure/failure.js";
import { draftDictionary } from "../json-schema/kinds.js";
import { nameOf, type DictionaryNode } from "../model/node.js";
import { isKeyed, setKey, type Data } from "../support/values.js";
import { KEYED } from "./record.js";

function lowerDictionary(node: DictionaryNode, mode: Mode): Plan {
  const builds = mode.direction !== "test";
  return call(
    nameOf(node),
    (build, type) => {
      // Keys are strings already, so a plain string needs no look.
      const plain = node.key.kind === "scalar" && node.key.scalar === "string";
      const runKey = build(lower(node.key, mode));
      const runValue = build(lower(node.value, mode));
      const notKeyed = leaf(type, KEYED.fault);
      const repeated = leaf(nameOf(node.key), fault("duplicate", "key must not stand for the same as another"));
      return (input, depth) => {
        if (!isKeyed(input)) return fail(notKeyed);
        depth = enter(depth);
        const output: Data = builds ? {} : input;
        let group: OpenGroup | undefined;
        for (const from of Object.keys(input)) {
          const to = plain ? from : runKey(from, depth);
          if (to === FAILED) {
            for (const { code, message, params } of issues(FAILED.failure)) {
              group = add(group, type, from, leaf(repeated.type, fault(code, `key ${message}`, params)));
            }
          } else if (builds && !plain && Object.hasOwn(output, String(to))) group = add(group, type, from, repeated);
          const value = runValue(input[from], depth);
          if (value === FAILED) group = add(group, type, from, FAILED.failure);
          else if (builds && to !== FAILED) setKey(output, String(to), value);
          if (group && (!builds || full(group))) break;
        }
        return group ? fail(group) : output;
      };
    },
    ["object"],
  );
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
    draft: draftDictionary,
    key: nodeOf(key, "dictionary's key"),
    value: nodeOf(value, "dictionary's value"),
  });
