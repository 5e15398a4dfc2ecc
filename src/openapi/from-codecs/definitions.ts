import { mistake } from "../../codec/internal.js";
import { setKey } from "../../codec/support/values.js";
import { fieldsOf, filterKeys, fingerprint, own } from "../document/data.js";
import { knownVersion } from "../document/version.js";
import type { Named, Version } from "../types/common.js";
import type { Schema } from "../types/schema.js";

/** Collects named schemas while other schemas are written. Make one with `createDefinitions`. */
export interface Definitions<V extends Version = Version> {
  readonly version: V;
  /** Adds schemas. A name keeps its first one. @throws TypeError if a name is given a different schema. */
  declare(schemas: Named<Schema<V>>): void;
  /** The schemas that it started with, and all declared since. */
  all(): Named<Schema<V>>;
  /** Only those declared since. */
  added(): Named<Schema<V>>;
}

/** Notes make no difference between two schemas. */
export const demands = (schema: unknown): string =>
  fingerprint(
    typeof schema === "boolean"
      ? schema
      : filterKeys(fieldsOf(schema), (key) => !/^(description|(x-)?deprecated|examples?)$/.test(key)),
  );

/**
 * A collector for `declareSchema`, `declareSchemaRef` and `declareResponse`, which starts with the given schemas.
 * @throws TypeError for an unknown version.
 * @example
 * const definitions = createDefinitions("3.0");
 * declareSchemaRef(sw.describe(sw.string, { name: "Label" }), definitions); //=> { $ref: "#/components/schemas/Label" }
 * definitions.all(); //=> { Label: { type: "string" } }
 */
export function createDefinitions<V extends Version>(
  version: V,
  start: NoInfer<Named<Schema<V>>> = {},
): Definitions<V> {
  const added: Record<string, Schema<V>> = {};
  return {
    version: knownVersion(version),
    declare(schemas) {
      const fresh = Object.entries(fieldsOf(schemas)).filter(([name, schema]) => {
        const known = own(start, name) ?? own(added, name);
        if (known === undefined || demands(known) === demands(schema)) return known === undefined;
        return mistake(`two different schemas are named '${name}': rename one model, or one of its two views`);
      });
      for (const [name, schema] of fresh) setKey(added, name, schema);
    },
    all: () => ({ ...start, ...added }),
    added: () => ({ ...added }),
  };
}
