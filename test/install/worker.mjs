// A Cloudflare Worker, which may use eval only while it starts. `workerd test` calls its `test` as it would a handler.
import * as sw from "strongweak";
import { precompile } from "strongweak/fast";
import evals from "./evals.cjs";

const order = (rule) =>
  sw.struct({
    id: sw.check(sw.string, rule),
    placed: sw.date,
    note: sw.optional(sw.string),
    lines: sw.array(sw.struct({ sku: sw.string, count: sw.uint8, gift: sw.optional(sw.boolean) })),
    payment: sw.variant("by", [
      sw.struct({ by: sw.literal("cash") }),
      sw.struct({ by: sw.literal("card"), fee: sw.number }),
    ]),
  });

// A rule of the user's sees on its stack whether generated code has called it.
let stack = "";
const rule = { test: () => ((stack = new Error().stack), true), message: "is never wrong" };

const [Early, Late] = [order(rule), order(rule)];
const atStart = evals(() => precompile(Early));

const TEXTS = [
  '{"id":"a","placed":"2020-01-01T00:00:00.000Z","lines":[{"sku":"b","count":1}],"payment":{"by":"cash"}}',
  '{"id":"a","placed":"2020-01-01T00:00:00.000Z","note":"é","lines":[{"sku":"b","count":1,"gift":true}],"payment":{"by":"card","fee":1.5}}',
];

function use(Order) {
  let isRight = true;
  const attempts = evals(() => {
    for (let call = 0; call < 300; call++) {
      const text = TEXTS[call % 2];
      const value = Order.parseJson(text).right;
      isRight &&= Order.stringify(value) === text && Order.is(Order.strengthen(Order.weaken(value)).right);
      isRight &&= Order.parseJson(text.replace('"count":1', '"count":1e30'))._tag === "Left";
    }
  });
  Order.parse(JSON.parse(TEXTS[0]));
  return { isRight, attempts, isGenerated: stack.includes("eval at") };
}

export default {
  test() {
    console.log(`RESULT ${JSON.stringify({ generatesAtStart: atStart > 0, early: use(Early), late: use(Late) })}`);
  },
};
