// Whether one JSON Schema of ours still takes all that an earlier one took, with the same meaning. In doubt, it does not.
import { writeJson } from "../codec/json/writer.js";
import { cached } from "../codec/support/memo.js";
import { isObject, type Data } from "../codec/support/values.js";
import { difference } from "../versions/difference.js";

/** A part of the wire form that is no longer what it was. */
export interface Narrowing {
  /** Wire keys, and `[]` for any item or entry. */
  readonly path: readonly string[];
  readonly reason: string;
  /** Turns what stored data has there into something that shows the change. `undefined` leaves a field out. */
  readonly example?: (part: unknown) => unknown;
}

/** Where the references of a schema lead. */
export const DEFINITIONS = "$defs";

const NOTES = /^(title|description|deprecated|examples|readOnly|writeOnly|x-.*|\$.*)$/;
const LOWER_BOUND = /^(min|exclusiveMin)/;
const UPPER_BOUND = /^(max|exclusiveMax)/;
const ANYTHING: Data = {};
const LARGEST_EXAMPLE = 1_000_000;

const objectIn = (value: unknown): Data => (isObject(value) ? value : ANYTHING);
const listIn = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);
const here = (reason: string): Narrowing => ({ path: [], reason });
const under = (key: string, found: Narrowing | undefined): Narrowing | undefined =>
  found && { ...found, path: [key, ...found.path] };

function firstOf<Item>(
  items: readonly Item[],
  find: (item: Item, index: number) => Narrowing | undefined,
): Narrowing | undefined {
  for (const [index, item] of items.entries()) {
    const found = find(item, index);
    if (found) return found;
  }
  return undefined;
}

/** The ways to meet a schema. Each has at most one type and one literal, and no reference. */
function alternatives(schema: Data, root: Data): Data[] {
  const { $ref, anyOf, oneOf, default: _, ...own } = schema;
  const members =
    typeof $ref === "string" ? [objectIn(root[DEFINITIONS])[$ref.split("/").at(-1)!]] : listIn(anyOf ?? oneOf);
  if (members.length > 0) return members.flatMap((member) => alternatives({ ...objectIn(member), ...own }, root));
  if (own.enum)
    return listIn(own.enum).map((value) => (value === null ? { type: "null" } : { type: typeof value, const: value }));
  return [own.type].flat().map((type) => (type === "null" ? { type } : { ...own, type }));
}

const takesType = (was: Data, now: Data): boolean =>
  now.type === undefined || now.type === was.type || (now.type === "number" && was.type === "integer");

/** Whether two records have a field in which their literals have nothing in common, as a variant's members do. */
const haveOtherTags = (was: Data, now: Data): boolean =>
  Object.entries(objectIn(was.properties)).some(([key, field]) => {
    const [old, tags] = [objectIn(field).enum, objectIn(objectIn(now.properties)[key]).enum];
    return old !== undefined && tags !== undefined && !listIn(old).some((tag) => listIn(tags).includes(tag));
  });

/** Something that the old limit allowed and the new one does not. */
function pastLimit(keyword: string, old: unknown, limit: number, part: unknown): unknown {
  const isLower = LOWER_BOUND.test(keyword);
  if (keyword.endsWith("imum")) return keyword.startsWith("exclusive") ? limit : (old ?? limit + (isLower ? -1 : 1));
  const size = Math.min(LARGEST_EXAMPLE, limit + (isLower ? -1 : 1));
  if (keyword.endsWith("Length")) return String(part).slice(0, size).padEnd(size, "x");
  if (!Array.isArray(part) || part.length === 0) return part;
  return keyword.endsWith("Items") ? Array<unknown>(keyword === "uniqueItems" ? 2 : size).fill(part[0]) : part;
}

/** The `"api-tools"` profile wraps what may be absent or null, and has every other field. This needs no sample to see that. */
function inApiTools(
  was: Data,
  now: Data,
  key: string,
  isNullable: (schema: unknown, side: 0 | 1) => boolean,
): Narrowing | undefined {
  const [older, newer] = [was, now].map((record) => objectIn(record.properties)[key]);
  const isOptional = (record: Data, field: unknown): boolean =>
    !listIn(record.required).includes(key) && !("default" in objectIn(field));
  if (older === undefined) return isOptional(now, newer) ? undefined : here('is new, and "api-tools" has no defaults');
  const isSame = isOptional(was, older) === isOptional(now, newer) && isNullable(older, 0) === isNullable(newer, 1);
  return isSame ? undefined : here('has other bytes in "api-tools", as it may now be absent or null');
}

/** The first place where `after` takes less than `before`, or reads it in another way, in `"api-tools"` too if `isStrict`. */
export function narrowing(before: Data, after: Data, isStrict = false): Narrowing | undefined {
  const isNullable = (schema: unknown, side: 0 | 1): boolean =>
    alternatives(objectIn(schema), side ? after : before).some(({ type }) => type === "null");
  const compared = new Map<Data, Map<Data, Narrowing | undefined>>();

  function inSchema(older: unknown, newer: unknown): Narrowing | undefined {
    if (older === false) return undefined;
    if (newer === false)
      return { ...here("now refuses unknown keys"), example: (part) => ({ ...Object(part), _unknown: 1 }) };
    const [was, now] = [objectIn(older), objectIn(newer)];
    const known = cached(compared, was, () => new Map());
    if (known.has(now)) return known.get(now);
    // A recursive schema meets this pair again, and takes it as settled.
    known.set(now, undefined);
    const candidates = alternatives(now, after);
    const found =
      was.default !== undefined && difference(was.default, now.default)
        ? { ...here(`had the default ${writeJson(was.default)}`), example: () => undefined }
        : firstOf(alternatives(was, before), (one) => inAlternative(one, candidates));
    known.set(now, found);
    return found;
  }

  function inAlternative(was: Data, all: readonly Data[]): Narrowing | undefined {
    const candidates = all.filter((now) => takesType(was, now) && (!("const" in now) || now.const === was.const));
    const alike = candidates.filter((now) => !haveOtherTags(was, now));
    const found = (alike.length > 0 ? alike : candidates).map((now) =>
      firstOf(Object.keys(now), (keyword) => inKeyword(keyword, was, now)),
    );
    if (found.includes(undefined)) return undefined;
    const lost = "const" in was ? writeJson(was.const) : `every ${typeof was.type === "string" ? was.type : "value"}`;
    const isNull = was.type === "null";
    const example = (part: unknown): unknown => (isNull ? null : "const" in was ? was.const : part);
    return found[0] ?? { ...here(`no longer takes ${isNull ? "null" : lost}`), example };
  }

  function inFields(was: Data, now: Data): Narrowing | undefined {
    const [older, newer] = [objectIn(was.properties), objectIn(now.properties)];
    return (
      firstOf(Object.keys(older), (key) =>
        under(key, Object.hasOwn(newer, key) ? inSchema(older[key], newer[key]) : here("is gone")),
      ) ??
      firstOf(isStrict ? Object.keys(newer) : [], (key) => under(key, inApiTools(was, now, key, isNullable))) ??
      // A new field takes its key from the further keys, if those were read.
      firstOf(Object.keys(newer), (key) =>
        Object.hasOwn(older, key) ? undefined : under(key, inSchema(was.additionalProperties ?? false, newer[key])),
      )
    );
  }

  function inKeyword(keyword: string, was: Data, now: Data): Narrowing | undefined {
    const [old, limit] = [was[keyword], now[keyword]];
    switch (keyword) {
      case "type":
        return undefined;
      case "properties":
        return inFields(was, now);
      case "required":
        return firstOf(listIn(limit), (key) =>
          listIn(old).includes(key)
            ? undefined
            : under(String(key), { ...here("is now required"), example: () => undefined }),
        );
      case "prefixItems":
        return firstOf(listIn(limit), (item, index) => under(`[${index}]`, inSchema(listIn(old)[index], item)));
      case "items":
      case "propertyNames":
      case "additionalProperties":
        return limit === false ? inSchema(old, limit) : under("[]", inSchema(old, limit));
    }
    const isLooser = LOWER_BOUND.test(keyword)
      ? Number(limit) <= Number(old)
      : UPPER_BOUND.test(keyword) && Number(limit) >= Number(old);
    if (isLooser || NOTES.test(keyword) || !difference(old, limit)) return undefined;
    const reason = `now has ${keyword} ${writeJson(limit)}${old === undefined ? "" : `, not ${writeJson(old)}`}`;
    return { ...here(reason), example: (part) => pastLimit(keyword, old, Number(limit), part) };
  }

  return inSchema(before, after);
}
