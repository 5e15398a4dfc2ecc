// A function that builds a record anew may forget an optional field, and the compiler cannot tell. A field is lost if
// its value makes no difference to what the step gives, although the next version has a place for it that stays empty.
import type { Node } from "../codec/internal.js";
import { isMap } from "../codec/support/built-ins.js";
import { once } from "../codec/support/memo.js";
import { difference } from "../versions/difference.js";
import type { Earlier } from "../versions/history.js";
import type { Family } from "./coverage.js";
import { fieldsOf, isMember, recordsOf, type Path } from "./field-paths.js";

const textOf = (path: Path): string => JSON.stringify(path);
const inValue = (path: Path): Path => path.filter((step) => !isMember(step));
/** The path as far as the innermost member of a choice. */
const memberOf = (path: Path): string => textOf(path.slice(0, path.findLastIndex(isMember) + 1));

/** Whether a weakest value has anything at a path. */
export function hasAt(value: unknown, [step, ...rest]: Path): boolean {
  if (step === undefined) return value !== undefined;
  if (isMember(step)) return hasAt(value, rest);
  if (typeof value !== "object" || value === null) return false;
  if (step !== "[]") return hasAt(Reflect.get(value, step.replace(/^\[(\d+)\]$/, "$1")), rest);
  const items = isMap(value) || value instanceof Set ? [...value.values()] : Object.values(value);
  return items.some((item) => hasAt(item, rest));
}

/** The first family whose field is lost. `after` gives the weakest form of what the step makes of a value, if anything. */
export function lostField(
  { node: older, named = [] }: Earlier,
  next: Node,
  families: readonly Family[],
  after: (value: unknown) => unknown[],
): Family | undefined {
  const places = fieldsOf(next).flatMap(({ path, field }) => (field.optional ? [path] : []));
  const oldFields = new Set(fieldsOf(older).map(({ path }) => textOf(path)));
  const nextRecords = new Set(recordsOf(next).map(({ path }) => textOf(path)));
  const said = new Set(named.map(textOf));
  const tried = families.map((family) => ({ family, results: once(() => family.values.flatMap(after)) }));
  const matters = ({ results }: (typeof tried)[number]): boolean =>
    results().some((result) => difference(results()[0], result));

  const isSaid = (path: Path): boolean =>
    said.has(textOf(path)) || path.some((_, at) => said.has(textOf([...path.slice(0, at), "*"])));

  /** The optional fields of the next version that could be this one. If its record has moved, they go by name. */
  function placesFor(path: Path): Path[] {
    if (nextRecords.has(textOf(path.slice(0, -1)))) return places.filter((place) => textOf(place) === textOf(path));
    const moved = places.filter((place) => place.at(-1) === path.at(-1) && !oldFields.has(textOf(place)));
    if (moved.length === 0) return [];
    const holder = tried.findLast(
      ({ family }) => family.path.length < path.length && family.path.every((step, at) => step === path[at]),
    );
    return !holder || matters(holder) ? moved : [];
  }

  return tried.find((one) => {
    const { path, values } = one.family;
    const open = isSaid(inValue(path)) ? [] : placesFor(path);
    if (open.length === 0 || one.results().length < 2 || matters(one)) return false;
    if (!values.some((value) => difference(values[0], value))) return false;
    // A function may drop a field on a condition, which the same member then meets in some other value.
    const alike = tried.filter(({ family }) => memberOf(family.path) === memberOf(path));
    return open.some((place) => !alike.some(({ results }) => results().some((result) => hasAt(result, place))));
  })?.family;
}
