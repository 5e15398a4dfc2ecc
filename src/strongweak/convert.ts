import { attempt, type Attempt } from "../codec/kinds/attempt.js";
import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec/codec.js";
import { isolated } from "../codec/engine/contest.js";
import { ALL, lower, type Mode } from "../codec/engine/lower.js";
import { call, pipe, testing, type Plan } from "../codec/engine/plan.js";
import { guardOf } from "../codec/kinds/scalars.js";
import { mistake } from "../codec/model/mistake.js";
import type { ConvertNode } from "../codec/model/node.js";
import { copy } from "../codec/support/values.js";
import type { Strong } from "../types/rung.js";
import { beneath, rungName } from "./refine.js";

function lowerConvert({ name, inner, strengthen, weaken, is }: ConvertNode, mode: Mode): Plan {
  const guard = guardOf(`a valid ${name}`, (value) => isolated(is, value, false) === true);
  const carrier = testing(name, mode.checks === ALL ? guard : undefined);
  if (!mode.steps)
    return mode.direction === "test"
      ? carrier
      : pipe(
          carrier,
          call(name, () => (value, depth) => copy(value, depth)),
        );
  const weak = lower(inner, beneath(mode));
  return mode.direction === "read"
    ? pipe(
        weak,
        call(name, (_, type) => (value) => attempt(strengthen, value, type)),
      )
    : pipe(
        pipe(
          carrier,
          call(name, () => (value) => weaken(value)),
        ),
        weak,
      );
}

/**
 * Adds a rung whose strong value is another representation, the carrier. `strengthen` may fail: see `Attempt`.
 * `weaken` must undo it, and `is` must recognise exactly the carriers that it gives.
 * @throws TypeError if a function is missing.
 * @example
 * const Link = sw.convert("Link", sw.string, {
 *   strengthen: (text) => new URL(text),
 *   weaken: (link) => link.href,
 *   is: (value) => value instanceof URL,
 * });
 * Link.parseOrThrow("https://example.com/a").pathname; //=> "/a"
 */
export function convert<Name extends string, C extends AnyCodec, Carrier>(
  name: Name,
  codec: C,
  conversion: {
    readonly strengthen: (weak: C["_A"]) => Attempt<Carrier>;
    readonly weaken: (carrier: Carrier) => C["_A"];
    readonly is: (value: unknown) => boolean;
  },
): Codec<Strong<Name, Carrier, C["_A"]> | (Carrier & (null | undefined)), C["_O"]> {
  const inner = nodeOf(codec, `the base of ${rungName(name, "convert")}`);
  const { strengthen, weaken, is } = conversion;
  if ([strengthen, weaken, is].some((given) => typeof given !== "function")) {
    mistake(`${name}: convert needs the functions strengthen, weaken and is`);
  }
  return codecOf({ kind: "convert", lower: lowerConvert, name, inner, strengthen, weaken, is });
}
