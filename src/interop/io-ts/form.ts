import type * as t from "io-ts";
import type { ForeignNode } from "../../codec/internal.js";
import type { Test } from "../../codec/lowering.js";
import type { Literal } from "../../codec/support/types.js";

/** Which of io-ts's combinators made a foreign node, and what its rules need that the node's parts do not say. */
export type IoTsForm =
  /** Any type that we do not know, whose own functions are called. */
  | { readonly is: "opaque"; readonly type: t.Any }
  /** `undefined` or `void`, which no ordinary codec stands for. */
  | { readonly is: "undefined" }
  | { readonly is: "refinement"; readonly tests: readonly Test[] }
  | { readonly is: "tuple" }
  /** `tags` holds the literals that select each member. */
  | { readonly is: "taggedUnion"; readonly tag: string; readonly tags: readonly (readonly Literal[])[] }
  /** `type`, `partial` and whatever else comes to one record. There is a property for each of its fields. */
  | { readonly is: "object"; readonly type: t.Any; readonly properties: readonly ForeignProperty[] }
  /** `exact` around a refinement or an intersection, which must see the keys before all but `keys` are stripped. */
  | { readonly is: "exact"; readonly type: t.Any; readonly keys: readonly string[] }
  /** `record` with open keys, which drops those that its domain refuses. */
  | { readonly is: "dictionary"; readonly type: t.Any }
  /** An intersection whose members overlap, or are not all objects: each runs alone, and the results are merged. */
  | { readonly is: "intersection"; readonly type: t.Any };

export interface ForeignProperty {
  /** Whether it comes from `partial`. */
  readonly partial: boolean;
  /** Whether decoding gives the result a key here even if the input has none. */
  readonly fillsAbsent: boolean;
}

/** Which combinator made a foreign node. It is `unknown` for a type of another library. */
export const formOf = (node: ForeignNode & { readonly form?: IoTsForm }): IoTsForm | { readonly is: "unknown" } =>
  node.form ?? { is: "unknown" };
