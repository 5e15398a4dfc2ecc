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
export { checkApi } from "./check.js";
export { apiMarkdown, type MarkdownOptions } from "./docs/markdown.js";
export { apiHtml, type ApiHtmlOptions } from "./docs/api-html.js";
export { callHtml, dirHtml } from "./docs/call-html.js";
export type { Call, CallParameter, CallSample, CallView, DocInfo } from "./docs/call-html.js";
export type { PageOptions } from "./docs/page.js";
