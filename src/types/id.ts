import type { Rung } from "./rung.js";
import type { Weakest } from "./weakest.js";

/**
 * A `T` that identifies a `Name`. Its weak type is plain text, a plain number or a plain bigint with a mark that never
 * comes off. The mark is optional, so a plain value fits the weak type, and an id of something else does not.
 */
// The mark's key is text and not a symbol, so that a user's declarations can spell out the weak type.
export type Id<Name extends string, T> = T & { readonly "~id"?: Name } & Rung<
    `Id<${Name}>`,
    Weakest<T> & { readonly "~id"?: Name }
  >;
