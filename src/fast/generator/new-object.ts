// How generated code makes a plain object: with a constructor whose prototype is `Object.prototype`.
//
// A literal would be as quick, but V8 watches what each literal makes. The records of a large input are all alive at
// once, so it takes them for long-lived, and from then on puts them straight among the old objects. Collecting them
// there takes several times as long as parsing them, as the benchmark `json-order-100x` shows.
import { cached } from "../../codec/support/memo.js";
import { inherited } from "../../codec/support/values.js";
import { evaluate } from "../evaluate.js";
import { quote, type Emitter } from "./source.js";

/** V8 keeps a wider object as a hash table, however it is made, and is slow to optimise code with so many fields. */
export const MOST_FIELDS = 127;

type Constructor = new (...values: unknown[]) => object;

/** Objects with the same keys share a constructor, so that V8 gives them one shape and code that reads them is quick. */
const constructors = /* @__PURE__ */ new Map<string, Constructor | undefined>();
/** A program may make models without end, so the constructors are forgotten once there are this many. */
const MOST_CONSTRUCTORS = 4096;

function newConstructor(keys: readonly string[]): Constructor | undefined {
  if (constructors.size >= MOST_CONSTRUCTORS) constructors.clear();
  const values = keys.map((_, index) => `value${index}`);
  const stores = keys.map((key, index) => `this[${quote(key)}] = ${values[index]};`);
  const Plain = evaluate<Constructor>(new Map(), `function (${values.join()}) { ${stores.join("")} }`);
  if (!Plain) return undefined;
  Plain.prototype = Object.prototype;
  // A field that has only held numbers gets a box of its own for each. One that has held `undefined` shares the input's.
  // oxlint-disable-next-line no-new -- V8 learns from it
  new Plain();
  return Plain;
}

/** An expression that makes an object. `values` has the variable for each key. */
export function newObjectSource(
  { constant }: Pick<Emitter, "constant">,
  keys: readonly string[],
  values: readonly string[],
): string {
  // Assigning to a name that every object inherits may not make a key.
  const mayAssign = keys.length <= MOST_FIELDS && !keys.some(inherited);
  const Plain = mayAssign && cached(constructors, keys.map((key) => quote(key)).join(), () => newConstructor(keys));
  if (Plain) return `new ${constant(Plain)}(${values.join()})`;
  const entries = keys.map((key, index) => `${key === "__proto__" ? `[${quote(key)}]` : quote(key)}: ${values[index]}`);
  return `({ ${entries.join()} })`;
}
