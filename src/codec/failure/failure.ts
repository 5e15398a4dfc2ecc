import type { Json } from "../support/types.js";

/** What a value did wrong, apart from where. It never holds or quotes the value. */
export interface Fault {
  /** A stable name for programs: a rule's keyword, or one of the codes in docs/reference/failures.md. */
  readonly code: string;
  /** A sentence for people, without its subject: "must be at most 255". */
  readonly message: string;
  /** The rule's own figures, such as `{ maximum: 255 }`. */
  readonly params: { readonly [name: string]: Json };
}

/** One broken rule of the type named `type`. */
export interface FailureLeaf extends Fault {
  readonly kind: "leaf";
  readonly type: string;
}

/** The failures inside one value of the type named `type`. */
export interface FailureGroup {
  readonly kind: "group";
  readonly type: string;
  /** How many leaves lie beneath. */
  readonly count: number;
  /** A part with no key is about the value itself. */
  readonly parts: readonly { readonly key?: string | number; readonly failure: Failure }[];
}

/** Everything that is wrong with a value, as a tree of plain data. Read it with `issues` or `formatFailure`. */
export type Failure = FailureLeaf | FailureGroup;

/** One broken rule, with the keys and indices that lead to it. */
export interface Issue extends Fault {
  readonly path: readonly (string | number)[];
}

/** A group that is still being collected. */
export interface OpenGroup extends FailureGroup {
  count: number;
  readonly parts: FailureGroup["parts"][number][];
}

export const fault = (code: string, message: string, params: Fault["params"] = {}): Fault => ({
  code,
  message,
  params,
});

export const MISSING: Fault = /* @__PURE__ */ fault("missing", "is missing");
export const UNREADABLE: Fault = /* @__PURE__ */ fault("unreadable", "threw an exception when it was read");

/** The `params` of the faults whose message a user wrote. Every copy of a fault has the same `params`. */
const usersParams = /* @__PURE__ */ new WeakSet<Fault["params"]>();

/** The same fault, with a message that the user wrote. No report puts words of the library's in its place. */
export function inOwnWords({ code, params }: Pick<Fault, "code" | "params">, message: string): Fault {
  const own = fault(code, message, { ...params });
  usersParams.add(own.params);
  return own;
}

export const isInOwnWords = ({ params }: Fault): boolean => usersParams.has(params);

/** Leaves are frozen because a codec makes each one once and hands it to every caller. */
export const leaf = (type: string, { code, message, params }: Fault): FailureLeaf =>
  Object.freeze({ kind: "leaf", type, code, message, params: Object.freeze(params) });

export const countOf = (failure: Failure): number => (failure.kind === "leaf" ? 1 : failure.count);

/** Adds a part to a group, and opens the group if this is its first. */
export function add(
  group: OpenGroup | undefined,
  type: string,
  key: string | number | undefined,
  failure: Failure,
): OpenGroup {
  const part = key === undefined ? { failure } : { key, failure };
  if (!group) return { kind: "group", type, count: countOf(failure), parts: [part] };
  group.parts.push(part);
  group.count += countOf(failure);
  return group;
}

/**
 * Lists a failure's leaves in the order found, each with its path.
 * @example
 * const result = sw.array(sw.uint8).parse([1, 256]);
 * if (result._tag === "Left") sw.issues(result.left).map((issue) => issue.path); //=> [[1]]
 */
export function issues(failure: Failure): Issue[] {
  const found = new Array<Listed>(countOf(failure));
  collect(failure, 0, found, 0);
  return found;
}

type Listed = Issue & { readonly path: (string | number)[] };

/** Puts the leaves in `found` from index `at`, and gives the next index. Each key is filled in on the way back up. */
function collect(failure: Failure, depth: number, found: Listed[], at: number): number {
  if (failure.kind === "leaf") {
    found[at] = { path: new Array(depth), code: failure.code, message: failure.message, params: failure.params };
    return at + 1;
  }
  for (const { key, failure: part } of failure.parts) {
    const named = key !== undefined;
    const end = collect(part, named ? depth + 1 : depth, found, at);
    for (; at < end; at++) if (named) found[at]!.path[depth] = key;
  }
  return at;
}
