import {
  codecOf,
  finder,
  innerOperation,
  roleOf,
  STRENGTHEN,
  type CheckNode,
  mapChildren,
  nodeOf,
  operation,
  orThrow,
  rewriter,
  stepsWithin,
  WEAKEN,
  type AnyCodec,
  type Codec,
  type FieldNode,
  type Node,
  type RecordCodec,
} from "../codec/internal.js";
import { passes } from "../codec/lowering.js";
import { cached } from "../codec/support/memo.js";
import { tryCall } from "../codec/support/user-code.js";
import type { Weakened } from "../types/weakened.js";

const weakeners = /* @__PURE__ */ new Map<number, (node: Node) => Node>();

/** The node of `WeakenedN<steps, T>`. Even at 0 steps it has no check but those beneath a rung, as no type records them. */
function weakNode(node: Node, steps: number): Node {
  const rewrite = cached(weakeners, steps, () => rewriter((each, again) => weakenOne(each, steps, again)));
  return rewrite(node);
}

const mayCheck = /* @__PURE__ */ finder((node) => node.kind === "check" || node.kind === "lazy" || "normalize" in node);

/** Whether some steps take off a rung of the value itself, and not only those of its parts. */
function losesOwnRung(node: Node, steps: number): boolean {
  if (node.kind === "chain") return losesOwnRung(node.inner, stepsWithin(node, steps));
  if (node.kind === "refine" || node.kind === "convert") return steps > 0;
  const role = roleOf(node);
  return role.role === "wrapper" && role.adds !== "laziness" && losesOwnRung(role.inner(), steps);
}

const mayConvert = /* @__PURE__ */ finder((node) => node.kind === "convert" || node.kind === "lazy");

/** What `narrow` adds, over a weaker value. Its guard was written for carriers, so it is given them if they can be made. */
function weakNarrowing(node: CheckNode, weak: Node, steps: number): Node {
  if (!steps) return { ...node, inner: weak };
  const strengthen = innerOperation(node.inner, { ...STRENGTHEN, steps, checks: "none" });
  const guard = node.tests.at(-1)!;
  const holds = (value: unknown): boolean => {
    const strong = mayConvert(node.inner) ? tryCall(strengthen, value, undefined) : undefined;
    return passes(guard, strong?._tag === "Right" ? strong.right : value);
  };
  return {
    ...node,
    inner: weak,
    rule: { test: holds },
    tests: [{ ...guard, condition: { is: "userPredicate", holds } }],
  };
}

const notingFormat = (weak: Node, format: string | undefined): Node =>
  format && weak.kind === "scalar" ? { ...weak, formerFormat: format } : weak;

function weakenOne(node: Node, steps: number, rewrite: (child: Node) => Node): Node {
  if (!steps && !mayCheck(node)) return node;
  const weakValue = (of: Node): ((value: unknown) => unknown) => {
    const weaken = operation(of, { ...WEAKEN, steps });
    return (value) => orThrow(weaken(value));
  };
  const weakField = (field: FieldNode): FieldNode => {
    const { fallback } = field;
    const weaken = weakValue(field.node);
    return { ...field, node: rewrite(field.node), ...(fallback && { fallback: () => weaken(fallback()) }) };
  };
  // It is another type, so it must not pass for the strong one in a document.
  const weakName = (name: string): string => `${["Unchecked", "Weak"][steps] ?? `Weak${steps}`}${name}`;
  switch (node.kind) {
    case "refine":
      return steps ? notingFormat(weakNode(node.inner, steps - 1), node.rule.format) : node;
    case "convert":
      return steps ? weakNode(node.inner, steps - 1) : node;
    case "chain":
      return steps ? weakNode(node.inner, stepsWithin(node, steps)) : mapChildren(node, rewrite);
    case "check":
      // The weak type is still the guard's, unless the value's own rung comes off and takes that with it.
      return node.narrows && !losesOwnRung(node.inner, steps)
        ? weakNarrowing(node, rewrite(node.inner), steps)
        : notingFormat(rewrite(node.inner), node.rule.format);
    case "via":
      return { ...node, inner: rewrite(node.inner) };
    case "record": {
      const { name, fields, rest } = node;
      return {
        ...node,
        name: name && weakName(name),
        fields: fields.map(weakField),
        rest: rest && { ...rest, node: rewrite(rest.node) },
      };
    }
    case "extension": {
      if (node.normalize) return rewrite(node.inner);
      const { fallback } = node;
      const weaken = weakValue(node.inner);
      return { ...node, inner: rewrite(node.inner), ...(fallback && { fallback: () => weaken(fallback()) }) };
    }
    case "lazy":
      return mapChildren({ ...node, name: weakName(node.name) }, rewrite);
    case "describe": {
      const { name, examples, inner } = node;
      return {
        ...node,
        inner: rewrite(inner),
        name: name && weakName(name),
        examples: examples && (() => examples().map(weakValue(inner))),
      };
    }
    case "scalar":
    case "literal":
    case "array":
    case "tuple":
    case "dictionary":
    case "collection":
    case "oneKey":
    case "nullable":
    case "variant":
    case "union":
    case "versioned":
    case "adapter":
    case "foreign":
      return mapChildren(node, rewrite);
  }
}

type WeakCodec<C extends AnyCodec> = C extends { readonly _keys: infer Keys }
  ? RecordCodec<Weakened<C["_A"]>, C["_O"], Keys>
  : Codec<Weakened<C extends { readonly _wide: infer Wide } ? Wide : C["_A"]>, C["_O"]>;

/**
 * The codec of `Weakened<T>`, on the same wire, for storing drafts. It has no rule that `strengthen` would run,
 * so a draft that is not valid yet can be read back. A record named `User` becomes `WeakUser`.
 * @example
 * sw.weakOf(sw.struct({ age: sw.uint8 })).parseOrThrow({ age: 300 }); //=> { age: 300 }
 */
export const weakOf = <C extends AnyCodec>(codec: C): WeakCodec<C> =>
  codecOf<WeakCodec<C>>(weakNode(nodeOf(codec, "weakOf's argument"), 1));
