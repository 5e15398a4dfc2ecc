// The code that puts a record's fields in a new object.
import { inherited, setKey } from "../../support/values.js";
import { evaluate, mayEvaluate } from "../load.js";
import { fresh, quote, type Emitter } from "./source.js";

/** Past this many keys added to one object, the time that V8 takes to optimise the code grows to minutes. */
const INLINE_STORES = 32;
/** Adding more keys than this to an object is slower than finding a literal that has them all. */
const FEW_STORES = 3;
/** Each optional field is one bit of a small integer. */
const MOST_OPTIONAL = 30;
/** V8 keeps a wider object as a hash table, however it is made, and is slow to optimise code with so many fields. */
export const MOST_FIELDS = 127;
/** If a record's optional fields come in more combinations than this, literals cost more to find than they save. */
const MOST_LITERALS = 128;

/** A field of the result. Unless it has a plan for when it is `absent`, it is left out if `present` is false. */
export interface ResultSlot {
  readonly field: { readonly to: string; readonly absent: unknown };
  /** A variable. */
  readonly value: string;
  /** A variable. */
  readonly present: string;
}

type Maker = (...values: unknown[]) => object;

const entrySource = ({ field: { to }, value }: ResultSlot): string =>
  `${to === "__proto__" ? `[${quote(to)}]` : quote(to)}: ${value}`;

/** Statements that put the fields in a new object, in their order. */
export function emitResult(emitter: Pick<Emitter, "constant">, slots: readonly ResultSlot[], output: string): string {
  const optional = slots.filter(({ field }) => !field.absent);
  const keyByKey = emitKeyByKey(emitter, slots, optional.length, output);
  const stores = optional[0] ? slots.length - slots.indexOf(optional[0]) : 0;
  if (stores <= FEW_STORES || optional.length > MOST_OPTIONAL || slots.length > MOST_FIELDS) return keyByKey;

  // Real data has few of the possible combinations, and a function is generated for each as it turns up.
  const makers = new Map<number, Maker | undefined>();
  const values = slots.map(({ value }) => value).join();
  const learn = (bits: number): Maker | undefined => {
    if (!mayEvaluate()) return undefined;
    const present = slots.filter((slot) => slot.field.absent || bits & (1 << optional.indexOf(slot)));
    makers.set(bits, evaluate<Maker>(new Map(), `(${values}) => ({ ${present.map(entrySource).join()} })`));
    return makers.get(bits);
  };
  const bits = fresh("bits");
  const make = fresh("make");
  const known = emitter.constant(makers);
  return `const ${bits} = ${optional.map(({ present }, at) => `(${present} ? ${1 << at} : 0)`).join(" | ")};
    const ${make} = ${known}.size > ${MOST_LITERALS} ? undefined : ${known}.get(${bits}) ?? ${emitter.constant(learn)}(${bits});
    if (${make} !== undefined) ${output} = ${make}(${values}); else { ${keyByKey} }`;
}

/** As many fields as can be are in the object's literal, and the rest are added to it. */
function emitKeyByKey(
  { constant }: Pick<Emitter, "constant">,
  slots: readonly ResultSlot[],
  optional: number,
  output: string,
): string {
  // Where there are many keys and few may be absent, it is quicker to take those out than to add the rest.
  const deletesAbsent = slots.length > INLINE_STORES + 2 * optional;
  const firstStored = slots.findIndex(({ field }) => !(field.absent || deletesAbsent));
  const inLiteral = firstStored < 0 ? slots : slots.slice(0, firstStored);
  const deletions = inLiteral.map(({ field, present }) =>
    field.absent ? "" : `if (!${present}) delete ${output}[${quote(field.to)}];`,
  );
  const stores = slots.slice(inLiteral.length).map(({ field, value, present }, index) => {
    const store =
      index < INLINE_STORES && !inherited(field.to)
        ? `${output}[${quote(field.to)}] = ${value};`
        : `${constant(setKey)}(${output}, ${quote(field.to)}, ${value});`;
    return field.absent ? store : `if (${present}) ${store}`;
  });
  return `${output} = { ${inLiteral.map(entrySource).join()} }; ${deletions.join("")} ${stores.join("")}`;
}
