// The type and the codec of each declaration. The codecs mirror those of codecs/translate.ts.
import { ruleOf } from "../codecs/definition-order.js";
import { defaultToJson } from "../model/defaults.js";
import type { ApiNode, ApiType, Field, Spec } from "../model/model.js";
import { called, docComment, indent, listed, objectOf, property, quote, valueOf } from "./typescript.js";
import type { Module } from "./module.js";

export function declaration(node: ApiNode, module: Module): string {
  const { name, spec, conversion } = node;
  const { sw, api, conversions } = module;
  const doc = docComment(node.comment);
  if (!conversion || conversions === undefined) {
    return `${doc}${typeDeclaration(name, spec, true, module)}\n\n${doc}${codecDeclaration(node, codecOf(node, name, true, module), module)}`;
  }
  const declared = module.declare(`${name}Rep`);
  const own = (fn: string): string => `${module.import(conversions, "conversions")}.${fn}`;
  const carrier = `${module.global("Parameters")}<typeof ${own(conversion.projection)}>[0]`;
  const base = codecOf(node, declared, false, module);
  const codec = called(api("converted"), quote(name), base, own(conversion.injection), own(conversion.projection));
  return [
    docComment(`What \`${conversion.injection}\` turns into the program's ${name}.`) +
      typeDeclaration(declared, spec, false, module),
    `${doc}export type ${name} = ${sw("Strong")}<${quote(name)}, ${carrier}, ${declared}>;`,
    doc + codecDeclaration(node, codec, module),
  ].join("\n\n");
}

const basicOf = (spec: Spec & { kind: "newtype" }): ApiType => ({ kind: "basic", basic: spec.basic });

/** @param isFinal whether no conversion lies on top, which would be the rung and carry the name */
function typeDeclaration(name: string, spec: Spec, isFinal: boolean, { typeOf, sw }: Module): string {
  const alias = (type: string): string => `export type ${name} = ${type};`;
  const choices = (members: readonly (readonly [comment: string, type: string])[]): string => {
    const inline = members.map(([, type]) => type).join(" | ");
    if (inline.length <= 80 && members.every(([comment]) => comment === "")) return alias(inline);
    return `export type ${name} =${indent(members.map(([comment, type]) => `\n${docComment(comment)}| ${type}`).join(""))};`;
  };
  switch (spec.kind) {
    case "synonym":
      return alias(typeOf(spec.type));
    case "newtype":
      return alias(isFinal ? `${sw("Refined")}<${quote(name)}, ${typeOf(basicOf(spec))}>` : typeOf(basicOf(spec)));
    case "enum":
      return choices(spec.values.map((each) => [each.comment, quote(each.name)]));
    case "union":
      return choices(
        spec.alternatives.map((each) => [each.comment, `{ readonly ${property(each.name)}: ${typeOf(each.type)} }`]),
      );
    case "record": {
      const fields = spec.fields.map(
        (each) => `\n${docComment(each.comment)}readonly ${property(each.name)}: ${typeOf(each.type)};`,
      );
      return `export interface ${name} {${indent(fields.join(""))}\n}`;
    }
  }
}

function codecOf({ name, spec }: ApiNode, typeName: string, isFinal: boolean, module: Module): string {
  const { sw, api } = module;
  const named = (codec: string): string => (isFinal ? described(name, codec, module) : codec);
  switch (spec.kind) {
    case "synonym":
      return named(module.codecOf(spec.type));
    case "enum":
      return named(
        listed(
          `${sw("literal")}(`,
          spec.values.map((each) => quote(each.name)),
          ")",
        ),
      );
    case "union":
      return named(
        `${sw("oneKey")}(${objectOf(spec.alternatives.map((each) => [each.name, module.codecOf(each.type)]))})`,
      );
    case "record": {
      const fields = spec.fields.map((each) => `\n.field(${quote(each.name)}, ${fieldCodec(each, module)})`);
      const start = `${api("record")}<${typeName}>(${quote(name)})`.replace(".", "\n.");
      return indent(`${start}${fields.join("")}\n.build()`);
    }
    case "newtype": {
      const base = module.codecOf(basicOf(spec));
      const rule = spec.filter && Object.entries(ruleOf(spec.filter, module.integers));
      const filter = rule ? [objectOf(rule.map(([keyword, limit]) => [keyword, valueOf(limit)]))] : [];
      if (isFinal) return called(api("newtype"), quote(name), base, ...filter);
      return rule ? called(api("filtered"), base, ...filter) : base;
    }
  }
}

const LINE_WIDTH = 120;

function described(name: string, codec: string, { sw }: Module): string {
  const about = `name: ${quote(name)}`;
  if (codec.includes("\n")) return called(sw("describe"), codec, `{ ${about} }`);
  const inline = `${sw("describe")}(${codec}, { ${about} })`;
  const fits = `export const ${name}: sw.Codec<${name}> = ${inline};`.length <= LINE_WIDTH;
  return fits ? inline : `${sw("describe")}(${codec}, {\n  ${about},\n})`;
}

function fieldCodec(field: Field, module: Module): string {
  const notes: [string, string][] = field.readOnly ? [["readOnly", "true"]] : [];
  if (field.default) notes.push(["default", valueOf(defaultToJson(field.default))]);
  const codec = module.codecOf(field.type);
  return notes.length > 0 ? `${module.api("annotate")}(${codec}, ${objectOf(notes)})` : codec;
}

function codecDeclaration({ name, spec, conversion }: ApiNode, codec: string, module: Module): string {
  const isLazy = module.isLazy(name);
  const isRecord = spec.kind === "record" && !isLazy && !(conversion && module.conversions !== undefined);
  const body = codec.includes("\n") ? `${indent(`\n${codec},`)}\n` : ` ${codec}`;
  const value = isLazy ? `${module.sw("lazy")}(${quote(name)}, () =>${body})` : codec;
  return `export const ${name}: ${module.sw(isRecord ? "RecordCodec" : "Codec")}<${name}> = ${value};`;
}
