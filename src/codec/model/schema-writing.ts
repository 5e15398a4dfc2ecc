// What a kind of node needs to write its own JSON Schema.

/** The keywords of a schema that is still being written. A keyword that holds `undefined` is absent, and is gone from the result. */
export interface Keywords {
  [keyword: string]: unknown;
  type?: string | readonly string[] | undefined;
  enum?: readonly unknown[] | undefined;
  allOf?: readonly Keywords[] | undefined;
  prefixItems?: readonly Keywords[] | undefined;
  examples?: readonly unknown[] | undefined;
}

/** What is described: the data that `parse` takes, the data that `encode` gives, or the strong value as JSON. */
export type View = "request" | "response" | "value";
