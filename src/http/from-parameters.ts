// OpenAPI's spellings of parameters, around `fromText`.
import {
  adapterNode,
  beneath,
  codecOf,
  fault,
  mapChildren,
  mistake,
  nodeOf,
  rewriter,
  nameOf,
  leaf,
  type Node,
} from "../codec/internal.js";
import { extensionNode, lower, pipe, readsWire, transforming } from "../codec/lowering.js";
import { cached, once } from "../codec/support/memo.js";
import { isPlain } from "../codec/support/values.js";
import { fromText, left, type AnyCodec, type Codec, type Either, type Failure } from "../index.js";
import { NamedTexts } from "./text/named-texts.js";
import { shapesOf, writeLeaf } from "./text/shapes.js";
import type { Place, Spelled, Style, Styles } from "./text/spelling.js";

type Pair = [name: string, value: unknown];

function keysOf(given: Node): string[] {
  const node = beneath(given, ["notes", "rules", "laziness"]);
  if (node.kind === "union" || node.kind === "variant") return node.members.flatMap(keysOf);
  return node.kind === "record" ? node.fields.map(({ key }) => key) : [];
}

function pairsIn(input: unknown): Pair[] | undefined {
  if (isPlain(input)) return Object.entries(input);
  const isIterable = typeof input === "object" && input !== null && Symbol.iterator in input;
  // The cast: it was just seen to be one.
  const items = isIterable ? [...(input as Iterable<unknown>)] : undefined;
  const isPair = (item: unknown): item is Pair =>
    Array.isArray(item) && item.length === 2 && typeof item[0] === "string";
  return items?.every(isPair) ? items : undefined;
}

/** The texts that `fromText` reads, by name. */
function read(
  pairs: readonly Pair[],
  keyFor: (name: string) => string,
  styles: ReadonlyMap<string, Style>,
  trims: boolean,
): object {
  const texts = new Map<string, unknown[]>();
  for (const [name, given] of pairs) {
    const key = keyFor(name);
    const { separator, prefix = "" } = styles.get(key) ?? {};
    for (const value of Array.isArray(given) ? given : [given]) {
      const text = typeof value === "string" && value.startsWith(prefix) ? value.slice(prefix.length) : value;
      if (typeof text !== "string" || !separator) cached(texts, key, () => []).push(text);
      else if (text === "") texts.set(`${key}[]`, [""]);
      else for (const item of text.split(separator)) cached(texts, key, () => []).push(trims ? item.trim() : item);
    }
  }
  return Object.fromEntries(Array.from(texts, ([key, values]) => [key, values.length === 1 ? values[0] : values]));
}

/** The steps `.size` and `["a.b"]` as `[size]` and `[a.b]`. */
const inBrackets = (steps: string): string =>
  steps.replace(
    /\["((?:[^"\\]|\\.)*)"\]|\.([^.[]+)/g,
    (_, quoted, plain) => `[${quoted?.replace(/\\(.)/g, "$1") ?? plain}]`,
  );

/** `fields` has the names that `fromText` writes, such as `ids.0` and `filter.size`. `keys` has the longest first. */
function write(fields: object, keys: readonly string[], styles: ReadonlyMap<string, Style>): Pair[] {
  const pairs: Pair[] = [];
  for (const [name, value] of Object.entries(fields)) {
    const declared = keys.find((each) => name.startsWith(each) && /^($|[.[])/.test(name.slice(each.length)));
    // The key of an exploded map is a name as it stands, dots and all.
    const quoted = declared === undefined && /^\["(?:[^"\\]|\\.)*"\]$/.test(name) && inBrackets(name).slice(1, -1);
    const key = declared ?? (quoted && !keys.includes(quoted) ? quoted : name);
    const rest = declared === undefined ? "" : inBrackets(name.slice(key.length));
    const { separator, prefix = "", numbered } = styles.get(key) ?? {};
    if (rest.endsWith("[]") && !separator) continue;
    if (!/^(\[\d*\])?$/.test(rest) || numbered) {
      pairs.push([key + rest, value]);
    } else if (separator && rest && String(value).includes(separator)) {
      mistake(`an item of '${key}' holds its separator '${separator}', and would be read as two`);
    } else if (separator && rest === "[0]" && value === "" && !Object.hasOwn(fields, name.replace(/0(?=]?$)/, "1"))) {
      mistake(`the only item of '${key}' is empty, and would be read as none`);
    } else if (separator && /[1-9]/.test(rest)) {
      pairs.push([key, `${String(pairs.pop()?.[1])}${separator}${value}`]);
    } else pairs.push([key, prefix ? prefix + value : value]);
  }
  return pairs;
}

const isBoolean = (shape: Node): boolean =>
  shape.kind === "literal"
    ? shape.values.some((value) => typeof value === "boolean")
    : shape.kind === "scalar" && shape.scalar === "boolean";

/** `fromText` takes `1` and `on` for `true`. Beside another type they are that type's. */
const withPlainBooleans = /* @__PURE__ */ rewriter((node, rewrite) => {
  if (node.kind !== "union") return mapChildren(node, rewrite);
  return mapChildren(node, (member) => {
    const holds = (input: unknown): boolean =>
      typeof input !== "string" ||
      !/^(?:[01]|on|off|yes|no)$/i.test(input) ||
      !shapesOf([member]).every(isBoolean) ||
      shapesOf([member]).some((shape) => shape.kind === "literal" && shape.values.map(String).includes(input));
    const mayBeBoolean = isBoolean(beneath(member, ["notes", "rules"]));
    const guard = { condition: { is: "predicate", holds }, fault: fault("type", "must be true or false") } as const;
    return mayBeBoolean ? adapterNode(member, { guard }) : rewrite(member);
  });
});

function aroundFromText({ model, styles }: Spelled, place: Place): Node {
  const inner = nodeOf(fromText(codecOf(withPlainBooleans(model))), "fromParameters's codec");
  const byKey = new Map(Object.entries(styles));
  // A lazy part may not be defined yet.
  const keys = once(() => keysOf(model).sort((one, other) => other.length - one.length));
  const keyFor = (name: string): string =>
    (place === "header" && keys().find((key) => key.toLowerCase() === name.toLowerCase())) || name;
  const respell = (input: unknown): unknown => {
    const pairs = pairsIn(input);
    return pairs ? read(pairs, keyFor, byKey, place === "header") : input;
  };
  return adapterNode(inner, { read: { respell }, write: (fields: object) => write(fields, keys(), byKey) });
}

/** For the styles that `fromText` has no names for. */
function byStyleTable(spelled: Spelled, place: Place): Node {
  const { model } = spelled;
  const texts = once(() => new NamedTexts(Object.assign(adapterNode(model, {}), { spelled }), place, true));
  const keyFor = (name: string): string =>
    (place === "header" && [...texts().parameters.keys()].find((key) => key.toLowerCase() === name.toLowerCase())) ||
    name;
  function parse(input: unknown): Either<Failure, unknown> {
    const pairs = pairsIn(input)?.flatMap(([name, given]) =>
      [given ?? []].flat().map((value) => [keyFor(name), value instanceof Blob ? value : writeLeaf(value)] as const),
    );
    const expected = "URLSearchParams, FormData, Headers, pairs or an object of text";
    return pairs ? texts().read(pairs) : left(leaf(nameOf(model), fault("type", `must be ${expected}`, { expected })));
  }
  const encode = (wire: unknown): Pair[] =>
    [...texts().pairsByKey(wire).values()].flat().map(([name, value]) => [name, value]);
  const node = extensionNode(model, ({ inner }, mode, name) => {
    const type = name ?? nameOf(inner);
    if (readsWire(mode)) return { kind: "call", type, call: parse };
    return mode.wire ? pipe(lower(inner, mode, name), transforming(type, encode)) : lower(inner, mode, name);
  });
  return { ...node, hasOwnWire: true };
}

/**
 * `fromText`, in the spellings of OpenAPI. Generated modules use it for parameters and forms. It reads
 * `URLSearchParams`, `Headers`, `FormData`, pairs or a plain object, and writes pairs, which the first two take.
 * An absent parameter stays absent, and a header's name may be in any case.
 * @throws TypeError as `fromText` does, and from `encode` if an item holds its list's separator, or is empty and alone in such a list.
 * @example
 * const Query = fromParameters(sw.struct({ ids: sw.array(sw.number) }), "query", { ids: { separator: "," } });
 * Query.encode(Query.parseOrThrow(new URLSearchParams("ids=1,2"))); //=> [["ids", "1,2"]]
 */
export function fromParameters<C extends AnyCodec, In extends Place>(
  codec: C,
  place: In,
  styles: Styles = {},
): Codec<C["_A"], [name: string, value: In extends "multipart" ? string | Blob : string][]> {
  const spelled: Spelled = { model: nodeOf(codec, "fromParameters's codec"), styles };
  const needsTable = Object.values(styles).some(({ style }) => style !== undefined);
  return codecOf(Object.assign((needsTable ? byStyleTable : aroundFromText)(spelled, place), { spelled }));
}
