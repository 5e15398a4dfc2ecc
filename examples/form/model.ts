import * as sw from "strongweak";

const Username = sw.refine("Username", sw.string, {
  pattern: /^[a-z]{3,20}$/,
  message: "must be 3 to 20 small letters",
});

export interface Member {
  readonly username: sw.Infer<typeof Username>;
  readonly email: sw.Email;
  readonly age: sw.Uint8;
  readonly languages: sw.NonEmpty<string>;
  readonly website?: sw.Url;
}

export const Member = sw
  .record<Member>("Member")
  .field("username", sw.key("user", Username))
  .field("email", sw.email)
  .field("age", sw.check(sw.uint8, { minimum: 13 }))
  .field("languages", sw.nonEmpty(sw.string))
  .field("website", sw.optional(sw.url))
  .build();
