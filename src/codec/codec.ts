import type { Either } from "fp-ts/lib/Either.js";
import { Type } from "io-ts";
import type { Weakened } from "../types/weakened.js";
import { accelerators } from "./engine/accelerators.js";
import { changedCopyNode, type ChangedCopy } from "./engine/changed-copy.js";
import { operation, type Operation } from "./engine/operation.js";
import { jsonParser, type JsonParser } from "./engine/parse-json.js";
import type { Failure } from "./failure/failure.js";
import { toErrors } from "./failure/io-ts-errors.js";
import { orThrow } from "./failure/result.js";
import { writeJson } from "./json/writer.js";
import { mistake } from "./model/mistake.js";
import { ENCODE, IS, PARSE, STRENGTHEN, WEAKEN } from "./model/mode.js";
import { nameOf } from "./model/name.js";
import type { Node } from "./model/node.js";
import { WrappedField } from "./model/wrapped-field.js";
import { bindAsZodOnce, standard, type Standard } from "./standard.js";

/**
 * A model: the strong type `T`, its weak twin, and its `Wire` form. It is an io-ts `Type`, so it also has `is`,
 * `decode`, `validate` and `encode`. Every method works when passed as a callback.
 */
export interface Codec<in out T, out Wire = unknown> extends Type<T, Wire, unknown> {
  /** Reads untrusted data in the wire form. Bad input gives every failure, with wire keys in its paths. */
  readonly parse: (input: unknown) => Either<Failure, T>;
  /** `parse` for JSON text, or its bytes in UTF-8 or UTF-16. A syntax error gives its line and column. */
  readonly parseJson: (json: string | Uint8Array | ArrayBuffer) => Either<Failure, T>;
  /** `parse` for callers who prefer exceptions. @throws FailureError for bad input. */
  readonly parseOrThrow: (input: unknown) => T;
  /**
   * Takes one step, and trusts every rung that the weak type still has: of a `NonEmpty<Uint8>` it checks the length,
   * and not that the items are below 256. For a value that a form or an editor has written to, use `fromDraft` or
   * `edit`, which trust nothing. Failures have field names in their paths.
   */
  readonly strengthen: (weak: Weakened<T>) => Either<Failure, T>;
  /** A copy that is one step weaker, for editing. It trusts its argument. @throws FailureError if that is cyclic. */
  readonly weaken: (value: T) => Weakened<T>;
  /** The JSON text of `encode(value)`. It trusts its argument. @throws FailureError if that is cyclic. */
  readonly stringify: (value: T) => string;
  /** Standard Schema and Standard JSON Schema, for frameworks. The input is the wire form and the output is `T`. */
  readonly "~standard": Standard<Wire, T>;
}

/** Any codec, whatever its types. `Codec<unknown>` is not that, because a codec both takes and gives its `T`. */
export interface AnyCodec {
  readonly _A: unknown;
  readonly _O: unknown;
  readonly parse: (input: unknown) => unknown;
}

/** The strong type of a codec. */
export type Infer<C extends AnyCodec> = C["_A"];

/** The type of a codec's wire form: what `encode` gives and `parse` expects. */
export type Wire<C extends AnyCodec> = C["_O"];

class NodeCodec extends Type<unknown> {
  declare readonly node: Node;
  /** What `validate` was at first: see changed-copy.ts. */
  declare readonly ownValidate: unknown;
  declare readonly parse: Operation;
  declare readonly parseJson: JsonParser;
  declare readonly parseOrThrow: (input: unknown) => unknown;
  declare readonly strengthen: Operation;
  declare readonly weaken: (value: unknown) => unknown;
  declare readonly stringify: (value: unknown) => string;

  constructor(node: Node) {
    const parse = operation(node, PARSE);
    // Most codecs are only ever parts of others, so they make no more than they must until they are called.
    let test: Operation | undefined;
    let write: Operation | undefined;
    let weaken: Operation | undefined;
    let parseJson: JsonParser | undefined;
    const encode = (value: unknown): unknown => orThrow((write ??= operation(node, ENCODE))(value));
    super(
      nameOf(node),
      (input): input is unknown => (test ??= operation(node, IS))(input)._tag === "Right",
      (input, context) => {
        const result = parse(input);
        return result._tag === "Right" ? result : { _tag: "Left", left: toErrors(result.left, input, context, this) };
      },
      encode,
    );
    this.node = node;
    this.ownValidate = this.validate;
    this.parse = parse;
    this.parseJson = (json) => (parseJson ??= jsonParser(node, parse))(json);
    this.parseOrThrow = (input) => orThrow(parse(input));
    this.strengthen = operation(node, STRENGTHEN);
    this.weaken = (value) => orThrow((weaken ??= operation(node, WEAKEN))(value));
    this.stringify = (value) => {
      const wire = encode(value);
      return accelerators.jsonText?.(node, wire) ?? writeJson(wire);
    };
  }

  get "~standard"(): Standard<unknown, unknown> {
    return standard(this.node, this.parse);
  }

  /** Only tRPC reads this, just before it takes `parse` for Zod's. There is no asynchronous parse. */
  get parseAsync(): undefined {
    return bindAsZodOnce(this.parse, this.parseOrThrow);
  }
}

/** The seam between nodes and types: the signature of each combinator vouches for the codec that it returns. */
export const codecOf = <C extends AnyCodec = Codec<unknown>>(node: Node): C => new NodeCodec(node) as unknown as C;

export const isCodec = (value: unknown): boolean => value instanceof NodeCodec;

/** Whether this is a codec or a field of another installed copy, whose nodes only that copy can run. */
function isOfAnotherCopy(value: unknown): boolean {
  const { node, fieldParts, parts } = Object(value);
  return !(value instanceof WrappedField) && typeof (node ?? (fieldParts ?? parts)?.node)?.lower === "function";
}

export const isChangedCopy = (value: unknown): value is ChangedCopy =>
  value instanceof NodeCodec && value.validate !== value.ownValidate;

/** The node of a codec. `where` names the argument in the error for anything else. */
export function nodeOf(codec: unknown, where: string): Node {
  if (isChangedCopy(codec)) return changedCopyNode(codec);
  if (codec instanceof NodeCodec) return codec.node;
  return mistake(
    isOfAnotherCopy(codec)
      ? `${where} must be a strongweak codec of this copy, but comes from another installed copy (install only one, or wrap that codec in fromIoTs)`
      : `${where} must be a strongweak codec (use lazy for one that is defined later, and fromIoTs for an io-ts type)`,
  );
}

/**
 * What `codec.stringify(value)` gives, in UTF-8, for a response or a file. It is quicker than encoding that text.
 * It trusts its argument. `parseJson` reads the bytes.
 * @throws FailureError if the value is cyclic.
 * @example
 * sw.encodeJson(sw.array(sw.number), [1, 2]).length; //=> 5
 */
export function encodeJson<C extends AnyCodec>(codec: C, value: C["_A"]): Uint8Array<ArrayBuffer> {
  const node = nodeOf(codec, "encodeJson's first argument");
  // The cast: `nodeOf` has made sure of it.
  const wire = (codec as unknown as Codec<unknown>).encode(value);
  return accelerators.jsonBytes?.(node, wire) ?? new TextEncoder().encode(writeJson(wire));
}
