// From the names and values that a browser posts to the nested data that a form library holds.
import { add, fault, leaf, left, right, tooDeep, UNREADABLE, type Failure, type Fault } from "../../codec/internal.js";
import { settings } from "../../codec/support/settings.js";
import { isPlain, setKey, type Data } from "../../codec/support/values.js";
import type { Either } from "fp-ts/lib/Either.js";
import { isBlank } from "../drafts/blanks.js";
import { EMPTY, looksNested, pathOf, split } from "../text/names.js";
import { sourceOf } from "../text/sources.js";

type Path = readonly (string | number)[];

const MOST_FIELDS = 10_000;

export const REPEATED: Fault = /* @__PURE__ */ fault("repeated", "must be given once, as a single value");

/** The failure of one fault, at a path within the type named `type`. */
export const failureAt = (type: string, path: Path, reason: Fault): Failure =>
  path.reduceRight<Failure>((failure, key) => add(undefined, type, key, failure), leaf(type, reason));

/** The keys in a name, or one more than the limit on depth allows. A `[]` at its end says nothing. */
function keysIn(name: string): string[] {
  const keys: string[] = [];
  for (let rest = pathOf(name); rest && keys.length <= settings.maxDepth;) {
    if (rest === EMPTY && keys.length > 0) break;
    const [key = "", after] = split(rest);
    keys.push(key);
    rest = after;
  }
  return keys;
}

const indexOr = (key: string): string | number => (/^(?:0|[1-9]\d{0,8})$/.test(key) ? Number(key) : key);

function nest(type: string, fields: Iterable<[string, unknown]>, isKey: (name: string) => boolean) {
  const root: Data = {};
  // What was given is never written to, so these are told from it: the objects of parts, and the lists of repeats.
  const made = new Set<unknown>();
  let count = 0;
  for (const [name, value] of fields) {
    if (++count > MOST_FIELDS) {
      return left(leaf(type, fault("maxFields", `has more than ${MOST_FIELDS} fields`, { maxFields: MOST_FIELDS })));
    }
    const keys = isKey(name) ? [name] : keysIn(name);
    if (keys.length > settings.maxDepth) return left(tooDeep(type));
    let holder = root;
    for (const [at, key] of keys.entries()) {
      const had = Object.hasOwn(holder, key) ? holder[key] : undefined;
      const hasParts = made.has(had) && !Array.isArray(had);
      const isLast = at === keys.length - 1;
      // A blank beside parts only says that they exist. Any other value would be lost.
      if (isLast ? hasParts && !isBlank(value) : !hasParts && !isBlank(had)) {
        return left(failureAt(type, keys.slice(0, at + 1).map(indexOr), REPEATED));
      }
      if (!isLast) {
        const parts = hasParts ? had : {};
        made.add(parts);
        setKey(holder, key, parts);
        // The cast: it is an object that was made here.
        holder = parts as Data;
      } else if (had === undefined) setKey(holder, key, value);
      else if (!made.has(had)) {
        const repeats = [had, value];
        made.add(repeats);
        setKey(holder, key, repeats);
      } else if (Array.isArray(had)) had.push(value);
    }
  }
  return right(root);
}

/**
 * Input as nested data, in which a repeated name is an array, and numbered items are an object with those keys.
 * A draft is given back. `isWhole` picks the names that are one key, whatever they look like.
 */
export function nested(type: string, input: unknown, isWhole: (name: string) => boolean): Either<Failure, unknown> {
  const isKey = (name: string): boolean => !looksNested(name) || isWhole(name);
  try {
    // The cast: both classes give their names and values as pairs.
    if (sourceOf(input) === "form") return nest(type, input as Iterable<[string, unknown]>, isKey);
    const names = isPlain(input) ? Object.keys(input) : [];
    const isDraft = names.length <= MOST_FIELDS && names.every(isKey);
    return isDraft ? right(input) : nest(type, Object.entries(Object(input)), isKey);
  } catch {
    return left(leaf(type, UNREADABLE));
  }
}
