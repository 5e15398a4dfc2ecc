import {
  ENCODE,
  IS,
  nodeOf,
  PARSE,
  PARSE_EXACT,
  PARSE_MARKED,
  STRENGTHEN,
  WEAKEN,
  type AnyCodec,
} from "../codec/internal.js";
import { lower } from "../codec/lowering.js";
import { mayEvaluate } from "./evaluate.js";
import { compile } from "./generator/compile.js";
import { jsonReader } from "./json/read/read.js";
import { jsonWriter } from "./json/write/write.js";
import { atOnce } from "./on-demand.js";

/** The modes of a codec's own methods. */
const MODES = [PARSE, PARSE_EXACT, PARSE_MARKED, ENCODE, IS, STRENGTHEN, WEAKEN];

let wasCalled = false;

export const hasPrecompiled = (): boolean => wasCalled;

/**
 * Generates at once all the code that the methods of these codecs can need, and uses it from their first call. It is
 * for a runtime that allows eval only while it starts, as Cloudflare Workers do. Give it the codecs that you call: their
 * parts need not be listed. It does nothing where eval is forbidden, or `compile` is `false`.
 * @throws TypeError if a lazy part cannot be defined yet.
 * @example
 * const Point = sw.struct({ x: sw.number });
 * precompile(Point);
 * Point.is({ x: 1 }); //=> true
 */
export function precompile(...codecs: readonly AnyCodec[]): void {
  wasCalled = true;
  for (const node of codecs.map((codec, index) => nodeOf(codec, `precompile's argument ${index}`))) {
    for (const mode of MODES) atOnce(() => compile(lower(node, mode)));
    if (!mayEvaluate()) continue;
    for (const json of [jsonReader(node), jsonWriter(node)]) {
      atOnce(() => json.prepare());
      json.attempts.isPrecompiled = true;
    }
  }
}
