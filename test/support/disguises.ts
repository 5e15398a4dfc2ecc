// The same data in objects that JSON could not have made.
import { runInNewContext } from "node:vm";

const realm = runInNewContext("({ Object, Array, Date, Set, Map, Uint8Array })");

const defineAll = (target, entries, describe) =>
  Object.defineProperties(target, Object.fromEntries(entries.map(([key, part]) => [key, describe(part)])));

/** These list their keys, so every codec must read them as it does plain objects. */
export const LISTING = [
  (entries) => realm.Object.fromEntries(entries),
  (entries) => new Proxy(Object.fromEntries(entries), {}),
  (entries) => Object.setPrototypeOf(Object.fromEntries(entries), null),
  (entries) => defineAll({}, entries, (part) => ({ enumerable: true, get: () => part })),
];

/** A name that every object inherits is read only as an own key. */
const hiding = (hide) => (entries) => {
  const own = entries.filter(([key]) => key in Object.prototype);
  const others = entries.filter((entry) => !own.includes(entry));
  return defineAll(hide(others), own, (part) => ({ enumerable: true, value: part }));
};

/** These give a key only to one who asks for it, as a record does. */
export const HIDING = [
  hiding((entries) => Object.create(defineAll({}, entries, (part) => ({ get: () => part })))),
  hiding((entries) => defineAll({}, entries, (part) => ({ value: part }))),
  hiding((entries) => {
    const served = new Map(entries);
    return new Proxy({}, { get: (target, key) => (served.has(key) ? served.get(key) : target[key]) });
  }),
];

/** A copy of data with each plain object in one of `disguises`, and each built-in from another realm. */
export function disguise(data, disguises, dice) {
  let at = 0;
  const visit = (part) => {
    if (Array.isArray(part)) return realm.Array.from(part, visit);
    if (part instanceof Date) return new realm.Date(part.getTime());
    if (part instanceof Uint8Array) return new realm.Uint8Array(part);
    if (part instanceof Set) return new realm.Set([...part].map(visit));
    if (part instanceof Map) return new realm.Map([...part].map(visit));
    if (!part || Object.getPrototypeOf(part) !== Object.prototype) return part;
    const entries = Object.entries(part).map(([key, inner]) => [key, visit(inner)]);
    return disguises[dice[at++ % dice.length] % disguises.length](entries);
  };
  return visit(data);
}
