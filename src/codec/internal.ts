// The door for whatever builds, reads, rewrites or runs models. Nothing here is public unless an entry point exports it.
// The folders support/, json/ and time/ know nothing of models, so a feature imports their files directly.
export { hidesNothing } from "./choosing/counting.js";
export { unionNode } from "./choosing/union-node.js";
export { codecOf, isChangedCopy, isCodec, nodeOf, type AnyCodec, type Codec } from "./codec.js";
export { accelerators, type JsonInput, type QuickReader } from "./engine/accelerators.js";
export { changedCopyNode } from "./engine/changed-copy.js";
export { innerOperation, keptOperation, operation, type Operation } from "./engine/operation.js";
export { jsonParser } from "./engine/parse-json.js";
export {
  add,
  fault,
  inOwnWords,
  isInOwnWords,
  issues,
  leaf,
  MISSING,
  UNREADABLE,
  type Failure,
  type FailureLeaf,
  type Fault,
  type Issue,
  type OpenGroup,
} from "./failure/failure.js";
export { FailureError, formatFailure } from "./failure/format.js";
export { capped, full, tooDeep } from "./failure/limits.js";
export { left, orThrow, right } from "./failure/result.js";
export { DIALECTS, type Dialect } from "./json-schema/dialects.js";
export { definitionName, rootSchema, schemaWriter, wholeSchema } from "./json-schema/writer.js";
export { adapterNode } from "./kinds/adapter.js";
export { array, arrayNode } from "./kinds/array.js";
export { attempt, type Attempt } from "./kinds/attempt.js";
export { bytes } from "./kinds/bytes.js";
export { chain, MAX_STEPS, stepCount, stepsWithin } from "./kinds/chain.js";
export { check, checkNode } from "./kinds/check.js";
export { convert } from "./kinds/convert.js";
export { date } from "./kinds/date.js";
export { describe } from "./kinds/describe.js";
export { dictionary } from "./kinds/dictionary.js";
export { json, jsonAudit } from "./kinds/json.js";
export { lazy } from "./kinds/lazy.js";
export { literal, literalNode } from "./kinds/literal.js";
export { nullable } from "./kinds/nullable.js";
export { oneKey } from "./kinds/one-key.js";
export { passedThrough, unknown } from "./kinds/passed-through.js";
export { recordNode } from "./kinds/record.js";
export { builtIn, refine } from "./kinds/refine.js";
export { bigint, boolean, number, scalar, string } from "./kinds/scalars.js";
export { tupleNode } from "./kinds/tuple.js";
export { union } from "./kinds/union.js";
export { casesOf } from "./kinds/variant-cases.js";
export { via } from "./kinds/via.js";
export type { Adaptation } from "./model/adaptation.js";
export { withoutFallbacks } from "./model/fallbacks.js";
export { givenValue } from "./kinds/given-value.js";
export { mistake, ModelError } from "./model/mistake.js";
export {
  ENCODE,
  FROM_WEAKEST,
  IS,
  PARSE,
  PARSE_EXACT,
  PARSE_MARKED,
  RECHECK,
  STRENGTHEN,
  TO_WEAKEST,
  WEAKEN,
  type Mode,
} from "./model/mode.js";
export { nameOf } from "./model/name.js";
export type {
  ArrayNode,
  CheckNode,
  CollectionNode,
  DictionaryNode,
  ExtensionNode,
  FieldNode,
  ForeignNode,
  LazyNode,
  LiteralNode,
  Lowering,
  Node,
  NullableNode,
  OneKeyNode,
  RecordNode,
  RefineNode,
  Ruled,
  ScalarNode,
  TupleNode,
  UnionNode,
  UnknownKeys,
  VariantNode,
  Version,
  VersionedNode,
  ViaNode,
  Writer,
} from "./model/node.js";
export { messageOf, noteOf } from "./model/notes.js";
export { isNumericKey } from "./model/numeric-key.js";
export type { RuleData } from "./model/rule-data.js";
export type { Keywords, View } from "./model/schema-writing.js";
export { tagsOf, withheldTags } from "./model/variant-tags.js";
export {
  beneath,
  childrenOf,
  finder,
  hasLazy,
  mapChildren,
  mayReach,
  rewriter,
  roleOf,
  wireShapeOf,
} from "./model/walk.js";
export type { RecordBuilder } from "./records/builder.js";
export { withRest } from "./records/derive.js";
export { fieldNode, withFieldParts, type AnyField, type AsField, type Field } from "./records/field.js";
export type { RecordCodec, WireKeysOf } from "./record-codec.js";
export { policyOf, underPolicy } from "./records/unknown-keys.js";
export { describeNode } from "./rules/describe-node.js";
export { hasDuplicates } from "./rules/duplicates.js";
export { isKeyword, KEYWORDS } from "./rules/keywords.js";
export { ruled, type Rule } from "./rules/rules.js";
