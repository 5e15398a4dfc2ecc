import * as sw from "strongweak";
import { Minutes } from "./talk.js";

export const Title = sw.refine("Title", sw.string, { minLength: 3, maxLength: 80 });
export type Title = sw.Infer<typeof Title>;

/** A talk that is fit for the programme. */
export interface Proposal {
  readonly title: Title;
  readonly email: sw.Email;
  readonly minutes: Minutes;
  readonly topics: sw.NonEmpty<string>;
}

export const Proposal = sw
  .record<Proposal>("Proposal")
  .field("title", Title)
  .field("email", sw.email)
  .field("minutes", Minutes)
  .field("topics", sw.nonEmpty(sw.string))
  .build();

/** A proposal while it is being written: the same fields, without the rules. */
export type WeakProposal = sw.Weakened<Proposal>;
export const WeakProposal = sw.weakOf(Proposal);

export const BLANK: WeakProposal = { title: "", email: "", minutes: 30, topics: [] };

/** Some fields of a draft. A misspelt one is refused, since dropping it would lose the edit. */
export const Edit = sw.weakOf(sw.withUnknownKeys(sw.partial(Proposal), "reject"));

export const Saved = sw.struct({ id: sw.uuid, draft: WeakProposal });

export const Refusal = sw.describe(
  sw.struct({
    issues: sw.array(
      sw.struct({ path: sw.array(sw.union([sw.string, sw.number])), code: sw.string, message: sw.string }),
    ),
  }),
  { name: "Refusal" },
);
