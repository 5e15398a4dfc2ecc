// What a custom migration threw, as a failure. Its message is kept, unless that shows the data.
import { fault, leaf, type Failure, type Fault } from "../../../codec/internal.js";
import { quoteFinder } from "../../../codec/support/quoting.js";
import { messageOf } from "../changelog/refusal.js";

/** By the `params` of a failure, which every copy of it shares. They are kept apart so that no log of it has them. */
const messages = /* @__PURE__ */ new WeakMap<Fault["params"], string>();

const WITHHELD = "its message is withheld, as it quotes the data";

export function thrownFailure(type: string, tag: string, error: unknown): Failure {
  const message = messageOf(error);
  const failure = leaf(type, fault("customMigration", `${tag} failed: ${message}`, { tag }));
  messages.set(failure.params, message);
  return failure;
}

function reworded(failure: Failure, reword: (thrown: string) => string | undefined): Failure {
  if (failure.kind === "group") {
    return { ...failure, parts: failure.parts.map((part) => ({ ...part, failure: reworded(part.failure, reword) })) };
  }
  const thrown = messages.get(failure.params);
  const reason = thrown === undefined ? undefined : reword(thrown);
  // The cast: `thrownFailure` gave it a tag.
  return reason === undefined ? failure : { ...failure, message: `${failure.params.tag as string} failed: ${reason}` };
}

/** A failure without any thrown message that shows a part of `data`. */
export function withoutQuotes(failure: Failure, data: unknown): Failure {
  const quotes = quoteFinder(data);
  return reworded(failure, (thrown) => (quotes(thrown) ? WITHHELD : undefined));
}

/** A failure with every thrown message in full, for someone who holds the data anyway. */
export const withQuotes = (failure: Failure): Failure => reworded(failure, (thrown) => thrown);
