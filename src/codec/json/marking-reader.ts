// Reading JSON for a model, which is to judge each number by itself.
import type { Either } from "fp-ts/lib/Either.js";
import type { Failure } from "../failure/failure.js";
import { right } from "../failure/result.js";
import type { Node } from "../model/node.js";
import { finder } from "../model/walk.js";
import { roundedFraction, TOO_LARGE } from "./marked-numbers.js";
import { holdsLargeNumber, readNumber } from "./numbers.js";
import type { JsonData } from "./parser.js";
import { readJson } from "./reader.js";
import { holdsRoundedFraction, isRoundedFraction } from "./rounded-fractions.js";

export interface MarkedData extends JsonData {
  /** Whether a symbol stands for some number, so that the data must be parsed in the mode `PARSE_MARKED`. */
  readonly hasMarkedNumbers?: boolean;
}

const mayReadBigint = /* @__PURE__ */ finder(
  (node) => node.kind === "lazy" || (node.kind === "scalar" && node.scalar === "bigint"),
);

/**
 * `readJson`, but no number fails the whole text. `holdsLarge` may pass over the parts of the data in which a large
 * number would make no difference to the node.
 */
export function markingReader(
  node: Node,
  holdsLarge = holdsLargeNumber,
): (json: string | Uint8Array | ArrayBuffer) => Either<Failure, MarkedData> {
  // Only `bigint` tells a rounded fraction from an integer, so other models are spared the search for one.
  const mindsRounding = mayReadBigint(node);
  function parseNatively(text: string): unknown {
    if (mindsRounding && holdsRoundedFraction(text)) return undefined;
    const data: unknown = JSON.parse(text);
    return holdsLarge(data) ? undefined : data;
  }
  return (json) => {
    let hasMarkedNumbers = false;
    function number(literal: string): unknown {
      const value = mindsRounding && isRoundedFraction(literal) ? roundedFraction(literal) : readNumber(literal);
      hasMarkedNumbers ||= value === undefined || typeof value === "symbol";
      return value ?? TOO_LARGE;
    }
    const read = readJson(json, { number, parseNatively });
    return hasMarkedNumbers && read._tag === "Right" ? right({ ...read.right, hasMarkedNumbers }) : read;
  };
}
