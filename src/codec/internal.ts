// The one door through which the other folders reach the core. Nothing here is public unless an entry point exports it.
export { codecOf, nodeOf, type AnyCodec, type Codec } from "./codec.js";
export { careful } from "./engine/careful.js";
export { evaluate, isHot, mayEvaluate } from "./engine/evaluate.js";
export {
  ALL,
  ENCODE,
  IS,
  NONE,
  PARSE,
  PARSE_EXACT,
  STRENGTHEN,
  WEAKEN,
  lower,
  readsWire,
  type Lowering,
  type Mode,
} from "./engine/lower.js";
export { capped, left, operation, orThrow, outOfDepth, tooDeep, type Operation } from "./engine/operation.js";
export { call, pipe, renamed, type CallStep, type Plan, type Test } from "./engine/plan.js";
export { FAILED, enter, fail, full, inherited, type Run } from "./engine/run.js";
export {
  add,
  fault,
  issues,
  leaf,
  type Failure,
  type FailureGroup,
  type FailureLeaf,
  type Fault,
  type Issue,
  type Json,
  type OpenGroup,
} from "./failure/failure.js";
export { FailureError, formatFailure } from "./failure/format.js";
export { DIALECTS, type Dialect, type Draft } from "./json-schema/dialects.js";
export { draftDescribe } from "./json-schema/kinds.js";
export { definitionName, schemaWriter } from "./json-schema/writer.js";
export { BYTE_ORDER_MARK, decodeText } from "./json/encodings.js";
export { asPrintedNumber, readPlainNumber } from "./json/numbers.js";
export { type JsonData } from "./json/parser.js";
export { EXACT_INTEGERS, readJson, type ReaderOptions } from "./json/reader.js";
export { verbatim } from "./json/verbatim.js";
export { writeByHand, writeJson } from "./json/writer.js";
export { array, arrayNode } from "./kinds/array.js";
export { attempt, type Attempt } from "./kinds/attempt.js";
export { bytes } from "./kinds/bytes.js";
export { check } from "./kinds/check.js";
export { date } from "./kinds/date.js";
export { describe } from "./kinds/describe.js";
export { json } from "./kinds/json.js";
export { lazy } from "./kinds/lazy.js";
export { anyOf, kindOf, literal, literalNode, quoted } from "./kinds/literal.js";
export { nullable } from "./kinds/nullable.js";
export { oneKey } from "./kinds/one-key.js";
export { recordNode } from "./kinds/record-policy.js";
export { KEYED, MISSING } from "./kinds/record.js";
export { bigint, boolean, guardOf, number, scalar, string, unknown } from "./kinds/scalars.js";
export { takes, union } from "./kinds/union.js";
export { casesOf } from "./kinds/variant.js";
export { via } from "./kinds/via.js";
export { mistake } from "./model/mistake.js";
export {
  nameOf,
  type ArrayNode,
  type Callback,
  type CheckNode,
  type CollectionNode,
  type ConvertNode,
  type DescribeNode,
  type FieldNode,
  type ForeignNode,
  type JsonObject,
  type LazyNode,
  type Literal,
  type LiteralNode,
  type Node,
  type NullableNode,
  type RecordNode,
  type RefineNode,
  type RuleData,
  type Ruled,
  type ScalarNode,
  type TupleNode,
  type UnionNode,
} from "./model/node.js";
export { mapChildren, rewriter } from "./model/rewrite.js";
export { type RecordBuilder } from "./records/builder.js";
export { fieldNode } from "./records/field.js";
export { hasDuplicates } from "./rules/duplicates.js";
export { plural, ruled, type Rule } from "./rules/rules.js";
export { cached } from "./support/memo.js";
export { settings } from "./support/settings.js";
export { bytesOf, copy, isKeyed, isObject, isPlain, once, setKey, type Data } from "./support/values.js";
export { clockMinutes, daysFrom1970, instantAt, isWritableInstant } from "./time/calendar.js";
export { picosecondsIn, readInstant } from "./time/rfc3339.js";
export { convert } from "../strongweak/convert.js";
export { int64, uint64 } from "../strongweak/integers.js";
export { builtIn, refine } from "../strongweak/refine.js";
