export type Primitive = string | number | bigint | boolean | symbol | null | undefined | void;

/** Includes `true` if some member of `T` is a function, which marks `T` as an object to leave whole. */
export type HasMethods<T> = { [Key in keyof T]-?: IsFunction<T[Key]> }[keyof T];

// `any` and `never` are assignable to `Function` too, and also to `string`.
type IsFunction<Member> = [Member] extends [Function] ? ([Member] extends [string] ? false : true) : false;

/** Whether `T` lists its values, as `"a"` does. A template literal or a brand does not. */
export type IsLiteral<T extends string | number> = {} extends Record<T, 0> ? false : true;
