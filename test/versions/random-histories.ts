// Random histories as plain descriptions, random edits to them, and what each edit really does to stored data.
// The values come from this file, so they share nothing with those that the checker picks.
import * as sw from "strongweak";
import { decodeCbor, encodeCbor, label } from "strongweak/cbor";
import { versioned } from "strongweak/versions";

export function dice(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const below = (count) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) % count;
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const TAGS = ["a", "b", "c", "d", "e", "f"];

function randomType(d, depth) {
  const is = d.pick(["text", "int", "literal", "flag", ...(depth > 0 ? ["list", "record", "variant", "table"] : [])]);
  if (is === "text") return { is, max: d.pick([undefined, 30, 200]) };
  if (is === "int") return { is, max: d.pick([9, 1000, 70_000]) };
  if (is === "literal") return { is, values: TAGS.slice(0, 2 + d.below(5)) };
  if (is === "list" || is === "table") return { is, max: d.pick([undefined, 10, 40]), item: randomType(d, depth - 1) };
  if (is === "variant")
    return { is, members: TAGS.slice(0, 2 + d.below(5)).map((tag) => ({ ...randomRecord(d, 0), tag })) };
  return is === "record" ? randomRecord(d, depth - 1) : { is };
}

function randomRecord(d, depth) {
  const hasLabels = d.below(2) === 0;
  const fields = ["p", "q", "r", "s"].slice(0, 2 + d.below(3)).map((name, index) => ({
    name,
    key: name,
    label: hasLabels ? index + 1 : undefined,
    presence: d.pick(["required", "required", "optional", "default"]),
    isNullable: d.below(4) === 0,
    type: randomType(d, depth),
  }));
  return { is: "record", fields, policy: d.pick(["drop", "drop", "keep", "reject"]) };
}

export const randomHistory = (d) => {
  const model = randomRecord(d, 2);
  return { models: [model, structuredClone(model)], step: { added: 1 }, profile: d.pick(["plain", "api-tools"]) };
};

const limited = (codec, keyword, type) =>
  sw.check(codec, { [`max${keyword}`]: type.max, [`min${keyword}`]: type.min, ...type.rule });

function codecOf(type, more = {}) {
  if (type.is === "text") return limited(sw.string, "Length", type);
  if (type.is === "int") return sw.check(sw.int, { minimum: type.min ?? 0, maximum: type.max, ...type.rule });
  if (type.is === "literal") return sw.literal(...type.values);
  if (type.is === "flag") return sw.boolean;
  if (type.is === "list") return limited(sw.array(codecOf(type.item)), "Items", type);
  if (type.is === "table") return limited(sw.dictionary(sw.string, codecOf(type.item)), "Properties", type);
  if (type.is === "variant")
    return sw.variant(
      "kind",
      type.members.map((member) => codecOf(member)),
    );
  const fields = type.fields.map((field) => {
    const inner = field.isNullable ? sw.nullable(codecOf(field.type)) : codecOf(field.type);
    const fallback = () => inner.parseOrThrow(inner.encode(valueOf(dice(field.fallback ?? 1), field.type)));
    const present = {
      required: () => inner,
      optional: () => sw.optional(inner),
      default: () => sw.withDefault(inner, fallback()),
    };
    const keyed = sw.key(field.key, present[field.presence]());
    return [field.name, field.label === undefined ? keyed : label(field.label, keyed)];
  });
  const record = sw.struct({ ...(type.tag && { kind: sw.literal(type.tag) }), ...Object.fromEntries(fields), ...more });
  // This reaches every record within, so an edit to a policy is one to a whole part.
  return type.policy === "drop" ? record : sw.withUnknownKeys(record, type.policy);
}

function valueOf(d, type, depth = 0) {
  const size = (most) => {
    const [low, high] = [type.min ?? 0, type.max ?? most];
    return Math.max(
      low,
      Math.min(
        high,
        d.pick([low, 1, 2, 2, d.below(8), ...(depth < 1 || type.is === "text" || d.below(8) === 0 ? [high] : [])]),
      ),
    );
  };
  if (type.is === "text") return Array.from({ length: size(300) }, () => d.pick("abc XY1")).join("");
  if (type.is === "int") return d.pick([type.min ?? 0, type.max, Math.max(type.min ?? 0, d.below(type.max))]);
  if (type.is === "literal") return d.pick(type.values);
  if (type.is === "flag") return d.below(2) === 0;
  const items = () => Array.from({ length: size(50) }, (_, index) => [`k${index}`, valueOf(d, type.item, depth + 1)]);
  if (type.is === "list") return items().map(([, item]) => item);
  if (type.is === "table") return Object.fromEntries(items());
  if (type.is === "variant") return valueOf(d, d.pick(type.members), depth);
  const fields = type.fields
    .filter((field) => field.presence !== "optional" || d.below(3) > 0)
    .map((field) => [field.name, field.isNullable && d.below(4) === 0 ? null : valueOf(d, field.type, depth)]);
  return { ...(type.tag && { kind: type.tag }), ...Object.fromEntries(fields), ...(d.below(3) === 0 && { note: 1 }) };
}

const modelsOf = ({ models }) => models.map((model, index) => codecOf(model, index > 0 ? { added: sw.int } : {}));

/** Rebuilds a value, less the field `lost` of the records at `path`. */
function losing(value, [step, ...rest], lost) {
  if (typeof value !== "object" || value === null) return value;
  if (step === undefined) return Object.fromEntries(Object.entries(value).filter(([key]) => key !== lost));
  if (step.tag) return value.kind === step.tag ? losing(value, rest, lost) : value;
  if (Array.isArray(value)) return value.map((item) => losing(item, rest, lost));
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [key, step === "[]" || key === step ? losing(part, rest, lost) : part]),
  );
}

export function build(history, upTo = 3) {
  const [first, second, third] = modelsOf(history);
  const { step, loss } = history;
  const one = versioned("v", 1, first);
  if (upTo === 1) return one.build();
  const two = one.next(2, second, (change) => change.add("added", (old) => (step.when?.(old) ? 2 : step.added)));
  return (
    third ? two.next(3, third, (change) => (loss ? change.map((old) => losing(old, ...loss)) : change)) : two
  ).build();
}

function* partsOf(type, path = []) {
  yield { type, path };
  if (type.item) yield* partsOf(type.item, [...path, "[]"]);
  for (const member of type.members ?? []) yield* partsOf(member, [...path, { tag: member.tag }]);
  for (const field of type.fields ?? []) yield* partsOf(field.type, [...path, field.name]);
}

const swap = (property) => (type) => {
  const [one, other] = type.fields;
  [one[property], other[property]] = [other[property], one[property]];
};
const SIZED = ["text", "int", "list", "table"];

/** Each has the kinds of part that it applies to, and changes one in place. */
const MODEL_EDITS = {
  "lower a maximum": [SIZED, (type, d) => (type.max = Math.min(type.max ?? 99, d.pick([3, 9, 21, 40])) - 1)],
  "raise a maximum": [SIZED, (type) => (type.max &&= type.max + 7)],
  "add a minimum": [SIZED, (type) => (type.min = 1)],
  "add a pattern": [["text"], (type) => (type.rule = { pattern: /^[^1]*$/u })],
  "drop a literal": [["literal"], (type, d) => type.values.splice(d.below(type.values.length), 1)],
  "add a literal": [["literal"], (type) => type.values.push("z")],
  "drop a member": [["variant"], (type, d) => type.members.splice(d.below(type.members.length), 1)],
  "add a member": [["variant"], (type) => type.members.unshift({ ...type.members[0], tag: "z" })],
  "reorder members": [["variant"], (type) => type.members.reverse()],
  "swap labels": [["record"], swap("label")],
  "swap keys": [["record"], swap("key")],
  "change a label": [["record"], (type, d) => (d.pick(type.fields).label = d.pick([undefined, 9]))],
  "change a key": [["record"], (type, d) => (d.pick(type.fields).key = "other")],
  "change a policy": [["record"], (type, d) => (type.policy = d.pick(["drop", "keep", "reject"]))],
  "change a presence": [
    ["record"],
    (type, d) => (d.pick(type.fields).presence = d.pick(["required", "optional", "default"])),
  ],
  "change a default": [["record"], (type, d) => (d.pick(type.fields).fallback = 2)],
  "toggle null": [["record"], (type, d) => ((field) => (field.isNullable = !field.isNullable))(d.pick(type.fields))],
  "drop a field": [["record"], (type) => type.fields.pop()],
  "reorder fields": [["record"], (type) => type.fields.reverse()],
  "add a field": [
    ["record"],
    (type, d) =>
      type.fields.push({
        name: "fresh",
        key: "fresh",
        presence: d.pick(["required", "optional", "default"]),
        type: { is: "flag" },
      }),
  ],
};

const found = (value, [step, ...rest]) => {
  if (step === undefined) return [value];
  if (typeof value !== "object" || value === null) return [];
  if (step.tag) return value.kind === step.tag ? found(value, rest) : [];
  return (step === "[]" ? Object.values(value) : [value[step]]).flatMap((part) => found(part, rest));
};

/** An edited copy of a history, and the name of the edit. It is nothing if the history has no place for the edit. */
export function randomEdit(d, history) {
  const edited = { ...history, models: structuredClone(history.models) };
  const partOf = (model, kinds, at) => {
    const parts = [...partsOf(model)].filter(({ type }) => kinds.includes(type.is));
    return parts[at % parts.length];
  };
  const [at, target] = [d.below(1000), d.pick(["released", "released", "released", "new", "new", "step", "loss"])];
  if (target === "step") {
    const part = partOf(history.models[0], ["literal", "variant", "flag"], at);
    if (!part) return undefined;
    const wanted = part.type.is === "flag" ? true : d.pick(part.type.values ?? part.type.members.map(({ tag }) => tag));
    const when = (old) => found(old, part.path).some((value) => (value?.kind ?? value) === wanted);
    return { name: "change a released step for one case", edited: { ...edited, step: { added: 1, when } } };
  }
  if (target !== "released") edited.models.push(structuredClone(history.models[1]));
  if (target === "loss") {
    const { type, path } = partOf(history.models[1], ["record"], at);
    const field = type.fields.find(({ presence }) => presence === "optional");
    return field && { name: "lose a field in a new step", edited: { ...edited, loss: [path, field.name] } };
  }
  const name = d.pick(Object.keys(MODEL_EDITS));
  const [kinds, edit] = MODEL_EDITS[name];
  // A new version says by its own model that it drops a field or unknown keys.
  if (target === "new" && (name === "drop a field" || name === "change a policy")) return undefined;
  const seed = d.below(1000);
  for (const index of target === "new" ? [2] : d.pick([[0], [1], [0, 1]])) {
    const part = partOf(edited.models[index], kinds, at);
    if (!part) return undefined;
    edit(part.type, dice(seed));
  }
  return { name: `${name} in a ${target} version`, edited };
}

/** Equal but for the field that an edit adds, and for unknown keys that were not kept before. */
function isSame(was, now) {
  if (typeof was !== "object" || !was || typeof now !== "object" || !now) return was === now;
  const keys = [...Object.keys(was), ...Object.keys(now).filter((key) => key !== "fresh" && key !== "note")];
  return keys.every((key) => isSame(was[key], now[key]));
}

/** Whether some value that `history` could have stored is refused or read differently by `edited`. */
export function doesHarm(d, history, edited, tries) {
  const [before, after] = [build(history), build(edited)];
  const writers = [build(history, 1), before];
  for (let count = 0; count < tries; count++) {
    const index = count % 2;
    const [writer, value] = [writers[index], { ...valueOf(d, history.models[index]), ...(index > 0 && { added: 5 }) }];
    const text = writer.stringify(value);
    const readers = [...new Set(["plain", history.profile])].map((profile) => {
      const bytes = encodeCbor(writer, value, { profile });
      return (codec) => decodeCbor(codec, bytes, { profile });
    });
    for (const read of [(codec) => codec.parseJson(text), ...readers]) {
      const [was, now] = [read(before), read(after)];
      if (was._tag === "Right" && !(now._tag === "Right" && isSame(was.right, now.right))) return true;
    }
  }
  return false;
}
