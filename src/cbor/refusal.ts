// Why bytes are not one well-formed item.
import { fault, leaf, type Failure, type Fault } from "../codec/internal.js";
import { settings } from "../codec/support/settings.js";

/** Thrown to end the reading. Not an Error, whose stack trace would be slow and of no use. */
export class Refusal {
  readonly failure: Failure;

  constructor(code: string, cause: string, offset: number, params?: Fault["params"]) {
    this.failure = leaf("CBOR", fault(code, `${cause} at byte ${offset}`, { ...params, offset }));
  }
}

export const truncated = (offset: number): Refusal => new Refusal("truncated", "ends too soon for the item", offset);
export const malformed = (cause: string, offset: number): Refusal => new Refusal("syntax", `has ${cause}`, offset);
export const tooLarge = (what: string, offset: number): Refusal => new Refusal("maxSize", `has ${what}`, offset);
export const repeated = (offset: number): Refusal => new Refusal("duplicate", "repeats a key", offset);

export const tooDeep = (offset: number, { maxDepth } = settings): Refusal =>
  new Refusal("maxDepth", `is nested too deeply (the limit is ${maxDepth} levels)`, offset, { maxDepth });
