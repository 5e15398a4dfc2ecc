// Operations on generic records. None changes its argument, and each keeps the fields sorted and distinct.
import { sortedByKey } from "../model/sorting.js";
import type { RecordValue, Value } from "./value.js";

/** A generic record with these fields. */
export const mapToRecord = (fields: ReadonlyMap<string, Value>): RecordValue => ({
  kind: "record",
  fields: sortedByKey(fields),
});

/** The fields of a generic record, by name. */
export const recordToMap = ({ fields }: RecordValue): Map<string, Value> => new Map(fields);

/** Adds a field, or replaces the one of that name. */
export const insertField = (record: RecordValue, name: string, value: Value): RecordValue =>
  mapToRecord(recordToMap(record).set(name, value));

/** Removes a field, if it is there. */
export const deleteField = ({ fields }: RecordValue, name: string): RecordValue => ({
  kind: "record",
  fields: fields.filter(([other]) => other !== name),
});

/**
 * Renames a field, if it is there.
 * @throws RangeError if another field has the new name, as one of the two would be lost.
 */
export function renameField(record: RecordValue, from: string, to: string): RecordValue {
  const found = findField(record, from);
  return found ? joinRecords(found.before, to, found.value, found.after) : record;
}

/** Splits a record at a field, or gives `undefined` if it has none of that name. */
export function findField(
  { fields }: RecordValue,
  name: string,
): { before: RecordValue; value: Value; after: RecordValue } | undefined {
  const index = fields.findIndex(([other]) => other === name);
  if (index < 0) return undefined;
  return {
    before: { kind: "record", fields: fields.slice(0, index) },
    value: fields[index]![1],
    after: { kind: "record", fields: fields.slice(index + 1) },
  };
}

/**
 * The inverse of `findField`. The parts may be in any order.
 * @throws RangeError if a name is there twice.
 */
export function joinRecords(before: RecordValue, name: string, value: Value, after: RecordValue): RecordValue {
  const fields = sortedByKey([...before.fields, [name, value], ...after.fields]);
  const repeated = fields.find(([each], index) => each === fields[index - 1]?.[0]);
  if (repeated) throw new RangeError(`A record cannot have the field ${JSON.stringify(repeated[0])} twice`);
  return { kind: "record", fields };
}
