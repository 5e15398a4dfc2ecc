// What the two pages with scripts share: the schema, the stored draft, and the calls to the server.
import * as sw from "strongweak";
import { Member, NameQuery, TAKEN } from "./model.js";

// The page's Content Security Policy forbids generated code, and would report even an attempt.
sw.configure({ compile: false });

export const schema = sw.draftSchema(Member, {
  checks: {
    async username(name) {
      const response = await fetch(`/api/taken?${new URLSearchParams(NameQuery.encode({ name }))}`);
      return sw.boolean.parseOrThrow(await response.json()) ? TAKEN : undefined;
    },
  },
});

const Stored = sw.draftOf(Member);

/** The draft from before a reload, or a blank one. */
export function loadDraft(): sw.Draft<Member> {
  const stored = Stored.parseJson(sessionStorage.getItem("draft") ?? "");
  return stored._tag === "Right" ? stored.right : sw.blankDraft(Member);
}

/** The passwords are not stored. */
export function saveDraft(draft: sw.Draft<Member>): void {
  sessionStorage.setItem("draft", Stored.stringify({ ...draft, password: "", confirm: "" }));
}

/** Nothing but a strong value can get here. It gives the text to show. */
export async function join(member: Member): Promise<string> {
  const response = await fetch("/api/members", { method: "POST", body: Member.stringify(member) });
  if (response.ok) sessionStorage.removeItem("draft");
  return response.text();
}
