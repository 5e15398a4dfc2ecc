// From a strong value to one that can be changed anywhere, and back.
import type { Either } from "fp-ts/lib/Either.js";
import type { Draft } from "../../types/draft.js";
import type { Weakest } from "../../types/weakest.js";
import { nodeOf, type AnyCodec } from "../codec.js";
import { STRENGTHEN, WEAKEN, type Mode } from "../engine/mode.js";
import { operation, type Operation } from "../engine/operation.js";
import { UNREADABLE, type Failure } from "../failure/failure.js";
import { FailureError } from "../failure/format.js";
import { tooDeep } from "../failure/limits.js";
import { orThrow } from "../failure/result.js";
import { nameOf } from "../model/name.js";
import type { Node } from "../model/node.js";
import { rewriter } from "../model/walk.js";
import { hasDuplicates } from "../rules/duplicates.js";
import { copyMutable } from "../support/copy-mutable.js";
import { outOfDepth } from "../support/depth.js";
import { cached } from "../support/memo.js";
import { isPlain } from "../support/values.js";
import { isUntouched, placeOf, withBlanks, type Source } from "./blanks.js";

const fromWeakest = (): Mode => ({ ...STRENGTHEN, steps: Infinity, checks: "all" });

/** Operations are kept, so that they warm up like a codec's own methods. */
function kept(make: (node: Node) => Operation): (node: Node) => Operation {
  const operations = new WeakMap<Node, Operation>();
  return (node) => cached(operations, node, make);
}

const DRAFT: Source = { side: "value", isUntouched: (value) => isUntouched(value) };

const allowingBlanks = /* @__PURE__ */ rewriter((node, rewrite) => withBlanks(node, rewrite, DRAFT));

/**
 * The model must be wholly defined. A getter that throws ends the whole call, so such a draft is read a second time,
 * slowly, to give each failure its path.
 */
export const draftReader: (node: Node) => Operation = /* @__PURE__ */ kept((node) => {
  const place = placeOf(node, allowingBlanks(node), DRAFT);
  const read = operation(place, fromWeakest());
  const readWarily = operation(place, { ...fromWeakest(), findsUnreadable: true });
  return (draft) => {
    const result = read(draft);
    if (result._tag === "Right" || result.left.kind !== "leaf" || result.left.code !== UNREADABLE.code) return result;
    const again = readWarily(draft);
    return again._tag === "Left" ? again : result;
  };
});
const strengthener = /* @__PURE__ */ kept((node) => operation(node, fromWeakest()));
const weakener = /* @__PURE__ */ kept((node) => operation(node, { ...WEAKEN, steps: Infinity }));

/** Weakening alone passes on what `json`, `unknown` and `instanceOf` hold. */
export function weakestCopy(node: Node, value: unknown): unknown {
  const weakest = orThrow(weakener(node)(value));
  try {
    return copyMutable(weakest, 0);
  } catch (error) {
    throw outOfDepth(error) ? new FailureError(tooDeep(nameOf(node))) : error;
  }
}

// The casts in this file: each signature says what its mode gives.

/**
 * A draft of a value, to fill a form with. It is a deep copy, which shares not even a date. It trusts the value.
 * @throws FailureError if the value is cyclic.
 * @example
 * sw.toDraft(sw.nonEmpty(sw.uint8), sw.nonEmpty(sw.uint8).parseOrThrow([1])).concat(300, null); //=> [1, 300, null]
 */
export const toDraft = <C extends AnyCodec>(codec: C, value: C["_A"]): Draft<C["_A"]> =>
  weakestCopy(nodeOf(codec, "toDraft's codec"), value) as Draft<C["_A"]>;

/**
 * The strong value of a draft. It trusts nothing and runs every rule. Paths hold field names.
 *
 * A blank is `""`, `null`, `undefined`, `NaN` or an invalid date. One that the field's codec accepts is a value. Any
 * other counts as absent: an optional field is left out, a default applies, a nullable is `null`, and the rest are
 * missing.
 * @example
 * const User = sw.struct({ age: sw.uint8, email: sw.optional(sw.email) });
 * sw.orThrow(sw.fromDraft(User, { age: 36, email: "" })); //=> { age: 36 }
 */
export const fromDraft = <C extends AnyCodec>(codec: C, draft: Draft<C["_A"]>): Either<Failure, C["_A"]> =>
  draftReader(nodeOf(codec, "fromDraft's codec"))(draft);

/**
 * Lets `change` alter a deep copy of a value, at any depth, and then runs every rule on the copy. The value itself
 * stays as it is. What `change` returns is ignored, and blanks have no meaning here: `NaN` fails like any bad number.
 * @throws Whatever `change` throws. TypeError if it returns a promise, or leaves the copy alone and returns a new
 * record in its place, as those changes would be lost.
 * @example
 * const Pets = sw.nonEmpty(sw.struct({ legs: sw.uint8 }));
 * sw.edit(Pets, Pets.parseOrThrow([{ legs: 255 }]), (pets) => pets.forEach((pet) => pet.legs++))._tag; //=> "Left"
 */
export function edit<C extends AnyCodec>(
  codec: C,
  value: C["_A"],
  change: (copy: Weakest<C["_A"]>) => void,
): Either<Failure, C["_A"]> {
  const node = nodeOf(codec, "edit's codec");
  const copy = weakestCopy(node, value) as Weakest<C["_A"]>;
  const returned: unknown = change(copy);
  if (returned instanceof Promise) throw new TypeError("edit: the change must not be asynchronous");
  if (standsInFor(returned, copy) && hasDuplicates([copy, weakestCopy(node, value)])) {
    throw new TypeError("edit: change the copy in place. A new object that the change returns is not used");
  }
  return strengthener(node)(copy);
}

/** Whether this looks like `{ ...copy, changed }`. A part that was popped or assigned may too, but then the copy differs. */
const standsInFor = (returned: unknown, copy: unknown): boolean =>
  returned !== copy &&
  isPlain(returned) &&
  isPlain(copy) &&
  Object.keys(copy).every((key) => Object.hasOwn(returned, key));
