// What a module defines for itself, if it uses it.

export const HELPERS = {
  named: `/** A bundler can drop a call of this whole, with all the calls in \`define\`. */
function named<C extends sw.AnyCodec>(name: string, define: () => C): C {
  return sw.describe(define(), { name });
}`,
  FieldsOf: `/** A codec for each field of \`T\`. Checking these is quicker for the compiler than inferring a type from them. */
type FieldsOf<T> = { readonly [Name in keyof T]-?: FieldOf<T[Name]> };
interface FieldOf<T> {
  readonly _A: T;
  readonly _presence?: undefined extends T ? unknown : "required" | "default";
}`,
  record: `/** \`sw.struct\` for an interface. \`FieldsOf\` vouches for the casts. */
function record<T>(fields: FieldsOf<T>): sw.RecordCodec<T> {
  return sw.struct(fields as {}) as never;
}`,
  partial: `/** \`sw.struct\` for an interface whose fields are all optional. */
function partial<T>(fields: FieldsOf<T>): sw.RecordCodec<T> {
  return sw.partial(sw.struct(fields as {})) as never;
}`,
  withWireDefault: `/** A default that is written as it would be sent. */
function withWireDefault<T, Wire>(codec: sw.Codec<T, Wire>, wire: () => unknown) {
  return sw.withDefault(codec, () => codec.parseOrThrow(wire()) as never);
}`,
  withRest: `/** An index signature speaks for the declared keys too, so it must admit their types. */
type WithRest<Fields, Rest> = Fields & { readonly [key: string]: Rest[keyof Rest] | Required<Fields>[keyof Fields] };`,
};
