import type { AlternativeChange, Api, ApiNode, ApiType, Change, DefaultValue, EnumChange } from "../model/model.js";
import type { Field, FieldChange, Filter, Spec, Thing } from "../model/model.js";
import { KEYWORDS, SOFT_KEYWORDS, trimBlanks } from "./lexer.js";

/**
 * Writes a schema as text that parses back to the same model. Discarded comments and the original layout are gone.
 * @throws RangeError if a model built by hand holds a string with a line break, which the language cannot write.
 * @example
 * const result = parseApi("ids::Ids=[ ?integer ]");
 * if (result._tag === "Right") printApi(result.right); //=> "ids :: Ids = [? integer]\n"
 */
export function printApi({ things, changelog }: Api): string {
  const blocks = things.map(printThing);
  if (changelog.length > 0) blocks.push(["changes"]);
  for (const { version, changes } of changelog) {
    blocks.push([`version ${printString(version)}`, ...indent(changes.flatMap(printChange))]);
  }
  const gap = (index: number): string =>
    things[index]?.kind === "comment" && things[index - 1]?.kind === "comment" ? "" : "\n";
  return blocks.map((lines, index) => `${index > 0 ? gap(index) : ""}${lines.join("\n")}\n`).join("");
}

/** The inside of a block comment is one "line" here, so indenting leaves it as it is. */
const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function printThing(thing: Thing): string[] {
  if (thing.kind === "node") return printNode(thing);
  const [first = "", ...rest] = printComment(thing.comment);
  return [first, ...indent(rest)];
}

function printNode({ prefix, name, comment, spec, conversion }: ApiNode): string[] {
  const head = `${printName(prefix)} :: ${name}`;
  const [opening, ...members] = printSpec(spec);
  const ending = conversion ? [`with ${printName(conversion.injection)}, ${printName(conversion.projection)}`] : [];
  if (comment === "") return [`${head} = ${opening}`, ...indent([...members, ...ending])];
  return [head, ...indent([...printComment(comment), `= ${opening}`, ...indent(members), ...ending])];
}

/** The words that open a spec, and then the lines of its members. */
function printSpec(spec: Spec): [string, ...string[]] {
  const withComment = (line: string, comment: string): string[] => {
    const pieces = printComment(comment);
    return pieces.length === 1 ? [`${line} ${pieces[0]}`] : [line, ...indent(pieces)];
  };
  switch (spec.kind) {
    case "synonym":
      return [printTypeExpr(spec.type)];
    case "newtype":
      return [`basic ${spec.basic}${spec.filter ? ` | ${printFilter(spec.filter)}` : ""}`];
    case "record":
      return ["record", ...spec.fields.flatMap((field) => withComment(printField(field), field.comment))];
    case "union":
      return ["union", ...spec.alternatives.flatMap((each) => withComment(`| ${printTyped(each)}`, each.comment))];
    case "enum":
      return ["enum", ...spec.values.flatMap(({ name, comment }) => withComment(`| ${printName(name)}`, comment))];
  }
}

/** `//` drops leading blanks, so a line that has them goes in one block comment with the text above it. */
function printComment(comment: string): string[] {
  const chunks: string[][] = [];
  let blockIsOpen = false;
  for (const line of comment === "" ? [] : comment.replace(/\n$/, "").split(/\r\n?|\n/)) {
    if (blockIsOpen || (/^[ \t]/.test(line) && chunks.length > 0)) {
      const blanks: string[] = [];
      while (chunks.length > 1 && chunks.at(-1)!.length === 1 && chunks.at(-1)![0] === "")
        blanks.push(...chunks.pop()!);
      for (const each of [...blanks, line]) chunks.at(-1)!.push(each);
      blockIsOpen = !/[^ \t]$/.test(line);
    } else chunks.push([line]);
  }
  return chunks.flatMap((lines) => {
    const text = lines.join("\n");
    if (lines.length > 1 && trimBlanks(text) === text && !text.includes("*)")) return [`(* ${text} *)`];
    return lines.map((line) => (line === "" ? "//" : `// ${line}`));
  });
}

const printTyped = ({ name, type }: Pick<Field, "name" | "type">): string =>
  `${printName(name)} :: ${printTypeExpr(type)}`;

const printField = (field: Field): string =>
  printTyped(field) + (field.readOnly ? " read-only" : "") + (field.default ? ` ${printLiteral(field.default)}` : "");

/** Writes a type expression as the language does, or with `printLeaf` for the names and keywords inside it. */
export function printTypeExpr(
  type: ApiType,
  printLeaf: (word: string, type: ApiType) => string = (word) => word,
): string {
  if (type.kind === "list") return `[${printTypeExpr(type.item, printLeaf)}]`;
  if (type.kind === "maybe") return `? ${printTypeExpr(type.item, printLeaf)}`;
  return printLeaf(type.kind === "ref" ? type.name : type.kind === "basic" ? type.basic : "json", type);
}

/**
 * A type expression as the language writes it.
 * @example
 * printType({ kind: "list", item: { kind: "maybe", item: { kind: "ref", name: "Order" } } }); //=> "[? Order]"
 */
export const printType = (type: ApiType): string => printTypeExpr(type);

export function printName(name: string): string {
  if (!/^[a-z_]\w*$/.test(name)) return printString(name);
  return KEYWORDS.has(name) && !SOFT_KEYWORDS.has(name) ? `'${name}'` : name;
}

function printString(text: string): string {
  if (/[\n\r]/.test(text)) throw new RangeError(`The schema language cannot write the string ${JSON.stringify(text)}`);
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

/** A whole `number` keeps a decimal point, or it would be read back as an integer. */
const printScalar = (value: bigint | number | string | boolean): string =>
  typeof value === "number" && /^-?\d+$/.test(String(value)) ? `${value}.0` : String(value);

export function printLiteral(literal: DefaultValue): string {
  if (literal.kind === "list") return "[]";
  if (literal.kind === "maybe") return "nothing";
  return literal.kind === "string" ? printString(literal.value) : printScalar(literal.value);
}

export function printFilter(filter: Filter): string {
  if (filter.kind === "string") return printString(filter.regex);
  const bound = (sign: string, value?: bigint | number | string): string[] =>
    value === undefined ? [] : [`${sign} ${printScalar(value)}`];
  return [...bound(">=", filter.lo), ...bound("<=", filter.hi)].join(", ");
}

/** The lines of one change, not yet indented under their version. */
export function printChange(change: Change): string[] {
  const changed = (shape: string, name: string, lines: string[]): string[] => [
    `changed ${shape} ${name}`,
    ...indent(lines.length > 0 ? lines : ["//"]),
  ];
  const alternative = (each: AlternativeChange | EnumChange): string => printMemberChange("alternative", each);
  switch (change.kind) {
    case "added": {
      const [opening, ...members] = printSpec(change.spec);
      return [`added ${change.name} ${opening}`, ...indent(members)];
    }
    case "removed":
      return [`removed ${change.name}`];
    case "renamed":
      return [`renamed ${change.name} to ${change.to}`];
    case "changedRecord":
      return changed(
        "record",
        change.name,
        change.changes.map((each) => printMemberChange("field", each)),
      );
    case "changedUnion":
      return changed("union", change.name, change.changes.map(alternative));
    case "changedEnum":
      return changed("enum", change.name, change.changes.map(alternative));
    case "typeMigration":
      return [`migration record ${change.name} ${change.tag}`];
    case "databaseMigration":
      return [`migration ${change.tag}`];
  }
}

/** One line under a `changed`. */
export function printMemberChange(
  keyword: "field" | "alternative",
  change: FieldChange | AlternativeChange | EnumChange,
): string {
  const words = [keyword, change.kind, "type" in change ? printTyped(change) : printName(change.name)];
  if (change.kind === "renamed") words.push("to", printName(change.to));
  if (change.kind === "changed") words.push("migration", change.tag);
  if ("default" in change && change.default) words.push("default", printLiteral(change.default));
  return words.join(" ");
}
