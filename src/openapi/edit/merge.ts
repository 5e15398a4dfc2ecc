import { isObject, setKey } from "../../codec/support/values.js";
import { filterKeys, fingerprint, isExtension, isList, own, type Fields } from "../document/data.js";
import { versionOf } from "../document/version.js";
import { follow } from "../references/pointer.js";
import type { Version } from "../types/common.js";
import type { Document, Revised } from "../types/document.js";
import { knownKind, type Kind, type Objects } from "./empty.js";

/** Combines two values that are both set. */
type Rule = (left: unknown, right: unknown) => unknown;

const takeRight: Rule = (_left, right) => right;
const takeLeft: Rule = (left) => left;

/** A required string: the empty one stands for "not set". */
const text: Rule = (left, right) => (right === "" ? left : right);

/** A rule for two objects. A value of the wrong shape cannot be combined, so the right one wins unless it is null. */
const objects =
  (combine: (left: Fields, right: Fields) => unknown): Rule =>
  (left, right) =>
    isObject(left) && isObject(right) ? combine(left, right) : (right ?? left);

function unite(left: Fields, right: Fields, ruleOf: (key: string) => Rule): Fields {
  const united = { ...left };
  for (const [key, value] of Object.entries(right)) {
    const old = own(left, key);
    if (value !== undefined) setKey(united, key, old === undefined ? value : ruleOf(key)(old, value));
  }
  return united;
}

const map = (rule: Rule = takeRight): Rule => objects((left, right) => unite(left, right, () => rule));

/** Field by field. In a field that has no rule, extensions among them, the right value replaces the left. */
const fields = (rules: Readonly<Record<string, Rule>>): Rule =>
  // The cast: `own` forgets the type of the values.
  objects((left, right) => unite(left, right, (key) => (own(rules, key) as Rule | undefined) ?? takeRight));

/** Left, then what is new in right. An item that both have keeps its place, and `rule` gives its details. */
const list =
  (identify: (item: unknown) => unknown = (item) => item, rule: Rule = takeRight): Rule =>
  (left, right) => {
    if (!isList(left) || !isList(right)) return right ?? left;
    const items = new Map<string, unknown>();
    for (const item of [...left, ...right]) {
      const key = fingerprint(identify(item));
      items.set(key, items.has(key) ? rule(items.get(key), item) : item);
    }
    return [...items.values()];
  };

const set = list();
const servers = list((server) => own(server, "url"));
const externalDocs = fields({ url: text });
const tag = fields({ name: text });
const info = fields({ title: text, version: text });
const schema = fields({ properties: map(), required: set, $defs: map(), patternProperties: map() });
const response = fields({ description: text, headers: map(), content: map(), links: map() });
const header = fields({ content: map(), examples: map() });

const inlineSchemas: Rule = (left, right) => (own(left, "$ref") || own(right, "$ref") ? right : schema(left, right));
const parameterFields = fields({ name: text, content: map(), examples: map() });
const BODY_FIELDS = new Set(["name", "in", "description", "required"]);

const parameter = objects((left, right) => {
  // The empty parameter has to name a location, but it has not chosen one.
  const chosen = right.name === "" && right.in === "query" ? filterKeys(right, (key) => key !== "in") : right;
  const location = chosen.in ?? left.in;
  if (left.in === "body" && location === "body") return fields({ name: text, schema: inlineSchemas })(left, chosen);
  const crosses = (left.in === "body") !== (location === "body");
  return parameterFields(crosses ? filterKeys(left, (key) => BODY_FIELDS.has(key) || isExtension(key)) : left, chosen);
});

const scopes = map(takeLeft);
const flow = fields({ authorizationUrl: takeLeft, tokenUrl: takeLeft, scopes });
const oauth = fields({
  flows: fields({ implicit: flow, password: flow, clientCredentials: flow, authorizationCode: flow }),
});

const securityScheme = objects((left, right) => {
  if (left.type !== "oauth2" || right.type !== "oauth2") return left;
  if (left.flow === undefined) return oauth(left, right);
  const sameFlow = ["flow", "authorizationUrl", "tokenUrl"].every((key) => left[key] === right[key]);
  return sameFlow ? unite(left, right, (key) => (key === "scopes" ? scopes : takeLeft)) : left;
});

const components = objects((left, right) =>
  unite(left, right, (key) => (isExtension(key) ? takeRight : key === "securitySchemes" ? map(securityScheme) : map())),
);

/** "3.0.10" is higher than "3.0.9". */
const higher: Rule = (left, right) =>
  String(left).localeCompare(String(right), "en", { numeric: true }) > 0 ? left : right;

/** The rules that depend on `resolve`, which finds the parameter behind a reference where there is a document to ask. */
export function mergeRules(resolve: (item: unknown) => unknown = (item) => item): Record<Kind | "document", Rule> {
  const parameters = list((item) => {
    const found = resolve(item);
    return own(found, "name") === undefined ? item : [own(found, "in"), own(found, "name")];
  });
  const operation = fields({ tags: set, parameters, security: set, servers, responses: map(), callbacks: map() });
  const pathItem = fields({ parameters, servers });
  const document = fields({
    openapi: higher,
    info,
    servers,
    consumes: set,
    produces: set,
    paths: objects((left, right) => unite(left, right, (key) => (isExtension(key) ? takeRight : pathItem))),
    webhooks: map(pathItem),
    components,
    definitions: map(),
    parameters: map(),
    responses: map(),
    securityDefinitions: map(securityScheme),
    security: set,
    tags: list((item) => own(item, "name"), tag),
  });
  return {
    document,
    info,
    tag,
    externalDocs,
    components,
    pathItem,
    operation,
    parameter,
    header,
    response,
    schema,
    responses: map(),
    requestBody: fields({ content: map() }),
    mediaType: fields({ examples: map(), encoding: map() }),
  };
}

/**
 * Merges two documents of one version, field by field; or, given a kind first, two smaller objects. Lists and maps are
 * united, and in a conflict the right side wins, except that a security scheme keeps its left definition. The empty
 * value of each kind changes nothing. docs/reference/openapi-editing.md has the rule of every field.
 * @throws TypeError if the documents' versions differ. Compare `versionOf` first for documents that were read.
 * @example
 * merge("operation", { tags: ["bins"], responses: {} }, { tags: ["depot", "bins"] }).tags; //=> ["bins", "depot"]
 */
export function merge<K extends Kind, Left extends Objects[K]>(
  kind: K,
  left: Left,
  right: NoInfer<Partial<Left>>,
): Left;
export function merge<K extends Kind, V extends Version = Version>(
  kind: K,
  left: Objects<V>[K],
  right: Partial<Objects<V>[K]>,
): Objects<V>[K];
export function merge<Doc extends Document>(left: Doc, right: NoInfer<Revised<Doc>>): Revised<Doc>;
export function merge(first: Kind | Document, second: unknown, third?: unknown): unknown {
  if (typeof first === "string") return mergeRules()[knownKind(first)](second, third);
  // The cast: the overloads pair a document with a document.
  const other = second as Document;
  if (versionOf(first) !== versionOf(other)) {
    throw new TypeError(
      `Cannot merge a document of version ${versionOf(first)} with one of version ${versionOf(other)}.`,
    );
  }
  return mergeRules((item) => follow(other, item)?.value ?? follow(first, item)?.value).document(first, other);
}
