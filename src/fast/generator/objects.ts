import { fieldFailureAdder, knownKeys, otherKeysHandler } from "../../codec/backend.js";
import { hidesNothing } from "../../codec/internal.js";
import type { EntriesStep, FieldStep, ObjectStep } from "../../codec/lowering.js";
import { proxyTest } from "../../codec/support/proxies.js";
import { inherited, isObject, setKey } from "../../codec/support/values.js";
import { emitGuard } from "./condition.js";
import { emitContainer, type Frame } from "./container.js";
import { emitResult } from "./results.js";
import { fresh, quote, type Emitter, type Site } from "./source.js";

/** With more optional fields than this, inputs come in too many shapes for V8's caches, and a loop reads them faster. */
export const FEW_OPTIONAL = 7;
/** In a wider record, finding a key's field by comparing it with each would cost more than it saves. */
const FEW_FIELDS = 127;

/** A field, with the variables that hold its value and whether its key is present. */
export interface Slot {
  readonly field: FieldStep;
  readonly value: string;
  readonly present: string;
}

const hasManyShapes = (fields: readonly FieldStep[]): boolean =>
  fields.length <= FEW_FIELDS && fields.filter((field) => !field.absent).length > FEW_OPTIONAL;

const hasSource = (object: string, key: string): string =>
  inherited(key) ? `Object.hasOwn(${object}, ${quote(key)})` : `${quote(key)} in ${object}`;

/** The code reads every field, checks each, builds the result, and then sees to any other keys. */
export function emitObject(emitter: Emitter, step: ObjectStep, given: Site): string {
  const { afterFailure } = step;
  const site = afterFailure ? { ...given, discarded: "false" } : given;
  const isListed = hasManyShapes(step.fields) ? fresh("isListed") : undefined;
  const guarded = isListed ? { ...step, guard: undefined } : step;
  const container = emitContainer(emitter, guarded, site, (frame) => {
    const slots = step.fields.map((field) => ({ field, value: fresh("field"), present: fresh("present") }));
    const added = (step.addedKeys ?? []).map(({ key, value }) => ({
      field: { to: key, absent: true },
      value: fresh("added"),
      present: "true",
      constant: emitter.constant(value),
    }));
    const otherKeys = emitOtherKeys(emitter, step, site, frame);
    // Other keys are added to the result, and `afterFailure` reads it, so then there must be one whatever has failed.
    const wanted = otherKeys || afterFailure ? "true" : `!${site.discarded} && ${frame.group} === undefined`;
    return [
      ...slots.map(({ value, present }) => `let ${value}, ${present};`),
      ...added.map(({ value, constant }) => `const ${value} = ${constant};`),
      emitReads(slots, site.value, isListed),
      ...slots.map((slot) => emitField(emitter, step, slot, site.value, frame)),
      step.builds ? `if (${wanted}) { ${emitResult(emitter, [...added, ...slots], frame.output)} }` : "",
      otherKeys,
      afterFailure ? `if (${frame.group}) ${emitter.constant(afterFailure)}(${frame.output}, ${frame.group});` : "",
    ].join("\n");
  });
  return isListed ? emitListingGuard(emitter, step, site, isListed) + container : container;
}

/**
 * The guard of a record of many shapes. It sets the variable `isListed` if the input is plain, so that a loop finds
 * every key but a hidden one. Such an object needs no look at `constructor`, which is slow when shapes are many.
 */
function emitListingGuard(emitter: Emitter, step: ObjectStep, site: Site, isListed: string): string {
  const guard = emitGuard(emitter, step, site);
  const isProxy = proxyTest();
  const { value } = site;
  const isPlain = `${emitter.constant(isObject)}(${value}) && Object.getPrototypeOf(${value}) === Object.prototype`;
  // A proxy can hide any key.
  return `const ${isListed} = ${isProxy ? `${isPlain} && !${emitter.constant(isProxy)}(${value})` : "false"};
    ${step.guard?.condition.is === "object" ? `if (!${isListed}) { ${guard} }` : guard}`;
}

function emitReads(slots: readonly Slot[], object: string, isListed: string | undefined): string {
  const byName = slots.map(({ field: { from }, value }) => {
    const read = `${object}[${quote(from)}]`;
    return `${value} = ${inherited(from) ? `${hasSource(object, from)} ? ${read} : undefined` : read};`;
  });
  if (!isListed) return byName.join("");
  const seen = fresh("keysSeen");
  const cases = slots.map(({ field, value }) => `case ${quote(field.from)}: ${value} = ${object}[key]; break;`);
  // The loop has seen every field only if the object has no hidden key.
  return `let ${seen} = 0;
    if (${isListed}) for (const key in ${object}) { ${seen}++; switch (key) { ${cases.join("")} } }
    if (!${isListed} || ${seen} !== Object.getOwnPropertyNames(${object}).length) { ${byName.join("")} }`;
}

function emitField(emitter: Emitter, step: ObjectStep, slot: Slot, object: string, frame: Frame): string {
  const { field, value, present } = slot;
  const addFailure = `${emitter.constant(fieldFailureAdder(step.type, field))}(${frame.group}, ${object}, failure)`;
  return frame.part(value, addFailure, (site) => {
    const ifPresent =
      emitter.emit(field.plan, site) + (field.omitsUndefined ? `${present} = ${value} !== undefined;` : "");
    if (field.absent === field.plan) return ifPresent;
    const orHasKey = field.undefinedIsPresent ? ` || ${hasSource(object, field.from)}` : "";
    const ifAbsent = field.absent ? emitter.emit(field.absent, site) : "";
    return `${present} = ${value} !== undefined${orHasKey}; if (${present}) { ${ifPresent} } else { ${ifAbsent} }`;
  });
}

/** The handler is called only once a key turns up that no field reads, or if it counts keys and some may be hidden. */
function emitOtherKeys({ constant }: Emitter, step: ObjectStep, site: Site, { group, output }: Frame): string {
  const handler = otherKeysHandler(step);
  if (!handler) return "";
  const call = `${group} = ${constant(handler)}(${site.value}, ${output}, ${group}, depth + ${site.depth + 1}, competition);`;
  const compared = step.fields.length > FEW_FIELDS ? [] : knownKeys(step);
  const isOther = compared.map((known) => `key !== ${quote(known)}`).join(" && ") || "true";
  if (!step.countsOtherKeys) return `for (const key in ${site.value}) if (${isOther}) { ${call} break; }`;
  const listed = fresh("listed");
  return `let ${listed} = 0;
    for (const key in ${site.value}) if (${isOther}) { ${listed} = -1; break; } else ${listed}++;
    if (${listed} < 0 || !${constant(hidesNothing)}(${site.value}, ${listed})) ${call}`;
}

/** Only for a step that builds, and takes any key as it is. V8 needs no look-up for a key of `for in`, nor for this test of it. */
export const emitEntries = (emitter: Emitter, step: EntriesStep, site: Site): string =>
  emitContainer(emitter, step, site, (frame) => {
    const { output } = frame;
    const key = fresh("key");
    const entry = fresh("entry");
    const define = `${emitter.constant(setKey)}(${output}, ${key}, ${entry});`;
    const store = `if (${key} === "__proto__") ${define} else try { ${output}[${key}] = ${entry}; } catch { ${define} }`;
    return `${output} = {};
      for (const ${key} in ${site.value}) {
        if (!Object.prototype.hasOwnProperty.call(${site.value}, ${key})) continue;
        let ${entry} = ${site.value}[${key}];
        ${frame.item(key, entry, step.value, store)}
      }`;
  });
