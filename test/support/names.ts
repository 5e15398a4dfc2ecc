import { codecOf, nodeOf } from "../../src/codec/codec.js";
import { mapChildren, rewriter } from "../../src/codec/model/walk.js";

/** Random models use a few names over and over, which a schema must refuse. */
export function withDistinctNames(codec) {
  let count = 0;
  const isNamed = (node) => /lazy|refine|convert|record/.test(node.kind) && node.name && !node.builtIn;
  const rename = rewriter((node, rewrite) =>
    mapChildren(isNamed(node) ? { ...node, name: `a/~ é${count++}` } : node, rewrite),
  );
  return codecOf(rename(nodeOf(codec, "model")));
}
