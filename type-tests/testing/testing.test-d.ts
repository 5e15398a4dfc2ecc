import fc from "fast-check";
import * as sw from "strongweak";
import { arbitrary, checkLaws, example } from "strongweak/testing";
import { expectError, expectType } from "tsd";

const Ages = sw.nonEmpty(sw.uint8);

expectType<fc.Arbitrary<sw.NonEmpty<sw.Uint8>>>(arbitrary(Ages, { generators: { Uint8: fc.nat(9) } }));
expectType<sw.NonEmpty<sw.Uint8>>(example(Ages));
expectType<void>(checkLaws(Ages, { seed: 1, numRuns: 10, generators: { Uint8: fc.nat(9) } }));
expectError(arbitrary(Ages, { generators: { Uint8: () => 1 } }));
expectError(example(sw.optional(Ages)));
