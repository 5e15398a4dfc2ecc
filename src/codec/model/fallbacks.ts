import type { Node } from "./node.js";
import { mapChildren, rewriter } from "./walk.js";

/** What `withFallback` has given a value, unless a rule has been added since, which that might break. */
export const fallbackOf = (node: Node): (() => unknown) | undefined =>
  node.kind === "describe" ? fallbackOf(node.inner) : node.kind === "extension" ? node.fallback : undefined;

/** A model that fails where it would have fallen back, for whatever must not hide bad data. */
export const withoutFallbacks: (node: Node) => Node = /* @__PURE__ */ rewriter((node, rewrite) =>
  node.kind === "extension" && node.fallback ? rewrite(node.inner) : mapChildren(node, rewrite),
);
