import fc from "fast-check";
import {
  attempt,
  nameOf,
  orThrow,
  nodeOf,
  type AnyCodec,
  type Node,
  type RuleData,
  type ScalarNode,
} from "../codec/internal.js";
import { passes } from "../codec/lowering.js";
import { generatorsOf, membersOf, type ArbitraryOptions } from "./arbitrary.js";
import { admitter } from "./foreign.js";
import { lowest } from "./heights.js";
import { limitsOf, type Limits } from "./limits.js";
import { REFUSED } from "./size-limit.js";
import { fitted } from "./strings.js";

/** How many lazy parts are shown in full, so that a web of types does not give a huge value. */
const FULL_PARTS = 100;
const SHRINKS = 100;

const FORMATS = new Map([
  ["email", "ada@example.com"],
  ["uuid", "3f2b8c1e-7d4a-4e9b-a6c5-0d1f2e3a4b5c"],
  ["uri", "https://example.com/"],
  ["web-url", "https://example.com/"],
  ["hostname", "example.com"],
  ["ipv4", "192.0.2.1"],
  ["ipv6", "2001:db8::1"],
  ["date", "2001-02-03"],
  ["time", "04:05:06Z"],
  ["local-time", "14:30"],
  ["month", "2001-02"],
  ["week", "2001-W05"],
  ["color", "#ff8800"],
  ["local-date-time", "2001-02-03T04:05"],
  ["duration", "P3DT4H"],
]);

/** One step, or the nearest bound to that. */
function plainNumber({ low, high, step = 1 }: Limits): number | bigint {
  return low !== undefined && low > step ? low : high !== undefined && high < step ? high : step;
}

function plainText(limits: Limits, word: string): string {
  const texts = [fitted(word, limits), ...FORMATS.values()];
  const suits = (text: string): boolean => limits.patterns.every((pattern) => pattern.test(text));
  return FORMATS.get(limits.format ?? "") ?? texts.find(suits) ?? word;
}

/** Shrinks a value as far as it goes, or for a while if it is large. */
function simplest(values: fc.Arbitrary<unknown>): unknown {
  const tried: unknown[] = [];
  // The property always fails, so each value is simpler than the last. Only an exception ends the shrinking early.
  const watched = values.map((value) => {
    if (tried.push(value) > SHRINKS) throw tried;
  });
  try {
    fc.check(
      fc.property(watched, () => false),
      { seed: 1, numRuns: 1, path: "", examples: [], endOnFailure: false },
    );
  } catch (error) {
    if (error !== tried) throw error;
  }
  return tried.at(-1);
}

/** What a person would write, if the rules allow it. `word` is the name of the nearest field. */
function plainScalar({ scalar }: ScalarNode, limits: Limits, word: string): unknown {
  const number = plainNumber(limits);
  return {
    string: plainText(limits, word),
    number: Number(number),
    bigint: BigInt(typeof number === "bigint" ? number : Math.ceil(number)),
    boolean: true,
    date: new Date("2001-02-03T04:05:06Z"),
    bytes: Uint8Array.of(1, 2, 3),
    json: {},
    unknown: {},
    instance: REFUSED,
  }[scalar];
}

/** Where a part is. */
interface Site {
  readonly place: string;
  readonly word: string;
  /** The lazy nodes around it. */
  readonly around: readonly Node[];
  /** Set within a recursion, where whatever may be left out is. */
  readonly least: boolean;
}

/**
 * One valid strong value, the same at every call, for documents and fixtures. It uses the examples of `describe` and
 * the defaults of fields, fills in optional fields, and gives an array one item. Where the plain choice breaks a
 * rule, it takes the simplest value that `arbitrary` finds from a fixed seed.
 * @throws TypeError as `arbitrary` does.
 * @example
 * example(sw.struct({ name: sw.string, age: sw.uint8 })); //=> { name: "name", age: 1 }
 */
export function example<C extends AnyCodec>(codec: C, options: ArbitraryOptions = {}): C["_A"] {
  const root = nodeOf(codec, "example's codec");
  const { of, height, isGiven } = generatorsOf(root, options);
  let room = FULL_PARTS;

  /** A valid value. */
  function value(node: Node, site: Site): unknown {
    const guessed = guess(node, site, []);
    return guessed === REFUSED ? simplest(of(node, site.place)) : guessed;
  }

  /** A valid value that may suit the `rules` around the node too, or `REFUSED`. */
  function guess(node: Node, site: Site, rules: readonly RuleData[]): unknown {
    if (isGiven(node)) return REFUSED;
    const part = (child: Node, step: string, word = site.word): unknown =>
      value(child, { ...site, place: site.place + step, word });
    const shows = (...children: Node[]): boolean => !site.least && children.every((child) => height(child) < Infinity);
    const first = <Choice>(choices: readonly Choice[], nodeIn: (choice: Choice) => Node): Choice =>
      choices.find((each) => shows(nodeIn(each))) ?? lowest(choices, (each) => height(nodeIn(each)))[0]!;
    const entries = (key: Node, item: Node): [unknown, unknown][] =>
      shows(key, item) ? [[part(key, "'s key", "key"), part(item, "[]")]] : [];
    switch (node.kind) {
      case "scalar":
        return plainScalar(node, limitsOf(rules), site.word);
      case "literal":
        return node.values[0];
      case "array": {
        const { minLength, maxLength } = limitsOf(rules);
        const length = Math.min(maxLength, Math.max(minLength, Number(shows(node.item))));
        return Array.from({ length }, () => part(node.item, "[]"));
      }
      case "tuple": {
        const items = node.rest && shows(node.rest) ? [...node.items, node.rest] : node.items;
        return items.map((item, index) => part(item, `[${index}]`));
      }
      case "dictionary":
        return Object.fromEntries(entries(node.key, node.value));
      case "collection": {
        const [key, item] = membersOf(node);
        return item ? new Map(entries(key, item)) : new Set(shows(key) ? [part(key, "[]")] : []);
      }
      case "nullable":
        return shows(node.inner) ? value(node.inner, site) : null;
      case "record":
        return Object.fromEntries(
          node.fields
            .filter((field) => !field.optional || shows(field.node))
            .map(({ name, node: child, fallback, isComputed }) => [
              name,
              fallback && !isComputed?.() ? fallback() : part(child, `.${name}`, name),
            ]),
        );
      case "variant":
      case "union":
        return guess(
          first(node.members, (member) => member),
          site,
          rules,
        );
      case "oneKey": {
        const { key, node: child } = first(node.alternatives, (alternative) => alternative.node);
        return { [key]: part(child, `.${key}`, key) };
      }
      case "lazy": {
        const least = site.least || site.around.includes(node) || room-- <= 0;
        return guess(node.target(), { ...site, around: [...site.around, node], least }, rules);
      }
      case "check":
      case "refine": {
        const guessed = guess(node.inner, site, [...rules, node.rule]);
        return guessed !== REFUSED && node.tests.every((test) => passes(test, guessed)) ? guessed : REFUSED;
      }
      case "convert": {
        const weak = guess(node.inner, site, []);
        const strong = weak === REFUSED ? undefined : attempt(node.strengthen, weak, node.name);
        return strong?._tag === "Right" ? strong.right : REFUSED;
      }
      case "describe": {
        const examples = node.examples?.();
        return examples?.length ? examples[0] : guess(node.inner, site, rules);
      }
      case "foreign": {
        const guessed = guess(node.inner, site, node.rule ? [...rules, node.rule] : rules);
        return guessed === REFUSED ? guessed : (admitter(node)(guessed) ?? { right: REFUSED }).right;
      }
      case "via": {
        if (!node.givesWireData) return guess(node.inner, site, rules);
        const read = guess(node.wire, site, []);
        return read === REFUSED ? read : orThrow(attempt(node.decode, read, site.place));
      }
      case "extension": {
        const guessed = guess(node.inner, site, rules);
        return guessed !== REFUSED && node.normalize ? node.normalize(guessed) : guessed;
      }
      case "chain":
      case "adapter":
      case "versioned":
        return guess(node.inner, site, rules);
      default:
        return node satisfies never;
    }
  }

  return value(root, { place: nameOf(root), word: "text", around: [], least: false });
}
