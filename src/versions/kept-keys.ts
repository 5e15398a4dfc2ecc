// A user's function sees a record's kept keys only by chance, since no type lists them. So each is noted before a step,
// and put back if the function has built the record anew without it.
import { mapChildren, rewriter, type Node } from "../codec/internal.js";
import { pipe, transforming, type Amendment } from "../codec/lowering.js";
import { isPlain, setKey, type Data } from "../codec/support/values.js";

/** The kept keys of each record that has any. It is not made until then, so other programs pay nothing. */
let keptKeys: WeakMap<object, readonly string[]> | undefined;

const NOTING: Amendment = {
  step: (step) => step,
  around(plan, { fields }, mode) {
    if (mode.wire || mode.direction !== "write") return plan;
    const names = new Set(fields.map(({ name }) => name));
    const note = (record: Data): Data => {
      const kept = Object.keys(record).filter((key) => !names.has(key));
      if (kept.length > 0) (keptKeys ??= new WeakMap()).set(record, kept);
      return record;
    };
    return pipe(plan, transforming(plan.type, note));
  },
};

export const keepsKeys = (part: Node): boolean => part.kind === "record" && part.unknownKeys === "keep";

/** The model whose weakening notes the kept keys. */
export const notingKeptKeys: (model: Node) => Node = /* @__PURE__ */ rewriter((node, rewrite) => {
  if (node.kind === "foreign") return node;
  const notes = node.kind === "record" && keepsKeys(node) && !node.rest;
  return mapChildren(notes ? { ...node, amendments: [...(node.amendments ?? []), NOTING] } : node, rewrite);
});

/** Gives `copy`, which has the kept keys of `record` from now on. */
export function asCopyOf(record: Data, copy: Data): Data {
  const kept = keptKeys?.get(record);
  if (kept) keptKeys!.set(copy, kept);
  return copy;
}

/** Every record and array within some values. */
function containersIn(values: readonly unknown[]): Set<object> {
  const isContainer = (value: unknown): value is object => isPlain(value) || Array.isArray(value);
  const found = new Set(values.filter(isContainer));
  for (const each of found) for (const part of Object.values(each)) if (isContainer(part)) found.add(part);
  return found;
}

const keysIn = (values: readonly unknown[]): Set<string> =>
  new Set([...containersIn(values)].flatMap((each) => (Array.isArray(each) ? [] : Object.keys(each))));

/** Whether `before` has a kept key that is nowhere in the records of `after`, which may have been made from it. */
function losesKey(before: readonly unknown[], after: readonly unknown[]): boolean {
  const keys = before.length > 0 && keysIn(after);
  if (!keys || keys.size === 0) return false;
  const isLost = (each: object): boolean =>
    keptKeys!.get(each)?.some((key) => Object.hasOwn(each, key) && !keys.has(key)) ?? false;
  return [...containersIn(before)].some(isLost);
}

const allBut = (items: readonly unknown[], others: readonly unknown[]): unknown[] => {
  const excluded = new Set(others);
  return items.filter((item) => !excluded.has(item));
};

/**
 * What a function made of `before`, with the kept keys that it left out. Records are paired by the names of fields. If
 * a record was rebuilt where it cannot be paired, as in an array that may have been sorted, this calls `refuse`.
 */
export function withKeptKeys(before: unknown, after: unknown, refuse: () => never): unknown {
  if (!keptKeys || before === after) return after;
  if (!isPlain(before) || !isPlain(after)) {
    if (!Array.isArray(before) || !Array.isArray(after)) return losesKey([before], [after]) ? refuse() : after;
    // A function that drops items means to.
    return after.length >= before.length && losesKey(allBut(before, after), allBut(after, before)) ? refuse() : after;
  }
  const kept = keptKeys.get(before) ?? [];
  const added = Object.keys(after).flatMap((key) => (Object.hasOwn(before, key) ? [] : [after[key]]));
  const moved = kept.length > 0 ? keysIn(added) : undefined;
  const result = { ...after };
  const gone: unknown[] = [];
  for (const [key, part] of Object.entries(before)) {
    if (Object.hasOwn(after, key)) setKey(result, key, withKeptKeys(part, after[key], refuse));
    else if (!kept.includes(key)) gone.push(part);
    else if (!moved?.has(key)) setKey(result, key, part);
  }
  return losesKey(allBut(gone, added), allBut(added, gone)) ? refuse() : asCopyOf(before, result);
}
