// A hot record as one straight-line function, which deals with integers itself and calls its other parts.
// It only tells good from bad: the general code explains a failure. Names reach the source only as quoted keys.
// Without it, a header of integers takes several times as long to read.
import { accelerators, fault, leaf } from "../codec/internal.js";
import { inherited } from "../codec/support/values.js";
import { isOuter, outerName } from "./length.js";
import { rangeOf } from "./numbers.js";
import { REFUSED, type Cursor, type Inline, type LayoutPart } from "./part.js";

/** A field of a record, or with no name, a constant or padding. */
export interface Step {
  readonly field?: string;
  readonly part: LayoutPart;
}

/** The bits of an integer that lie in one byte: `mask` of them, at `inByte` in that byte and `inValue` in the integer. */
interface Chunk {
  readonly byte: string;
  readonly first: boolean;
  readonly mask: number;
  readonly inByte: number;
  readonly inValue: number;
}

function chunksOf(offset: number, width: number, little: boolean): Chunk[] {
  const chunks: Chunk[] = [];
  for (let done = 0, size = 0; done < width; done += size) {
    const bit = (offset + done) % 8;
    size = Math.min(8 - bit, width - done);
    const [inByte, inValue] = little ? [bit, done] : [8 - bit - size, width - done - size];
    chunks.push({ byte: `b[a+${(offset + done) >> 3}]`, first: !bit, mask: (1 << size) - 1, inByte, inValue });
  }
  return chunks;
}

/** The statements for each sort of step. `value` is the step's variable. */
interface Emitter {
  /** Comes before integers that reach `size` bytes past `a`. */
  readonly span: (size: number) => string;
  readonly integer: (value: string, inline: Inline, width: number, chunks: readonly Chunk[]) => string;
  readonly other: (value: string, part: string, earlier: string) => string;
}

const GIVE_UP = "return giveUp(c);";
const quote = JSON.stringify;

/** An object literal of some fields, and of some of the enclosing records. Only a computed key makes `__proto__` a key like any other. */
function literalOf(steps: readonly Step[], wanted: (field: string) => boolean, outer: readonly string[] = []): string {
  const entries = steps.map(({ field }, index) =>
    field !== undefined && wanted(field)
      ? `${field === "__proto__" ? `[${quote(field)}]` : quote(field)}:v${index},`
      : "",
  );
  const passedIn = outer.map((need) => `${quote(need)}:o[${quote(outerName(need))}],`);
  return `{${[...entries, ...passedIn].join("")}}`;
}

/** In the code, `c` is the cursor, `b` its bytes, and `a` the offset at which it was last consulted. `o` holds what the record needs of those around it. */
function emitSteps(steps: readonly Step[], little: boolean, emit: Emitter): string {
  let code = "const s=c.at;let a=s,b=c.bytes;";
  let integers = "";
  let offset = 0;
  const catchUp = (): void => {
    code += `${integers && emit.span(Math.ceil(offset / 8)) + integers}c.at=a+${offset >> 3};c.bit=${offset % 8};`;
    integers = "";
  };
  steps.forEach(({ part }, index) => {
    const { inline, width = 0, needs = [] } = part;
    if (inline) {
      integers += emit.integer(`v${index}`, inline, width, chunksOf(offset, width, inline.little ?? little));
      offset += width;
      return;
    }
    catchUp();
    const earlier = needs.length ? literalOf(steps, (field) => needs.includes(field), needs.filter(isOuter)) : "void 0";
    code += `c.start=s;c.little=${little};${emit.other(`v${index}`, `p${index}`, earlier)}a=c.at;`;
    offset = (offset + width) % 8;
  });
  catchUp();
  return code;
}

const UNEXPLAINED = /* @__PURE__ */ leaf("record", /* @__PURE__ */ fault("unexplained", "is to be looked at again"));

function giveUp(cursor: Cursor): unknown {
  cursor.hurried = cursor.lost = true;
  return cursor.refuse(UNEXPLAINED);
}

/** The function with this source, or `undefined` where eval is refused. `Run` is the caller's word for its type. */
function functionOf<Run>(steps: readonly Step[], source: string): Run | undefined {
  const constants = new Map<unknown, string>([
    [REFUSED, "REFUSED"],
    [giveUp, "giveUp"],
    [steps.map(({ part }) => part), `[${steps.map((_, index) => `p${index}`).join()}]`],
  ]);
  return accelerators.evaluator?.evaluate(constants, source);
}

const READER: Emitter = {
  span: (size) => `if(a+${size}>c.end)${GIVE_UP}`,
  integer(value, { signed, flag, constant }, width, chunks) {
    const bits = chunks.map(({ byte, mask, inByte, inValue }) => `(${byte}>>${inByte}&${mask})<<${inValue}`).join("|");
    const number = signed ? `(${bits})<<${32 - width}>>${32 - width}` : `(${bits})>>>0`;
    return constant === undefined
      ? `const ${value}=${number}${flag ? "===1" : ""};`
      : `if(${number}!==${constant})${GIVE_UP}`;
  },
  other: (value, part, earlier) => `const ${value}=${part}.read(c,${earlier});if(${value}===REFUSED)${GIVE_UP}`,
};

export const generateRead = (steps: readonly Step[], little: boolean): LayoutPart["read"] | undefined =>
  functionOf(steps, `function(c,o){${emitSteps(steps, little, READER)}return${literalOf(steps, () => true)}}`);

const WRITER: Emitter = {
  span: (size) => `b=c.room(${size});`,
  integer(value, { signed, flag, constant }, width, chunks) {
    const [minimum, maximum] = rangeOf(width, signed);
    const fits = flag
      ? `typeof ${value}==="boolean"`
      : `Number.isInteger(${value})&&${value}>=${minimum}&&${value}<=${maximum}`;
    const stores = chunks.map(
      ({ byte, first, mask, inByte, inValue }) =>
        `${byte}${first ? "=" : "|="}(${constant ?? value}>>${inValue}&${mask})<<${inByte};`,
    );
    return (constant === undefined ? `if(!(${fits}))${GIVE_UP}` : "") + stores.join("");
  },
  other: (value, part, earlier) => `if(${part}.write(c,${value},${earlier})===REFUSED)${GIVE_UP}`,
};

export function generateWrite(steps: readonly Step[], little: boolean): LayoutPart["write"] | undefined {
  const loads = steps.map(({ field }, index) => {
    if (field === undefined) return `let v${index};`;
    const has = inherited(field) ? `Object.hasOwn(r,${quote(field)})` : `v${index}!==void 0||${quote(field)} in r`;
    return `const v${index}=r[${quote(field)}];if(!(${has}))${GIVE_UP}`;
  });
  const guard = `if(typeof r!=="object"||r===null||Array.isArray(r))${GIVE_UP}`;
  return functionOf(steps, `function(c,r,o){${guard}${loads.join("")}${emitSteps(steps, little, WRITER)}}`);
}
