import { cached } from "../../codec/support/memo.js";
import { evaluator } from "./evaluate.js";
import { Expressions, type Filling } from "./expression.js";
import { childrenOf, type Definition, type Field, type Model, type Struct } from "./model.js";
import type { CodecOptions, Warn } from "./options.js";
import * as sw from "../../index.js";

const structsIn = (model: Model): Struct[] => [
  ...(model.kind === "struct" ? [model] : []),
  ...childrenOf(model).flatMap(structsIn),
];

/** Warns of each default that its own codec refuses. Gives those that are to be filled in. */
export function fillingsOf(
  definitions: readonly Definition[],
  lazy: ReadonlySet<Definition>,
  options: CodecOptions,
  warn: Warn,
): Map<Field, Filling> {
  const plain = new Expressions(options, new Map());
  const codecs = new Map<Definition, sw.Codec<unknown>>();
  const evaluate = evaluator((to) =>
    cached(codecs, to, () => sw.lazy(to.name, (): sw.Codec<unknown> => evaluate(plain.of(to.model)))),
  );
  const fillings = new Map<Field, Filling>();
  for (const definition of definitions) {
    for (const struct of structsIn(definition.model)) {
      for (const field of struct.fields) {
        if (!field.notes.default) continue;
        const { value: wire, path } = field.notes.default;
        // In text, `null` is what an absent parameter means already.
        if (wire === null && definition.text) continue;
        const result = evaluate(plain.of(field.model)).parse(wire);
        if (result._tag === "Left") warn("default", path, "does not fit its schema, and is left out");
        if (result._tag === "Left" || !options.defaults || field.required) continue;
        const strong = result.right;
        const isSimple =
          typeof strong !== "object" || strong === null || (Array.isArray(strong) && strong.length === 0);
        if (Object.keys(struct.rule).length > 0)
          warn("default", path, "is not filled in, as the keys of its object are counted");
        else if (isSimple) fillings.set(field, { strong });
        // Every cycle has a lazy definition, so no default can hold itself.
        else if (lazy.has(definition)) warn("default", path, "is not filled in, as it might hold itself without end");
        else fillings.set(field, { wire });
      }
    }
  }
  return fillings;
}
