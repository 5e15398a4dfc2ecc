import * as t from "io-ts";
import { withMessage } from "io-ts-types";
import * as sw from "strongweak";
import { expect, test } from "vitest";
import { failure, faults, onBothBackEnds, value } from "../support/results.js";

class User {
  id = 1;
  name = "Ada";
  password = "secret";
}

const id = t.type({ id: t.number });
const both = t.type({ id: t.number, name: t.string });
const TYPES: t.Mixed[] = [
  both,
  t.partial(both.props),
  t.strict(both.props),
  t.readonly(both),
  t.intersection([id, t.partial({ name: t.string })]),
  t.intersection([id, both]),
  t.exact(t.intersection([id, both])),
  t.intersection([id, t.union([t.type({ name: t.string }), t.type({ nick: t.string })])]),
  t.union([t.string, both]),
  t.refinement(both, () => true),
  t.record(t.keyof({ id: 0, name: 0 }), t.unknown),
];

onBothBackEnds("a policy for unknown keys", () => {
  test.each(TYPES)("holds for $name, on instances too", (type) => {
    const under = (policy) => sw.withUnknownKeys(sw.fromIoTs(type), policy);
    for (const user of [new User(), Object.assign({}, new User())]) {
      const dropping = under("drop");
      const results = [
        dropping.encode(user),
        dropping.weaken(user),
        value(dropping.parse(user)),
        under("reject").encode(user),
      ];
      for (const result of results) expect(result).toEqual({ id: 1, name: "Ada" });
      expect(faults(under("reject").parse(user))).toEqual(["password unknownKey"]);
      expect(under("reject").is(user)).toBe(false);
      expect(value(under("keep").parse(user))).toEqual(Object.assign({}, user));
    }
    expect(value(under("reject").parse({ id: 1, name: "Ada" }))).toEqual({ id: 1, name: "Ada" });
  });

  test("keeps each member's share of an object in an intersection", () => {
    const type = t.intersection([t.type({ of: t.array(id) }), t.type({ of: t.array(t.type({ name: t.string })) })]);
    const under = (policy) => sw.withUnknownKeys(sw.fromIoTs(type), policy).parse({ of: [new User()] });
    expect(value(under("drop"))).toEqual({ of: [{ id: 1, name: "Ada" }] });
    expect(faults(under("reject"))).toEqual(["of.0.password unknownKey"]);
  });
});

test("a type's own message is kept unless it shows any part of the input", () => {
  const said = (message, input) =>
    sw.issues(failure(sw.fromIoTs(withMessage(t.string, message)).parse(input)))[0]!.message;
  const cycle = { secret: "hunter2", self: {} };
  cycle.self = cycle;
  const quoting = [
    [(input) => `bad ${input.a[0].b}`, { a: [{ b: "x,y" }] }],
    [(input) => `bad pin ${input.pin}.`, { pin: 42 }],
    [(input) => `bad ${input.secret.toUpperCase()}`, cycle],
    [(input) => `bad ${input.get("k")}`, new Map([["k", "hunter2"]])],
    [(input) => `bad ${JSON.stringify(input)}`, ['a"b']],
    [(input) => `bad ${input[0].slice(0, 10)}...`, ["a long and private sentence"]],
  ];
  for (const [message, input] of quoting) expect(said(message, input)).toBe("must be a valid string");
  expect(said(() => "must be a name", { name: ["a", 5] })).toBe("must be a name");
});
