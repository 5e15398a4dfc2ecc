// What the pages with a form library share.
import * as sw from "strongweak";
import { NameQuery, signupForm } from "./model.js";

export const signup = signupForm(async (name) => {
  const response = await fetch(`/api/taken?${new URLSearchParams(NameQuery.encode({ name }))}`);
  return sw.boolean.parseOrThrow(await response.json());
});
