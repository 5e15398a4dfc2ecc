// From a strong value to one that can be changed anywhere, and back.
import type { Either } from "fp-ts/lib/Either.js";
import {
  FailureError,
  FROM_WEAKEST,
  keptOperation,
  nameOf,
  nodeOf,
  operation,
  orThrow,
  rewriter,
  TO_WEAKEST,
  tooDeep,
  UNREADABLE,
  type AnyCodec,
  type Failure,
  type Node,
  type Operation,
} from "../../codec/internal.js";
import { copyMutable } from "../../codec/support/copy-mutable.js";
import { outOfDepth } from "../../codec/support/depth.js";
import { cached } from "../../codec/support/memo.js";
import type { Draft } from "../../types/draft.js";
import { isUntouched, placeOf, withBlanks, type BlankPolicy } from "./blanks.js";
import { wary } from "./unreadable.js";

const DRAFT: BlankPolicy = { side: "value", isUntouched: (value) => isUntouched(value) };

const allowingBlanks = /* @__PURE__ */ rewriter((node, rewrite) => withBlanks(node, rewrite, DRAFT));

/**
 * The model must be wholly defined. A getter that throws ends the whole call, so such a draft is read a second time,
 * slowly, to give each failure its path.
 */
export const draftReader = (node: Node): Operation => cached(draftReaders, node, newDraftReader);

const draftReaders = /* @__PURE__ */ new WeakMap<Node, Operation>();

function newDraftReader(node: Node): Operation {
  const place = placeOf(node, allowingBlanks(node), DRAFT);
  const read = operation(place, FROM_WEAKEST);
  return (draft) => {
    const result = read(draft);
    if (result._tag === "Right" || result.left.kind !== "leaf" || result.left.code !== UNREADABLE.code) return result;
    const again = keptOperation(wary(place), FROM_WEAKEST)(draft);
    return again._tag === "Left" ? again : result;
  };
}

/** Weakening alone passes on what `json`, `unknown` and `instanceOf` hold. */
export function weakestCopy(node: Node, value: unknown): unknown {
  const weakest = orThrow(keptOperation(node, TO_WEAKEST)(value));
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
