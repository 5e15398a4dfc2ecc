export { nodesOf } from "./model.js";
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
  Spec,
  Thing,
} from "./model.js";
export { parseApi } from "./syntax/parse.js";
export { printApi } from "./syntax/print.js";
export { formatDiagnostic, type Diagnostic, type SourceLocation } from "./diagnostic.js";
export { apiNormalForm, sameNormalForm, type NormalApi, type NormalDecl } from "./normal-form.js";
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
} from "./dependencies.js";
export type { RecordValue, Value } from "./values/value.js";
