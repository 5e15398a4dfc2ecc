// Why a value cannot be written.
import { add, fault, leaf, type Failure } from "../codec/internal.js";

/** Thrown by a value that CBOR cannot hold. Each container on the way out adds its key. */
export class Unwritable {
  failure: Failure;

  constructor(code: string, message: string) {
    this.failure = leaf("CBOR", fault(code, message));
  }
}

export function under(key: string | number, error: unknown): unknown {
  if (error instanceof Unwritable) error.failure = add(undefined, "CBOR", key, error.failure);
  return error;
}

export const repeatedKey = (): Unwritable => new Unwritable("duplicate", "has two keys that are the same in CBOR");
