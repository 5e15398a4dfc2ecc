import type { Api } from "../../model/model.js";
import { refuse } from "./refusal.js";
import { migrationOf, positionOfStep, stepsOf, type MigrationKind, type Step } from "./steps.js";

/** Each custom migration that a changelog names, oldest first, with its kind and the steps that call it. */
export function tagsOf(api: Api): Map<string, { kind: MigrationKind; steps: Step[] }> {
  const tags = new Map<string, { kind: MigrationKind; steps: Step[] }>();
  for (const step of stepsOf(api.changelog)) {
    const migration = migrationOf(step.action);
    if (!migration) continue;
    const { tag, kind } = migration;
    const known = tags.get(tag) ?? { kind, steps: [] };
    if (known.kind !== kind) {
      const message = `${tag} names both a ${known.kind} migration and a ${kind} migration`;
      refuse("migrationKindConflict", message, { tag, ...positionOfStep(step) });
    }
    known.steps.push(step);
    tags.set(tag, known);
  }
  return tags;
}
