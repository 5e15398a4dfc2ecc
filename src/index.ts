export type { Draft } from "./types/draft.js";
export type { Problem } from "./types/fields.js";
export type { FormDraft } from "./types/form-draft.js";
export type { Id } from "./types/id.js";
export type { Chain, Refined, Rung, Strong } from "./types/rung.js";
export type {
  Color,
  Cuid2,
  DateTime,
  Day,
  Duration,
  Email,
  Hostname,
  Int,
  Int8,
  Int16,
  Int32,
  Int64,
  Ipv4,
  Ipv6,
  LocalDateTime,
  LocalTime,
  Month,
  Nanoid,
  Natural,
  NonEmpty,
  Sized,
  Time,
  Uint8,
  Uint16,
  Uint32,
  Uint64,
  Ulid,
  Url,
  Uuid,
  WebUrl,
  Week,
} from "./types/strong-types.js";
export type { Unchecked } from "./types/unchecked.js";
export type { Patch } from "./types/wire-forms.js";
export type { Strength, SW, Weakened, WeakenedN } from "./types/weakened.js";
export type { Weakest } from "./types/weakest.js";

export type { Attempt } from "./codec/kinds/attempt.js";
export { encodeJson, type AnyCodec, type Codec, type Infer, type Wire } from "./codec/codec.js";
export { issues, type Failure, type FailureGroup, type FailureLeaf, type Issue } from "./codec/failure/failure.js";
export type { Json } from "./codec/support/types.js";
export { FailureError, formatFailure } from "./codec/failure/format.js";
export { orThrow } from "./codec/failure/result.js";
export { toJsonSchema, type JsonSchemaOptions } from "./interop/to-json-schema.js";
export { fromStructuredOutput } from "./interop/structured-output/structured-output.js";
export { fromStandard } from "./interop/standard/from-standard.js";
export { onWire } from "./interop/standard/on-wire.js";
export { fromIoTs } from "./interop/io-ts/from-io-ts.js";
export type { Rule } from "./codec/rules/rules.js";
export { configure, type Settings } from "./codec/support/settings.js";
export type { Standard } from "./codec/standard.js";

export { array } from "./codec/kinds/array.js";
export { bytes } from "./codec/kinds/bytes.js";
export { check } from "./codec/kinds/check.js";
export { map, set } from "./codec/kinds/collection.js";
export { date, dateLike } from "./codec/kinds/date.js";
export { describe, withMessage, type Description } from "./codec/kinds/describe.js";
export { dictionary } from "./codec/kinds/dictionary.js";
export { either, option } from "./codec/records/fp-ts.js";
export { json } from "./codec/kinds/json.js";
export { asJsonNumber } from "./codec/kinds/json-number.js";
export { lazy } from "./codec/kinds/lazy.js";
export { literal } from "./codec/kinds/literal.js";
export { narrow } from "./codec/kinds/narrow.js";
export { nullable } from "./codec/kinds/nullable.js";
export { oneKey } from "./codec/kinds/one-key.js";
export { instanceOf, unknown } from "./codec/kinds/passed-through.js";
export { bigint, boolean, number, string } from "./codec/kinds/scalars.js";
export { tuple } from "./codec/kinds/tuple.js";
export { strictUnion, union } from "./codec/kinds/union.js";
export { variant } from "./codec/kinds/variant.js";
export { via } from "./codec/kinds/via.js";

export { record, type RecordBuilder } from "./codec/records/builder.js";
export { extend, omit, override, partial, pick, withRest } from "./codec/records/derive.js";
export { key, optional, withDefault, type Field } from "./codec/records/field.js";
export { fieldsOf, valuesOf } from "./codec/records/parts.js";
export { struct, type Fields, type StructKeys, type StructValue, type StructWire } from "./codec/records/struct.js";
export type { RecordCodec, RuledRecordCodec } from "./codec/record-codec.js";
export type { SomeCodec } from "./codec/some-codec.js";
export { withUnknownKeys } from "./codec/records/unknown-keys.js";

export { id } from "./computing/id.js";
export { jsonText } from "./computing/json-text.js";
export { make, type Makeable } from "./computing/make.js";
export { applyPatch } from "./computing/patches/apply-patch.js";
export { patchOf } from "./computing/patches/patch-of.js";
export { separated } from "./computing/separated.js";
export { toWire, type Encoded } from "./computing/to-wire.js";
export { weakest } from "./computing/weakest.js";
export { toWirePaths } from "./computing/wire-paths.js";

export { blankDraft } from "./forms/drafts/blank-draft.js";
export { draftOf } from "./forms/drafts/draft-of.js";
export { draftSchema, type DraftSchema } from "./forms/drafts/draft-schema.js";
export { fromDraft, toDraft } from "./forms/drafts/drafts.js";
export { edit } from "./forms/drafts/edit.js";
export { form, type Form, type FormReply } from "./forms/form/form.js";
export { fromText } from "./forms/text/from-text.js";

export { fieldErrors, type FieldErrors } from "./messages/field-errors.js";
export { translate } from "./messages/translate.js";

export { nonEmpty, sized } from "./strongweak/arrays.js";
export { chain } from "./codec/kinds/chain.js";
export { convert } from "./codec/kinds/convert.js";
export { left, right, type Either } from "./strongweak/either.js";
export { withFallback } from "./strongweak/fallback.js";
export { cuid2, nanoid, ulid } from "./strongweak/id-formats.js";
export { color, localTime, month, week } from "./strongweak/input-formats.js";
export { normalize, trimmed } from "./strongweak/normalize.js";
export { email, url, uuid } from "./strongweak/formats.js";
export { hostname, ipv4, ipv6, webUrl } from "./strongweak/network-formats.js";
export { dateTime, day, duration, localDateTime, time } from "./strongweak/time-formats.js";
export { int, int8, int16, int32, int64, natural, uint8, uint16, uint32, uint64 } from "./strongweak/integers.js";
export { refine } from "./codec/kinds/refine.js";
export { liftWeak, restrengthen, strengthenN, unsafeStrengthen, weakenN } from "./strongweak/strength.js";
export { unbranded } from "./strongweak/unbranded.js";
export { weakOf } from "./strongweak/weak-of.js";
