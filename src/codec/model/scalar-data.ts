import type { FractionSearch } from "../json/rounded-fractions.js";
import type { Guard } from "../plan/condition.js";
import type { Mode } from "./mode.js";
import type { AuditStep, Plan, ReadStep } from "../plan/plan.js";
import type { Callback, JsonObject } from "../support/types.js";

/** What tells one scalar from another. A scalar is a value whose parts, if it has any, no node describes. */
export interface ScalarData {
  readonly scalar: "string" | "number" | "boolean" | "bigint" | "date" | "bytes" | "json" | "unknown" | "instance";
  readonly name: string;
  /** Recognises a value in memory. */
  readonly guard?: Guard;
  /** Stands in for the guard where a value has parts that may be at fault. */
  readonly audit?: AuditStep["audit"];
  /** Present if the value may hold anything, and is passed through. It adds what a mode does to the contents. */
  readonly withContents?: (plan: Plan, scalar: ScalarData, mode: Mode) => Plan;
  /** Copies a value that could be changed in place, and gives any other back. */
  readonly copy?: Callback;
  /** Present where the wire form is not the value itself. */
  readonly wire?: Pick<ReadStep, "takes" | "read" | "fault"> & {
    readonly write: Callback;
    /** Set if the wire form is a number of the same size, so that the bounds of a rule hold for it too. */
    readonly isSameNumber?: true;
  };
  /** Set by `weakOf`: the format whose rule has come off. The wire is the same, so CBOR still reads that format's tag. */
  readonly formerFormat?: string;
  /** The JSON Schema of the wire form, if JSON can hold it. */
  readonly schema?: JsonObject;
  /** The JSON Schema of what `parse` takes, where that is more. */
  readonly accepts?: JsonObject | undefined;
  /** Set if it must tell an integer from a fraction in JSON text that rounds to one. */
  readonly fractionSearch?: FractionSearch;
}
