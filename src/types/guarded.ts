// What a rule's `test` adds to a type when it is a type guard.
import type { IsLiteral } from "./opaque.js";
import type { Rung } from "./rung.js";

/**
 * The members of a guard's type that are a template literal or a brand, which `T` lacks. The compiler takes many an
 * ordinary predicate for a guard, such as `x !== null` or `x === "a"`. Those only pick among values, and add nothing.
 */
// prettier-ignore
type Added<T, Guard> =
  unknown extends T ? never
  : Guard extends string | number | bigint
    ? string extends Guard ? never
    : number extends Guard ? never
    : bigint extends Guard ? never
    : IsLiteral<`${Guard}`> extends true ? never
    : [Extract<T, Guard>] extends [never] ? Guard : never
  : never;

/** The values of `T` that pass the guard. */
// Through `infer`, so that the type which a caller wants is never taken for the guard's.
export type Guarded<T, Guard> = Guard extends infer Member ? (Member extends T ? Member : T & Member) : never;

/** `Narrow` if a guard adds something to `T`, and otherwise `Wide`. A `test` that is no guard has `unknown`. */
// A call's result is matched against the type that its place wants, through every branch of a conditional. Behind
// `infer`, the branches are names with no members to match. The test holds as soon as `Guard` is known.
// prettier-ignore
export type IfGuardAdds<T, Guard, Narrow, Wide> =
  [never, Narrow, Wide] extends [Guard, infer Narrow, infer Wide] ? Choice<T, Guard, Narrow, Wide> : never;

// The first case does not look at `T`, so that it is decided in generic code too.
// prettier-ignore
type Choice<T, Guard, Narrow, Wide> =
  unknown extends Guard ? Wide
  : [Added<T, Guard>] extends [never] ? Wide
  : Narrow;

/** The primitive beneath each member of `T` that is a template literal or a brand. */
// prettier-ignore
export type Unguarded<T> =
  T extends Rung<string | number, unknown> ? never
  : T extends string | number | bigint
    ? IsLiteral<`${T}`> extends true ? never
    : T extends string ? string
    : T extends number ? number
    : bigint
  : never;
