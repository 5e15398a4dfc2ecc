import { positionOf } from "../../syntax/diagnostic.js";
import type { AlternativeChange, Change, ChangelogEntry, EnumChange, FieldChange } from "../../model/model.js";
import { printChange } from "../../syntax/print.js";

/** One line of a changelog. */
export interface ChangelogStep {
  readonly version: string;
  /** The line as text, after its `changed ...` heading if it has one. */
  readonly change: string;
}

/** A `Change` that does one thing. */
export type Action =
  | Exclude<Change, { changes: unknown }>
  | { readonly kind: "changedRecord"; readonly name: string; readonly line: FieldChange }
  | { readonly kind: "changedUnion"; readonly name: string; readonly line: AlternativeChange }
  | { readonly kind: "changedEnum"; readonly name: string; readonly line: EnumChange };

export interface Step extends ChangelogStep {
  readonly action: Action;
}

/** The steps of these entries in the order that they apply in, which is from the bottom up at every level. */
export const stepsOf = (entries: readonly ChangelogEntry[]): Step[] =>
  entries
    .flatMap(({ version, changes }) => changes.flatMap((change) => split(change).map((step) => ({ version, ...step }))))
    .reverse();

function split(change: Change): Omit<Step, "version">[] {
  const [heading, ...lines] = printChange(change);
  if (!("changes" in change)) return [{ change: heading!, action: change }];
  const { kind, name, changes } = change;
  return changes.map((line, index) => ({
    change: `${heading} ${lines[index]!.trimStart()}`,
    // The cast: `kind` and `line` come from one change, so they agree.
    action: { kind, name, line } as Action,
  }));
}

/** What messages call a step. */
export const placeOf = ({ version, change }: ChangelogStep): string => `version "${version}", ${change}`;

/** Where a step stands in its schema's text. */
export const positionOfStep = ({ action }: Step): ReturnType<typeof positionOf> =>
  positionOf("line" in action ? action.line : action);

export type MigrationKind = "field" | "type" | "database";

/** The custom migration that an action calls, if it calls one. */
export function migrationOf(action: Action): { tag: string; kind: MigrationKind } | undefined {
  if (action.kind === "typeMigration") return { tag: action.tag, kind: "type" };
  if (action.kind === "databaseMigration") return { tag: action.tag, kind: "database" };
  return "line" in action && action.line.kind === "changed" ? { tag: action.line.tag, kind: "field" } : undefined;
}
