import {
  codecOf,
  jsonParser,
  keptOperation,
  nodeOf,
  PARSE,
  right,
  string,
  via,
  type AnyCodec,
  type Codec,
  type ExtensionNode,
  type Mode,
  type Node,
  type ViaNode,
} from "../codec/internal.js";
import { readJson } from "../codec/json/reader.js";
import { writeJson } from "../codec/json/writer.js";
import { extensionNode, lower, pipe, readsWire, type Plan } from "../codec/lowering.js";
import { once } from "../codec/support/memo.js";

function decode(text: string): ReturnType<typeof readJson> | ReturnType<typeof right> {
  const read = readJson(text);
  return read._tag === "Left" ? read : right(read.right.data);
}

const encode = (data: unknown): string => writeJson(data);

/** Whether this is the `via` of a `jsonText`, within which a path still makes sense. */
export const holdsJsonText = (node: Node): node is ViaNode & { readonly decode: typeof decode } =>
  node.kind === "via" && node.decode === decode;

/** Other tools see a `via`. Reading is that of `parseJson`, which judges each number by its text and keeps whole paths. */
function lowerJsonText({ inner: node }: ExtensionNode, mode: Mode, name: string | undefined): Plan {
  const plan = lower(node, mode, name);
  if (!readsWire(mode) || !holdsJsonText(node)) return plan;
  const parser = once(() => jsonParser(node.inner, keptOperation(node.inner, PARSE)));
  return pipe(lower(node.wire, mode), { kind: "call", type: plan.type, call: (text: string) => parser()(text) });
}

/**
 * A value that travels as JSON text, as in a column or an environment variable. The text is read as by `parseJson`, so
 * no digit is lost, and a failure's path leads on into it.
 * @example
 * const Row = sw.struct({ tags: sw.jsonText(sw.array(sw.string)) });
 * Row.encode({ tags: ["a"] }); //=> { tags: '["a"]' }
 */
export function jsonText<C extends AnyCodec>(codec: C): Codec<C["_A"], string> {
  const value = codecOf(nodeOf(codec, "jsonText's argument"));
  return codecOf(extensionNode(nodeOf(via(string, value, { decode, encode }), "jsonText"), lowerJsonText));
}
