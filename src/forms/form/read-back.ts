// A form holds the value of a `via`, and not its wire form. So nothing has yet said that the wire can hold that value.
import {
  beneath,
  ENCODE,
  fault,
  finder,
  hasDuplicates,
  innerOperation,
  leaf,
  left,
  orThrow,
  PARSE,
  right,
  TO_WEAKEST,
  type Node,
  type ViaNode,
} from "../../codec/internal.js";
import { extensionNode, lower, pipe, when, type CallStep } from "../../codec/lowering.js";
import { isScalar } from "../drafts/shapes.js";

const UNWRITABLE = /* @__PURE__ */ fault("unwritable", "would not be read back as it is written");

/** Two instances with the same content cannot be told to be so, except by how they are written. */
const holdsInstance = /* @__PURE__ */ finder((node) => isScalar(node, "instance"));

function readingBack(via: ViaNode, type: string): CallStep {
  const encode = innerOperation(via, ENCODE);
  const parse = innerOperation(via, PARSE);
  const contentOf = holdsInstance(via) ? encode : innerOperation(via, TO_WEAKEST);
  const call: CallStep["call"] = (value) => {
    try {
      const back = parse(orThrow(encode(value)));
      if (back._tag === "Left" && back.left.kind === "leaf") return back;
      if (hasDuplicates([value, orThrow(back)].map((each) => orThrow(contentOf(each))))) return right(value);
    } catch {
      // The user's `encode` has refused the value, or `parse` has refused what it wrote.
    }
    return left(leaf(type, UNWRITABLE));
  };
  return { kind: "call", type, call };
}

/** `rewritten`, for only those values that `via` reads back. No control holds an instance, so its text is parsed. */
export const onlyWhatReadsBack = (via: ViaNode, rewritten: Node): Node =>
  extensionNode(rewritten, ({ inner }, mode, name) => {
    const plan = lower(inner, mode, name);
    if (mode.direction !== "read") return plan;
    const checked = pipe(plan, readingBack(via, plan.type));
    if (!isScalar(beneath(via.inner, ["notes", "rules", "carrier", "laziness"]), "instance")) return checked;
    return when((input) => typeof input === "string", lower(via, { ...mode, wire: true }, name), checked);
  });
