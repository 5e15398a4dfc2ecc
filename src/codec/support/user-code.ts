import type { Callback } from "./types.js";

/**
 * Calls a user's function on untrusted data. If it throws, the result is `thrown`. The exception is not kept, because
 * its text may quote the data.
 */
export function tryCall<Result, Thrown>(callback: Callback<Result>, value: unknown, thrown: Thrown): Result | Thrown {
  try {
    return callback(value);
  } catch {
    return thrown;
  }
}
