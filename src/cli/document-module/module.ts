// Prints the translation of a document as a TypeScript module.
import {
  called,
  docComment,
  indent,
  listed,
  literalOf,
  objectOf,
  property,
  quote,
} from "../../api/generate/typescript.js";
import { cached } from "../../codec/support/memo.js";
import { isObject } from "../../codec/support/values.js";
import type { Expression } from "../../openapi/to-codecs/expression.js";
import { labelOf, type Definition } from "../../openapi/to-codecs/model.js";
import { operationValue } from "../../openapi/to-codecs/operation-value.js";
import type { OperationModel } from "../../openapi/to-codecs/operations.js";
import type { Translation } from "../../openapi/to-codecs/translation.js";
import { VOCABULARY } from "../../openapi/to-codecs/vocabulary.js";
import { HELPERS } from "./helpers.js";
import { identifiersOf } from "./identifiers.js";
import { commentOf, TypePrinter } from "./types.js";

const HEADER = "// Written by `strongweak generate`. To change it, change the document and generate it again.";

class Identifier {
  constructor(readonly name: string) {}
}

function valueOf(value: unknown): string {
  if (value instanceof Identifier) return value.name;
  if (typeof value === "bigint") return `${value}n`;
  // The compiler has opinions of a regular expression that is a literal.
  if (value instanceof RegExp) return called("new RegExp", ...[value.source, value.flags].filter(Boolean).map(quote));
  if (Array.isArray(value)) return listed("[", value.map(valueOf), "]");
  return isObject(value)
    ? objectOf(Object.entries(value).map(([key, part]) => [key, valueOf(part)]))
    : literalOf(value);
}

/** Whether `pick`, `omit` and `extend` take it. */
const isRecord = (expression: Expression): boolean =>
  expression.is === "call" &&
  (expression.callee === "struct" || (expression.callee === "withUnknownKeys" && isRecord(expression.args[0]!)));

/** The same field without its `optional`, if it has one. */
function asRequired(field: Expression): Expression | undefined {
  if (field.is !== "call") return undefined;
  if (field.callee === "optional") return field.args[0];
  const inner = field.callee === "key" && asRequired(field.args[1]!);
  return inner ? { ...field, args: [field.args[0]!, inner] } : undefined;
}

export function printModule(translation: Translation): string {
  const identifiers = identifiersOf(translation);
  const identifierOf = (owner: Definition | OperationModel): string => identifiers.get(owner)!;
  const types = new TypePrinter(translation.expressions, identifierOf);
  const used = new Set<string>();
  /** Parameters with the same code share the first one's codec. */
  const firstWith = new Map<string, string>();

  function printRecord(fields: Extract<Expression, { is: "fields" }>, type: string): string {
    const entries = fields.entries.flatMap(([name, field]) => {
      const required = asRequired(field);
      return required ? [[name, required] as const] : [];
    });
    const helper = entries.length > 0 && entries.length === fields.entries.length ? "partial" : "record";
    used.add("FieldsOf").add(helper);
    return `${helper}<${type}>(${print(helper === "partial" ? { is: "fields", entries } : fields)})`;
  }

  /** `type` is the interface of the struct that the expression is, or wraps as its first argument. */
  function print(expression: Expression, type?: string): string {
    switch (expression.is) {
      case "call": {
        const { callee } = expression;
        const [first] = expression.args;
        if (type && first?.is === "fields") return printRecord(first, type);
        used.add(callee);
        const name = callee === "fromParameters" || callee === "withWireDefault" ? callee : `sw.${callee}`;
        const args = expression.args.map((arg) => print(arg, arg === first ? type : undefined));
        // One argument that spans lines stays beside the brackets.
        const hugs =
          args.length === 1 || (callee !== "literal" && args.filter((arg) => arg.includes("\n")).length <= 1);
        return hugs ? `${name}(${args.join(", ")})` : called(name, ...args);
      }
      case "scalar":
        used.add(expression.name);
        return VOCABULARY[expression.name].code ? expression.name : `sw.${expression.name}`;
      case "ref":
        return identifierOf(expression.to);
      case "value":
        return valueOf(expression.value);
      case "list":
        return listed(
          "[",
          expression.items.map((item) => print(item)),
          "]",
        );
      case "fields":
        return objectOf(expression.entries.map(([name, field]) => [name, print(field)]));
      case "maker":
        return isObject(expression.value)
          ? `() => (${valueOf(expression.value)})`
          : `() => ${valueOf(expression.value)}`;
    }
  }

  function printDefinition(definition: Definition): string {
    const name = identifierOf(definition);
    const expression = translation.expressions.ofDefinition(definition);
    const { model, text } = definition;
    const declaration = types.declarationOf(definition);
    const label = quote(labelOf(definition));
    const twin = text ? cached(firstWith, label + print(expression), () => name) : name;
    if (twin !== name) return `${declaration}\nexport const ${name} = ${twin};`;

    const isLazy = translation.lazy.has(definition);
    if (!isLazy) used.add("named");
    const wire = text ? `, [string, ${text.place === "multipart" ? "string | Blob" : "string"}][]` : "";
    const type = `sw.${!isLazy && isRecord(expression) ? "RecordCodec" : "Codec"}<${name}${wire}>`;
    const code = print(expression, model.kind === "struct" && typeof model.others === "string" ? name : undefined);
    const body = code.includes("\n") || code.length > 40 ? `${indent(`\n${code},`)}\n` : ` ${code}`;
    const made = `${isLazy ? `sw.lazy<${name}>` : "named"}(${label}, () =>${body})`;
    return `${declaration}\nexport const ${name}: ${type} = /* @__PURE__ */ ${made};`;
  }

  function printOperation(operation: OperationModel): string {
    const value = operationValue(operation, (definition) => new Identifier(identifierOf(definition)));
    return `${commentOf(operation.notes)}export const ${identifierOf(operation)} = ${valueOf(value)} as const;`;
  }

  /** The type is written out, as the compiler would otherwise spell each entry's in full. */
  function printIndex(name: string, comment: string, entries: readonly (readonly [string, string])[]): string {
    const type = listed(
      "{",
      entries.map(([key, identifier]) => `readonly ${property(key)}: typeof ${identifier}`),
      "}",
    );
    return `${docComment(comment)}export const ${name}: ${type} = ${objectOf(entries)};`;
  }

  const { definitions, operations, schemas } = translation;
  const declarations = [...definitions.map(printDefinition), ...operations.map(printOperation)];
  const imports = [
    HEADER,
    ...(definitions.length > 0 ? ['import * as sw from "strongweak";'] : []),
    ...(used.has("fromParameters") ? ['import { fromParameters } from "strongweak/http";'] : []),
  ];
  const helpers = Object.entries(VOCABULARY).flatMap(([name, { code }]) =>
    code && used.has(name) ? [`const ${name} = /* @__PURE__ */ (() => ${code})();`] : [],
  );
  const sections = [
    imports.join("\n"),
    ...Object.entries(HELPERS).map(([name, code]) => (used.has(name) ? code : "")),
    helpers.join("\n"),
    ...declarations,
    printIndex(
      "codecs",
      "Each schema's codec, by its name in the document.",
      Array.from(schemas, ([name, definition]) => [name, identifierOf(definition)]),
    ),
    printIndex(
      "operations",
      "Each operation, by its `operationId`, or else by its method and path.",
      operations.map((each) => [each.id, identifierOf(each)]),
    ),
  ];
  return `${sections.filter(Boolean).join("\n\n")}\n`;
}
