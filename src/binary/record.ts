import { accelerators, add, full, leaf, MISSING, mistake, type OpenGroup } from "../codec/internal.js";
import { inherited, isObject, setKey, type Data } from "../codec/support/values.js";
import { generateRead, generateWrite, type Step } from "./generate.js";
import { isOuter, outerName } from "./length.js";
import { mustBe, REFUSED, type Cursor, type LayoutPart } from "./part.js";

/** The size in bits of some steps, if it is fixed. */
export function widthOf(steps: readonly Step[]): number | undefined {
  const width = steps.reduce((sum, { part }) => sum + (part.width ?? NaN), 0);
  return Number.isNaN(width) ? undefined : width;
}

/** The fields that a part looks at, from its own record and from what that was given of the records around it. */
const gathered = (needs: readonly string[], record: Data, outer: Data): Data =>
  Object.fromEntries(needs.map((need) => [need, isOuter(need) ? outer[outerName(need)] : record[need]]));

function checkSteps(name: string, steps: readonly Step[]): void {
  const wrong = (message: string): never => mistake(`${name}: ${message}`);
  const given = new Set<string>();
  let bits = 0;
  steps.forEach(({ field, part }, index) => {
    const label = field === undefined ? `the unnamed ${part.name}` : `field '${field}'`;
    if (bits && !part.packed) wrong(`the bit fields before ${label} stop ${8 - bits} short of a whole byte`);
    if (part.packed) bits = (bits + part.width!) % 8;
    if (part.greedy && index < steps.length - 1) wrong(`${label} reads to the end, so it must come last`);
    for (const need of part.needs ?? [])
      if (!given.has(need) && !isOuter(need)) wrong(`${label} needs '${need}', which must come before it`);
    if (field === undefined) return;
    if (given.has(field)) wrong(`${label} is given twice`);
    given.add(field);
  });
  if (bits) wrong(`the last bit fields stop ${8 - bits} short of a whole byte`);
}

/** Calls `general` until it is hot, and then the code that `generate` makes, where the runtime allows that. */
function warming<Run extends LayoutPart["read"] | LayoutPart["write"]>(
  general: Run,
  generate: () => Run | undefined,
): (cursor: Cursor) => Run {
  let calls = 0;
  let hot: Run | undefined;
  return (cursor) => {
    if (!hot && accelerators.evaluator?.isHot(++calls)) hot = generate() ?? general;
    return hot && !cursor.careful ? hot : general;
  };
}

/** Whether a part looks at a field that has failed, so that nothing can be said of it. */
const needsFailed = ({ needs }: LayoutPart, { parts }: OpenGroup): boolean =>
  !!needs?.some((need) => parts.some(({ key }) => key === need));

/** What every object inherits is a function or `__proto__`, so any other value is the field's. */
const isAbsent = (record: Data, field: string, value: unknown): boolean =>
  (value === undefined || typeof value === "function" || field === "__proto__") &&
  !(inherited(field) ? Object.hasOwn(record, field) : field in record);

export function recordPart(name: string, steps: readonly Step[], little: boolean): LayoutPart {
  checkSteps(name, steps);
  const outerNeeds = steps.flatMap(({ part }) => part.needs?.filter(isOuter) ?? []).map(outerName);
  const looksOut = outerNeeds.length > 0;
  const earlierFor = ({ needs }: LayoutPart, record: Data, outer: Data): Data =>
    looksOut && needs ? gathered(needs, record, outer) : record;

  function read(input: Cursor, outer: Data): unknown {
    const start = input.at;
    const record: Data = {};
    let group: OpenGroup | undefined;
    for (const { field, part } of steps) {
      if (group) {
        input.lost ||= full(group) || needsFailed(part, group);
        if (input.lost) break;
      }
      input.start = start;
      input.little = little;
      const value = part.read(input, earlierFor(part, record, outer));
      if (value === REFUSED) group = add(group, name, field, input.failure);
      else if (field !== undefined) setKey(record, field, value);
    }
    return group ? input.refuse(group) : record;
  }

  function write(output: Cursor, record: unknown, outer: Data): unknown {
    if (!isObject(record)) return mustBe(output, name, "an object");
    const start = output.at;
    let group: OpenGroup | undefined;
    for (const { field, part } of steps) {
      if (group && (full(group) || needsFailed(part, group))) continue;
      output.start = start;
      output.little = little;
      const value = field === undefined ? undefined : record[field];
      const result =
        field !== undefined && isAbsent(record, field, value)
          ? output.refuse(leaf(part.name, MISSING))
          : part.write(output, value, earlierFor(part, record, outer));
      if (result === REFUSED) group = add(group, name, field, output.failure);
    }
    return group && output.refuse(group);
  }

  const reader = warming(read, () => generateRead(steps, little));
  const writer = warming(write, () => generateWrite(steps, little));
  return {
    name,
    width: widthOf(steps),
    greedy: steps.at(-1)?.part.greedy,
    literals: new Map(steps.flatMap(({ field, part }) => (field === undefined ? [] : [[field, part.literal]]))),
    needs: outerNeeds,
    read: (input, outer) => reader(input)(input, outer),
    write: (output, value, outer) => writer(output)(output, value, outer),
  };
}
