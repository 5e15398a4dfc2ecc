import type { Either } from "fp-ts/lib/Either.js";
import { fault, leaf, type Failure, type Fault } from "../../../codec/internal.js";

/** Stops the work on a changelog at its first fault. It never leaves `orRefusal`. */
export class Refusal extends Error {
  readonly fault: Fault;
  readonly place: string;

  constructor(reason: Fault, place = "changelog") {
    super(reason.message);
    this.fault = reason;
    this.place = place;
  }
}

export function refuse(code: string, message: string, params?: Fault["params"]): never {
  throw new Refusal(fault(code, message, params));
}

export function orRefusal<Result>(work: () => Result): Either<Failure, Result> {
  try {
    return { _tag: "Right", right: work() };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { _tag: "Left", left: leaf(error.place, error.fault) };
  }
}

/** What a custom migration threw, as text. */
export const messageOf = (thrown: unknown): string => (thrown instanceof Error ? thrown.message : String(thrown));
