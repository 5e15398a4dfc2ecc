// A form library writes by path, so a draft may hold text where a number belongs. Storing it must not lose the draft.
import { codecOf, nodeOf } from "../codec.js";
import { right } from "../failure/result.js";
import { chain } from "../kinds/chain.js";
import { convert } from "../kinds/convert.js";
import { date } from "../kinds/date.js";
import { json } from "../kinds/json.js";
import { oneKey } from "../kinds/one-key.js";
import { bigint } from "../kinds/scalars.js";
import type { Misfits, Node } from "../model/node.js";
import { isDate, isMap, isSet } from "../support/built-ins.js";
import { once } from "../support/memo.js";
import type { Callback } from "../support/types.js";
import { isObject, isPlain } from "../support/values.js";
import { shapesOf, type Shape } from "./shapes.js";

const isStored = (value: unknown): boolean =>
  isPlain(value) && Object.hasOwn(value, "$other") && Object.keys(value).length === 1;

const labelOf = (value: unknown): string => (isDate(value) ? "date" : typeof value === "bigint" ? "bigint" : "json");

const storedMisfit = /* @__PURE__ */ once((): Node => {
  const stored = oneKey({ $other: oneKey({ json, date, bigint }) });
  const converted = convert("value", stored, {
    is: () => true,
    // The cast: `stored` checks what this gives.
    weaken: (value: unknown) => ({ $other: { [labelOf(value)]: value } }) as never,
    strengthen: ({ $other }) => right<unknown>(Object.values($other)[0]),
  });
  return nodeOf(chain(0, converted), "a misfit");
});

/** Whether a value is of a shape at a glance. Its parts have places of their own. */
function fitTest(shape: Shape): Callback<boolean> {
  switch (shape?.kind) {
    case undefined:
      return (value) => value === shape;
    case "scalar":
      if (shape.scalar === "number") return (value) => typeof value === "number";
      if (shape.scalar === "date") return isDate;
      // No instance is stored, whatever its class.
      return shape.scalar === "instance" ? () => true : codecOf(shape).is;
    case "literal":
      return (value) => shape.values.some((literal) => literal === value);
    case "array":
      return Array.isArray;
    case "tuple":
      return (value) =>
        Array.isArray(value) && (shape.rest ? value.length >= shape.items.length : value.length === shape.items.length);
    case "collection":
      return shape.name === "Map" ? isMap : isSet;
    case "record":
    case "dictionary":
    case "oneKey":
      return (value) => isObject(value) && !isDate(value);
    // `shapesOf` has looked through these.
    case "nullable":
    case "variant":
    case "union":
    case "lazy":
    case "check":
    case "refine":
    case "convert":
    case "chain":
    case "via":
    case "versioned":
    case "adapter":
    case "blank":
    case "text":
    case "describe":
    case "foreign":
      return () => true;
  }
}

/** What `isEmpty` picks is no misfit. A value that looks like a stored misfit is stored as one, so it comes back too. */
export function misfitsOf(original: Node, isEmpty: Callback<boolean>): Misfits {
  const tests = once(() => shapesOf(original, "value").map(fitTest));
  const isMisfit = (value: unknown): boolean =>
    !isEmpty(value) && (isStored(value) || !tests().some((fits) => fits(value)));
  return { isMisfit, isStored, node: storedMisfit() };
}
