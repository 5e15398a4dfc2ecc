import { adapterNode, codecOf, nodeOf, type AnyCodec } from "../../codec/internal.js";

/**
 * In stored data, a maybe that is present, but holds what JSON writes as `null`: an absent maybe, or a `json` null.
 * CBOR and generic values can say so, and a migration must not lose it. Like `1.50` for a number, it is a spelling.
 */
export class PresentNull {
  /** How many maybes are present around the null. */
  readonly depth: number;

  constructor(depth: number) {
    this.depth = depth;
  }

  /** It is not to be taken for a record. */
  get [Symbol.toStringTag](): string {
    return "PresentNull";
  }
}

/** How many maybes are present around a null, or -1 for any other value. */
export const depthOfNull = (data: unknown): number =>
  data === null ? 0 : data instanceof PresentNull ? data.depth : -1;

/** The same codec, which parses a `PresentNull` as `null`. */
export const takingPresentNull = (codec: AnyCodec): AnyCodec =>
  codecOf(
    adapterNode(nodeOf(codec, "a maybe"), {
      read: { sorts: ["instance"], respell: (data) => (data instanceof PresentNull ? null : data) },
    }),
  );
