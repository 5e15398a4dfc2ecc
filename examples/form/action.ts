// What the server does with a post. In a framework with React's server functions, this file starts with "use server".
import type * as sw from "strongweak";
import { newPet, signupForm, summary, type Member } from "./model.js";

export type State = sw.FormReply<Member> & { readonly answer?: string };

export const isTaken = (name: string): boolean => name === "admin";

const signup = signupForm(isTaken);

export const start = (): State => ({ values: signup.blank(), errors: {} });

/** A password is not sent back. */
function reply(sent: FormData, failure?: sw.Failure): State {
  const { values, errors } = signup.reply(sent, failure);
  return { values: { ...values, password: "", confirm: "" }, errors };
}

export async function join(_previous: State | undefined, sent: FormData): Promise<State> {
  if (sent.has("do") || sent.has("remove")) {
    const state = reply(sent);
    if (sent.get("do") === "add") state.values.pets.push(newPet());
    if (sent.has("remove")) state.values.pets.splice(Number(sent.get("remove")), 1);
    return state;
  }
  const result = await signup.read(sent);
  return result._tag === "Left" ? reply(sent, result.left) : { ...start(), answer: summary(result.right) };
}
