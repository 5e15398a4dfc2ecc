import { add, type Failure } from "../../../codec/internal.js";

/** Given in place of a value that cannot be migrated. No data is one, so success needs no wrapper. */
export class Rejected {
  readonly failure: Failure;

  constructor(failure: Failure) {
    this.failure = failure;
  }

  /** The rejection of the value of type `type` that holds this one at `key`. */
  within(type: string, key: string | number): Rejected {
    return new Rejected(add(undefined, type, key, this.failure));
  }
}
