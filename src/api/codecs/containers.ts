import {
  arrayNode,
  codecOf,
  copy,
  fail,
  FAILED,
  fieldNode,
  isObject,
  leaf,
  MISSING,
  nodeOf,
  recordNode,
  type AnyCodec,
  type Codec,
  type Data,
  type Failure,
  type FailureGroup,
  type FieldNode,
  type Node,
  type RecordBuilder,
  type RecordNode,
} from "../../codec/internal.js";
import { adjusting, isReading, readingNode, type Flags, type Reading } from "./flags.js";

const LIST = /* @__PURE__ */ adjusting((input, { nullIsEmpty }) => (input === null && nullIsEmpty ? [] : input));

/** The language's `[T]`: an array, which also reads `null` as empty. */
export const list = <Item extends AnyCodec>(item: Item): Codec<readonly Item["_A"][], readonly Item["_O"][]> =>
  codecOf(readingNode(arrayNode(nodeOf(item, "list's item")), LIST));

/** What a schema says of a field besides its type. `default` is in wire form. */
export interface FieldNotes {
  readonly readOnly?: boolean;
  readonly default?: unknown;
}

interface NotesReading extends Reading {
  readonly notes: FieldNotes;
}

/** A field's codec, with the notes that the flags `useDefaults` and `enforceReadOnlyFields` act on. */
export function annotate<C extends AnyCodec>(codec: C, notes: FieldNotes): C {
  const reading: NotesReading = {
    notes,
    around: (run, { enforceReadOnlyFields }) =>
      notes.readOnly && enforceReadOnlyFields ? (_, depth) => run(copy(notes.default ?? null, 0), depth) : run,
  };
  return codecOf(readingNode(nodeOf(codec, "annotate's argument"), reading));
}

const hasNotes = (reading: Reading): reading is NotesReading => "notes" in reading;

/** The notes on a field of a schema's record. */
const notesOf = ({ node }: FieldNode): FieldNotes =>
  isReading(node) && hasNotes(node.reading) ? node.reading.notes : {};

/** What an absent key stands for, where it plainly stands for a valid value. */
function impliedBy(field: FieldNode, flags: Flags): FieldNode["implied"] {
  const notes = notesOf(field);
  if ((notes.readOnly && flags.enforceReadOnlyFields) || (notes.default !== undefined && flags.useDefaults)) {
    return {
      // A `json` field would hand the one default to every result.
      get wire() {
        return copy(notes.default ?? null, 0);
      },
    };
  }
  let { node } = field;
  while (node.kind === "describe") node = node.inner;
  if (node.kind === "array" && flags.nullIsEmpty) return { wire: [] };
  const takesNull = node.kind === "nullable" || (node.kind === "scalar" && node.scalar === "json");
  return takesNull && flags.liberal ? { wire: null } : undefined;
}

const withImplied = (node: Node, implied: (field: FieldNode) => FieldNode["implied"]): Node => {
  if (node.kind !== "record") return node;
  const fields = node.fields.map((field) => {
    const { implied: _, ...rest } = field;
    const wire = field.optional || field.fallback ? undefined : implied(field);
    return wire ? { ...rest, implied: wire } : rest;
  });
  return { ...node, fields };
};

/** The language does not tell a `null` from an absent key, so a field that cannot be `null` is missing either way. */
function nullsAsMissing(group: FailureGroup, input: Data, { fields }: RecordNode): Failure {
  const isNull = (key: string): boolean =>
    Object.hasOwn(input, key) && input[key] !== undefined
      ? input[key] === null
      : (fields.find((field) => field.key === key)?.implied?.wire ?? null) === null;
  const parts = group.parts.map((part) => {
    const { key, failure } = part;
    const missing = typeof key === "string" && failure.kind === "leaf" && !/^(convert|unknownKey)$/.test(failure.code);
    return missing && isNull(key) ? { key, failure: leaf(failure.type, MISSING) } : part;
  });
  return { ...group, parts };
}

const RECORD: Reading = {
  fit: (inner, flags) => withImplied(inner, (field) => impliedBy(field, flags)),
  // Any other absent key is tried as null too. That mostly fails, so a schema made from the node still requires it.
  prepare: (inner, { liberal }) => (liberal ? withImplied(inner, (field) => field.implied ?? { wire: null }) : inner),
  around: (run, { liberal, nullIsEmpty }, inner) => {
    if (!liberal || inner.kind !== "record") return run;
    return (given, depth) => {
      const input = given === null && nullIsEmpty ? {} : given;
      const result = run(input, depth);
      if (result !== FAILED || FAILED.failure.kind !== "group" || !isObject(input)) return result;
      return fail(nullsAsMissing(FAILED.failure, input, inner));
    };
  },
};

export const recordOf = (name: string, fields: readonly (readonly [string, unknown])[]): Codec<unknown> =>
  codecOf(
    readingNode(
      recordNode(
        name,
        fields.map(([fieldName, field]) => fieldNode(fieldName, field)),
      ),
      RECORD,
    ),
  );

/** The core's `record` builder, for a record that also reads `null` as `{}` and a missing key as `null`. */
export function record<T extends object>(name: string): RecordBuilder<T> {
  const from = (fields: readonly (readonly [string, unknown])[]): unknown => ({
    field: (fieldName: string, field: unknown) => from([...fields, [fieldName, field]]),
    build: () => recordOf(name, fields),
  });
  // The cast: the builder's parameters exist only at compile time.
  return from([]) as RecordBuilder<T>;
}
