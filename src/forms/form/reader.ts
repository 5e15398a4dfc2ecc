// A form's model is that of its drafts, with each place behind the control that it has.
import {
  fault,
  FROM_WEAKEST,
  leaf,
  mapChildren,
  operation,
  rewriter,
  type FieldNode,
  type Node,
  type Operation,
} from "../../codec/internal.js";
import { extensionNode, lower, pipe, transforming, type Plan } from "../../codec/lowering.js";
import type { Callback } from "../../codec/support/types.js";
import { isPlain } from "../../codec/support/values.js";
import { formOf } from "../../interop/io-ts/form.js";
import { blankNode, type WhenBlank } from "../drafts/blank-node.js";
import { defaultOf, isBlank, withPlaces, type Places } from "../drafts/blanks.js";
import { isScalar, shapesOf } from "../drafts/shapes.js";
import {
  choiceOf,
  controlOf,
  hasBoxTag,
  isGroup,
  isList,
  isSingle,
  itemsOf,
  severalIn,
  shapeOf,
  withTag,
} from "./controls.js";
import { REPEATED } from "./posted.js";
import { onlyWhatReadsBack } from "./read-back.js";
import { filledShapesOf, isUntouched, rememberingAnswers } from "./untouched.js";

const MISNUMBERED = /* @__PURE__ */ fault("index", "must have whole items, numbered from 0 with no gap");

/** What is wrong with the names that brought this input, if anything is. */
function misnaming(shape: Node, input: unknown): typeof REPEATED | undefined {
  if (isSingle(shape)) return isPlain(input) || (severalIn(input)?.length ?? 0) > 1 ? REPEATED : undefined;
  const fixed = shape.kind === "tuple" ? shape.items.length : isList(shape) ? 0 : undefined;
  return fixed === undefined || itemsOf(input, fixed) ? undefined : MISNUMBERED;
}

const behind = (control: Callback, shape: Node, rewritten: Node): Node =>
  extensionNode(rewritten, ({ inner }, mode, name): Plan => {
    const plan = lower(inner, mode, name);
    if (mode.direction !== "read") return plan;
    const { type } = plan;
    return {
      kind: "reword",
      type,
      plan: pipe(transforming(type, control), plan),
      reword(failure, input) {
        const reason = misnaming(shape, input);
        return reason ? leaf(type, reason) : failure;
      },
    };
  });

/** A member does not make a group out of nothing, as a union that holds itself would then never end. */
function member(original: Node, rewritten: Node): Node {
  const shape = shapeOf(original);
  const control = controlOf(shape);
  return behind(isList(shape) ? control : (value) => (isBlank(value) ? value : control(value)), shape, rewritten);
}

/** A field, an item or the whole form. The table in docs/forms.md says what each makes of being left alone. */
function place(original: Node, rewritten: Node, field?: FieldNode): Node {
  const shape = shapeOf(original);
  const control = controlOf(shape);
  const nodes = [original];
  const isLeft = (value: unknown): boolean => isUntouched(nodes, value);
  const orElse = (nothing: null | undefined): Node =>
    behind((value) => (isLeft(value) ? nothing : control(value)), shape, rewritten);
  const read = behind(control, shape, rewritten);
  const asPlace = (node: Node, instead: WhenBlank, isBlankHere = isLeft): Node => {
    const blank = blankNode(node, { isBlank: isBlankHere, instead });
    // A control that sends nothing is still there, so an absent key is read like any blank.
    return { ...blank, asField: (plan, own, mode) => blank.asField!(plan, { ...own, optional: false }, mode) };
  };
  const always = (node: Node): Node => asPlace(node, { is: "missing" }, () => false);

  if (isScalar(shape, "boolean") || hasBoxTag(shape)) return always(read);
  const all = shapesOf(original, "value");
  const isNullable = all.includes(null);
  const make = field && defaultOf(field);
  const isOptional = field?.optional === true && !make;
  if (isList(shape)) {
    if (isNullable) return asPlace(read, { is: "value", make: () => null });
    return isOptional ? asPlace(read, { is: "omitted" }) : always(read);
  }
  if (isNullable) return always(orElse(null));
  const hasGroup = filledShapesOf(original).some(isGroup);
  if (isOptional) return asPlace(hasGroup ? orElse(undefined) : read, { is: "omitted" });
  if (make) return asPlace(read, { is: "value", make });
  // A group that is required fails field by field, which is where a form shows it.
  if (hasGroup && shape.kind !== "union") return always(read);
  return asPlace(hasGroup || all.includes(undefined) ? orElse(undefined) : read, { is: "missing" });
}

const FORM: Places = { side: "value", place };

const withControls = /* @__PURE__ */ rewriter((node, rewrite) => {
  // A fallback would hide what the person has got wrong.
  if (node.kind === "extension" && node.fallback) return rewrite(node.inner);
  if (node.kind === "union") return mapChildren(node, (child) => member(child, rewrite(child)));
  // A member that is a variant has a tag of its own to read.
  const within = (child: Node): Node => (isGroup(shapeOf(child)) ? rewrite(child) : member(child, rewrite(child)));
  const rewritten = withPlaces(node, node.kind === "variant" ? within : rewrite, FORM);
  const foreign = node.kind === "foreign" && formOf(node);
  if (foreign && foreign.is === "taggedUnion")
    return behind(withTag(foreign.tag, choiceOf(foreign.tags.flat())), node, rewritten);
  return node.kind === "via" ? onlyWhatReadsBack(node, rewritten) : rewritten;
});

/** Reads nested data as the form reads a place of this node. The model must be wholly defined. */
export const formReader = (node: Node, field?: FieldNode): Operation =>
  rememberingAnswers(operation(place(node, withControls(node), field), FROM_WEAKEST));
