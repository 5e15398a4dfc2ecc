// What can be decided only when every definition has its model.
import { cached } from "../../codec/support/memo.js";
import { MAX_DEPTH } from "../document/data.js";
import { mapChildren, reaching, refTo, type Definition, type Field, type Model } from "./model.js";
import type { CodecOptions, Warn } from "./options.js";
import { OVERLAP, overlapIn } from "./overlap.js";
import { endless, refusal } from "./source.js";

export function refuseEndless(definitions: readonly Definition[]): void {
  const states = new Map<Definition, "open" | "done">();
  const visit = (model: Model, depth: number): void => {
    if (model.kind === "union") for (const member of model.members) visit(member, depth);
    if (model.kind !== "ref" || states.get(model.to) === "done") return;
    if (states.has(model.to)) throw endless(model.to.path);
    if (depth > MAX_DEPTH) throw refusal("maxDepth", model.to.path, `is in a chain of over ${MAX_DEPTH} choices`);
    states.set(model.to, "open");
    visit(model.to.model, depth + 1);
    states.set(model.to, "done");
  };
  for (const definition of definitions) visit(refTo(definition), 0);
}

/** Replaces every model at once, so that `change` sees only the old ones. */
function changeAll(definitions: readonly Definition[], change: (model: Model) => Model): void {
  const models = definitions.map(({ model }) => change(model));
  for (const [index, definition] of definitions.entries()) definition.model = models[index]!;
}

/** Gives a function that makes a changed copy of a definition, once. The copy's model is made before the first call ends. */
export function copier(suffix: string, change: (model: Model) => Model): (original: Definition) => Model {
  const copies = new Map<Definition, Definition>();
  const pending: Definition[] = [];
  return (original) => {
    const isOutermost = pending.length === 0;
    const copy = cached(copies, original, () => {
      pending.push({ ...original, name: `${original.name} ${suffix}` });
      return pending.at(-1)!;
    });
    if (isOutermost) {
      for (const each of pending) each.model = change(each.model);
      pending.length = 0;
    }
    return refTo(copy);
  };
}

/** Marks the places in which dropping a key would lose what another member declares, or make two items equal. */
export function markKeeping(definitions: readonly Definition[], options: CodecOptions, warn: Warn): void {
  const isAltered = reaching(definitions, (model) =>
    model.kind === "scalar"
      ? model.codec === "date"
      : model.kind === "struct" && options.defaults === true && model.fields.some(({ notes }) => notes.default),
  );
  const keeping = (inner: Model): Model => ({ kind: "keeping", inner });
  const mark = (model: Model): Model => {
    if (model.kind === "union") {
      const { overlaps, sharing } = overlapIn(model.members);
      if (overlaps && model.oneOfAt) warn("overlap", model.oneOfAt, OVERLAP);
      return mapChildren(model, (member) => (sharing.has(member) ? keeping(mark(member)) : mark(member)));
    }
    if (model.kind !== "list" || !model.rule.uniqueItems) return mapChildren(model, mark);
    if (!isAltered(model)) return mapChildren(model, (item) => keeping(mark(item)));
    warn(
      "unchecked",
      model.path,
      "has uniqueItems, which is not checked, as dates or defaults could make two items equal",
    );
    const { uniqueItems: _, ...rule } = model.rule;
    return mapChildren({ ...model, rule }, mark);
  };
  changeAll(definitions, mark);
}

/** `withUnknownKeys` would open a closed record too, so where there is one, the others are opened one by one. */
export function settleKeeping(definitions: readonly Definition[]): void {
  const drops = reaching(definitions, (model) => model.kind === "struct" && model.others === "drop");
  const rejects = reaching(definitions, (model) => model.kind === "struct" && model.others === "reject");
  const unmarked = (model: Model): Model =>
    model.kind === "keeping" ? unmarked(model.inner) : mapChildren(model, unmarked);
  const keep = (model: Model): Model => {
    if (model.kind === "keeping") return keep(model.inner);
    if (!drops(model)) return unmarked(model);
    if (!rejects(model)) return { kind: "keeping", inner: unmarked(model) };
    if (model.kind === "ref") return copyOf(model.to);
    return mapChildren(model.kind === "struct" && model.others === "drop" ? { ...model, others: "keep" } : model, keep);
  };
  const copyOf = copier("whole", keep);
  const settle = (model: Model): Model => (model.kind === "keeping" ? keep(model) : mapChildren(model, settle));
  changeAll(definitions, settle);
}

/** A request need not have a property that is `readOnly`, nor a response one that is `writeOnly`. */
export function viewOf(definitions: readonly Definition[], side: "request" | "response"): (model: Model) => Model {
  const isExcused = ({ required, notes }: Field): boolean =>
    required && (side === "request" ? notes.readOnly : notes.writeOnly) === true;
  const differs = reaching(definitions, (model) => model.kind === "struct" && model.fields.some(isExcused));
  const view = (model: Model): Model => {
    if (!differs(model)) return model;
    if (model.kind === "ref") return copyOf(model.to);
    if (model.kind !== "struct") return mapChildren(model, view);
    const fields = model.fields.map((field) => (isExcused(field) ? { ...field, required: false } : field));
    return mapChildren({ ...model, fields }, view);
  };
  const copyOf = copier(`in ${side}`, view);
  return view;
}
