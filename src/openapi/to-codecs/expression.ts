// From models to calls of the public combinators. A module prints these calls, and `toCodecs` makes them.
import type { Literal } from "../../codec/support/types.js";
import { alternativesOf, resolved, type Definition, type Field, type Model, type Rule, type Struct } from "./model.js";
import { camelNameOf } from "./names.js";
import type { CodecOptions } from "./options.js";
import { fieldAt } from "./overlap.js";
import type { ScalarName } from "./vocabulary.js";

// prettier-ignore
export type Combinator =
  | "array" | "check" | "describe" | "dictionary" | "fromParameters" | "key" | "literal" | "nullable" | "optional"
  | "struct" | "tuple" | "union" | "variant" | "withDefault" | "withRest" | "withWireDefault" | "withUnknownKeys";

export type Expression =
  | { readonly is: "call"; readonly callee: Combinator; readonly args: readonly Expression[] }
  | { readonly is: "scalar"; readonly name: ScalarName }
  | { readonly is: "ref"; readonly to: Definition }
  | { readonly is: "value"; readonly value: unknown }
  | { readonly is: "list"; readonly items: readonly Expression[] }
  | { readonly is: "fields"; readonly entries: readonly (readonly [string, Expression])[] }
  /** A function that gives a fresh copy of `value`. */
  | { readonly is: "maker"; readonly value: unknown };

const call = (callee: Combinator, ...args: Expression[]): Expression => ({ is: "call", callee, args });
const value = (given: unknown): Expression => ({ is: "value", value: given });
const scalar = (name: ScalarName): Expression => ({ is: "scalar", name });

const checked = (codec: Expression, rules: readonly Rule[]): Expression =>
  rules.reduce((inner, rule) => (Object.keys(rule).length > 0 ? call("check", inner, value(rule)) : inner), codec);

export const isTable = ({ fields, others }: Struct): boolean => fields.length === 0 && typeof others !== "string";

/** A default that is filled in: its strong value if a module can simply write that, and otherwise its wire form. */
export type Filling = { readonly strong: unknown } | { readonly wire: unknown };

export class Expressions {
  constructor(
    private readonly options: CodecOptions,
    readonly fillings: ReadonlyMap<Field, Filling>,
  ) {}

  nameOf(struct: Struct, key: string): string {
    return this.options.camelCase ? camelNameOf(struct, key) : key;
  }

  ofDefinition({ model, text }: Definition): Expression {
    if (!text) return this.of(model);
    const styles = Object.keys(text.styles).length > 0 ? [value(text.styles)] : [];
    return call("fromParameters", this.of(model), value(text.place), ...styles);
  }

  of(model: Model): Expression {
    switch (model.kind) {
      case "any":
        return scalar("unknown");
      case "never":
        return scalar("nothing");
      case "ref":
        return { is: "ref", to: model.to };
      case "literal":
        return { is: "call", callee: "literal", args: model.values.map(value) };
      case "keeping":
        return call("withUnknownKeys", this.of(model.inner), value("keep"));
      case "scalar": {
        const { codec, rules, format } = model;
        return noted(checked(scalar(codec), rules), format ? { format } : {});
      }
      case "list": {
        const item = model.item ? [this.of(model.item)] : [];
        const first = model.first.map((each) => this.of(each));
        const isArray = first.length === 0 && model.item;
        return checked(isArray ? call("array", ...item) : call("tuple", { is: "list", items: first }, ...item), [
          model.rule,
        ]);
      }
      case "struct":
        return checked(this.ofStruct(model), [model.rule]);
      case "union":
        return this.ofUnion(model.members);
    }
  }

  private ofStruct(struct: Struct): Expression {
    const { others, keyRules = [] } = struct;
    const entries = struct.fields.map((field) => {
      const name = this.nameOf(struct, field.key);
      const codec = this.ofField(field);
      return [name, name === field.key ? codec : call("key", value(field.key), codec)] as const;
    });
    const record = call("struct", { is: "fields", entries });
    if (others === "drop") return record;
    if (typeof others === "string") return call("withUnknownKeys", record, value(others), value({ deep: false }));
    return isTable(struct)
      ? call("dictionary", checked(scalar("string"), keyRules), this.of(others))
      : call("withRest", record, this.of(others));
  }

  private ofField(field: Field): Expression {
    const { readOnly, writeOnly } = field.notes;
    const codec = noted(this.of(field.model), { ...(readOnly && { readOnly }), ...(writeOnly && { writeOnly }) });
    const filling = this.fillings.get(field);
    if (!filling) return field.required ? codec : call("optional", codec);
    if ("strong" in filling) return call("withDefault", codec, value(filling.strong));
    return call("withWireDefault", codec, { is: "maker", value: filling.wire });
  }

  private ofUnion(members: readonly Model[]): Expression {
    const isNull = (model: Model): boolean => model.kind === "literal" && model.values.every((each) => each === null);
    if (members.length === 1) return this.of(members[0]!);
    if (members.some(isNull)) return call("nullable", this.ofUnion(members.filter((member) => !isNull(member))));
    const items = members.map((member) => this.of(member));
    const tag = this.tagOf(members);
    return tag === undefined
      ? call("union", { is: "list", items })
      : call("variant", value(tag), { is: "list", items });
  }

  /** Of the fields in which every member must have a literal, the name of the one that tells most members apart. */
  private tagOf(members: readonly Model[]): string | undefined {
    const structs = members.flatMap(alternativesOf);
    if (!structs.every((model) => model.kind === "struct")) return undefined;
    let best: { name: string; count: number } | undefined;
    for (const { key } of structs[0]?.fields ?? []) {
      const tags = structs.map((struct): readonly Literal[] | undefined => {
        const field = fieldAt(struct, key);
        const model = field?.required ? resolved(field.model) : undefined;
        return model?.kind === "literal" ? model.values : undefined;
      });
      if (tags.includes(undefined)) continue;
      const [name, other] = new Set(structs.map((struct) => this.nameOf(struct, key)));
      const count = new Set(tags.map((values) => JSON.stringify(values))).size;
      if (other === undefined && count > (best?.count ?? 1)) best = { name: name!, count };
    }
    return best?.name;
  }
}

const noted = (codec: Expression, schema: object): Expression =>
  Object.keys(schema).length > 0 ? call("describe", codec, value({ schema })) : codec;
