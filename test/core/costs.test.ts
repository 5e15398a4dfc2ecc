import { PathReporter } from "io-ts/lib/PathReporter.js";
import * as sw from "strongweak";
import { expect, test } from "vitest";
import { failure, faults, onBothBackEnds, value } from "../support/results.js";

function nested(depth, innermost, wrap) {
  let data = innermost;
  for (let level = 0; level < depth; level++) data = wrap(data);
  return data;
}

function thrown(action) {
  try {
    action();
  } catch (error) {
    return error as Error;
  }
  throw new Error("expected an exception");
}

const expression = (first = sw.struct({ op: sw.literal("lit"), arg: sw.json })) => {
  const Expr = sw.lazy("Expr", () => sw.union([first, sw.struct({ op: sw.literal("not"), arg: Expr })]));
  return Expr;
};

test("many deep failures give a short message and a short list of errors", () => {
  const input = Array.from({ length: 400 }, () => nested(990, NaN, (inner) => [inner]));
  const error = thrown(() => sw.json.parseOrThrow(input));
  expect(error).toBeInstanceOf(sw.FailureError);
  expect(error.message.length).toBeLessThan(300_000);
  expect(error.message).toMatch(/… \[0] \(json\): must be a JSON value[^]*and \d+ more issues$/);
  const report = PathReporter.report(sw.json.decode(input));
  expect(report.join().length).toBeLessThan(300_000);
  expect(report.at(-1)).toMatch(/more issues than/);
});

onBothBackEnds("a recursive union", () => {
  test("gives a short failure that ends in the cause", () => {
    const input = nested(990, { op: "lit" }, (arg) => ({ op: "not", arg, pad: "x".repeat(80) }));
    const Expr = expression();
    const found = sw.issues(failure(Expr.parse(input)));
    expect(found.length).toBeLessThan(20);
    expect(found.at(-1)).toMatchObject({ code: "missing", path: { length: 991 } });
    expect(PathReporter.report(Expr.decode(input)).join().length).toBeLessThan(500_000);
  });

  test("reaches the limit on depth before it fills the stack", () => {
    const not = (Expr) => sw.check(sw.struct({ op: sw.literal("not"), arg: sw.optional(Expr) }), { test: () => true });
    const Expr = sw.lazy("Expr", () => sw.nullable(sw.union([sw.struct({ op: sw.literal("lit") }), not(Expr)])));
    const input = nested(995, { op: "lit" }, (arg) => ({ op: "not", arg }));
    expect(Expr.stringify(value(Expr.strengthen(value(Expr.parse(input)))))).toBe(JSON.stringify(input));
  });

  test("reads what json holds once, not once a level", () => {
    let reads = 0;
    const innermost = Object.defineProperty({}, "n", { enumerable: true, get: () => (reads++, 1) });
    const input = nested(900, { op: "lit", id: 1, arg: innermost }, (arg) => ({ op: "not", arg }));
    for (const Expr of [expression(), expression(sw.struct({ id: sw.number, arg: sw.json }) as never)]) {
      for (const operation of [Expr.parse, Expr.is, Expr.strengthen]) {
        reads = 0;
        operation(input);
        expect(reads).toBe(1);
      }
    }
    expect(value(expression().parse({ op: "lit", arg: innermost })).arg).toBe(innermost);
    expect(faults(expression().parse({ op: "lit", arg: { a: [NaN] } }))).toEqual(["union", "arg.a.0 type"]);
  });
});

onBothBackEnds("writing", () => {
  test("throws what a user's encoder throws", () => {
    const endless = (): never => [endless()][0]!;
    const errors = [new Error("no recursion in templates"), new RangeError("Maximum call stack size exceeded")];
    const encoding = (encode) => sw.array(sw.via(sw.string, sw.string, { decode: (text) => text, encode }));
    for (const error of errors) {
      const codec = encoding(() => {
        throw error;
      });
      expect(thrown(() => codec.stringify(["a"]))).toBe(error);
    }
    expect(() => encoding(endless).encode(["a"])).toThrow(RangeError);
  });

  test("throws a FailureError for what has no text", () => {
    const cycle: unknown[] = [];
    cycle.push(cycle);
    const { stringify } = sw.struct({ data: sw.json });
    expect(() => stringify({ data: cycle })).toThrow(sw.FailureError);
    // A current V8 writes any depth, and an older one runs out of stack.
    const deep = () => stringify({ data: nested(50_000, 1, (inner) => [inner]) });
    let text;
    try {
      text = deep();
    } catch (error) {
      expect(error).toBeInstanceOf(sw.FailureError);
    }
    expect([undefined, `{"data":${"[".repeat(50_000)}1${"]".repeat(50_000)}}`]).toContain(text);
    expect(() => sw.date.stringify(new Date(NaN))).toThrow(sw.FailureError);
  });

  test("leaves out a literal key that holds undefined", () => {
    const codec = sw.dictionary(sw.literal("a"), sw.date);
    const absent = { a: undefined };
    expect([codec.stringify(absent), codec.is(absent)]).toEqual(["{}", true]);
    expect([codec.weaken(absent), value(codec.strengthen(absent))]).toStrictEqual([{}, {}]);
    expect(sw.dictionary(sw.literal("a"), sw.unknown).encode(absent)).toStrictEqual(absent);
  });
});
