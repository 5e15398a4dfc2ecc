// The kind of node for io-ts types, and the plans that follow io-ts's rules for each form of them.
import type * as t from "io-ts";
import {
  beneath,
  mayReach,
  nameOf,
  type DictionaryNode,
  type ForeignNode,
  type Mode,
  type Node,
  type RecordNode,
  type TupleNode,
  type UnionNode,
} from "../../codec/internal.js";
import {
  builds,
  lower,
  lowerWithTests,
  pipe,
  readsWire,
  runsRules,
  switchOnTag,
  transforming,
  when,
  type Plan,
} from "../../codec/lowering.js";
import { isObject, isPlain } from "../../codec/support/values.js";
import { formOf, type IoTsForm } from "./form.js";
import { intersectionPlan } from "./intersection.js";
import { shortName } from "./names.js";
import { exactPlan, openRecordPlan, propertiesPlan } from "./objects.js";
import { opaquePlan } from "./opaque.js";

export const foreignNode = (type: t.Any, form: IoTsForm, inner: Node): ForeignNode & { readonly form: IoTsForm } => ({
  kind: "foreign",
  lower: lowerForeign,
  name: shortName(type),
  isOpaque: form.is === "opaque",
  form,
  inner,
});

// The casts: the node has a form, `inner` was made for the form, and rewriting a node keeps its kind and the number of its parts.
function lowerForeign(node: ForeignNode, mode: Mode, name: string | undefined): Plan {
  const { inner, unknownKeys } = node;
  const form = formOf(node) as IoTsForm;
  const type = name ?? nameOf(node);
  switch (form.is) {
    case "opaque":
      return opaquePlan(form.type, mode, name);
    case "undefined":
      return lower(inner, mode, name);
    case "refinement": {
      const isScalar = lower(inner, mode).kind === "test";
      return lowerWithTests(inner, mode, isScalar ? type : name, runsRules(mode) ? form.tests : []);
    }
    case "tuple":
      return tuplePlan(inner as TupleNode, mode, name);
    case "taggedUnion": {
      const cases = (inner as UnionNode).members.map((member, at) => ({ values: form.tags[at]!, node: member }));
      return { ...switchOnTag(nameOf(node), form.tag, { key: form.tag, cases }, mode), type };
    }
    case "object": {
      // A format may have put an adapter around the record, but io-ts has its own idea of what an object is.
      const record = beneath(inner, ["notes"]) as RecordNode;
      return unlessInstance(node, form.type, mode, propertiesPlan(record, form.properties, mode, name));
    }
    case "exact":
      // A policy takes the place of `exact`'s own.
      if (unknownKeys) return lower(inner, mode, name);
      return unlessInstance(node, form.type, mode, exactPlan(lower(inner, mode, name), form.keys, mode));
    case "dictionary":
      return unlessInstance(
        node,
        form.type,
        mode,
        openRecordPlan(inner as DictionaryNode, mode, type, unknownKeys === "reject"),
      );
    case "intersection":
      return unlessInstance(
        node,
        form.type,
        mode,
        intersectionPlan([inner, ...(node.others ?? [])], unknownKeys, mode, type),
      );
  }
}

/** Whether io-ts drops keys here, as `exact` and `record` do. Like io-ts, this goes by tags alone. */
function dropsKeys(type: unknown): boolean {
  const { _tag, types, type: inner } = Object(type);
  if (_tag === "IntersectionType") return types.some(dropsKeys);
  return _tag === "ReadonlyType" ? dropsKeys(inner) : _tag === "ExactType" || _tag === "DictionaryType";
}

function strips(node: Node): boolean {
  const form = node.kind === "foreign" && formOf(node);
  return form && "type" in form && dropsKeys(form.type);
}

/**
 * io-ts hands back an instance of a class as it is, which a copy cannot match. So it is left to io-ts, unless a policy
 * for unknown keys asks for something else than io-ts would do.
 */
function unlessInstance(node: ForeignNode, type: t.Any, mode: Mode, plan: Plan): Plan {
  const { unknownKeys } = node;
  if (!builds(mode) || (unknownKeys && (unknownKeys !== "keep" || mayReach(node, strips)))) return plan;
  return when(isInstance, opaquePlan(type, mode), plan);
}

// Looking at `constructor` first spares most objects `getPrototypeOf`, which V8 does not inline here.
const isInstance = (value: unknown): boolean => isObject(value) && value.constructor !== Object && !isPlain(value);

/** Decoding cuts a longer array down. Past the end of a shorter one it reads `undefined`, but does not write that. */
function tuplePlan(tuple: TupleNode, mode: Mode, name: string | undefined): Plan {
  const plan = lower(tuple, mode, name);
  if (!readsWire(mode)) return plan;
  const { type } = plan;
  const { length } = tuple.items;
  const fitted = transforming(type, (input: unknown[]) => Array.from({ length }, (_, at) => input[at]));
  const resizing: Plan = {
    kind: "fork",
    type,
    plans: [pipe(fitted, plan)],
    join(input: unknown[], [output]: [unknown[]]) {
      for (let at = input.length; at < length; at++) if (output[at] === undefined) Reflect.deleteProperty(output, at);
      output.length = output.findLastIndex((_, at) => at in output) + 1;
      return output;
    },
  };
  return when((input) => Array.isArray(input) && input.length !== length, resizing, plan);
}
