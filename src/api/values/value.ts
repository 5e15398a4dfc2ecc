/** A value of any type in any schema, which describes itself. Newtypes and synonyms leave no trace in it. */
export type Value =
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "binary"; readonly value: Uint8Array }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "integer"; readonly value: bigint }
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "utc"; readonly value: Date }
  | { readonly kind: "json"; readonly value: unknown }
  | { readonly kind: "list"; readonly items: readonly Value[] }
  | { readonly kind: "maybe"; readonly value: Value | null }
  | { readonly kind: "union"; readonly name: string; readonly value: Value }
  | { readonly kind: "enum"; readonly name: string }
  | RecordValue;

/** A generic record. Its fields are sorted by code point, and no name is there twice. */
export interface RecordValue {
  readonly kind: "record";
  readonly fields: readonly (readonly [name: string, value: Value])[];
}
