import * as sw from "../../index.js";
import type { Combinator, Expression } from "./expression.js";
import { fromParameters } from "../../http/from-parameters.js";
import type { Definition } from "./model.js";
import { VOCABULARY } from "./vocabulary.js";

/** A module has this function too. */
const withWireDefault = (codec: sw.Codec<unknown>, wire: () => unknown): sw.Field =>
  sw.withDefault(codec, () => codec.parseOrThrow(wire()));

const COMBINATORS: Readonly<Record<Combinator, (...args: never[]) => unknown>> = {
  array: sw.array,
  check: sw.check,
  describe: sw.describe,
  dictionary: sw.dictionary,
  key: sw.key,
  literal: sw.literal,
  nullable: sw.nullable,
  optional: sw.optional,
  struct: sw.struct,
  tuple: sw.tuple,
  union: sw.union,
  variant: sw.variant,
  withDefault: sw.withDefault,
  withRest: sw.withRest,
  withUnknownKeys: sw.withUnknownKeys,
  fromParameters,
  withWireDefault,
};

/** Gives a function that makes the calls of an expression. `codecOf` gives the codec of a definition. */
export function evaluator(
  codecOf: (definition: Definition) => sw.Codec<unknown>,
): (codec: Expression) => sw.Codec<unknown> {
  // The casts: an expression is one that compiles when it is printed, which the tests check.
  const evaluateCodec = (expression: Expression): sw.Codec<unknown> => evaluate(expression) as sw.Codec<unknown>;
  function evaluate(expression: Expression): unknown {
    switch (expression.is) {
      case "call":
        return COMBINATORS[expression.callee](...(expression.args.map(evaluate) as never[]));
      case "scalar":
        return VOCABULARY[expression.name].make();
      case "ref":
        return codecOf(expression.to);
      case "value":
        return expression.value;
      case "list":
        return expression.items.map(evaluate);
      case "fields":
        return Object.fromEntries(expression.entries.map(([name, field]) => [name, evaluate(field)]));
      case "maker":
        return () => structuredClone(expression.value);
    }
  }
  return evaluateCodec;
}
