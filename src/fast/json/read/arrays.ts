// The generated reader of a list or a tuple.
import { CLOSE_BRACKET, COMMA, OPEN_BRACKET } from "../../../codec/json/characters.js";
import { SHORTEST_SHARED } from "../../../codec/json/slices.js";
import { passing, type ListStep, type Plan, type TupleStep } from "../../../codec/lowering.js";
import type { Deferred } from "../../on-demand.js";
import { bailOut } from "../attempts.js";
import type { Reader } from "./input.js";
import { generatedReader } from "./source.js";

/** Without keys there is little to save, so `JSON.parse` is quicker at a longer array of numbers or of long strings. */
const FEW_ITEMS = 16;

const isSlowInBulk = (item: unknown): boolean =>
  typeof item === "string" ? item.length >= SHORTEST_SHARED : typeof item !== "object";

/** It stands for a literal, which generated/new-object.ts gives the reason to avoid. */
const arrayOf = (...items: unknown[]): unknown[] => items;

export const arrayReader = (step: ListStep | TupleStep, partReader: (plan: Plan) => Deferred<Reader>): Reader =>
  generatedReader(OPEN_BRACKET, partReader, ({ constant, read, nextByte }) => {
    const leading = step.kind === "tuple" ? step.items : [];
    const rest = step.kind === "list" ? step.item : passing(step.type);
    const newArray = constant(arrayOf);
    // An array that grows takes room for 16 more, which is slow for the many that are short.
    return `const start = at++;
      let first, item, items, index = 0;
      if (${nextByte("at")} !== ${CLOSE_BRACKET}) for (;;) {
        switch (index) {
          ${leading.map((plan, index) => `case ${index}: item = ${read(plan)}; break;`).join("\n")}
          default: item = ${read(rest)};
        }
        if (index === 0) first = item;
        else if (index === 1) items = ${newArray}(first, item);
        else items[index] = item;
        index++;
        at = input.at;
        if (${nextByte("at")} === ${CLOSE_BRACKET}) break;
        if (code !== ${COMMA}) ${constant(bailOut)}();
        at++;
        ${nextByte("at")};
      }
      input.at = at + 1;
      if (index > ${FEW_ITEMS} && ${constant(isSlowInBulk)}(first)) input.slowBytes += at - start;
      return index === 0 ? ${newArray}() : index === 1 ? ${newArray}(first) : items;`;
  });
