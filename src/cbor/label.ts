import { mistake, withFieldParts, type AnyField, type AsField } from "../codec/internal.js";

/**
 * A field of a record that has an integer key in CBOR, as those of COSE do. In JSON it keeps its name, or its `key`.
 * @throws TypeError unless `integer` is a safe integer. A record throws if two of its fields have one label.
 * @example
 * encodeCbor(sw.struct({ curve: label(-1, sw.uint8) }), { curve: sw.uint8.parseOrThrow(6) }); //=> Uint8Array.of(0xa1, 0x20, 6)
 */
export function label<F extends AnyField>(integer: number, field: F): AsField<F> {
  if (!Number.isSafeInteger(integer)) mistake("label needs an integer first");
  return withFieldParts(field, { label: integer }, `label ${integer}`);
}
