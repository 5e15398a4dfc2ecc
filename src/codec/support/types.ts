/** Any JSON value. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

export type JsonObject = { readonly [key: string]: Json };

export type Literal = string | number | boolean | null;

/** A function of a value whose type only its codec knows. The method form lets a narrower function stand for it. */
export type Callback<Result = unknown> = { call(value: unknown): Result }["call"];
