import type { Either } from "fp-ts/lib/Either.js";
import type { Option } from "fp-ts/lib/Option.js";
import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { struct } from "./struct.js";
import { literal } from "../kinds/literal.js";
import { variant } from "../kinds/variant.js";

/**
 * An fp-ts `Option`, which travels in its own shape: `{ _tag: "None" }` or `{ _tag: "Some", value }`. `null` fails.
 * @example
 * sw.option(sw.string).is({ _tag: "Some", value: "a" }); //=> true
 */
export const option = <C extends AnyCodec>(value: C): Codec<Option<C["_A"]>, Option<C["_O"]>> =>
  tagged({ None: {}, Some: { value } });

/** An fp-ts `Either`, which travels in its own shape: `{ _tag: "Left", left }` or `{ _tag: "Right", right }`. */
export const either = <Left extends AnyCodec, Right extends AnyCodec>(
  left: Left,
  right: Right,
): Codec<Either<Left["_A"], Right["_A"]>, Either<Left["_O"], Right["_O"]>> =>
  tagged({ Left: { left }, Right: { right } });

function tagged<C extends AnyCodec>(cases: Record<string, Record<string, AnyCodec>>): C {
  const members = Object.entries(cases).map(([tag, fields]) => struct({ _tag: literal(tag), ...fields }));
  return codecOf(nodeOf(variant("_tag", members), "variant"));
}
