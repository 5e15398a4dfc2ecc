import type * as t from "io-ts";

/** io-ts spells out a whole type where it has no name. That is kept only while it reads as a name. */
export const shortName = ({ name }: t.Any): string | undefined =>
  name.length <= 40 && !name.includes("{") ? name : undefined;

/** A name that a user gave, fit for a schema. */
export const givenName = ({ name }: t.Any): string | undefined => (/^[\w.-]+$/.test(name) ? name : undefined);
