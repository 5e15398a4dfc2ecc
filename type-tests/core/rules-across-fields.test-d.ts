import * as sw from "strongweak";
import { expectError, expectType } from "tsd";

declare function valueOf<Value>(): Value;

const Trip = sw.struct({
  seats: sw.uint8,
  note: sw.optional(sw.string),
  stops: sw.array(sw.nullable(sw.struct({ at: sw.date }))),
});
type Trip = sw.Infer<typeof Trip>;

const checked = sw.check(Trip, {
  needs: ["seats", "note"],
  path: ["stops", 0, "at"],
  test: (trip) => (expectType<{ readonly seats: sw.Uint8; readonly note?: string }>(trip), true),
});
expectType<Trip>(checked._A);

const refined = sw.refine("Booked", Trip, {
  test: (trip) => (expectType<{ readonly seats: sw.Uint8 }>(trip), true),
  needs: ["seats"],
});
expectType<sw.Refined<"Booked", Trip>>(refined._A);
sw.check(refined, { needs: ["note"], path: ["note"], test: ({ note }) => note !== "" });
sw.check(Trip, { path: ["note"], test: (trip) => (expectType<Trip>(trip), true) });

// A rule may be written apart.
const rule: sw.Rule<Trip, "seats", ["seats"]> = { needs: ["seats"], path: ["seats"], test: ({ seats }) => seats > 0 };
sw.check(Trip, rule);

const Shape = sw.variant("kind", [
  sw.struct({ kind: sw.literal("a"), size: sw.number, only: sw.number }),
  sw.struct({ kind: sw.literal("b"), size: sw.string }),
]);
sw.check(Shape, { needs: ["kind", "size"], test: (shape) => shape.kind === "b" || shape.size > 0 });

expectError(sw.check(Shape, { needs: ["only"], test: () => true }));
expectError(sw.check(Trip, { needs: ["seats"], test: (trip) => trip.note === "" }));
expectError(sw.check(Trip, { needs: ["seat"], test: () => true }));
expectError(sw.check(Trip, { path: ["stops", "at"], test: () => true }));
expectError(sw.check(Trip, { path: "seats", test: () => true }));
expectError(sw.check(sw.nullable(Trip), { needs: ["seats"], test: () => true }));

expectType<sw.Problem<"There is no field 'seat' for the rule to need.">>(valueOf<sw.Rule<Trip, "seat">>().needs![0]!);
expectType<sw.Problem<"There is no field 'on' for the path to lead to.">>(
  valueOf<sw.Rule<Trip, never, ["stops", 0, "on"]>>().path!,
);
