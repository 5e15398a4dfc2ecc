// What an asynchronous check has said. `form` and `draftSchema` share this.
import { fault, inOwnWords, type Fault } from "../../codec/internal.js";

export const UNCHECKED: Fault = /* @__PURE__ */ fault("unchecked", "could not be checked");

/** The fault that a check finds, if any. An error is not kept, because its text may quote the value. */
export async function answerOf(ask: () => unknown): Promise<Fault | undefined> {
  try {
    const answer = await ask();
    if (answer === undefined) return undefined;
    const { code, message } = typeof answer === "string" ? { code: undefined, message: answer } : Object(answer);
    const found = fault(typeof code === "string" ? code : "check", "is not valid");
    return typeof message === "string" && message ? inOwnWords(found, message) : found;
  } catch {
    return UNCHECKED;
  }
}
