// The one translation behind `toCodecs` and `strongweak generate`.
import { isObject } from "../../codec/support/values.js";
import { fieldsOf, MAX_DEPTH, nestsDeeperThan, own, valueAt, type Path } from "../document/data.js";
import { Refusal, tooDeep } from "../document/problems.js";
import { sectionPath } from "../document/version.js";
import { referenceTo } from "../references/pointer.js";
import type { Document } from "../types/document.js";
import { isSchema } from "../validate/dialect.js";
import { fillingsOf } from "./defaults.js";
import { Expressions } from "./expression.js";
import { closureOf, mentionsIn, refTo, type Definition } from "./model.js";
import { operationsIn, type Message, type OperationModel } from "./operations.js";
import type { CodecOptions, CodecWarning, Warn } from "./options.js";
import { markKeeping, refuseEndless, settleKeeping, viewOf } from "./passes.js";
import { refusal, SchemaSource, type SchemaPart } from "./source.js";
import { TextFitter } from "./text.js";
import { Translator } from "./translator.js";

export interface Translation {
  /** Each comes after those that it mentions, unless it is `lazy`. */
  readonly definitions: readonly Definition[];
  readonly lazy: ReadonlySet<Definition>;
  /** By their names in the document. */
  readonly schemas: ReadonlyMap<string, Definition>;
  readonly operations: readonly OperationModel[];
  readonly expressions: Expressions;
  readonly warnings: readonly CodecWarning[];
}

function namedSchemas(source: SchemaSource, { name }: CodecOptions): Map<string, SchemaPart> {
  const { root, version, resource } = source;
  const top = version ? { resource, path: [] } : source.partOf(root, { resource, path: [] });
  const sections: Path[] = version ? [sectionPath(version, "schemas")] : [["$defs"], ["definitions"]];
  const named = new Map<string, SchemaPart>();
  const add = (wanted: string, part: SchemaPart): void =>
    named.has(wanted) ? add(`${wanted}_`, part) : void named.set(wanted, part);
  for (const section of sections) {
    for (const [key, schema] of Object.entries(fieldsOf(valueAt(root, section))))
      add(key, source.partOf(schema, { resource: top.resource, path: [...section, key] }));
  }
  const title = own(root, "title");
  if (!("schema" in top)) return named;
  const saysNothing = named.size + Object.keys(top.rules).length === 0 && top.schema.$ref === undefined;
  if (saysNothing && Object.keys(top.schema).length > 0 && top.schema.$schema === undefined)
    source.warn(
      "malformed",
      [],
      "has neither an openapi or swagger key nor a rule of JSON Schema, so any value passes",
    );
  add(name ?? (typeof title === "string" && title ? title : "Root"), top);
  return named;
}

/** The core walks a model recursively, as far as its lazy parts. So a longer chain of definitions is broken by one. */
const MAX_CHAIN = 40;

/** Puts each definition after those that it mentions. One that closes a cycle cannot be, and is lazy. */
function ordered(roots: readonly Definition[]): Pick<Translation, "definitions" | "lazy"> {
  const [done, seen, lazy] = [new Set<Definition>(), new Set<Definition>(), new Set<Definition>()];
  const stack: { definition?: Definition; waiting: Definition[] }[] = [{ waiting: roots.toReversed() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.waiting.pop();
    if (!next) {
      stack.pop();
      if (top.definition) done.add(top.definition);
    } else if (!seen.has(next)) {
      seen.add(next);
      stack.push({ definition: next, waiting: mentionsIn(next.model).reverse() });
    } else if (!done.has(next) && top.definition) lazy.add(top.definition);
  }
  const chains = new Map<Definition, number>();
  for (const definition of done) {
    const longest = mentionsIn(definition.model).reduce((most, each) => Math.max(most, chains.get(each) ?? 0), 0);
    if (longest >= MAX_CHAIN) lazy.add(definition);
    if (!lazy.has(definition)) chains.set(definition, longest + 1);
  }
  return { definitions: [...done], lazy };
}

const sentBy = ({ parameters, body }: OperationModel): Message[] => [
  ...parameters.map(([, message]) => message),
  ...(body ? [body] : []),
];

const receivedBy = ({ responses }: OperationModel): Message[] => [
  ...new Set(responses.flatMap(({ message, contents, headers }) => [message ?? [], contents, headers ?? []].flat())),
];

/** @throws Refusal if the input has no translation. */
export function translate(root: unknown, options: CodecOptions): Translation {
  if (nestsDeeperThan(root, MAX_DEPTH)) throw new Refusal(tooDeep);
  const warnings = new Map<string, CodecWarning>();
  const warn: Warn = (code, path, message) => {
    const pointer = referenceTo(path);
    warnings.set(`${pointer} ${message}`, { code, path, pointer, message });
  };
  const source = new SchemaSource(root, warn, options.inferTypes);
  if (!source.version && (!isSchema(root) || (isObject(root) && (root.openapi ?? root.swagger) !== undefined)))
    throw refusal("version", [], "must be Swagger 2.0, OpenAPI 3.0, 3.1 or 3.2, or a JSON Schema");
  if (!source.version && options.operations)
    throw refusal("operation", [], "is a JSON Schema, which has no operations");

  const named = namedSchemas(source, options);
  const translator = new Translator(source, options, new Map([...named].reverse().map(([name, part]) => [part, name])));
  if (!options.operations) for (const part of named.values()) translator.definitionOf(part);
  // The cast: only a document has a version.
  const operations = source.version ? operationsIn(root as Document, translator) : [];
  const all = translator.finish();
  refuseEndless(all);
  markKeeping(all, options, warn);

  // What the API reads, and what it writes.
  const sent = operations.flatMap((one) => (one.isReversed ? receivedBy(one) : sentBy(one)));
  const received = operations.flatMap((one) => (one.isReversed ? sentBy(one) : receivedBy(one)));
  const messages = [...sent, ...received];
  for (const [side, own] of [
    ["request", sent],
    ["response", received],
  ] as const) {
    const view = viewOf(all, side);
    for (const { definition } of own) definition.model = view(definition.model);
  }
  const fitter = new TextFitter([...closureOf(all)], source.version === "2.0", warn);
  for (const { definition, text } of messages) if (text) fitter.fit(definition, text.place, text.spellings);
  settleKeeping([...closureOf(all)]);
  // A message that is just a named schema needs no name of its own.
  for (const message of messages)
    if (message.definition.model.kind === "ref") message.definition = message.definition.model.to;

  const translated = new Set(all);
  const schemas = new Map<string, Definition>();
  for (const [name, part] of named) {
    const definition = translator.definitionOf(part);
    // YAML lets two names share one schema.
    if (translated.has(definition))
      schemas.set(name, definition.name === name ? definition : { ...definition, name, model: refTo(definition) });
  }
  const ofOperations = operations
    .flatMap((one) => [...sentBy(one), ...receivedBy(one)])
    .map(({ definition }) => definition);
  const { definitions, lazy } = ordered([...schemas.values(), ...ofOperations]);
  const expressions = new Expressions(options, fillingsOf(definitions, lazy, options, warn));
  return { definitions, lazy, schemas, operations, expressions, warnings: [...warnings.values()] };
}
