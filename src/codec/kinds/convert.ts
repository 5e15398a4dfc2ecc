import type { Strong } from "../../types/rung.js";
import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { lower } from "../model/lower.js";
import { mistake } from "../model/mistake.js";
import { belowRung, type Mode } from "../model/mode.js";
import type { ConvertNode } from "../model/node.js";
import type { Guard } from "../plan/condition.js";
import type { Plan } from "../plan/plan.js";
import { calling, guardOf, pipe, testing } from "../plan/steps.js";
import type { Callback } from "../support/types.js";
import { tryCall } from "../support/user-code.js";
import { attempting, type Attempt } from "./attempt.js";
import { rungName } from "./refine.js";

export const carrierGuard = (name: string, is: Callback<boolean>): Guard =>
  guardOf(`a valid ${name}`, { is: "userPredicate", holds: (value) => tryCall(is, value, false) === true });

function lowerConvert(node: ConvertNode, mode: Mode, name: string | undefined): Plan {
  const isInDoubt = mode.checks === "all" || (mode.checks === "shapes" && mode.direction === "write");
  const carrier = testing(name ?? node.name, isInDoubt ? carrierGuard(node.name, node.is) : undefined);
  // A carrier is opaque: a copy, even of plain data, may not be one.
  if (mode.steps === 0) return carrier;
  if (mode.direction === "read") {
    return pipe(lower(node.inner, belowRung(mode), name), attempting(node.name, node.strengthen));
  }
  return pipe(carrier, calling(node.name, node.weaken), lower(node.inner, belowRung(mode)));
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
