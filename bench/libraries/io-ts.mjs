import * as t from "io-ts";
import { CARD, ID, STATES, renamedOrder } from "../workloads/order-data.mjs";

export const words = {
  ...t,
  object: t.strict,
  optional: (type) => t.union([t.undefined, type]),
  nullable: (type) => t.union([t.null, type]),
  dictionary: (value) => t.record(t.string, value),
  variant: (_, members) => t.union(members),
  recursive: (define) => t.recursion("Self", define),
};
export const parser = (type) => (input) => type.decode(input).right;

const text = (holds) => t.refinement(t.string, holds);
const whole = (low, high) => t.refinement(t.Int, (n) => n >= low && n <= high);

/** The order's wire form, in io-ts's own combinators: nothing is renamed, and the date stays text. */
export const plainOrder = () =>
  t.type({
    order_id: text((id) => ID.test(id)),
    placed_at: text((at) => /^\d{4}-(0\d|1[0-2])-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/.test(at)),
    status: t.keyof(Object.fromEntries(STATES.map((state) => [state, true]))),
    customer: t.intersection([
      t.type({ full_name: text((name) => name !== "" && name.length <= 80), age: whole(0, 255) }),
      t.partial({ referrer: t.string }),
    ]),
    payment: t.union([
      t.type({ kind: t.literal("card"), last4: text((digits) => CARD.test(digits)) }),
      t.type({ kind: t.literal("bank"), iban: t.string }),
      t.type({ kind: t.literal("cash") }),
    ]),
    items: t.refinement(
      t.array(
        t.type({
          sku: t.string,
          qty: whole(1, 999),
          unit_price: t.refinement(t.number, (n) => n >= 0 && n < Infinity),
          tags: t.array(t.string),
        }),
      ),
      (items) => items.length > 0,
    ),
  });

const keysOf = ({ context }) =>
  context.slice(1).flatMap(({ key }, at) => (/Union|Intersection/.test(context[at].type._tag) ? [] : key));

export const methods = {
  order(parse = parser(plainOrder())) {
    return (input) => (input = parse(input)) && renamedOrder(input);
  },
  errors:
    (type = plainOrder()) =>
    (input) =>
      type.decode(input).left.map(keysOf),
  "from-io-ts": () => parser(plainOrder()),
};
