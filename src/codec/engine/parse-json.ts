// Reading JSON for a model, which is to judge each number by itself: no number fails the whole text.
import type { Either } from "fp-ts/lib/Either.js";
import type { Failure } from "../failure/failure.js";
import { forgetMark, markRounded, TOO_LARGE } from "../json/marked-numbers.js";
import { holdsLargeNumber, readNumber } from "../json/numbers.js";
import type { JsonData } from "../json/parser.js";
import { readJson } from "../json/reader.js";
import type { FractionSearch } from "../json/rounded-fractions.js";
import { PARSE_EXACT, PARSE_MARKED } from "../model/mode.js";
import type { Node } from "../model/node.js";
import { childrenOf } from "../model/walk.js";
import { cached } from "../support/memo.js";
import { accelerators, type JsonInput, type QuickReader } from "./accelerators.js";
import { operation, type Operation } from "./operation.js";

export type JsonParser = (json: JsonInput) => Either<Failure, unknown>;

const searches = /* @__PURE__ */ new WeakMap<Node, { readonly found: FractionSearch | undefined }>();

/** The search for rounded fractions, if some part of a model needs it. */
function fractionSearchIn(node: Node): FractionSearch | undefined {
  if (node.kind === "scalar" || node.kind === "lazy") return node.fractionSearch;
  return cached(searches, node, () => ({ found: childrenOf(node).map(fractionSearchIn).find(Boolean) })).found;
}

/** A codec's `parseJson`. `parse` is its own, which serves unless the text has a number that needs another mode. */
export function jsonParser(node: Node, parse: Operation): JsonParser {
  const parseExact = operation(node, PARSE_EXACT);
  const parseMarked = operation(node, PARSE_MARKED);
  // Only `bigint` tells a rounded fraction from an integer, so other models are spared the search for one.
  const fractions = fractionSearchIn(node);
  let quick: QuickReader | undefined;

  const parseData = ({ data, hasExactNumbers }: JsonData): Either<Failure, unknown> =>
    (hasExactNumbers ? parseExact : parse)(data);

  function parseNatively(text: string): unknown {
    if (fractions?.inText(text)) return undefined;
    const data: unknown = JSON.parse(text);
    return holdsLargeNumber(data) ? undefined : data;
  }

  function parseGenerally(json: JsonInput): Either<Failure, unknown> {
    const marks: symbol[] = [];
    function number(literal: string): unknown {
      const value = fractions?.isRounded(literal) ? markRounded(literal) : (readNumber(literal) ?? TOO_LARGE);
      if (typeof value === "symbol") marks.push(value);
      return value;
    }
    try {
      const read = readJson(json, { number, parseNatively });
      if (read._tag === "Left") return read;
      return marks.length > 0 ? parseMarked(read.right.data) : parseData(read.right);
    } finally {
      marks.forEach(forgetMark);
    }
  }

  return (json) => {
    const read = (quick ??= accelerators.jsonReader?.(node))?.read(json);
    return read ? parseData(read) : parseGenerally(json);
  };
}
