// What the command refuses in JSON with every kind of schema. A codec takes the last value of a repeated key, but the
// command rewrites files, and would lose the first.
import type { Either } from "fp-ts/lib/Either.js";
import { left, tooDeep, type Failure } from "../codec/internal.js";
import { BACKSLASH, CLOSE_BRACE, COLON, OPEN_BRACE, QUOTE } from "../codec/json/characters.js";
import { opensMoreThan } from "../codec/json/nesting.js";
import { parseByHand } from "../codec/json/parser.js";

/** The hashes of the keys of the open objects, and where those of each object start. */
const [hashes, starts] = [new Int32Array(256), new Int32Array(64)];

/** A quick look at valid JSON that builds nothing. In doubt, it says yes. */
function mayRepeatKey(text: string): boolean {
  let [count, depth, first] = [0, 0, 0];
  let [start, end] = [0, 0];
  const hasEscapes = text.includes("\\");
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      start = at + 1;
      if (!hasEscapes) at = text.indexOf('"', start);
      else
        for (at++; at < text.length && text.charCodeAt(at) !== QUOTE;) at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
      if (at < 0) return true;
      end = at;
    } else if (code === COLON) {
      let hash = 0;
      for (let index = start; index < end; index++) {
        const unit = text.charCodeAt(index);
        if (unit === BACKSLASH) return true;
        hash = (Math.imul(hash, 31) + unit) | 0;
      }
      for (let index = first; index < count; index++) if (hashes[index] === hash) return true;
      if (count === hashes.length) return true;
      hashes[count++] = hash;
    } else if (code === OPEN_BRACE) {
      if (depth === starts.length) return true;
      starts[depth++] = first;
      first = count;
    } else if (code === CLOSE_BRACE) {
      count = first;
      first = starts[--depth]!;
    }
  }
  return false;
}

/** No setting of `maxDepth` reaches this, as the call stack ends sooner. Building such data could fill the heap. */
const HOPELESS_DEPTH = 100_000;

/** What `reader` makes of `text`, unless that repeats a key or is far too deep. */
export function readStrictly<Value>(
  text: string,
  reader: (text: string) => Either<Failure, Value>,
): Either<Failure, Value> {
  if (text.length > HOPELESS_DEPTH && opensMoreThan(text, HOPELESS_DEPTH)) return left(tooDeep("JSON"));
  const read = reader(text);
  if (read._tag === "Left" || !mayRepeatKey(text)) return read;
  const again = parseByHand(text, { number: () => 0, refusesRepeatedKeys: true });
  return again._tag === "Left" ? again : read;
}
