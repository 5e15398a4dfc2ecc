// What a kind of node needs to write its own JSON Schema.
import type { Node } from "./node.js";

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

/** What the schema of a node is written with. */
export interface Writer {
  readonly view: View;
  /** The schema of another node, to build on: a reference if it has a name, unless `inline` is set. */
  readonly write: (node: Node, inline?: boolean) => Keywords;
  /** Turns a schema to which nothing more is added into the dialect. */
  readonly adapt: (schema: Keywords, node?: Node) => Keywords;
}
