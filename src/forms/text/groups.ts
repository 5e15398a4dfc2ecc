// Text fields are nested one level at a time, as the model reads them. So a name costs nothing beyond the depth that
// the model has, and the engine's limits apply as they do to any input.
import { isBlank } from "../drafts/blanks.js";
import { cached } from "../../codec/support/memo.js";
import { isObject, setKey, type Data } from "../../codec/support/values.js";
import { EMPTY, looksNested, nameIn, NULL, pathOf, split, type Split } from "./names.js";

/** A text field. `path` is what is left of its name at the place that it has reached. */
export interface Entry {
  readonly path: string;
  readonly value: unknown;
}

interface Contents {
  readonly entries: readonly Entry[];
  /** The groups made from these, so that each member of a union is given the same objects. */
  readonly parts: Map<string, unknown>;
}

const CONTENTS = /* @__PURE__ */ Symbol("text fields");

/** All the fields for one place in a model. It is a plain object, since io-ts types treat instances differently. */
export interface Group {
  readonly [CONTENTS]: Contents;
}

export const groupOf = (entries: readonly Entry[]): Group => ({ [CONTENTS]: { entries, parts: new Map() } });

export const isGroup = (value: unknown): value is Group => isObject(value) && CONTENTS in value;

export const entriesIn = (group: Group): readonly Entry[] => group[CONTENTS].entries;

/** The values of a group whose names all end here. */
export const repeatsIn = (value: unknown): unknown[] | undefined =>
  isGroup(value) && entriesIn(value).every(({ path }) => path === "")
    ? entriesIn(value).map((entry) => entry.value)
    : undefined;

/** What a part of `group` is given: a lone text as it is, and otherwise a group. */
function partOf(group: Group, key: string, entries: readonly Entry[]): unknown {
  const [first] = entries;
  if (entries.length === 1 && first?.path === "") return first.value;
  if (entries.length === 1 && first?.path === NULL && first.value === "") return null;
  return cached(group[CONTENTS].parts, `${entries.length} ${key}`, () => groupOf(entries));
}

/** A blank beside nested fields says nothing, and the mark of an empty container has no part. */
const saysNothing = ({ path, value }: Entry): boolean => (path === "" || path === EMPTY) && isBlank(value);

/** The keys that an object is read with. */
export interface Keys {
  readonly declared: readonly string[];
  /** What the other keys are for: nothing, one text each, or values that have parts. */
  readonly others: "unknown" | "texts" | "nested";
  /** The declared keys whose values have no named parts. */
  readonly flat?: readonly string[];
  readonly ignoresCase: boolean;
}

/** Makes the function that gives a group as an object with a value for each key, or `undefined` if it is none. */
export function objectReader({ declared, others, flat = [], ignoresCase }: Keys): (group: Group) => Data | undefined {
  const folded = (key: string): string => (ignoresCase ? key.toLowerCase() : key);
  const known = new Map(declared.map((key) => [folded(key), key]));
  // A wire key such as `user.name` or `ids[]` is matched as it is written, the longest first.
  const literal = declared.filter(looksNested).sort((one, other) => other.length - one.length);
  const find = (path: string): Split | undefined => {
    for (const key of literal) {
      const start = pathOf(folded(key));
      if (path.startsWith(start) && /^(?:$|[.[])/.test(path.slice(start.length)))
        return [key, path.slice(start.length)];
    }
    const [first, rest] = split(path);
    const key = first === undefined ? undefined : known.get(first);
    if (key !== undefined) return [key, rest];
    const isWhole = rest === "" || (others === "texts" && rest === NULL);
    return first !== undefined && (others === "nested" || isWhole) ? [first, rest] : undefined;
  };
  return (group) => {
    const byKey = new Map<string, Entry[]>();
    for (const entry of entriesIn(group)) {
      if (saysNothing(entry)) continue;
      if (entry.path === "") return undefined;
      const [key = nameIn(entry.path), path = ""] = find(entry.path) ?? [];
      cached(byKey, key, () => []).push({ path, value: entry.value });
    }
    // A browser sends `note.dir` beside `note`. It is another name, and no part of that text.
    for (const key of flat) {
      const entries = byKey.get(key);
      if (!entries || entries.length === 1 || !entries.some(isNamedPart) || entries.every(isNamedPart)) continue;
      byKey.set(
        key,
        entries.filter((entry) => !isNamedPart(entry)),
      );
      for (const { path, value } of entries.filter(isNamedPart))
        cached(byKey, key + path, () => []).push({ path: "", value });
    }
    const object: Data = {};
    for (const [key, entries] of byKey) {
      const part = partOf(group, key, entries);
      // A key that no codec reads may be kept, so it must be plain data.
      setKey(object, key, others === "unknown" && !known.has(folded(key)) ? (repeatsIn(part) ?? part) : part);
    }
    // These are tags, which have been read already.
    for (const [key, tag] of Object.entries(group)) setKey(object, key, tag);
    return object;
  };
}

const INDEX = /^(?:0|[1-9]\d*)$/;

const isNamedPart = ({ path }: Entry): boolean => path !== "" && path !== NULL && !/^\d*$/.test(split(path)[0] ?? "");

/** The items of an object whose keys are indices. Some parsers of query strings give one for a long array. */
export const itemsOfIndexed = (value: Data): unknown[] | undefined =>
  Object.keys(value).length > 0 && Object.keys(value).every((key, index) => key === `${index}`)
    ? Object.values(value)
    : undefined;

/**
 * A group as an array, or `undefined` if its names do not make one. The first `fixed` items, those of a tuple, may be
 * absent. Any other gap is refused, so an array is never longer than its input.
 */
export function itemsIn(group: Group, fixed: number): unknown[] | undefined {
  const entries = entriesIn(group);
  if (entries.length === 1 && saysNothing(entries[0]!)) return new Array(fixed).fill(undefined);
  const numbered = new Map<number, Entry[]>();
  // The texts of `a[].x` and of `a[].y`. The first of each are one item, and so on.
  const columns = new Map<string, unknown[]>();
  for (const { path, value } of entries) {
    const [key, rest] = path === "" ? [undefined, ""] : split(path);
    if (key === undefined) cached(columns, rest, () => []).push(value);
    else if (INDEX.test(key)) cached(numbered, Number(key), () => []).push({ path: rest, value });
    else return undefined;
  }
  const [{ length: rows } = []] = columns.values();
  if ([...columns.values()].some(({ length }) => length !== rows)) return undefined;
  const items: unknown[] = [];
  for (let left = numbered.size; left > 0;) {
    const item = numbered.get(items.length);
    if (!item && items.length >= fixed) return undefined;
    if (item) left--;
    items.push(item && partOf(group, `${items.length}`, item));
  }
  for (let row = 0; row < rows; row++) {
    const item = Array.from(columns, ([path, values]) => ({ path, value: values[row] }));
    items.push(partOf(group, `${items.length}`, item));
  }
  while (items.length < fixed) items.push(undefined);
  return items;
}
