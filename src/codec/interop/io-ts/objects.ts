// io-ts's types of objects: `type`, `partial`, `exact`, `record` and `intersection`.
import type * as t from "io-ts";
import { careful } from "../../engine/careful.js";
import { isolated } from "../../engine/contest.js";
import { lower, readsWire, type Mode } from "../../engine/lower.js";
import { call, pipe, testing, type FieldStep, type ObjectStep, type Plan } from "../../engine/plan.js";
import { enter, fail, FAILED, full } from "../../engine/run.js";
import { add, type OpenGroup } from "../../failure/failure.js";
import { lowerWithPolicy, recordNode } from "../../kinds/record-policy.js";
import { OBJECT } from "../../kinds/record.js";
import {
  nameOf,
  type DictionaryNode,
  type FieldNode,
  type ForeignNode,
  type Node,
  type RecordNode,
} from "../../model/node.js";
import { isObject, isPlain, setKey, type Data } from "../../support/values.js";
import { asItIs, foreign, givenName } from "./foreign.js";

export interface Property {
  readonly name: string;
  readonly type: t.Any;
  readonly node: Node;
  /** Whether it comes from `partial`. */
  readonly partial: boolean;
}

// Looking at `constructor` first spares most objects `getPrototypeOf`, which V8 does not inline here.
const isInstance = (value: unknown): boolean => isObject(value) && value.constructor !== Object && !isPlain(value);

/** io-ts hands back an instance of a class as it is, which a copy cannot match. So it is left to io-ts. */
function unlessInstance(type: t.Any, mode: Mode, plan: Plan): Plan {
  if (mode.direction === "test") return plan;
  return {
    kind: "switch",
    type: plan.type,
    by: isInstance,
    cases: [{ values: [true], plan: asItIs(type, mode) }],
    otherwise: plan,
  };
}

export function objectNode(type: t.Any, properties: readonly Property[], keeps: boolean): ForeignNode {
  // io-ts reads an absent key as `undefined`, so what a property makes of that decides whether it may be absent.
  // The cast: this is what `decode` gives, unless it throws.
  const absent = properties.map(
    (each) => isolated((value) => each.type.decode(value), undefined, undefined) as t.Validation<unknown> | undefined,
  );
  const fields = properties.map(({ name, node, partial }, at): FieldNode => ({
    name,
    key: name,
    node,
    optional: partial || absent[at]?._tag === "Right",
  }));

  return foreign(type, recordNode(givenName(type), fields, keeps ? "keep" : "drop"), ({ inner }, mode) => {
    // The cast: rewriting a record gives a record.
    const record = inner as RecordNode;
    const plan = lowerWithPolicy(
      { ...record, fields: record.fields.map((field) => ({ ...field, optional: false })) },
      mode,
    );
    const steps = plan.fields.map((step, at): FieldStep => {
      const result = readsWire(mode) ? absent[at] : undefined;
      const { partial } = properties[at]!;
      if (result?._tag === "Right" && (!partial || result.right !== undefined))
        return { ...step, absent: step.plan, missing: undefined };
      if (!partial) return step;
      const { type: name } = step.plan;
      const cases = [{ values: [undefined], plan: testing(name) }];
      return { ...step, absent: undefined, plan: { kind: "switch", type: name, cases, otherwise: step.plan } };
    });
    const object: ObjectStep = { ...plan, guard: plan.guard && OBJECT, fields: steps };
    return unlessInstance(type, mode, object);
  });
}

/** `exact` around a refinement or an intersection, which must see the keys before they are stripped. */
export const exactNode = (type: t.Any, inner: Node, names: readonly string[]): ForeignNode =>
  foreign(type, inner, (node, mode) => {
    const plan = lower(node.inner, mode);
    if (mode.direction === "test") return plan;
    const strip = call(
      plan.type,
      () => (value: Data) => Object.fromEntries(Object.entries(value).filter(([key]) => names.includes(key))),
    );
    const guard = testing(plan.type, mode.checks ? OBJECT : undefined);
    return unlessInstance(type, mode, pipe(guard, mode.direction === "write" ? pipe(strip, plan) : pipe(plan, strip)));
  });

/** `record` with open keys, which drops those that its domain refuses. */
export const dictionaryNode = (type: t.Any, inner: Node): ForeignNode =>
  foreign(type, inner, (node, mode) => {
    // The cast: rewriting a dictionary gives a dictionary.
    const { key, value } = node.inner as DictionaryNode;
    const builds = mode.direction !== "test";
    const entries = call(nameOf(node), (build, name) => {
      const runKey = build(lower(key, careful(mode)));
      const runValue = build(lower(value, mode));
      return (input: Data, depth) => {
        depth = enter(depth);
        const output = builds ? {} : input;
        let group: OpenGroup | undefined;
        for (const from of Object.keys(input)) {
          const to = runKey(from, depth);
          if (to === FAILED) continue;
          const result = runValue(input[from], depth);
          if (result !== FAILED) {
            if (builds) setKey(output, String(to), result);
          } else if (full((group = add(group, name, from, FAILED.failure)))) break;
        }
        return group ? fail(group) : output;
      };
    });
    return unlessInstance(type, mode, pipe(testing(nameOf(node), OBJECT), entries));
  });

/** An intersection whose members overlap, or are not all objects: each runs alone, and the results are merged. */
export const intersectionNode = (type: t.Any, [inner, ...others]: readonly Node[]): ForeignNode => ({
  ...foreign(type, inner!, (node, mode) => {
    const members = [node.inner, ...(node.others ?? [])];
    const all = call(
      nameOf(node),
      (build, name) => {
        const runs = members.map((member) => build(lower(member, mode)));
        return (input, depth) => {
          let group: OpenGroup | undefined;
          const results = runs.map((run) => {
            const result = run(input, depth);
            if (result === FAILED) group = add(group, name, undefined, FAILED.failure);
            return result;
          });
          return group ? fail(group) : mode.direction === "test" ? input : merge(input, results, depth);
        };
      },
      [lower(node.inner, mode)],
    );
    return unlessInstance(type, mode, all);
  }),
  others,
});

/** A later member's part replaces an earlier one's only if it changed the input's. */
function merge(input: unknown, results: readonly unknown[], depth: number): unknown {
  if (!results.some(isObject)) return results.at(-1);
  const merged: Data = {};
  for (const [key, value] of results.flatMap((result) => Object.entries(result ?? {}))) {
    if (!Object.hasOwn(merged, key) || !isObject(input) || !same(value, input[key], depth)) setKey(merged, key, value);
  }
  return merged;
}

function same(one: unknown, other: unknown, depth: number): boolean {
  if (Object.is(one, other)) return true;
  if (Array.isArray(one) ? !Array.isArray(other) : !isPlain(one) || !isPlain(other)) return false;
  // The casts: both are arrays, or both plain objects.
  const [entries, rival] = [Object.entries(one as Data), other as Data];
  return (
    entries.length === Object.keys(rival).length &&
    entries.every(([key, part]) => Object.hasOwn(rival, key) && same(part, rival[key], enter(depth)))
  );
}
