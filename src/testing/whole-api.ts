// The same three tools, for every type of a schema at once.
import fc, { type Arbitrary } from "fast-check";
import type { Either } from "fp-ts/lib/Either.js";
import {
  codecOf,
  ENCODE,
  mistake,
  nodeOf,
  operation,
  orThrow,
  type AnyCodec,
  type Codec,
  type Failure,
} from "../codec/internal.js";
import { arbitrary, type ArbitraryOptions } from "./arbitrary.js";
import { difference } from "../versions/difference.js";
import { example } from "./example.js";
import { partsOf } from "./heights.js";
import { checkLaws, type LawOptions } from "./laws.js";

/** Codecs by type name: the `codecs` of a generated module, or the result of `apiCodecs`. */
type Codecs = { readonly [name: string]: AnyCodec };

/** Hands each codec only the generators that it has a use for. One that no codec can use is a mistake. */
function forEachType<Options extends ArbitraryOptions, Result>(
  codecs: Codecs,
  options: Options,
  use: (codec: AnyCodec, options: Options, name: string) => Result,
): [string, Result][] {
  const given = Object.entries(options.generators ?? {});
  const unused = new Set(given.map(([name]) => name));
  const fitted = Object.entries(codecs).map(([name, codec]) => {
    const parts = given.length > 0 ? [...partsOf(nodeOf(codec, name))] : [];
    const generators = given.filter(([wanted]) => parts.some((part) => "name" in part && part.name === wanted));
    for (const [wanted] of generators) unused.delete(wanted);
    return { name, codec, options: { ...options, generators: Object.fromEntries(generators) } };
  });
  for (const name of unused) mistake(`generators: no type is named '${name}'`);
  return fitted.map((each) => [each.name, use(each.codec, each.options, each.name)]);
}

/**
 * The `arbitrary` of each type of a schema, by name.
 * @throws TypeError as `arbitrary` does.
 */
export const apiArbitraries = <Types extends Codecs>(
  codecs: Types,
  options: ArbitraryOptions = {},
): { readonly [Name in keyof Types]: Arbitrary<Types[Name]["_A"]> } =>
  // The cast: the keys are those of `codecs`, which `Object.fromEntries` forgets.
  Object.fromEntries(forEachType(codecs, options, arbitrary)) as never;

/**
 * The `example` of each type of a schema in its wire form, by name.
 * @throws TypeError as `example` does.
 * @example
 * apiExamples({ When: sw.date }); //=> { When: "2001-02-03T04:05:06.000Z" }
 */
export function apiExamples<Types extends Codecs>(
  codecs: Types,
  options: ArbitraryOptions = {},
): { readonly [Name in keyof Types]: Types[Name]["_O"] } {
  const sample = (codec: AnyCodec, own: ArbitraryOptions, name: string): unknown =>
    orThrow(operation(nodeOf(codec, name), ENCODE)(example(codec, own)));
  // The cast: as in `apiArbitraries`.
  return Object.fromEntries(forEachType(codecs, options, sample)) as never;
}

/** Options of `apiLaws`. */
export interface ApiLawOptions extends LawOptions {
  /** Further journeys that must give a value back as it was, by name. `roundTrips` in strongweak/api makes five. */
  readonly trips?: {
    readonly [name: string]: (codec: Codec<unknown>, value: unknown, typeName: string) => Either<Failure, unknown>;
  };
}

/**
 * Named tests for every type of a schema, in the form that `test.each` takes: `checkLaws`, and one for each trip.
 * A test throws if its law is broken, with the simplest value that breaks it and the seed.
 */
export function apiLaws(codecs: Codecs, options: ApiLawOptions = {}): (readonly [title: string, test: () => void])[] {
  const { trips = {}, seed, numRuns } = options;
  const parameters = { ...(seed !== undefined && { seed }), ...(numRuns !== undefined && { numRuns }) };
  return forEachType(codecs, options, (typed, own, name) => {
    const codec = codecOf(nodeOf(typed, name));
    const journeys = Object.entries(trips).map(([title, trip]) => {
      const returns = (value: unknown): boolean => difference(value, orThrow(trip(codec, value, name))) === undefined;
      return [`${name}: ${title}`, () => fc.assert(fc.property(arbitrary(codec, own), returns), parameters)] as const;
    });
    return [[`${name}: JSON and strength`, () => checkLaws(codec, own)] as const, ...journeys];
  }).flatMap(([, tests]) => tests);
}
