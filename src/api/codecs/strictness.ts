// The ways in which data is held to a schema's types. docs/reference/api-tools.md has the same table, under "Strictness".
import { adapterNode, codecOf, nodeOf, number, type AnyCodec } from "../../codec/internal.js";
import { asPrintedNumber } from "../../codec/json/numbers.js";
import { ExactNumber } from "./exact-number.js";
import type { BasicType } from "../model/model.js";
import type { Integers } from "./definition-order.js";
import type { Flags } from "./flags.js";
import { STORED_BASICS } from "./stored-basics.js";

export type Strictness = "codec" | "command" | "conversion" | "generic" | "stored";

/** How a level differs from the codecs that a program gets. */
export interface Level {
  /** Overrides the caller's choice. */
  readonly integers?: Integers;
  /** Overrides the caller's parse flags. */
  readonly flags?: Partial<Flags>;
  /** Codecs in the place of the usual ones. */
  readonly basics?: Readonly<Partial<Record<BasicType | "json", AnyCodec>>>;
  /** A record has exactly its declared keys, `null` is no list or record, and the parse flags play no part. */
  readonly exactShape?: true;
}

/** As with `parseJson`, a long integer is a number only if that prints as the same digits. */
const nearestDouble = (input: unknown): unknown =>
  input instanceof ExactNumber ? Number(input) : asPrintedNumber(input);

const roundingNumber = (): AnyCodec =>
  codecOf(adapterNode(nodeOf(number, "number"), { read: { sorts: ["bigint", "instance"], respell: nearestDouble } }));

export const LEVELS: Readonly<Record<Strictness, Level>> = {
  codec: {},
  command: { integers: "bigint", basics: { number: /* @__PURE__ */ roundingNumber() } },
  conversion: { integers: "bigint", flags: { liberal: false } },
  generic: { integers: "bigint", flags: { nullIsEmpty: false }, basics: { number: /* @__PURE__ */ roundingNumber() } },
  stored: { exactShape: true, basics: STORED_BASICS },
};
