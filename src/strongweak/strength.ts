// Moving along the strength axis, other than by a codec's own single step.
import type { Either } from "fp-ts/lib/Either.js";
import {
  keptOperation,
  MAX_STEPS,
  nodeOf,
  orThrow,
  RECHECK,
  stepCount,
  STRENGTHEN,
  WEAKEN,
  type AnyCodec,
  type Failure,
  type Mode,
} from "../codec/internal.js";
import type { Weakened, WeakenedN } from "../types/weakened.js";

function run<Result>(where: string, codec: AnyCodec, mode: Mode, input: unknown): Either<Failure, Result> {
  const node = nodeOf(codec, `${where}'s codec`);
  stepCount(mode.steps, where);
  // The cast: each caller's signature says what its mode gives.
  return keptOperation(node, mode)(input) as Either<Failure, Result>;
}

/**
 * A copy that is `steps` steps weaker. Like `weaken`, it trusts the value.
 * @throws TypeError unless `steps` is a whole number from 0 to 100.
 */
export const weakenN = <N extends number, C extends AnyCodec>(
  steps: N,
  codec: C,
  value: C["_A"],
): WeakenedN<N, C["_A"]> => orThrow(run("weakenN", codec, { ...WEAKEN, steps }, value));

/**
 * Strengthens a value that is `steps` steps weaker, in one pass. Bad input gives the failures of every level.
 * @throws TypeError unless `steps` is a whole number from 0 to 100.
 * @example
 * sw.strengthenN(2, sw.nonEmpty(sw.uint8), [300])._tag; //=> "Left"
 */
export const strengthenN = <N extends number, C extends AnyCodec>(
  steps: N,
  codec: C,
  weak: WeakenedN<N, C["_A"]>,
): Either<Failure, C["_A"]> => run("strengthenN", codec, { ...STRENGTHEN, steps }, weak);

/**
 * Weakens a value and strengthens it again, to verify one that came from `unsafeStrengthen` or a cast.
 * Its type is not believed: every rule runs, and any that is broken gives a failure.
 */
export function restrengthen<C extends AnyCodec>(codec: C, value: C["_A"]): Either<Failure, C["_A"]> {
  // Checking in place comes first, as `weaken` cannot be trusted with a value that may be anything.
  const checked = run<C["_A"]>("restrengthen", codec, RECHECK, value);
  if (checked._tag === "Left") return checked;
  const weak = run("restrengthen", codec, { ...WEAKEN, steps: MAX_STEPS }, checked.right);
  return weak._tag === "Left" ? weak : run("restrengthen", codec, { ...STRENGTHEN, steps: MAX_STEPS }, weak.right);
}

/**
 * Strengthens without running any rule, for values that are known to be valid. A bad value gets the strong type too.
 * @throws FailureError if a `convert` fails, or the rules are needed to choose a union's member and none fits.
 */
export const unsafeStrengthen = <C extends AnyCodec>(codec: C, weak: Weakened<C["_A"]>): C["_A"] =>
  orThrow(run("unsafeStrengthen", codec, { ...STRENGTHEN, checks: "none" }, weak));

/**
 * Makes a function of weak values take strong ones, by weakening its argument first. It adds no way to fail.
 * @example
 * sw.liftWeak(sw.uint8, (age) => age + 1)(sw.uint8.parseOrThrow(255)); //=> 256
 */
export const liftWeak =
  <C extends AnyCodec, Result>(codec: C, use: (weak: Weakened<C["_A"]>) => Result): ((value: C["_A"]) => Result) =>
  (value) =>
    use(orThrow(run("liftWeak", codec, WEAKEN, value)));
