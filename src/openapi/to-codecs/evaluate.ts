import * as sw from "../../index.js";
import type { Combinator, Expression } from "./expression.js";
import { fromParameters } from "./from-parameters.js";
import type { Definition } from "./model.js";
import { VOCABULARY } from "./vocabulary.js";

/** A module has this function too. */
const withWireDefault = (codec: sw.Codec<unknown>, wire: () => unknown): sw.Field =>
  sw.withDefault(codec, () => codec.parseOrThrow(wire()));

function combinators(): Readonly<Record<Combinator, (...args: never[]) => unknown>> {
  const { array, check, describe, dictionary, key, literal, nullable, optional, struct, tuple, union, variant } = sw;
  const { withDefault, withRest, withUnknownKeys } = sw;
  // prettier-ignore
  return {
    array, check, describe, dictionary, fromParameters, key, literal, nullable, optional, struct, tuple, union, variant,
    withDefault, withRest, withUnknownKeys, withWireDefault,
  };
}

/** Gives a function that makes the calls of an expression. `codecOf` gives the codec of a definition. */
export function evaluator(
  codecOf: (definition: Definition) => sw.Codec<unknown>,
): (codec: Expression) => sw.Codec<unknown> {
  const functions = combinators();
  // The casts: an expression is one that compiles when it is printed, which the tests check.
  const evaluateCodec = (expression: Expression): sw.Codec<unknown> => evaluate(expression) as sw.Codec<unknown>;
  function evaluate(expression: Expression): unknown {
    switch (expression.is) {
      case "call":
        return functions[expression.callee](...(expression.args.map(evaluate) as never[]));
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
