// The one door through which the other folders reach the core. Nothing here is public unless an entry point exports it.
export { codecOf, isCodec, nodeOf, type AnyCodec, type Codec } from "./codec.js";
export { fromDraft, toDraft } from "./drafts/drafts.js";
export { passes, predicateOf, type Test } from "./engine/condition.js";
export { evaluate, isHot, mayEvaluate } from "./engine/load.js";
export { ENCODE, IS, modeKey, PARSE, STRENGTHEN, WEAKEN, type Mode } from "./engine/mode.js";
export { operation, type Operation } from "./engine/operation.js";
export { guardOf } from "./engine/steps.js";
export {
  add,
  fault,
  issues,
  leaf,
  MISSING,
  type Failure,
  type FailureLeaf,
  type Fault,
  type Issue,
  type OpenGroup,
} from "./failure/failure.js";
export { FailureError, formatFailure } from "./failure/format.js";
export { capped, full, tooDeep } from "./failure/limits.js";
export { left, orThrow } from "./failure/result.js";
export { DIALECTS, type Dialect, type Keywords } from "./json-schema/dialects.js";
export { definitionName, schemaWriter } from "./json-schema/writer.js";
export { BYTE_ORDER_MARK, decodeText } from "./json/encodings.js";
export { asPrintedNumber, readPlainNumber } from "./json/numbers.js";
export type { JsonData } from "./json/parser.js";
export { EXACT_INTEGERS, readJson, type ReaderOptions } from "./json/reader.js";
export { verbatim } from "./json/verbatim.js";
export { writeByHand, writeJson } from "./json/writer.js";
export { adapterNode } from "./kinds/adapter.js";
export { array, arrayNode } from "./kinds/array.js";
export { attempt, type Attempt } from "./kinds/attempt.js";
export { bytes } from "./kinds/bytes.js";
export { MAX_STEPS, stepCount, stepsWithin } from "./kinds/chain.js";
export { check, checkNode } from "./kinds/check.js";
export { convert } from "./kinds/convert.js";
export { date } from "./kinds/date.js";
export { describe, describeNode } from "./kinds/describe.js";
export { json, jsonAudit } from "./kinds/json.js";
export { lazy } from "./kinds/lazy.js";
export { literalNode } from "./kinds/literal.js";
export { nullable } from "./kinds/nullable.js";
export { oneKey } from "./kinds/one-key.js";
export { passedThrough, unknown } from "./kinds/passed-through.js";
export { KEYED, recordNode } from "./kinds/record.js";
export { builtIn, refine } from "./kinds/refine.js";
export { bigint, boolean, number, scalar, string } from "./kinds/scalars.js";
export { unionNode } from "./kinds/union.js";
export { casesOf } from "./kinds/variant-cases.js";
export { stamped, versionsOf } from "./kinds/version-stamp.js";
export { versionedNode } from "./kinds/versioned.js";
export { via } from "./kinds/via.js";
export type { Adaptation } from "./model/adaptation.js";
export { mistake } from "./model/mistake.js";
export { nameOf } from "./model/name.js";
export type {
  AbsentKeys,
  ArrayNode,
  CheckNode,
  CollectionNode,
  FieldNode,
  ForeignNode,
  LazyNode,
  LiteralNode,
  Node,
  NullableNode,
  RecordNode,
  RefineNode,
  Ruled,
  ScalarNode,
  TupleNode,
  Version,
  VersionedNode,
} from "./model/node.js";
export { messageOf, noteOf } from "./model/notes.js";
export { isNumericKey } from "./model/numeric-key.js";
export { tagsOf, withheldTags } from "./model/variant-tags.js";
export type { RuleData } from "./model/rule-data.js";
export { beneath, childrenOf, finder, mapChildren, rewriter, roleOf, wireShapeOf } from "./model/walk.js";
export type { RecordBuilder } from "./records/builder.js";
export { fieldNode, withFieldParts, type AnyField, type Field, type KeyOf, type PresenceOf } from "./records/field.js";
export type { RecordCodec } from "./records/struct.js";
export { hasDuplicates } from "./rules/duplicates.js";
export { isKeyword, KEYWORDS } from "./rules/keywords.js";
export { ruled, type Rule } from "./rules/rules.js";
export { bytesOf, isBytes, isDate, isMap } from "./support/built-ins.js";
export { copyMutable } from "./support/copy-mutable.js";
export { enter, outOfDepth } from "./support/depth.js";
export { cached, once } from "./support/memo.js";
export { quoteFinder } from "./support/quoting.js";
export { settings } from "./support/settings.js";
export type { Callback, Json, JsonObject, Literal } from "./support/types.js";
export {
  copy,
  inherited,
  isJsonContainer,
  isJsonScalar,
  isKeyed,
  isObject,
  isPlain,
  keysOf,
  setKey,
  type Data,
} from "./support/values.js";
export { anyOf, plural, quoted } from "./support/words.js";
export { clockMinutes, daysFrom1970, instantAt, isWritableInstant } from "./time/calendar.js";
export { picosecondsIn, readInstant } from "./time/rfc3339.js";
