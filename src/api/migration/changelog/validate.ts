import type { Either } from "fp-ts/lib/Either.js";
import { fault, leaf, type Failure, type FailureLeaf } from "../../../codec/internal.js";
import { asType } from "../../syntax/parse.js";
import { substType, typeDeclsFreeVars } from "../../model/dependencies.js";
import type { Api, ApiType } from "../../model/model.js";
import { apiNormalForm, sameNormalForm, type NormalApi } from "../../model/normal-form.js";
import { didYouMean, nearest } from "../../syntax/suggest.js";
import { hooksOf, type CustomMigrations, type Hooks } from "../custom.js";
import { printDiff } from "./diff/diff.js";
import { apply, requireDeclared, requireNoAliasCycle, type Context } from "./apply.js";
import { EvolvingSchema } from "./evolving-schema.js";
import { KnownFilters } from "./known-filters.js";
import { rangeOf, type Range, type VersionOptions } from "./range.js";
import { orRefusal, Refusal, refuse } from "./refusal.js";
import { migrationOf, placeOf, positionOfStep, type ChangelogStep, type Step } from "./steps.js";
import { tagsOf } from "./tags.js";

/** How to hold a changelog against two schemas. */
export interface ChangelogOptions extends VersionOptions {
  /** The type of the stored data: `"Order"`, `"[Order]"`. Without it, what is refused of a stored type is a warning. */
  readonly root?: string | undefined;
  /** Without them, custom migrations are taken to leave the schema as it is. */
  readonly migrations?: CustomMigrations | undefined;
  /** Types that the schemas may mention without declaring. Their values are carried along unchecked. */
  readonly external?: Iterable<string> | undefined;
}

/** A changelog that leads from one schema to another. */
export interface ValidChanges {
  readonly from: string;
  readonly to: string;
  /** In the order that they apply in. */
  readonly steps: readonly ChangelogStep[];
  readonly warnings: readonly FailureLeaf[];
}

/**
 * Checks that the new schema's changelog leads from the old schema to the new one. It fails at the first fault, with a
 * code from docs/guides/migration.md. For `changelogIncomplete`, `params.missing` is the text to add.
 * @example
 * const before = parseApi('a :: A = record x :: string\nchanges\nversion "1"');
 * const after = parseApi('a :: A = record y :: string\nchanges\nversion "2"\nversion "1"');
 * const result = before._tag === "Right" && after._tag === "Right" && validateChanges(before.right, after.right);
 * if (result && result._tag === "Left") sw.issues(result.left)[0]?.code; //=> "changelogIncomplete"
 */
export const validateChanges = (
  oldApi: Api,
  newApi: Api,
  options: ChangelogOptions = {},
): Either<Failure, ValidChanges> => orRefusal(() => replay(oldApi, newApi, rangeOf(oldApi, newApi, options), options));

/** Is shown the schema at the start, and on each side of every step in the range. */
export interface Observer {
  start(schema: EvolvingSchema): void;
  /** Calls `applyStep`, and may look at the schema before and after. */
  step(step: Step, schema: EvolvingSchema, hooks: Hooks | undefined, applyStep: () => void): void;
  end(schema: EvolvingSchema): void;
}

export function replay(
  oldApi: Api,
  newApi: Api,
  range: Range,
  options: ChangelogOptions,
  observer?: Observer,
): ValidChanges {
  const { from, to, steps, later, doubts } = range;
  const external = new Set(options.external);
  const start = checkedForm(oldApi, from, external);
  const end = checkedForm(newApi, to, external);
  const tags = tagsOf(newApi);
  const all = [...steps, ...later];
  const atStart = (name: string): ApiType => ({ kind: "ref", name: nameAtStart(start, name, all) });
  const schema = new EvolvingSchema(
    start,
    options.root === undefined ? undefined : substType(asType(options.root), atStart),
  );
  const filters = new KnownFilters(oldApi, newApi, all);
  const warnings = doubts.map((doubt) => leaf("changelog", doubt));
  const applied: Step[] = [];

  const take = (step: Step, isInRange: boolean): void => {
    const requireUnstored: Context["requireUnstored"] = (name, code, consequence) => {
      if (schema.isStored(name)) refuse(code, `${name} is stored, so ${consequence}`, { name });
      if (schema.rootType) return;
      const params = { name, ...positionOfStep(step) };
      warnings.push(leaf(placeOf(step), fault(code, `if ${name} is stored, ${consequence}`, params)));
    };
    const breaksFilter: Context["breaksFilter"] = (type, literal) => filters.isBrokenBy(schema.decls, type, literal);
    try {
      const hooks = hooksFor(step, options.migrations, isInRange);
      const applyStep = (): void => apply(step.action, { schema, external, hooks, breaksFilter, requireUnstored });
      if (isInRange && observer) observer.step(step, schema, hooks, applyStep);
      else applyStep();
    } catch (error) {
      throw error instanceof Refusal ? atStep(error, step, applied) : error;
    }
    filters.advance(step);
    applied.push(step);
  };

  observer?.start(schema);
  for (const step of steps) take(step, true);
  observer?.end(schema);
  // The new schema is that of `to`, or else the rest of the changelog must lead on to it.
  if (!sameNormalForm(schema.decls, end)) for (const step of later) take(step, false);
  if (!sameNormalForm(schema.decls, end)) {
    const missing = printDiff(schema, newApi, tags.keys());
    const reached = applied.at(-1)?.version ?? from;
    const message = `does not lead from version "${from}" to the new schema; it lacks:\n${missing.trimEnd()}`;
    refuse("changelogIncomplete", message, { from, to, reached, missing });
  }
  return { from, to, steps: steps.map(({ version, change }) => ({ version, change })), warnings };
}

function checkedForm(api: Api, version: string, external: ReadonlySet<string>): NormalApi {
  const normal = apiNormalForm(api);
  try {
    requireDeclared(normal, typeDeclsFreeVars(normal), external, "apiInvalid", "in the schema");
    for (const name of normal.keys()) requireNoAliasCycle(normal, name, "apiInvalid");
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal({ ...error.fault, params: { ...error.fault.params, version } }, `version "${version}"`);
  }
  return normal;
}

/** The root may be given by its old name or by a later one. */
function nameAtStart(start: NormalApi, root: string, steps: readonly Step[]): string {
  if (start.has(root)) return root;
  const name = steps.reduceRight(
    (later, { action }) => (action.kind === "renamed" && action.to === later ? action.name : later),
    root,
  );
  if (start.has(name)) return name;
  const message = `there is no type ${root}${didYouMean(nearest(root, start.keys()))}`;
  throw new Refusal(fault("unknownRoot", message, { name: root }), "the old schema");
}

function hooksFor({ action }: Step, migrations: CustomMigrations | undefined, isNeeded: boolean): Hooks | undefined {
  const tag = migrationOf(action)?.tag;
  if (tag === undefined || !migrations) return undefined;
  const hooks = hooksOf(migrations, tag);
  if (hooks || !isNeeded) return hooks;
  const near = nearest(tag, Object.keys(migrations));
  const message =
    migrations[tag] === undefined
      ? `the migration ${tag} was not supplied${near === undefined ? "" : `, though ${near} was`}`
      : `the migration ${tag} must be a function, or an object with the functions data and schema`;
  return refuse("missingMigration", message, { tag });
}

function atStep({ fault: cause }: Refusal, step: Step, applied: readonly Step[]): Refusal {
  const { version, change } = step;
  const params = { ...cause.params, ...positionOfStep(step), version, change, applied: applied.map(placeOf).reverse() };
  return new Refusal({ ...cause, params }, placeOf(step));
}
