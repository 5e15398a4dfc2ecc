// Fits the models of parameters and forms to what text can carry.
import type { Fields, Path } from "../document/data.js";
import type { Place, Style } from "./from-parameters.js";
import {
  alternativesOf,
  type Definition,
  type Field,
  mapChildren,
  type Model,
  reaching,
  resolved,
  TEXT,
  unionOf,
} from "./model.js";
import type { Warn } from "./options.js";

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

/** Names are written out as far as this, where they hold what text cannot carry. */
const MAX_NAMES = 3;

const isFile = (model: Model): boolean => model.kind === "scalar" && model.format === "binary";
const has = (model: Model, kind: Model["kind"]): boolean => alternativesOf(model).some((each) => each.kind === kind);

export class TextFitter {
  private readonly needsFitting: (model: Model) => boolean;

  constructor(
    definitions: readonly Definition[],
    private readonly isSwagger: boolean,
    private readonly warn: Warn,
  ) {
    this.needsFitting = reaching(
      definitions,
      (model) => model.kind === "any" || isFile(model) || (model.kind === "literal" && model.values.includes(null)),
    );
  }

  /** Makes a definition one of named texts, if it is an object. */
  fit(definition: Definition, place: Place, spellings: ReadonlyMap<string, Spelling>): void {
    const structs = alternativesOf(definition.model).filter((model) => model.kind === "struct");
    if (structs.length === 0)
      return this.warn("text", definition.path, "is a form with no fields, so its codec is that of JSON");
    const styles = new Map<string, Style>();
    const members = structs.map((struct) => {
      let { others } = struct;
      const fields = struct.fields.flatMap((field): readonly Field[] => {
        const spelling = spellings.get(field.key) ?? { fields: {}, path: definition.path };
        const style = this.styleOf(field, place, spelling);
        const model = this.carried(field.model, place, spelling.path, []);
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
      const rest = typeof others === "string" ? others : this.carried(others, place, definition.path, []);
      return { ...struct, fields: distinct, others: rest };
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
    if (style === "deepObject") return isList ? { numbered: true } : {};
    if (has(model, "struct") && !has(model, "scalar")) {
      if (place === "multipart") return "opaque";
      if (place === "form" && fields.style === undefined) return {};
      return style === "form" && explode ? "spread" : "opaque";
    }
    const prefix = style === "label" ? "." : style === "matrix" ? `;${key}=` : undefined;
    const separator = explode ? (prefix ?? (style === "simple" ? "," : undefined)) : (SEPARATORS.get(style) ?? ",");
    return { ...(prefix && { prefix }), ...(isList && separator && { separator }) };
  }

  /** In text, any value is a text, `null` is an absent parameter, and bytes are a file. */
  private carried(model: Model, place: Place, path: Path, within: readonly Definition[]): Model {
    if (!this.needsFitting(model)) return model;
    if (model.kind === "any") return TEXT;
    if (model.kind === "scalar") return place === "multipart" ? { ...TEXT, codec: "file" } : model;
    if (model.kind === "literal")
      return unionOf(model.values.filter((value) => value !== null).map((value) => ({ ...model, values: [value] })));
    if (model.kind === "ref") {
      if (within.length < MAX_NAMES && !within.includes(model.to))
        return this.carried(model.to.model, place, path, [...within, model.to]);
      this.warn("text", path, "nests too deeply for text, so its innermost parts are given as text");
      return TEXT;
    }
    const changed = mapChildren(model, (child) => this.carried(child, place, path, within));
    return changed.kind === "union" ? unionOf(changed.members) : changed;
  }
}
