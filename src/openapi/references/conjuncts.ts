import { isObject } from "../../codec/support/values.js";
import { listOf, own } from "../document/data.js";
import type { Version } from "../types/common.js";
import type { SchemaIndex, Target } from "./schema-index.js";

/**
 * A schema and, nearest first, those that it takes in through `$ref` and the keywords named. With the default, these
 * are the schemas that a value must all pass. A reference that leads nowhere is there with `undefined` for its schema.
 */
export function conjuncts(start: Target, index: SchemaIndex, version: Version, keywords = ["allOf"]): Target[] {
  const found = new Map<unknown, Target>();
  const add = ({ schema, resource }: Target): void => {
    if (!found.has(schema)) found.set(schema, { schema, resource: index.enter(schema, resource) });
  };
  add(start);
  for (const { schema, resource } of found.values()) {
    if (!isObject(schema)) continue;
    if (typeof schema.$ref === "string") {
      const target = index.resolve(schema.$ref, resource);
      add(typeof target === "object" ? target : { schema: undefined, resource });
      if (version !== "3.1") continue;
    }
    for (const keyword of keywords) {
      const held = own(schema, keyword);
      for (const part of isObject(held) ? [held] : listOf(held)) add({ schema: part, resource });
    }
  }
  return [...found.values()];
}
