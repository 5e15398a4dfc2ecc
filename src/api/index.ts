export { nodesOf } from "./model/model.js";
export type {
  Alternative,
  AlternativeChange,
  Api,
  ApiNode,
  ApiType,
  BasicType,
  Change,
  ChangelogEntry,
  Conversion,
  DefaultValue,
  EnumChange,
  EnumValue,
  Field,
  FieldChange,
  Filter,
  Removal,
  Renaming,
  Spec,
  Thing,
} from "./model/model.js";
export { parseApi } from "./syntax/parse.js";
export { printApi, printType } from "./syntax/print.js";
export { formatDiagnostic, type Diagnostic, type SourceLocation } from "./syntax/diagnostic.js";
export { apiNormalForm, sameNormalForm, type NormalApi, type NormalDecl } from "./model/normal-form.js";
export {
  renameTypeUses,
  substType,
  substTypeDecl,
  transitiveDeps,
  transitiveReverseDeps,
  typeDeclFreeVars,
  typeDeclsFreeVars,
  typeFreeVars,
  typeUsedInApi,
  typeUsedInTransitiveDep,
  undeclaredNames,
} from "./model/dependencies.js";
export type { RecordValue, Value } from "./values/value.js";
export { checkApi } from "./check/check.js";
export { apiMarkdown, type MarkdownOptions } from "./docs/markdown.js";
export { apiHtml, type ApiHtmlOptions } from "./docs/api-html.js";
export { callHtml, dirHtml } from "./docs/call-html.js";
export type { Call, CallParameter, CallSample, CallView, DocInfo } from "./docs/call-html.js";
export type { PageOptions } from "./docs/page.js";
export { apiApi, apiFromJson, apiToJson } from "./self-description.js";
export { apiCodec, apiCodecs } from "./from-api.js";
export type { CodecOptions } from "./codecs/translate.js";
export { parseWith, withParseFlags, type Parsed } from "./codecs/parse-with.js";
export type { ParseFlags } from "./codecs/flags.js";
export { bigInteger, bigJson, boolean, integer, utc } from "./codecs/basics.js";
export { annotate, list, record, type FieldNotes } from "./codecs/containers.js";
export { converted, filtered, newtype, type FilterRule } from "./codecs/newtypes.js";
export { traversal, type Traversal } from "./codecs/traversal.js";
export { valueFromJson, valueToJson } from "./values/json.js";
export { defaultToJson } from "./model/defaults.js";
export { defaultToValue } from "./values/defaults.js";
export { cborToJson, jsonToCbor, type ApiCborOptions } from "./cbor/convert.js";
export { valueFromCbor, valueToCbor } from "./cbor/values.js";
export { expectKind, valueMatchesApi } from "./values/match.js";
export {
  deleteField,
  findField,
  insertField,
  joinRecords,
  mapToRecord,
  recordToMap,
  renameField,
} from "./values/records.js";
export { generate, type GenerateOptions } from "./generate/generate.js";
export type { GeneratedModule, Tool } from "./generate/module.js";
export { standardTools } from "./generate/tools.js";
export { changelogStartVersion, changelogVersion, compareVersions } from "./migration/changelog/version.js";
export { validateChanges, type ChangelogOptions, type ValidChanges } from "./migration/changelog/validate.js";
export type { ChangelogStep } from "./migration/changelog/steps.js";
export { diffApis } from "./migration/changelog/diff/diff.js";
export { dataMatchesApi, prepareMigration, type Migration, type MigrationOptions } from "./migration/migrate.js";
export type { DataChecks, MigrationFailure } from "./migration/data/pipeline.js";
export { ExactNumber } from "./codecs/exact-number.js";
export { recordMigration, valueMigration } from "./migration/custom.js";
export type { CustomMigrations, DatabaseMigration, FieldMigration, TypeMigration } from "./migration/custom.js";
export { roundTrips } from "./cbor/round-trips.js";
