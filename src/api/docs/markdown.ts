import type { Alternative, Api, ApiNode, ApiType, DefaultValue, EnumValue, Field } from "../model/model.js";
import { printTypeExpr } from "../syntax/print.js";
import { defaultText, filterText, JSON_KINDS, wordForReaders } from "./wording.js";

/** Hooks into `apiMarkdown`. What they return is Markdown. */
export interface MarkdownOptions {
  /** More for the end of a type's summary line. */
  readonly postfix?: (typeName: string) => string;
  /** A mention of a type. By default, its name. */
  readonly link?: (typeName: string) => string;
  /** Rewrites every comment, those in tables included. */
  readonly preprocess?: (comment: string) => string;
  /** A default to show in place of the schema's own. */
  readonly fieldDefault?: (fieldName: string, type: ApiType) => DefaultValue | undefined;
}

/**
 * Documents a schema in Markdown: a section for each type, with the free comments copied between them.
 * The schema need not pass `checkApi`.
 */
export function apiMarkdown(api: Api, options: MarkdownOptions = {}): string {
  const { preprocess = (comment: string) => comment } = options;
  const pieces = api.things.map((thing, index) => {
    if (thing.kind === "node") return nodeMarkdown(thing, options, preprocess);
    return preprocess(thing.comment) + (api.things[index + 1]?.kind === "node" ? "\n" : "");
  });
  return pieces.join("").replace(/\n\n$/, "\n");
}

function nodeMarkdown(node: ApiNode, options: MarkdownOptions, preprocess: (comment: string) => string): string {
  const { name, prefix, spec } = node;
  const { postfix, link = escapeMarkdown, fieldDefault } = options;
  const typeText = (type: ApiType): string =>
    printTypeExpr(type, (word, { kind }) => (kind === "ref" ? link(word) : wordForReaders(word)));
  const commentText = (comment: string): string => (comment === "" ? "" : escapeTags(preprocess(comment)).trimEnd());
  const commentCell = ({ comment }: EnumValue): string => commentText(comment).replace(/\r?\n/g, " ");
  const commentColumn = (members: readonly Alternative[]): Column[] =>
    members.some(({ comment }) => comment.trim() !== "") ? [["Comment", members.map(commentCell)]] : [];
  const typeColumn = (members: readonly Alternative[]): Column => ["Type", members.map(({ type }) => typeText(type))];
  const defaultCell = (field: Field): string => {
    const literal = fieldDefault?.(field.name, field.type) ?? field.default;
    return [field.readOnly && "*read-only*", literal && code(defaultText(literal))].filter(Boolean).join(" ");
  };

  function summaryAndBody(): [string, string] {
    switch (spec.kind) {
      case "synonym":
        return [typeText(spec.type), ""];
      case "newtype":
        return [wordForReaders(spec.basic), spec.filter ? `**filter** ${code(filterText(spec.filter))}` : ""];
      case "record": {
        const { fields } = spec;
        const names: Column = ["Field", fields.map((field) => escapeMarkdown(field.name))];
        const defaults: Column = ["Default", fields.map(defaultCell)];
        return [JSON_KINDS.record, table([names, typeColumn(fields), defaults, ...commentColumn(fields)])];
      }
      case "union": {
        const { alternatives } = spec;
        const names: Column = ["Alternative", alternatives.map((each) => `_${escapeMarkdown(each.name)}_`)];
        return [JSON_KINDS.union, table([names, typeColumn(alternatives), ...commentColumn(alternatives)])];
      }
      case "enum": {
        const names: Column = ["Enumeration", spec.values.map((value) => escapeMarkdown(value.name))];
        return [JSON_KINDS.enum, table([names, ["Comment", spec.values.map(commentCell)]])];
      }
    }
  }

  const [kind, body] = summaryAndBody();
  const summary = `JSON Type : **${kind}** [prefix is ${code(prefix)}] ${postfix?.(name) ?? ""}`.trimEnd();
  return `${[`### ${escapeMarkdown(name)}`, commentText(node.comment), summary, body].filter(Boolean).join("\n\n")}\n\n`;
}

type Column = readonly [heading: string, cells: readonly string[]];

/** One long cell does not widen every row. */
const MAX_PADDING = 60;

function table(columns: readonly Column[]): string {
  const padded = columns.map(([heading, cells], index) => {
    const texts = [heading, ...cells.map(escapeBars)];
    const width = texts.reduce((widest, { length }) => Math.max(widest, Math.min(length, MAX_PADDING)), 0);
    const isLast = index === columns.length - 1;
    const [first, ...rest] = texts.map((text) => (isLast ? text : text.padEnd(width)));
    return [first, "-".repeat(isLast ? heading.length : width), ...rest];
  });
  // With no outer bars, a row whose first cell is blank would lose that cell.
  const rows = padded[0]!.map((_, row) =>
    padded
      .map((column) => column[row])
      .join(" | ")
      .trimEnd(),
  );
  return rows.map((row) => row.replace(/^ /, "&nbsp;")).join("\n");
}

/** Backslashes before a bar are doubled, or they would undo its escape. One alone is an escape already. */
const escapeBars = (cell: string): string =>
  cell.replace(/\\+\|?|\|/g, (run) => (run.endsWith("|") && run.length % 2 === 1 ? `\\${run}` : run));

/** A name as text. An underscore between letters has no meaning in Markdown, and so needs no escape. */
const escapeMarkdown = (text: string): string =>
  text
    .replace(/[\\`*[\]<>&~#$]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])|^[-+=]|(?<=^\d{1,9})[.)](?= |$)/g, "\\$&")
    .replace(/[\r\n]/g, " ");

function code(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 0);
  return `${"`".repeat(longest + 1)}${text}${"`".repeat(longest + 1)}`;
}

/** A comment is Markdown, but `List<T>` in one is no HTML tag. Code and `<https://...>` links stay as they are. */
const escapeTags = (comment: string): string =>
  comment.replace(/\\.|(?<!`)(`+)(?!`)[^]*?(?<!`)\1(?!`)|<https?:[^\s<>]*>|<(?=[A-Za-z/!?])/g, (found) =>
    found === "<" ? "&lt;" : found,
  );
