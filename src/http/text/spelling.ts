// Which style each parameter has. The client, the handler and the document all ask here.
import { beneath, mistake, noteOf, type Node } from "../../codec/internal.js";
import { isAnything, isLeaf, isList, isMap, may, partsOf } from "./shapes.js";

/** Where named texts travel. The last two are bodies. */
export type Place = "path" | "query" | "header" | "cookie" | "form" | "multipart";

/** OpenAPI's styles, and `json` for JSON text. Exploded, that is a text for each item, and only objects are JSON. */
export type StyleName =
  | "simple"
  | "label"
  | "matrix"
  | "form"
  | "spaceDelimited"
  | "pipeDelimited"
  | "deepObject"
  | "cookie"
  | "json";

/** How a parameter is spelled. With none of these, a list repeats its name. */
export interface Style {
  /** A list is one text, with this between its items. */
  readonly separator?: string;
  /** What the text starts with, as in the styles `label` and `matrix`. */
  readonly prefix?: string;
  /** A list's items are numbered, and an object's key is written even if it is a number: `ids[0]`. */
  readonly numbered?: boolean;
  /** In place of the three above, which cannot spell an object as one text. */
  readonly style?: StyleName;
  readonly explode?: boolean;
  /** Characters such as `/` and `:` are not percent-encoded in a query. */
  readonly allowReserved?: boolean;
}

export type Styles = Readonly<Record<string, Style>>;

export interface Spelling {
  readonly style: StyleName;
  readonly explode: boolean;
  /** What stands between the parts of a value that is not exploded. */
  readonly separator: string;
  readonly allowReserved: boolean;
}

/** What `fromParameters` was given. Its node holds this. */
export interface Spelled {
  readonly model: Node;
  readonly styles: Styles;
}

/** The model behind a codec of named texts, and its styles if it is from `fromParameters`. */
export function modelOf(node: Node): { readonly model: Node; readonly styles?: Styles } {
  let bare = node;
  while (!("spelled" in bare) && (bare.kind === "describe" || bare.kind === "lazy"))
    bare = bare.kind === "lazy" ? bare.target() : bare.inner;
  // The cast: only `fromParameters` sets this property.
  if ("spelled" in bare) return bare.spelled as Spelled;
  // That of `fromText`, whose spellings are not OpenAPI's.
  return { model: bare.kind === "extension" && bare.hasOwnWire ? bare.inner : node };
}

const IN_QUERY = ["form", "spaceDelimited", "pipeDelimited", "deepObject"] as const;

/** The styles that each place allows. The first is its default. */
const ALLOWED: Record<Place, readonly StyleName[]> = {
  path: ["simple", "label", "matrix"],
  query: IN_QUERY,
  header: ["simple"],
  cookie: ["form"],
  form: IN_QUERY,
  multipart: IN_QUERY,
};

export const defaultStyle = (place: Place): StyleName => ALLOWED[place][0]!;

function spelling(style: StyleName, given: Style): Spelling {
  const usual = style === "spaceDelimited" ? " " : style === "pipeDelimited" ? "|" : ",";
  const { explode = ["form", "cookie", "deepObject"].includes(style), separator = usual } = given;
  return { style, explode, separator, allowReserved: given.allowReserved === true };
}

const nests = (nodes: readonly Node[]): boolean => may(partsOf(nodes), (shape) => !isLeaf(shape));

function ofStyle(given: Style, nodes: readonly Node[], place: Place): Spelling {
  const { style, prefix, separator, numbered, allowReserved = false } = given;
  if (style) return spelling(style, given);
  if (prefix) return spelling(prefix === "." ? "label" : "matrix", { explode: separator === prefix });
  if (separator) return spelling(defaultStyle(place), { ...given, explode: false });
  const hasBrackets = place !== "path" && place !== "header" && (numbered || may(nodes, isMap) || nests(nodes));
  return spelling(hasBrackets ? "deepObject" : defaultStyle(place), { allowReserved });
}

function ofNotes(key: string, nodes: readonly Node[], place: Place): Spelling {
  const notes = nodes.map((node) => noteOf(beneath(node, ["laziness"]), ({ parameter }) => parameter)).find(Boolean);
  if (notes?.allowReserved && place !== "query" && place !== "form")
    mistake(`the parameter '${key}' needs to be in the query for allowReserved`);
  if (notes?.style !== undefined || notes?.explode !== undefined) {
    const { style = defaultStyle(place) } = notes;
    if (!ALLOWED[place].includes(style))
      mistake(`the ${place} parameter '${key}' cannot have the style ${style}: use ${ALLOWED[place].join(", ")}`);
    if (style !== "deepObject" && nests(nodes))
      mistake(`the ${place} parameter '${key}' nests, which the style ${style} cannot spell`);
    return spelling(style, notes);
  }
  const given = notes ?? {};
  const hasKeys = may(nodes, isMap);
  const isOpen = may(nodes, isAnything) || may(partsOf(nodes), isAnything);
  if (place === "form" || place === "multipart")
    return hasKeys || nests(nodes) ? spelling("json", { explode: true }) : spelling("form", given);
  if (place === "query") return spelling(hasKeys || nests(nodes) ? "deepObject" : "form", given);
  if (nests(nodes) || (isOpen && hasKeys)) return spelling("json", {});
  // Exploded, one value would be several cookies.
  return spelling(defaultStyle(place), hasKeys || may(nodes, isList) ? { explode: false } : {});
}

/** The one header that is repeated, and not joined by commas. */
export const isSetCookie = (name: string): boolean => name.toLowerCase() === "set-cookie";

/** @throws TypeError if the place does not allow the style, or the style cannot spell the value. */
export function spellingOf(key: string, nodes: readonly Node[], place: Place, styles?: Styles): Spelling {
  if (place === "header" && isSetCookie(key)) return spelling("form", {});
  if (!styles) return ofNotes(key, nodes, place);
  return ofStyle((Object.hasOwn(styles, key) && styles[key]) || {}, nodes, place);
}
