import type { Either } from "fp-ts/lib/Either.js";
import type { CborOptions } from "../../cbor/cbor.js";
import { left, mistake, type Failure } from "../../codec/internal.js";
import { decodeText } from "../../codec/json/encodings.js";
import { cached } from "../../codec/support/memo.js";
import { asType } from "../syntax/parse.js";
import { transitiveDeps, typeFreeVars, undeclaredNames } from "../model/dependencies.js";
import type { Api, ApiType } from "../model/model.js";
import { asNormal, type NormalApi } from "../model/normal-form.js";
import { undeclared } from "../values/codec.js";
import type { Value } from "../values/value.js";
import { rangeOf, refuseDevelopment, type Range } from "./changelog/range.js";
import { orRefusal, refuse } from "./changelog/refusal.js";
import { replay, type ChangelogOptions, type ValidChanges } from "./changelog/validate.js";
import { changelogVersion, DEVELOPMENT, listsVersion } from "./changelog/version.js";
import { handOut, takeIn } from "./data/boundary.js";
import { cborFormat, orRejected, type CborFormat, type Profile } from "./data/cbor.js";
import { checkOf } from "./data/check.js";
import { parseExactly, stringifyExactly } from "./data/exact-json.js";
import { attempt, DATA_CHECKS, failureAt, Pipeline, type DataChecks, type MigrationFailure } from "./data/pipeline.js";
import { Rejected } from "./data/rejected.js";
import { dataOfValue, valueOfData } from "./data/values.js";

/** Options of `prepareMigration`. */
export interface MigrationOptions extends Omit<ChangelogOptions, "root"> {
  /** Default `"custom"`. */
  readonly checks?: DataChecks | undefined;
}

/** A checked way from one version to another, for any number of root values. No method changes its argument. */
export interface Migration extends ValidChanges {
  /** Migrates JSON data. An integer past 2^53 is a bigint, in and out. */
  readonly migrate: (data: unknown) => Either<MigrationFailure, unknown>;
  /** Migrates JSON text or its bytes, indented as it was. Numbers that no change touches keep their spelling. */
  readonly migrateJson: (json: string | Uint8Array | ArrayBuffer) => Either<MigrationFailure, string>;
  /** Migrates CBOR, by default in the profile `"api-tools"`. No integer or time loses a digit. */
  readonly migrateCbor: (
    bytes: Uint8Array | ArrayBuffer,
    options?: CborOptions,
  ) => Either<MigrationFailure, Uint8Array<ArrayBuffer>>;
  /** Migrates a generic value. Custom migrations see it as JSON, unless `valueMigration` made them. */
  readonly migrateValue: (value: Value) => Either<MigrationFailure, Value>;
  /** For each of `steps`, how many values it has touched so far. */
  readonly counts: () => number[];
}

/** A migration that can also change the format, for the command. */
export interface Converting extends Migration {
  readonly jsonToCbor: (json: string, profile: Profile) => Either<MigrationFailure, Uint8Array>;
  readonly cborToJson: (bytes: Uint8Array, profile: Profile, indent?: string) => Either<MigrationFailure, string>;
  /** Whether the bytes hold data of the old version. */
  readonly readsCbor: (bytes: Uint8Array, profile: Profile) => boolean;
}

/**
 * Validates a changelog as `validateChanges` does, and gives the means to migrate data of the type `root`. It also
 * fails if the new changelog does not list both versions, or a custom migration between them is not supplied.
 * @throws TypeError for an unknown level of `checks`.
 * @example
 * const before = parseApi('a :: A = record x :: integer\nchanges\nversion "1"');
 * const after = parseApi('a :: A = record y :: integer\nchanges\nversion "2" changed record A field renamed x to y\nversion "1"');
 * const result = before._tag === "Right" && after._tag === "Right" && prepareMigration(before.right, after.right, "A");
 * if (result && result._tag === "Right") result.right.migrate({ x: 7 }); //=> { _tag: "Right", right: { y: 7 } }
 */
export const prepareMigration = (
  oldApi: Api,
  newApi: Api,
  root: string,
  options: MigrationOptions = {},
): Either<Failure, Migration> => prepareWithProgress(oldApi, newApi, root, options);

/** @param onProgress is told how much of the work on one root value is done */
export function prepareWithProgress(
  oldApi: Api,
  newApi: Api,
  root: string,
  options: MigrationOptions,
  onProgress?: (fraction: number) => void,
): Either<Failure, Converting> {
  const { checks = "custom", migrations = {} } = options;
  if (!DATA_CHECKS.includes(checks)) mistake(`prepareMigration: checks must be one of ${DATA_CHECKS.join(", ")}`);
  return orRefusal(() => {
    const range = knownRange(oldApi, newApi, options);
    const pipeline = new Pipeline(checks, range.from, range.to);
    const changes = replay(oldApi, newApi, range, { ...options, root, migrations }, pipeline);
    return migrationOf(changes, pipeline, onProgress);
  });
}

/** A guess at the version would skip changes or repeat them, so both ends must be in the changelog. */
function knownRange(oldApi: Api, newApi: Api, options: MigrationOptions): Range {
  const from = options.from ?? changelogVersion(oldApi);
  const to = options.to ?? changelogVersion(newApi);
  if (from === undefined) refuse("unknownVersion", "the old schema has none, so the version of the data is unknown");
  if (to === undefined) refuse("unknownVersion", "the new schema has none, so there is no version to migrate to");
  if (from === DEVELOPMENT) refuseDevelopment();
  const range = rangeOf(oldApi, newApi, { from, to });
  const version = [from, to].find((each) => !listsVersion(newApi, each));
  if (version === undefined) return range;
  const listed = newApi.changelog.map((entry) => entry.version);
  const shown = [...listed.slice(0, 10), ...(listed.length > 10 ? ["..."] : [])].join(", ") || "none";
  return refuse("unknownVersion", `version "${version}" is unknown; the new schema lists ${shown}`, { version });
}

function migrationOf(changes: ValidChanges, pipeline: Pipeline, onProgress?: (fraction: number) => void): Converting {
  const failed = (version: string, failure: Failure): Either<MigrationFailure, never> => ({
    _tag: "Left",
    left: failureAt({ version }, failure),
  });

  /** Runs the pipeline on data that it may change, and then gives the result its outward form. */
  function run<Result>(data: unknown, finish: (data: unknown) => Result | Rejected): Either<MigrationFailure, Result> {
    if (data instanceof Rejected) return failed(changes.from, data.failure);
    const result = pipeline.run(data, onProgress);
    if (result._tag === "Left") return result;
    const finished = attempt(finish, result.right);
    // The cast: unless it fails, `attempt` gives what `finish` does.
    return finished instanceof Rejected
      ? failed(changes.to, finished.failure)
      : { _tag: "Right", right: finished as Result };
  }

  /** Migrates JSON text or its bytes. */
  function runOnJson<Result>(
    json: string | Uint8Array | ArrayBuffer,
    finish: (data: unknown, text: string, hasExactNumbers: boolean) => Result | Rejected,
  ): Either<MigrationFailure, Result> {
    const text = decodeText(json);
    if (text._tag === "Left") return failed(changes.from, text.left);
    const read = parseExactly(text.right);
    if (read._tag === "Left") return failed(changes.from, read.left);
    return run(read.right.data, (result) => finish(result, text.right, read.right.hasExactNumbers));
  }

  const formats = new Map<Profile, readonly [from: CborFormat, to: CborFormat]>();
  const formatsOf = (profile: Profile): readonly [from: CborFormat, to: CborFormat] =>
    cached(formats, profile, () => [cborFormat(pipeline.origin!, profile), cborFormat(pipeline.result!, profile)]);
  const readCbor = (bytes: Uint8Array | ArrayBuffer, profile: Profile): unknown =>
    attempt(() => formatsOf(profile)[0].read(bytes), undefined);

  return {
    ...changes,
    migrate: (data) => run(attempt(takeIn, data), handOut),
    migrateJson: (json) => runOnJson(json, (data, text, isExact) => stringifyExactly(data, indentOf(text), isExact)),
    migrateCbor(bytes, { profile = "api-tools" } = {}) {
      if (profile !== "plain" && profile !== "api-tools") mistake('migrateCbor: the profile is "plain" or "api-tools"');
      return run(readCbor(bytes, profile), formatsOf(profile)[1].write);
    },
    migrateValue(value) {
      const { api, root } = pipeline.result!;
      return run(
        attempt(() => takeIn(dataOfValue(value)), undefined),
        (data) => orRejected(valueOfData(api, root, data)),
      );
    },
    jsonToCbor: (json, profile) => runOnJson(json, formatsOf(profile)[1].write),
    readsCbor: (bytes, profile) => !(readCbor(bytes, profile) instanceof Rejected),
    cborToJson: (bytes, profile, indent) =>
      run(readCbor(bytes, profile), (data) => stringifyExactly(takeIn(handOut(data)), indent)),
    counts: () => pipeline.tallies.map(({ count }) => count),
  };
}

const indentOf = (text: string): string | undefined => /^\s*[[{]\s*[\r\n]([ \t]+)\S/.exec(text)?.[1];

/**
 * Gives JSON data back if a migration would accept it as a value of the type. That is stricter than parsing, as a
 * record has exactly its declared keys and `null` is no list, but filters play no part. An undeclared type fails.
 * @example
 * dataMatchesApi(new Map(), "[integer]", [1, "2"])._tag; //=> "Right"
 * dataMatchesApi(new Map(), "[integer]", null)._tag; //=> "Left"
 */
export function dataMatchesApi<Data>(
  schema: Api | NormalApi,
  type: ApiType | string,
  data: Data,
): Either<Failure, Data> {
  const api = asNormal(schema);
  const root = asType(type);
  const [missing] = undeclaredNames(api, [...typeFreeVars(root), ...transitiveDeps(api, typeFreeVars(root))]);
  if (missing !== undefined) return left(undeclared(missing));
  const stored = attempt(takeIn, data);
  const failure = stored instanceof Rejected ? stored.failure : checkOf(api, root)(stored);
  return failure ? left(failure) : { _tag: "Right", right: data };
}
