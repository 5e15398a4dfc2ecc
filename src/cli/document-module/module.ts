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
import { cached, isObject } from "../../codec/internal.js";
import type { Expression } from "../../openapi/to-codecs/expression.js";
import { type Definition, labelOf } from "../../openapi/to-codecs/model.js";
import type { OperationModel } from "../../openapi/to-codecs/operations.js";
import type { Translation } from "../../openapi/to-codecs/translation.js";
import { VOCABULARY } from "../../openapi/to-codecs/vocabulary.js";
import { identifiersOf } from "./identifiers.js";
import { commentOf, TypePrinter } from "./types.js";

const HEADER = "// Written by `strongweak generate`. To change it, change the document and generate it again.";

/** What a module defines for itself, if it uses it. */
const HELPERS = {
  named: `/** A bundler can drop a call of this whole, with all the calls in \`define\`. */
function named<C extends sw.AnyCodec>(name: string, define: () => C): C {
  return sw.describe(define(), { name });
}`,
  withWireDefault: `/** A default that is written as it would be sent. */
function withWireDefault<T, Wire>(codec: sw.Codec<T, Wire>, wire: () => unknown) {
  return sw.withDefault(codec, () => codec.parseOrThrow(wire()) as never);
}`,
  withRest: `/** An index signature speaks for the declared keys too, so it must admit their types. */
type WithRest<Fields, Rest> = Fields & { readonly [key: string]: Rest[keyof Rest] | Required<Fields>[keyof Fields] };`,
};

function valueOf(value: unknown): string {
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

export function printModule(translation: Translation): string {
  const identifiers = identifiersOf(translation);
  const identifierOf = (owner: Definition | OperationModel): string => identifiers.get(owner)!;
  const types = new TypePrinter(translation.expressions, identifierOf);
  const used = new Set<string>();
  /** Parameters with the same code share the first one's codec. */
  const firstWith = new Map<string, string>();

  function print(expression: Expression): string {
    switch (expression.is) {
      case "call": {
        const { callee } = expression;
        used.add(callee);
        const name = callee === "fromParameters" || callee === "withWireDefault" ? callee : `sw.${callee}`;
        const args = expression.args.map(print);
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
        return listed("[", expression.items.map(print), "]");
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
    const isLazy = translation.lazy.has(definition);
    if (!isLazy) used.add("named");
    const { text } = definition;
    const wire = text ? `, [string, ${text.place === "multipart" ? "string | Blob" : "string"}][]` : "";
    const type = `sw.${!isLazy && isRecord(expression) ? "RecordCodec" : "Codec"}<${name}${wire}>`;
    const code = print(expression);
    const body = code.includes("\n") || code.length > 40 ? `${indent(`\n${code},`)}\n` : ` ${code}`;
    const made = `${isLazy ? `sw.lazy<${name}>` : "named"}(${quote(labelOf(definition))}, () =>${body})`;
    const twin = text ? cached(firstWith, made, () => name) : name;
    const codec = twin === name ? `/* @__PURE__ */ ${made}` : twin;
    return `${types.declarationOf(definition)}\nexport const ${name}: ${type} = ${codec};`;
  }

  function printOperation(operation: OperationModel): string {
    const { method, path, parameters, body, responses, notes } = operation;
    const sent =
      body &&
      ([
        ["mediaType", quote(body.mediaType)],
        ["required", `${body.required}`],
        ["codec", identifierOf(body.definition)],
      ] as const);
    const entries: (readonly [string, string])[] = [
      ["method", quote(method)],
      ["path", quote(path)],
      ["parameters", objectOf(parameters.map(([place, { definition }]) => [place, identifierOf(definition)]))],
      ...(sent ? [["body", objectOf(sent)] as const] : []),
      [
        "responses",
        objectOf(responses.map(([status, message]) => [status, message ? identifierOf(message.definition) : "null"])),
      ],
    ];
    return `${commentOf(notes)}export const ${identifierOf(operation)} = ${objectOf(entries)} as const;`;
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
    ...(used.has("fromParameters") ? ['import { fromParameters } from "strongweak/openapi";'] : []),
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
