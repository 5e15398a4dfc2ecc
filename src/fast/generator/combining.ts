// The steps that combine plans for the same value.
import { selectorFunction } from "../../codec/backend.js";
import type { PipeStep, RewordStep, SwitchStep } from "../../codec/lowering.js";
import type { Sort } from "../../codec/support/sort.js";
import { fresh, quote, type Emitter, type Site } from "./source.js";

/** In a switch with more cases than this, each is a function of its own, and is optimised once it is hot. */
const FEW_CASES = 6;

/** With more cases than this, finding one in a map is quicker than comparing addresses. */
const FEW_COMPARED = 64;
/** `JSON.parse` interns no longer text, which is then compared by its characters. */
const LONGEST_INTERNED = 10;

/** The sorts that one comparison tells from the rest. */
const SIMPLE_SORTS: readonly unknown[] = ["null", "string", "number", "bigint"] satisfies Sort[];

export function emitSwitch(emitter: Emitter, step: SwitchStep, site: Site): string {
  const { constant } = emitter;
  const { selector, cases, otherwise } = step;
  const { value } = site;
  const emitCase = cases.length > FEW_CASES ? emitter.emitApart : emitter.emit;
  const bodies = cases.map(({ plan }) => emitCase(plan, site));
  // A tag that selects no case is a failure, which is rare.
  const fallback = (selector.by === "key" ? emitter.emitApart : emitter.emit)(otherwise, site);

  if (selector.by === "sort" && cases.every(({ values }) => values.every((sort) => SIMPLE_SORTS.includes(sort)))) {
    const hasSort = (sort: unknown): string =>
      sort === "null" ? `${value} === null` : `typeof ${value} === "${String(sort)}"`;
    const branches = cases.map(
      ({ values }, at) => `if (${values.map(hasSort).join(" || ") || "false"}) { ${bodies[at]} }`,
    );
    return [...branches, `{ ${fallback} }`].join(" else ");
  }

  let subject = value;
  if (selector.by === "key") subject = `${value}?.[${quote(selector.key)}]`;
  else if (selector.by !== "value") subject = `${constant(selectorFunction(selector))}(${value})`;
  // V8 compares a subject with each label in turn, unless the labels are small integers.
  const indexes = new Map(cases.flatMap(({ values }, at) => values.map((one) => [one, at])));
  const hasLongLabel = [...indexes.keys()].some((one) => typeof one === "string" && one.length > LONGEST_INTERNED);
  const isLookedUp = indexes.size > (hasLongLabel ? FEW_CASES : FEW_COMPARED);
  if (isLookedUp) subject = `${constant(indexes)}.get(${subject}) ?? -1`;
  const branches = cases.flatMap(({ values }, at) => {
    const labels = isLookedUp ? [at] : values.map(constant);
    return labels.length > 0 ? `${labels.map((label) => `case ${label}:`).join("")} { ${bodies[at]} break; }` : [];
  });
  return `switch (${subject}) { ${branches.join("")} default: { ${fallback} } }`;
}

/** Each plan looks at the result of the one before, which must therefore be built even if the call has failed. */
export const emitPipe = ({ emit }: Emitter, { plans }: PipeStep, site: Site): string =>
  plans.map((plan, at) => emit(plan, at < plans.length - 1 ? { ...site, discarded: "false" } : site)).join("");

export function emitReword({ emit, constant }: Emitter, step: RewordStep, site: Site): string {
  const input = fresh("input");
  const exit = (failure: string): string => site.exit(`${constant(step.reword)}(${failure}, ${input})`);
  return `const ${input} = ${site.value}; ${emit(step.plan, { ...site, exit })}`;
}
