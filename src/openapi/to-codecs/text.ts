// Fits the models of parameters and forms to what text can carry.
import { isJson } from "../../http/media-types.js";
import { fieldsOf, type Fields, type Path } from "../document/data.js";
import type { Place, Style, StyleName } from "../../http/text/spelling.js";
import {
  alternativesOf,
  childrenOf,
  type Definition,
  type Field,
  FILE,
  mapChildren,
  type Model,
  NEVER,
  reaching,
  refTo,
  resolved,
  TEXT,
  unionOf,
} from "./model.js";
import type { Warn } from "./options.js";
import { copier } from "./passes.js";

/** What a document says of a parameter's spelling: its Parameter Object, or its form's Encoding Object. */
export interface Spelling {
  readonly fields: Fields;
  readonly path: Path;
}

const SEPARATORS = new Map<unknown, string>([
  ["csv", ","],
  ["ssv", " "],
  ["tsv", "\t"],
  ["pipes", "|"],
  ["spaceDelimited", " "],
  ["pipeDelimited", "|"],
]);

// prettier-ignore
const STYLES: readonly StyleName[] = ["simple", "label", "matrix", "form", "spaceDelimited", "pipeDelimited", "deepObject", "cookie"];

const isFile = (model: Model): boolean =>
  model.kind === "scalar" && (model.format === "binary" || model.isContent === true);
const has = (model: Model, kind: Model["kind"]): boolean => alternativesOf(model).some((each) => each.kind === kind);

const itemsOf = (model: Model): Model[] =>
  alternativesOf(model).flatMap((each) => (each.kind === "list" ? each.first.concat(each.item ?? []) : []));

const isContainer = (model: Model): boolean => has(model, "struct") || has(model, "list");

/** Whether an object holds a list or another object, which only a `deepObject` can spell. */
const nests = (model: Model): boolean =>
  alternativesOf(model).some((each) => each.kind === "struct" && childrenOf(each).some(isContainer));

/** In a multipart body, a part with no type is a file. */
function withFiles(model: Model): Model {
  const inner = resolved(model);
  if (inner.kind === "list" && inner.item && resolved(inner.item).kind === "any") return { ...inner, item: FILE };
  return inner.kind === "any" ? FILE : model;
}

/** Such a key is spelled like the number of a list's item, and must not be left out as that may be. */
const mayHaveNumberKey = (model: Model): boolean =>
  alternativesOf(model).some(
    (each) =>
      each.kind === "struct" &&
      ((each.others !== "drop" && each.others !== "reject") || each.fields.some(({ key }) => /^\d+$/.test(key))),
  );

const takesAnyText = (model: Model): boolean =>
  alternativesOf(model).some((each) => each.kind === "any" || (each.kind === "scalar" && each.codec === "string"));

/** Any value that names and texts can spell. */
function anyText(): Model {
  const description = "A text, or several under one name.";
  const definition: Definition = { name: "text value", path: [], notes: { description }, model: TEXT };
  const self = refTo(definition);
  definition.model = unionOf([
    TEXT,
    { kind: "list", first: [], item: self, rule: {}, path: [] },
    { kind: "struct", fields: [], others: self, rule: {} },
  ]);
  return self;
}

/**
 * Gives a function that makes a model one for text. There, `null` is an absent parameter, bytes may be a file, and a
 * string would hide the members of a union that come after it.
 */
function carrier(definitions: readonly Definition[], any: Model, hasFiles: boolean): (model: Model) => Model {
  const differs = reaching(definitions, (model) => {
    if (model.kind === "union") return model.members.slice(0, -1).some(takesAnyText);
    return model.kind === "literal" ? model.values.includes(null) : model.kind === "any" || (hasFiles && isFile(model));
  });
  const carried = (model: Model): Model => {
    if (!differs(model)) return model;
    switch (model.kind) {
      case "any":
        return any;
      case "scalar":
        return FILE;
      case "literal": {
        const values = model.values.filter((value) => value !== null);
        return values.length > 0 ? { ...model, values } : NEVER;
      }
      case "ref":
        return copyOf(model.to);
      case "union": {
        const [others, texts] = [false, true].map((takes) =>
          model.members.filter((member) => takesAnyText(member) === takes).map(carried),
        );
        const members = [...others!, ...texts!].filter(({ kind }) => kind !== "never");
        return members.length > 1 ? { kind: "union", members } : (members[0] ?? NEVER);
      }
      case "never":
      case "keeping":
      case "list":
      case "struct":
        return mapChildren(model, carried);
    }
  };
  const copyOf = copier(hasFiles ? "as parts" : "as text", carried);
  return carried;
}

export class TextFitter {
  private readonly asText: (model: Model) => Model;
  private readonly asParts: (model: Model) => Model;

  constructor(
    definitions: readonly Definition[],
    private readonly isSwagger: boolean,
    private readonly warn: Warn,
  ) {
    const any = anyText();
    this.asText = carrier(definitions, any, false);
    this.asParts = carrier(definitions, any, true);
  }

  /** Makes a definition one of named texts, if it is an object. */
  fit(definition: Definition, place: Place, spellings: ReadonlyMap<string, Spelling>): void {
    const structs = alternativesOf(definition.model).filter((model) => model.kind === "struct");
    if (structs.length === 0)
      return this.warn("text", definition.path, "is a form with no fields, so its codec is that of JSON");
    const carried = place === "multipart" ? this.asParts : this.asText;
    const styles = new Map<string, Style>();
    const members = structs.map((struct) => {
      let others = typeof struct.others === "string" ? struct.others : carried(struct.others);
      const fields = struct.fields.flatMap((field): readonly Field[] => {
        const spelling = spellings.get(field.key) ?? { fields: {}, path: definition.path };
        const style = this.styleOf(field, place, spelling);
        if (typeof style === "object" && style.style === "json") {
          styles.set(field.key, style);
          // Only a file that is a part itself is no text.
          const isBeside =
            place === "multipart" && [field.model, ...itemsOf(field.model)].flatMap(alternativesOf).some(isFile);
          return [isBeside ? { ...field, model: carried(field.model) } : field];
        }
        const isPart =
          place === "multipart" && !this.isSwagger && !String(spelling.fields.contentType).startsWith("text/");
        const given = isPart ? withFiles(field.model) : field.model;
        const mayNest = place === "form" || spelling.fields.style === "deepObject";
        const model = mayNest || !has(given, "any") ? carried(given) : TEXT;
        const inner = resolved(model);
        if (style === "opaque") {
          this.warn("text", spelling.path, "is spelled in a way that has no codec, so its text is given as it is");
          return [{ ...field, model: TEXT, notes: { ...field.notes, default: undefined } }];
        }
        if (style !== "spread") {
          if (Object.keys(style).length > 0) styles.set(field.key, style);
          return [{ ...field, model }];
        }
        if (inner.kind !== "struct") return [{ ...field, model }];
        if (typeof inner.others !== "string") others = inner.others;
        const free = inner.fields.filter(({ key }) => !spellings.has(key));
        return free.map((each) => ({ ...each, required: each.required && field.required }));
      });
      const distinct = [...new Map(fields.map((field) => [field.key, field])).values()];
      return { ...struct, fields: distinct, others };
    });
    definition.model = unionOf(members);
    definition.text = { place, styles: Object.fromEntries(styles) };
  }

  /** `"spread"` is for an object whose properties are parameters themselves. */
  private styleOf({ key, model }: Field, place: Place, { fields }: Spelling): Style | "spread" | "opaque" {
    if (fields.content !== undefined)
      return isJson(Object.keys(fieldsOf(fields.content))[0]) ? { style: "json" } : "opaque";
    const isList = has(model, "list");
    if (this.isSwagger) {
      const separator = SEPARATORS.get(fields.collectionFormat ?? "csv");
      const items = alternativesOf(model).flatMap((each) => (each.kind === "list" && each.item ? [each.item] : []));
      if (items.some((item) => has(item, "list"))) return "opaque";
      return isList && separator ? { separator } : {};
    }
    const isBody = place === "form" || place === "multipart";
    if (isBody && (fields.style ?? fields.explode ?? fields.allowReserved) === undefined) {
      const hasObjects = has(model, "struct") || itemsOf(model).some(isContainer);
      if (hasObjects || (place === "form" && has(model, "any"))) return { style: "json", explode: true };
      if (isJson(fields.contentType) && !alternativesOf(model).some(isFile)) return { style: "json" };
    }
    const usual = place === "path" || place === "header" ? "simple" : "form";
    const style = STYLES.find((name) => name === fields.style) ?? usual;
    const explode = typeof fields.explode === "boolean" ? fields.explode : style === "form" || style === "cookie";
    const reserved = fields.allowReserved === true && { allowReserved: true };
    if (style === "deepObject") return { ...((isList || mayHaveNumberKey(model)) && { numbered: true }), ...reserved };
    if (style === "form" && explode && resolved(model).kind === "struct") return "spread";
    if (has(model, "struct") || style === "cookie") return nests(model) ? "opaque" : { style, explode, ...reserved };
    const prefix = style === "label" ? "." : style === "matrix" ? `;${key}=` : undefined;
    const separator = explode ? (prefix ?? (style === "simple" ? "," : undefined)) : (SEPARATORS.get(style) ?? ",");
    return { ...(prefix && { prefix }), ...(isList && separator && { separator }), ...reserved };
  }
}
