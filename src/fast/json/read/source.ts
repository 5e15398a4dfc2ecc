// What the generated readers of records and arrays share. Each is a `Reader`, whose code has the variables `input`,
// `view`, `at` and `depth`, and `code` for the byte that it looked at last.
import { MINUS, NINE, QUOTE, SPACE } from "../../../codec/json/characters.js";
import type { Plan } from "../../../codec/lowering.js";
import { evaluate } from "../../evaluate.js";
import { constantIn, type Constants, type Emitter } from "../../generator/source.js";
import type { Deferred } from "../../on-demand.js";
import { deeper } from "../attempts.js";
import { isLeaf } from "../steps.js";
import type { Reader } from "./input.js";
import { skipSomeSpace } from "./scan.js";
import { readDigits, readString, readValue } from "./values.js";

export interface ReaderEmitter extends Pick<Emitter, "constant"> {
  /** An expression that reads the value at `at`, whose first byte is in `code`, and which this plan is to be given. */
  readonly read: (plan: Plan) => string;
  /** An expression that moves the variable `place` past any white space, and gives the byte there. */
  readonly nextByte: (place: string) => string;
}

/** The reader of a container that starts with `opener`. `body` gives the statements that read it, from that byte on. */
export function generatedReader(
  opener: number,
  partReader: (plan: Plan) => Deferred<Reader>,
  body: (emitter: ReaderEmitter) => string,
): Reader {
  const constants: Constants = new Map();
  const constant = (value: unknown): string => constantIn(constants, value);
  const readAny = `${constant(readValue)}(input, at, depth)`;

  function read(plan: Plan): string {
    if (!isLeaf(plan)) return `${constant(partReader(plan))}.run(input, at, depth)`;
    // V8 inlines more of the one function that a place is likely to need than of `readValue`.
    const sort = plan.kind === "test" ? plan.guard?.takes?.[0] : undefined;
    if (sort === "string") return `code === ${QUOTE} ? ${constant(readString)}(input, at) : ${readAny}`;
    if (sort === "number")
      return `code >= ${MINUS} && code <= ${NINE} ? ${constant(readDigits)}(input, at) : ${readAny}`;
    return readAny;
  }

  const nextByte = (place: string): string =>
    `((code = view.getUint8(${place})) > ${SPACE} ? code
      : code = view.getUint8(${place} = ${constant(skipSomeSpace)}(view, ${place})))`;

  const source = `function (input, at, depth) {
    const { view } = input;
    let code = view.getUint8(at);
    if (code !== ${opener}) return ${readAny};
    depth = ${constant(deeper)}(depth);
    ${body({ constant, read, nextByte })}
  }`;
  return evaluate<Reader>(constants, source) ?? readValue;
}
