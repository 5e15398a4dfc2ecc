import type { Either } from "fp-ts/lib/Either.js";
import {
  codecOf,
  issues,
  nodeOf,
  type AnyCodec,
  type Codec,
  type Failure,
  type Issue,
  type Node,
} from "../../codec/internal.js";
import type { Weakened } from "../../types/weakened.js";
import { flagsOf, reflagged, type Flags, type ParseFlags } from "./flags.js";

const codecs = new WeakMap<Node, Codec<unknown>>();

/** A codec is kept for each set of flags, so that it can grow hot and be compiled. */
export function underFlags(codec: AnyCodec, flags: Partial<Flags>): Codec<unknown> {
  const node = reflagged(nodeOf(codec, "the first argument"), flagsOf(flags));
  if (!codecs.has(node)) codecs.set(node, codecOf(node));
  return codecs.get(node)!;
}

/**
 * A schema's codec that reads by other flags. A flag that is not given has its default.
 * Filters stay on, because the type says that they hold: `parseWith` can turn them into warnings.
 * @example
 * withParseFlags(integer, { liberal: false }).parse("7")._tag; //=> "Left"
 */
export const withParseFlags = <C extends AnyCodec>(codec: C, flags: Omit<ParseFlags, "enforceFilters">): C =>
  // The cast: flags change what is read, never the type that it is read into.
  underFlags(codec, { ...flags, enforceFilters: true }) as AnyCodec as C;

/** A value, with the filters that it breaks. */
export interface Parsed<T> {
  readonly value: T;
  readonly warnings: readonly Issue[];
}

/**
 * Parses by the given flags. With `enforceFilters: false`, a broken filter is a warning, and the value is the weak
 * one, whose type promises no filter. Any other bad input fails, with the broken filters listed among its issues.
 */
export function parseWith<C extends AnyCodec>(
  codec: C,
  input: unknown,
  flags?: ParseFlags & { readonly enforceFilters?: true },
): Either<Failure, Parsed<C["_A"]>>;
export function parseWith<C extends AnyCodec>(
  codec: C,
  input: unknown,
  flags: ParseFlags,
): Either<Failure, Parsed<Weakened<C["_A"]>>>;
export function parseWith(codec: AnyCodec, input: unknown, flags: ParseFlags = {}): Either<Failure, Parsed<unknown>> {
  return parserWith(codec, flags)(input);
}

/** `parseWith` for many inputs. */
export function parserWith(codec: AnyCodec, flags: ParseFlags): (input: unknown) => Either<Failure, Parsed<unknown>> {
  const strict = underFlags(codec, { ...flags, enforceFilters: true });
  const lenient = flags.enforceFilters === false ? underFlags(codec, flags) : undefined;
  return (input) => {
    const checked = strict.parse(input);
    const result = checked._tag === "Left" && lenient ? lenient.parse(input) : checked;
    if (result._tag === "Left") return checked._tag === "Left" ? checked : result;
    const warnings = checked._tag === "Left" ? issues(checked.left) : [];
    return { _tag: "Right", right: { value: lenient ? lenient.weaken(result.right) : result.right, warnings } };
  };
}
