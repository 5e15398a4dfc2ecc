// What a schema says of its properties, wherever in its `$ref`s and `allOf`s it says so.
import { isObject } from "../../codec/support/values.js";
import { fieldsOf, isList, own, type Fields } from "../document/data.js";
import { conjuncts } from "../references/conjuncts.js";
import type { SchemaIndex, Target } from "../references/schema-index.js";
import type { Version } from "../types/common.js";

export class Properties {
  constructor(
    private readonly index: SchemaIndex,
    private readonly version: Version,
  ) {}

  /** The only values that the schema admits for a property, if it lists them. */
  fixedValues(target: Target, key: string): readonly unknown[] | undefined {
    const lists = this.declarations(target, key).flatMap(([, property]) =>
      this.partsOf(property).flatMap(({ schema }) => {
        const rules = this.rulesIn(schema);
        return rules.const !== undefined ? [[rules.const]] : isList(rules.enum) ? [rules.enum] : [];
      }),
    );
    return lists.sort((one, other) => one.length - other.length)[0];
  }

  /** The properties that have a mark. One beside a `$ref` counts in every version, as its author meant it to. */
  marked(target: Target, mark: "readOnly" | "writeOnly"): string[] {
    const isMarked = (property: Target): boolean =>
      this.partsOf(property)
        .map(({ schema }) => own(schema, mark))
        .find((value) => typeof value === "boolean") === true;
    return this.declarations(target).flatMap(([name, property]) => (isMarked(property) ? [name] : []));
  }

  /** Whether the target is the other schema, or takes it in. */
  includes(target: Target, other: Fields): boolean {
    return this.partsOf(target).some(({ schema }) => schema === other);
  }

  private partsOf(target: Target): Target[] {
    return conjuncts(target, this.index, this.version);
  }

  /** Before 3.1, what stands beside a `$ref` is no rule. */
  private rulesIn(schema: unknown): Fields {
    return isObject(schema) && (this.version === "3.1" || typeof schema.$ref !== "string") ? schema : {};
  }

  private declarations(target: Target, only?: string): [name: string, property: Target][] {
    return this.partsOf(target).flatMap(({ schema, resource }) => {
      const properties = fieldsOf(this.rulesIn(schema).properties);
      const names = only === undefined ? Object.keys(properties) : [only];
      return names.map((name): [string, Target] => [name, { schema: own(properties, name), resource }]);
    });
  }
}
