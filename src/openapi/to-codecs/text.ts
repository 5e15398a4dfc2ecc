// Fits the models of parameters and forms to what text can carry.
import type { Fields, Path } from "../document/data.js";
import type { Place, Style } from "./from-parameters.js";
import {
  alternativesOf,
  type Definition,
  type Field,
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

const isFile = (model: Model): boolean => model.kind === "scalar" && model.format === "binary";
const has = (model: Model, kind: Model["kind"]): boolean => alternativesOf(model).some((each) => each.kind === kind);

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
        return { ...TEXT, codec: "file" };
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
        const mayNest = place === "form" || spelling.fields.style === "deepObject";
        const model = mayNest || !has(field.model, "any") ? carried(field.model) : TEXT;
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
    if (fields.content !== undefined) return "opaque";
    const isList = has(model, "list");
    if (this.isSwagger) {
      const separator = SEPARATORS.get(fields.collectionFormat ?? "csv");
      const items = alternativesOf(model).flatMap((each) => (each.kind === "list" && each.item ? [each.item] : []));
      if (items.some((item) => has(item, "list"))) return "opaque";
      return isList && separator ? { separator } : {};
    }
    const { style = place === "path" || place === "header" ? "simple" : "form", explode = style === "form" } = fields;
    if (style === "deepObject") return isList || mayHaveNumberKey(model) ? { numbered: true } : {};
    if (has(model, "struct") && !has(model, "scalar")) {
      if (place === "multipart") return "opaque";
      if (place === "form" && fields.style === undefined) return mayHaveNumberKey(model) ? { numbered: true } : {};
      return style === "form" && explode ? "spread" : "opaque";
    }
    const prefix = style === "label" ? "." : style === "matrix" ? `;${key}=` : undefined;
    const separator = explode ? (prefix ?? (style === "simple" ? "," : undefined)) : (SEPARATORS.get(style) ?? ",");
    return { ...(prefix && { prefix }), ...(isList && separator && { separator }) };
  }
}
