// The TypeScript types of a document's models.
import { docComment, indent, literalOf, property } from "../../api/generate/typescript.js";
import { writeJson } from "../../codec/json/writer.js";
import { cached } from "../../codec/support/memo.js";
import { isTable, type Expressions } from "../../openapi/to-codecs/expression.js";
import type { Definition, List, Model, Notes, Struct } from "../../openapi/to-codecs/model.js";
import { VOCABULARY } from "../../openapi/to-codecs/vocabulary.js";

export function commentOf({ description, format, deprecated, readOnly, writeOnly, default: given }: Notes): string {
  const tags = [
    format && `@format ${format}`,
    given && `@default ${writeJson(given.value)}`,
    readOnly && "@readOnly",
    writeOnly && "@writeOnly",
    deprecated && "@deprecated",
  ];
  return docComment([description?.trim(), ...tags].filter(Boolean).join("\n"));
}

const MAX_INLINE = 100;

export class TypePrinter {
  /** Parameters with the same type, comments and all, share the first one's. */
  private readonly firstWith = new Map<string, string>();

  constructor(
    private readonly expressions: Expressions,
    private readonly identifierOf: (definition: Definition) => string,
  ) {}

  declarationOf(definition: Definition): string {
    const { model, notes } = definition;
    const name = this.identifierOf(definition);
    const type = this.typeOf(model);
    const twin = definition.text ? cached(this.firstWith, type, () => name) : name;
    if (twin !== name) return `${commentOf(notes)}export type ${name} = ${twin};`;
    if (model.kind === "struct" && (typeof model.others === "string" || isTable(model)))
      return `${commentOf(notes)}export interface ${name} ${type}`;
    return `${commentOf(notes)}export type ${name} =${spaced(type)};`;
  }

  private typeOf(model: Model): string {
    return joined(this.alternativesOf(model));
  }

  private alternativesOf(model: Model): string[] {
    switch (model.kind) {
      case "any":
        return ["unknown"];
      case "never":
        return ["never"];
      case "ref":
        return [this.identifierOf(model.to)];
      case "literal":
        return model.values.map(literalOf);
      case "keeping":
        return this.alternativesOf(model.inner);
      case "scalar":
        return [VOCABULARY[model.codec].type];
      case "list":
        return [this.listOf(model)];
      case "struct":
        return [this.structOf(model)];
      case "union":
        return model.members.flatMap((member) => this.alternativesOf(member));
    }
  }

  private listOf({ first, item }: List): string {
    const type = item && this.typeOf(item);
    const items = type && (/^[\w.]+$/.test(type) ? `${type}[]` : `(${type})[]`);
    if (first.length === 0 && items) return `readonly ${items}`;
    return `readonly [${[...first.map((each) => this.typeOf(each)), ...(items ? [`...${items}`] : [])].join(", ")}]`;
  }

  private structOf(struct: Struct): string {
    const { fields, others } = struct;
    const lines = fields.map((field) => {
      const name = property(this.expressions.nameOf(struct, field.key));
      const mark = field.required || this.expressions.fillings.has(field) ? "" : "?";
      return `${commentOf(field.notes)}readonly ${name}${mark}:${spaced(this.typeOf(field.model))};`;
    });
    const declared = lines.length === 0 ? "{}" : `{${indent(`\n${lines.join("\n")}`)}\n}`;
    if (typeof others === "string") return declared;
    const table = `{ readonly [key: string]:${spaced(this.typeOf(others))} }`;
    return isTable(struct) ? table : `WithRest<${declared}, ${table}>`;
  }
}

/** A long union has a line for each member, and starts with a line break. */
function joined(types: readonly string[]): string {
  const distinct = [...new Set(types)];
  const inline = distinct.join(" | ");
  const isShort =
    distinct.length === 1 || inline.length <= MAX_INLINE || (distinct.length === 2 && distinct[1] === "null");
  return isShort ? inline : indent(distinct.map((type) => `\n| ${indent(type)}`).join(""));
}

const spaced = (type: string): string => (type.startsWith("\n") ? type : ` ${type}`);
