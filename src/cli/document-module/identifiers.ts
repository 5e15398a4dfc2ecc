import type { Definition } from "../../openapi/to-codecs/model.js";
import { camelCase, pascalCase } from "../../openapi/to-codecs/names.js";
import type { OperationModel } from "../../openapi/to-codecs/operations.js";
import type { Translation } from "../../openapi/to-codecs/translation.js";
import { VOCABULARY } from "../../openapi/to-codecs/vocabulary.js";

/** JavaScript's own words, and the names that a module or its CommonJS form uses. */
const RESERVED = `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch then this throw true try typeof undefined var void while with yield exports module
  require sw named record partial codecs operations fromParameters withWireDefault FieldOf FieldsOf WithRest Required
  Blob Date Infinity NaN Object RegExp Symbol Uint8Array`.split(/\s+/);

/** Characters that not every compiler knows in a name are left out. */
const plain = (name: string): string =>
  name.normalize("NFKC").replace(/[^\p{ID_Continue}]|[\u{10000}-\u{10ffff}]/gu, " ");

/** A different identifier for each definition and operation. A schema whose name is one already keeps it. */
export function identifiersOf({
  schemas,
  definitions,
  operations,
}: Translation): Map<Definition | OperationModel, string> {
  const helpers = Object.entries(VOCABULARY).flatMap(([name, { code }]) => (code ? [name] : []));
  const taken = new Set([...RESERVED, ...helpers]);
  const counts = new Map<string, number>();
  const identifiers = new Map<Definition | OperationModel, string>();
  const give = (owner: Definition | OperationModel, wanted: string, kind: string): void => {
    if (identifiers.has(owner)) return;
    const start = /^\p{L}/u.test(wanted) ? wanted : kind + wanted;
    const base = RESERVED.includes(start) || helpers.includes(start) ? start + pascalCase(kind) : start;
    let identifier = base;
    while (taken.has(identifier)) {
      counts.set(base, (counts.get(base) ?? 1) + 1);
      identifier = `${base}_${counts.get(base)}`;
    }
    taken.add(identifier);
    identifiers.set(owner, identifier);
  };
  for (const [name, definition] of schemas) if (/^[A-Z]\w*$/.test(name)) give(definition, name, "Schema");
  for (const definition of [...schemas.values(), ...definitions])
    give(definition, pascalCase(plain(definition.name)), "Schema");
  for (const operation of operations) give(operation, camelCase(plain(operation.id)), "operation");
  return identifiers;
}
