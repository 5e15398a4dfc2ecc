import { sources } from "./diagnostic.js";
import type {
  AlternativeChange,
  Change,
  ChangelogEntry,
  EnumChange,
  FieldChange,
  Removal,
  Renaming,
} from "../model/model.js";
import type { Cursor } from "./cursor.js";
import { SyntaxProblem } from "./lexer.js";
import { acceptLiteral, parseAnnotation, parseSpec } from "./parse-spec.js";

/** Whether text is dot-separated numbers with optional `-tag` suffixes, or the word `development`. */
export const isVersion = (text: string): boolean =>
  text === "development" || (text.length <= 1000 && /^\d+(?:\.\d+)*(?:-[A-Za-z0-9]+)*$/.test(text));

/** Reads from just after `changes` to the end of the text. */
export function parseChangelog(cursor: Cursor): ChangelogEntry[] {
  const entries: ChangelogEntry[] = [];
  let offset: number;
  skipSeparators(cursor);
  do {
    if (["added", "removed", "renamed", "changed", "migration"].some((word) => cursor.at(word))) {
      throw new SyntaxProblem(
        "a change is indented under its version, as are comments among changes",
        cursor.token.offset,
      );
    }
    cursor.expect("version");
    ({ offset } = cursor.token);
    const version = cursor.is("string") ? cursor.advance().text : cursor.fail('a version in double quotes, like "1.0"');
    if (!isVersion(version))
      throw new SyntaxProblem('a version is numbers with dots between, or "development"', offset);
    const changes: Change[] = [];
    for (cursor.comment(); !cursor.at(";") && !cursor.is("end"); cursor.comment()) {
      changes.push(withPosition(cursor, cursor.token.offset, parseChange(cursor)));
    }
    entries.push(withPosition(cursor, offset, { version, changes }));
    skipSeparators(cursor);
  } while (!cursor.is("end"));

  const oldest = entries.at(-1)!;
  if (oldest.changes.length > 0 || oldest.version === "development") {
    throw new SyntaxProblem('a changelog ends with its oldest release, which has no changes: version "0"', offset);
  }
  return entries;
}

function withPosition<Part extends object>(cursor: Cursor, offset: number, part: Part): Part {
  sources.set(part, cursor.source);
  return cursor.mark(offset, part);
}

function skipSeparators(cursor: Cursor): void {
  while (cursor.accept(";") || cursor.comment()) continue;
}

function parseChange(cursor: Cursor): Change {
  const typeName = (): string => cursor.upperName("a type name");
  const verb = cursor.expect("added", "removed", "renamed", "changed", "migration");
  if (verb === "added") return { kind: verb, name: typeName(), spec: parseSpec(cursor, () => {}) };
  if (verb === "migration") {
    if (cursor.accept("record")) return { kind: "typeMigration", name: typeName(), tag: parseTag(cursor) };
    return { kind: "databaseMigration", tag: parseTag(cursor) };
  }
  if (verb !== "changed") return parseRemovalOrRenaming(cursor, verb, typeName);
  const shape = cursor.expect("record", "union", "enum");
  const name = typeName();
  if (shape === "record")
    return { kind: "changedRecord", name, changes: parseLines(cursor, "field", parseFieldChange) };
  if (shape === "enum")
    return { kind: "changedEnum", name, changes: parseLines(cursor, "alternative", parseEnumChange) };
  return { kind: "changedUnion", name, changes: parseLines(cursor, "alternative", parseAlternativeChange) };
}

/** The lines under a `changed`. There must be one, though a comment counts. */
function parseLines<Line extends object>(cursor: Cursor, keyword: string, parseLine: (cursor: Cursor) => Line): Line[] {
  if (!cursor.is("doc") && !cursor.at(keyword)) cursor.expect(keyword);
  const lines: Line[] = [];
  for (cursor.comment(); cursor.at(keyword); cursor.comment()) {
    lines.push(withPosition(cursor, cursor.advance().offset, parseLine(cursor)));
  }
  return lines;
}

function parseFieldChange(cursor: Cursor): FieldChange {
  const fieldName = (): string => cursor.memberName("a field name");
  const verb = cursor.expect("added", "removed", "renamed", "changed");
  if (verb === "removed" || verb === "renamed") return parseRemovalOrRenaming(cursor, verb, fieldName);
  const field = { name: fieldName(), type: parseAnnotation(cursor) };
  if (verb === "changed") {
    cursor.expect("migration");
    return { kind: verb, ...field, tag: parseTag(cursor) };
  }
  if (!cursor.accept("default")) return { kind: verb, ...field };
  return { kind: verb, ...field, default: acceptLiteral(cursor) ?? cursor.fail("a default value", ["nothing"]) };
}

function parseEnumChange(cursor: Cursor): EnumChange {
  const name = (): string => cursor.memberName("an alternative's name");
  const verb = cursor.expect("added", "removed", "renamed");
  return verb === "added" ? { kind: verb, name: name() } : parseRemovalOrRenaming(cursor, verb, name);
}

function parseAlternativeChange(cursor: Cursor): AlternativeChange {
  const change = parseEnumChange(cursor);
  return change.kind === "added" ? { ...change, type: parseAnnotation(cursor) } : change;
}

function parseRemovalOrRenaming(
  cursor: Cursor,
  kind: "removed" | "renamed",
  parseName: () => string,
): Removal | Renaming {
  const name = parseName();
  if (kind === "removed") return { kind, name };
  cursor.expect("to");
  return { kind, name, to: parseName() };
}

const parseTag = (cursor: Cursor): string => cursor.upperName("a migration's name");
