import type { FieldNode } from "./node.js";

export type FieldParts = Omit<FieldNode, "name" | "key"> & { readonly key?: string };

/**
 * What `key`, `optional` and `withDefault` give. It is a class so that another installed copy's fields are not taken
 * for ours. Version 0.1.0 takes any object with `parts` for a field of its own, so the property has another name.
 */
export class WrappedField {
  readonly fieldParts: FieldParts;

  constructor(parts: FieldParts) {
    this.fieldParts = parts;
  }
}
