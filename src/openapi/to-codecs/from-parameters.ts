// OpenAPI's spellings of parameters, around `fromText`.
import { adapterNode, beneath, codecOf, mistake, nodeOf, type Node } from "../../codec/internal.js";
import { cached } from "../../codec/support/memo.js";
import { isPlain } from "../../codec/support/values.js";
import { fromText, type AnyCodec, type Codec } from "../../index.js";

/** Where named texts travel. The last two are bodies. */
export type Place = "path" | "query" | "header" | "cookie" | "form" | "multipart";

/** How a parameter is spelled. With none of these, a list repeats its name. */
export interface Style {
  /** A list is one text, with this between its items. */
  readonly separator?: string;
  /** What the text starts with, as in the styles `label` and `matrix`. */
  readonly prefix?: string;
  /** A list's items are numbered, and an object's key is written even if it is a number: `ids[0]`. */
  readonly numbered?: boolean;
}

export type Styles = Readonly<Record<string, Style>>;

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
    const key = keys.find((each) => name.startsWith(each) && /^($|[.[])/.test(name.slice(each.length))) ?? name;
    const rest = inBrackets(name.slice(key.length));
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
  const inner = nodeOf(fromText(codec), "fromParameters's codec");
  const byKey = new Map(Object.entries(styles));
  // A lazy part may not be defined yet.
  let known: string[] | undefined;
  const keys = (): string[] =>
    (known ??= keysOf(nodeOf(codec, "fromParameters's codec")).sort((one, other) => other.length - one.length));
  const keyFor = (name: string): string =>
    (place === "header" && keys().find((key) => key.toLowerCase() === name.toLowerCase())) || name;
  const respell = (input: unknown): unknown => {
    const pairs = pairsIn(input);
    return pairs ? read(pairs, keyFor, byKey, place === "header") : input;
  };
  return codecOf(adapterNode(inner, { read: { respell }, write: (fields: object) => write(fields, keys(), byKey) }));
}
