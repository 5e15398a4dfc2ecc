import fc from "fast-check";
import {
  ENCODE,
  formatFailure,
  IS,
  nameOf,
  nodeOf,
  operation,
  orThrow,
  PARSE,
  STRENGTHEN,
  WEAKEN,
  type AnyCodec,
  type Node,
  type Operation,
} from "../codec/internal.js";
import type { Callback } from "../codec/support/types.js";
import { fromDraft, toDraft } from "../index.js";
import { arbitrary, type ArbitraryOptions } from "./arbitrary.js";
import { difference } from "../versions/difference.js";

/** How `checkLaws` draws its values. */
export interface LawOptions extends ArbitraryOptions {
  /** How many values to try. The default is fast-check's, 100. */
  readonly numRuns?: number;
  /** Repeats a run. The default is random, and an error states it. */
  readonly seed?: number;
}

/** Says how a value breaks the law, if it does. */
type Law = (value: unknown) => string | undefined;

function recognised(node: Node): Law {
  const is = operation(node, IS);
  return (value) => {
    const result = is(value);
    return result._tag === "Left" ? `is(x) is false\n${formatFailure(result.left)}` : undefined;
  };
}

function roundTrip([there, go]: [string, Callback], [back, come]: [string, Operation]): Law {
  return (value) => {
    let far: unknown;
    try {
      far = go(value);
    } catch (error) {
      return `${there}(x) throws ${fc.stringify(error)}`;
    }
    const result = come(far);
    const law = `${back}(${there}(x))`;
    const step = `${there}(x) = ${fc.stringify(far)}`;
    if (result._tag === "Left") return `${law} fails\n${step}\n${formatFailure(result.left)}`;
    // A carrier with private state looks like any other, so what it is written as is compared too.
    const path = difference(value, result.right) ?? difference(far, go(result.right));
    const where = path?.length ? ` at ${path.join(".")}` : "";
    return path && `${law} differs from x${where}\n${step}\n${law} = ${fc.stringify(result.right)}`;
  };
}

/**
 * Tests a codec, and so the functions given to its `convert` and `via`, on random values `x`: `is(x)` holds,
 * and each of `strengthen(weaken(x))`, `parse(encode(x))` and `fromDraft(toDraft(x))` is `x`. It follows that no two
 * values weaken to the same.
 * @throws Error for a broken law, with the simplest value that breaks it and the seed. TypeError as `arbitrary` does.
 * @example
 * const Digits = sw.check(sw.string, { pattern: /^\d+$/ });
 * checkLaws(sw.via(Digits, sw.uint16, { decode: (text) => Number(text), encode: String }));
 */
export function checkLaws(codec: AnyCodec, options: LawOptions = {}): void {
  const node = nodeOf(codec, "checkLaws's codec");
  const [weaken, encode] = [operation(node, WEAKEN), operation(node, ENCODE)];
  const laws = [
    recognised(node),
    roundTrip(["weaken", (value) => orThrow(weaken(value))], ["strengthen", operation(node, STRENGTHEN)]),
    roundTrip(["encode", (value) => orThrow(encode(value))], ["parse", operation(node, PARSE)]),
    roundTrip(["toDraft", (value) => toDraft(codec, value)], ["fromDraft", (draft) => fromDraft(codec, draft)]),
  ];
  const breach = (value: unknown): string | undefined =>
    laws.reduce<string | undefined>((found, law) => found ?? law(value), undefined);
  const { seed, numRuns } = options;
  const lawful = fc.property(arbitrary(codec, options), (value) => breach(value) === undefined);
  const run = fc.check(lawful, { ...(seed !== undefined && { seed }), ...(numRuns !== undefined && { numRuns }) });
  if (!run.failed) return;
  if (!run.counterexample) throw new Error(fc.defaultReportMessage(run));
  const [value] = run.counterexample;
  // Only a function that keeps state can pass now.
  const found = breach(value) ?? "a law held only at the second try";
  throw new Error(
    `${nameOf(node)} breaks a law: ${found}\nx = ${fc.stringify(value)}\nRepeat with { seed: ${run.seed} }`,
  );
}
