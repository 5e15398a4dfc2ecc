import {
  arrayNode,
  beneath,
  codecOf,
  fieldNode,
  nodeOf,
  recordNode,
  type AnyCodec,
  type Codec,
  type FieldNode,
  type RecordBuilder,
} from "../../codec/internal.js";
import { copy } from "../../codec/support/values.js";
import { ABSENT_IS_NULL } from "./absent-keys.js";
import { originOf, readingNode, type Flags, type FlagEffects } from "./flags.js";

/** The spelling `null` for an empty container, which `make` supplies. */
const nullAsEmpty =
  (make: () => unknown): FlagEffects["spellings"] =>
  ({ nullIsEmpty }) => ({ sorts: nullIsEmpty ? ["null"] : [], respell: make });

const LIST: FlagEffects = { spellings: /* @__PURE__ */ nullAsEmpty(() => []) };

/** The language's `[T]`: an array, which also reads `null` as empty. */
export const list = <Item extends AnyCodec>(item: Item): Codec<readonly Item["_A"][], readonly Item["_O"][]> =>
  codecOf(readingNode(arrayNode(nodeOf(item, "list's item")), LIST));

/** What a schema says of a field besides its type. `default` is in wire form. */
export interface FieldNotes {
  readonly readOnly?: boolean;
  readonly default?: unknown;
}

interface NotesReading extends FlagEffects {
  readonly notes: FieldNotes;
}

/** A field's codec, with the notes that the flags `useDefaults` and `enforceReadOnlyFields` act on. */
export function annotate<C extends AnyCodec>(codec: C, notes: FieldNotes): C {
  const reading: NotesReading = {
    notes,
    spellings: ({ enforceReadOnlyFields }) =>
      notes.readOnly && enforceReadOnlyFields ? { respell: () => defaultOf(notes) } : undefined,
  };
  return codecOf(readingNode(nodeOf(codec, "annotate's argument"), reading));
}

/** It is a copy, because a `json` field would hand the one default to every result. */
const defaultOf = (notes: FieldNotes): unknown => copy(notes.default ?? null, 0);

const hasNotes = (origin: object | undefined): origin is NotesReading => origin !== undefined && "notes" in origin;

const notesOf = ({ node }: FieldNode): FieldNotes => {
  const origin = originOf(node);
  return hasNotes(origin) ? origin.notes : {};
};

/** What an absent key stands for, where it plainly stands for a valid value. */
function wireFallbackOf(field: FieldNode, flags: Flags): FieldNode["wireFallback"] {
  if (field.optional || field.fallback) return undefined;
  const notes = notesOf(field);
  if ((notes.readOnly && flags.enforceReadOnlyFields) || (notes.default !== undefined && flags.useDefaults)) {
    return () => defaultOf(notes);
  }
  const node = beneath(field.node, ["notes"]);
  if (node.kind === "array" && flags.nullIsEmpty) return () => [];
  const takesNull = node.kind === "nullable" || (node.kind === "scalar" && node.scalar === "json");
  return takesNull && flags.liberal ? () => null : undefined;
}

const RECORD: FlagEffects = {
  spellings: /* @__PURE__ */ nullAsEmpty(() => ({})),
  fit(node, flags) {
    if (node.kind !== "record") return node;
    const fields = node.fields.map((field) => ({
      ...field,
      wireFallback: wireFallbackOf(field, flags),
      readOnly: notesOf(field).readOnly === true,
    }));
    // Any other absent key is tried as null too. That mostly fails, so a schema made from the node still requires it.
    return { ...node, fields, amendments: flags.liberal ? [ABSENT_IS_NULL] : undefined };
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
