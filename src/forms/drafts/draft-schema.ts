// A model as a Standard Schema of its drafts, which is what a form library takes.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Either } from "fp-ts/lib/Either.js";
import {
  check,
  codecOf,
  hasLazy,
  issues,
  mapChildren,
  mistake,
  nameOf,
  nodeOf,
  roleOf,
  type AnyCodec,
  type Failure,
  type FieldNode,
  type Issue,
  type Node,
} from "../../codec/internal.js";
import { once } from "../../codec/support/memo.js";
import type { Callback } from "../../codec/support/types.js";
import { isPlain } from "../../codec/support/values.js";
import type { Draft } from "../../types/draft.js";
import type { Problem } from "../../types/fields.js";
import type { Weakest } from "../../types/weakest.js";
import { defaultOf } from "./blanks.js";
import { answerOf } from "./check-answer.js";
import { draftReader } from "./drafts.js";
import { shapesOf } from "./shapes.js";

type Verdict<T> = { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** A Standard Schema from a draft to its strong value. If it `IsAsync`, `validate` gives a promise. */
export interface DraftSchema<T, IsAsync extends boolean = false> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (draft: unknown) => IsAsync extends true ? Promise<Verdict<T>> : Verdict<T>;
    readonly types?: StandardSchemaV1.Types<Draft<T>, T> | undefined;
  };
}

/** The declared fields of a record, or of any member of a variant. */
// prettier-ignore
type FieldName<T> =
  T extends string | number | bigint | boolean | readonly unknown[] | null | undefined ? never
  : keyof { [Name in keyof T as string extends Name ? never : Name]: 0 } & keyof Weakest<T>;

type FieldValue<T, Name> = T extends unknown ? (Name extends keyof T ? Exclude<T[Name], undefined> : never) : never;

/** A check gives a message, or `undefined` if all is well. */
type Check<Value> = (value: Value) => string | void | PromiseLike<string | void>;

// prettier-ignore
type Checks<T> =
  unknown extends T ? { readonly [name: string]: Check<T> | undefined }
  : [FieldName<T>] extends [never] ? Problem<"Only a record or a variant has fields to check.">
  : { readonly [Name in FieldName<T>]?: Check<FieldValue<T, Name>> };

const verdictOf = (result: Either<Failure, unknown>): Verdict<unknown> =>
  result._tag === "Right" ? { value: result.right } : { issues: issues(result.left) };

/** A model whose outermost records tell `report` the strong value of each of these fields, if it is valid. */
function reporting(node: Node, names: readonly string[], report: (name: string, value: unknown) => void): Node {
  if (node.kind !== "record") {
    return roleOf(node).role === "shape" ? node : mapChildren(node, (child) => reporting(child, names, report));
  }
  const reported = (field: FieldNode): FieldNode => {
    const seen = (value: unknown): unknown => (report(field.name, value), value);
    const make = defaultOf(field);
    const watched = check(codecOf(field.node), { test: (value) => (seen(value), true) });
    return { ...field, node: nodeOf(watched, field.name), ...(make && { fallback: () => seen(make()) }) };
  };
  return { ...node, fields: node.fields.map((field) => (names.includes(field.name) ? reported(field) : field)) };
}

/** Reads a draft, and also gives those of the named fields that are valid, although others may have failed. */
function fieldReader(node: Node, names: readonly string[]): Callback<[Verdict<unknown>, Map<string, unknown>]> {
  const shapes = shapesOf(node, "value");
  for (const name of names) {
    const isKnown = shapes.some((shape) => shape?.kind === "record" && shape.fields.some((one) => one.name === name));
    if (!isKnown) mistake(`draftSchema: ${nameOf(node)} has no field '${name}' to check`);
  }
  // A failure holds no values, and reading the fields a second time would run the user's rules twice.
  let valid = new Map<string, unknown>();
  const read = draftReader(reporting(node, names, (name, value) => valid.set(name, value)));
  return (draft) => {
    const outer = valid;
    const own = (valid = new Map());
    try {
      const result = read(draft);
      // A member of a union may have reported a field and then lost, to one that has no such field.
      if (result._tag === "Right" && shapes.length > 1 && isPlain(result.right))
        for (const name of names) if (!Object.hasOwn(result.right, name)) own.delete(name);
      return [verdictOf(result), own];
    } finally {
      valid = outer;
    }
  };
}

async function issuesFrom(name: string, run: Callback, value: unknown): Promise<Issue[]> {
  const answer = await answerOf(() => run(value));
  return answer ? [{ path: [name], ...answer }] : [];
}

function checkingValidator(node: Node, checks: ReadonlyMap<string, Callback>): Callback<Promise<Verdict<unknown>>> {
  const reader = once(() => fieldReader(node, [...checks.keys()]));
  if (!hasLazy(node)) reader();
  return async (draft) => {
    const [verdict, valid] = reader()(draft);
    const own = verdict.issues ?? [];
    const due = [...checks].filter(([name]) => valid.has(name) && !own.some(({ path }) => path[0] === name));
    const found = await Promise.all(due.map(([name, run]) => issuesFrom(name, run, valid.get(name))));
    const all = [...own, ...found.flat()];
    return all.length > 0 ? { issues: all } : verdict;
  };
}

/**
 * `fromDraft` as a Standard Schema, for React Hook Form, TanStack Form and the like. It is synchronous.
 * @example
 * sw.draftSchema(sw.struct({ age: sw.optional(sw.uint8) }))["~standard"].validate({ age: NaN }); //=> { value: {} }
 */
export function draftSchema<C extends AnyCodec>(
  codec: C,
  options?: { readonly checks?: undefined },
): DraftSchema<C["_A"]>;
/**
 * The same, with checks that may have to ask a server. Each runs if its field is valid, whatever else has failed, and
 * gives a message or `undefined`. One that throws or rejects fails its field with "could not be checked".
 * @throws TypeError if a check is no function, or its field does not exist.
 */
export function draftSchema<C extends AnyCodec>(
  codec: C,
  options: { readonly checks: Checks<C["_A"]> },
): DraftSchema<C["_A"], true>;
export function draftSchema(
  codec: AnyCodec,
  options: { readonly checks?: object | undefined } = {},
): DraftSchema<unknown, boolean> {
  const node = nodeOf(codec, "draftSchema's codec");
  const checks = new Map<string, Callback>();
  for (const [name, run] of Object.entries(options.checks ?? {})) {
    if (typeof run === "function") checks.set(name, run);
    else if (run !== undefined) mistake(`draftSchema: the check of '${name}' must be a function`);
  }
  const validate = options.checks
    ? checkingValidator(node, checks)
    : (draft: unknown): Verdict<unknown> => verdictOf(draftReader(node)(draft));
  return { "~standard": { version: 1, vendor: "strongweak", validate } };
}
