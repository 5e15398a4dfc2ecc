// The code that puts a record's fields in a new object.
import { inherited, setKey } from "../../codec/support/values.js";
import { evaluate } from "../evaluate.js";
import { anticipate, isPrecompiling } from "../on-demand.js";
import { MOST_FIELDS, newObjectSource } from "./new-object.js";
import { constantIn, fresh, quote, type Constants, type Emitter } from "./source.js";

/** Past this many keys added to one object, the time that V8 takes to optimise the code grows to minutes. */
const INLINE_STORES = 32;
/** Adding more keys than this to an object is slower than finding a function that makes it with them all. */
const FEW_STORES = 3;
/** Each optional field is one bit of a small integer. */
const MOST_OPTIONAL = 30;
/** `precompile` cannot wait to see which combinations turn up, and must generate them all. */
const MOST_PRECOMPILED_OPTIONAL = 4;
/** If a record's optional fields come in more combinations than this, such functions cost more to find than they save. */
const MOST_MAKERS = 128;

/** A field of the result. Unless it has a plan for when it is `absent`, it is left out if `present` is false. */
export interface ResultSlot {
  readonly field: { readonly to: string; readonly absent: unknown };
  /** A variable. */
  readonly value: string;
  /** A variable. */
  readonly present: string;
}

type Maker = (...values: unknown[]) => object;

const madeAtOnce = (emitter: Pick<Emitter, "constant">, slots: readonly ResultSlot[]): string =>
  newObjectSource(
    emitter,
    slots.map(({ field }) => field.to),
    slots.map(({ value }) => value),
  );

/** Statements that put the fields in a new object, in their order. */
export function emitResult(emitter: Pick<Emitter, "constant">, slots: readonly ResultSlot[], output: string): string {
  const optional = slots.filter(({ field }) => !field.absent);
  const stores = optional[0] ? slots.length - slots.indexOf(optional[0]) : 0;
  const mostOptional = isPrecompiling() ? MOST_PRECOMPILED_OPTIONAL : MOST_OPTIONAL;
  if (stores <= FEW_STORES || optional.length > mostOptional || slots.length > MOST_FIELDS)
    return emitKeyByKey(emitter, slots, output, INLINE_STORES);

  // Real data has few of the possible combinations, and a function is generated for each as it turns up.
  const makers = new Map<number, Maker | undefined>();
  const values = slots.map(({ value }) => value).join();
  const learn = (bits: number): Maker | undefined => {
    const present = slots.filter((slot) => slot.field.absent || bits & (1 << optional.indexOf(slot)));
    const constants: Constants = new Map();
    const made = madeAtOnce({ constant: (value) => constantIn(constants, value) }, present);
    makers.set(bits, evaluate<Maker>(constants, `(${values}) => ${made}`));
    return makers.get(bits);
  };
  anticipate(() => Array.from({ length: 1 << optional.length }, (_, combination) => learn(combination)));
  const bits = fresh("bits");
  const make = fresh("make");
  const known = emitter.constant(makers);
  // With so many shapes, a store that names its key misses V8's caches, which `setKey` does not use.
  const keyByKey = emitKeyByKey(emitter, slots, output, 0);
  return `const ${bits} = ${optional.map(({ present }, at) => `(${present} ? ${1 << at} : 0)`).join(" | ")};
    const ${make} = ${known}.size > ${MOST_MAKERS} ? undefined : ${known}.get(${bits}) ?? ${emitter.constant(learn)}(${bits});
    if (${make} !== undefined) ${output} = ${make}(${values}); else { ${keyByKey} }`;
}

/** The object is made with as many fields as can be, and the rest are added to it. */
function emitKeyByKey(
  { constant }: Pick<Emitter, "constant">,
  slots: readonly ResultSlot[],
  output: string,
  inlineStores: number,
): string {
  const optional = slots.filter(({ field }) => !field.absent).length;
  // Where there are many keys and few may be absent, it is quicker to take those out than to add the rest.
  const deletesAbsent = slots.length > INLINE_STORES + 2 * optional;
  const firstStored = slots.findIndex(({ field }) => !(field.absent || deletesAbsent));
  const atOnce = firstStored < 0 ? slots : slots.slice(0, firstStored);
  const deletions = atOnce.map(({ field, present }) =>
    field.absent ? "" : `if (!${present}) delete ${output}[${quote(field.to)}];`,
  );
  const stores = slots.slice(atOnce.length).map(({ field, value, present }, index) => {
    const store =
      index < inlineStores && !inherited(field.to)
        ? `${output}[${quote(field.to)}] = ${value};`
        : `${constant(setKey)}(${output}, ${quote(field.to)}, ${value});`;
    return field.absent ? store : `if (${present}) ${store}`;
  });
  return `${output} = ${madeAtOnce({ constant }, atOnce)}; ${deletions.join("")} ${stores.join("")}`;
}
