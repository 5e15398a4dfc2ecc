import { isAlias, isMap, isNode, isScalar, isSeq, parseAllDocuments, type Document, type Pair } from "yaml";
import { cached } from "../../codec/support/memo.js";
import type { Path } from "../document/data.js";
import { jsonPlaces } from "./json-places.js";
import { YAML_OPTIONS } from "./yaml.js";

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Broken JSON is often valid YAML that means something else, so text that starts like JSON must be JSON. */
export const STARTS_LIKE_JSON = /^\s*(\[|\{\s*["}]|(\{\s*)?\/[/*])/;

export function positionsIn(text: string): (offset: number) => Position {
  const starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (ending) => ending.index + ending[0].length)];
  return (offset) => {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  };
}

function jsonOffsets(text: string): (path: Path) => number {
  const root = jsonPlaces(text);
  return (path) => {
    let place = root;
    for (const key of path) {
      const part = place.parts?.get(String(key));
      if (!part) break;
      place = part;
    }
    return place.offset;
  };
}

function yamlOffsets(text: string): (path: Path) => number {
  const isEmpty = ({ contents }: Document): boolean => !contents || (isScalar(contents) && contents.value === null);
  const document = parseAllDocuments(text, YAML_OPTIONS).find((each) => !isEmpty(each));
  const anchored = (node: unknown): unknown => (document && isAlias(node) ? node.resolve(document) : node);
  const known = new Map<unknown, Map<unknown, Pair>>();
  /** A mapping's pairs by key, with those that it merges in. */
  const pairsOf = (node: unknown): Map<unknown, Pair> =>
    cached(known, node, () => {
      const pairs = new Map<unknown, Pair>();
      for (const pair of isMap(node) ? node.items : []) {
        const [key, value] = [anchored(pair.key), pair.value];
        if (!isScalar(key)) continue;
        if (key.source !== "<<" || key.type !== "PLAIN") pairs.set(key.source, pair);
        else {
          const merged = (isSeq(value) ? value.items : [value]).flatMap((each) => [...pairsOf(anchored(each))]);
          for (const [name, other] of merged) if (!pairs.has(name)) pairs.set(name, other);
        }
      }
      return pairs;
    });
  return (path) => {
    let node: unknown = document?.contents;
    let offset = document?.contents?.range[0] ?? 0;
    for (const key of path) {
      node = anchored(node);
      const pair = pairsOf(node).get(String(key));
      node = isSeq(node) ? node.items[Number(key)] : pair?.value;
      const marked = pair?.key ?? node;
      if (!isNode(marked)) break;
      offset = marked.range?.[0] ?? offset;
    }
    return offset;
  };
}

/** Finds paths in a text that has been read without fault. A value that is absent is placed where its holder is. */
export function locator(original: string): (path: Path) => Position {
  const text = original.replace(/\r\n?/g, "\n");
  const offsetOf = STARTS_LIKE_JSON.test(text) ? jsonOffsets(text) : yamlOffsets(text);
  const positionOf = positionsIn(text);
  return (path) => positionOf(offsetOf(path));
}
