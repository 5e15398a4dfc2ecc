import { execFileSync } from "node:child_process";
import { PathReporter } from "io-ts/lib/PathReporter.js";
import * as sw from "strongweak";
import { expect, test } from "vitest";
import { faults, onBothBackEnds, value, withSettings } from "../support/results.js";

const nest = (depth, wrap, core) => Array.from({ length: depth }).reduce(wrap, core);
const arrays = (depth) => nest(depth - 1, (inner) => [inner], []);

onBothBackEnds("limits", () => {
  const nested = () => {
    const codec = sw.lazy("Nested", () => sw.union([sw.number, sw.array(codec)]));
    return codec;
  };

  test("nesting ends at maxDepth, with one failure for the whole call", () => {
    for (const codec of [nested(), sw.json]) {
      expect(codec.is(arrays(1000))).toBe(true);
      expect(codec.is(arrays(1001))).toBe(false);
      expect(faults(codec.parse([NaN, arrays(100_000)]))).toEqual(["maxDepth"]);
      expect(faults(codec.parseJson("[".repeat(100_000) + "]".repeat(100_000)))).toEqual(["maxDepth"]);
    }
  });

  test("the heaviest recursion still reaches the limit", () => {
    const member = (tag) =>
      sw.refine(tag, sw.struct({ tag: sw.literal(tag), next: sw.nullable(Heavy) }), { test: () => true });
    const Heavy = sw.lazy("Heavy", () => sw.union([member("a"), member("b")]));
    const input = nest(1000, (next) => ({ tag: "b", next }), null);
    expect(Heavy.stringify(value(Heavy.parse(input)))).toBe(JSON.stringify(input));
  });

  test("a cycle is a failure everywhere", () => {
    const cycle = [];
    cycle.push(cycle, cycle);
    const codec = nested();
    expect([faults(codec.parse(cycle)), faults(codec.strengthen(cycle)), codec.is(cycle)]).toEqual([
      ["maxDepth"],
      ["maxDepth"],
      false,
    ]);
    expect(faults(sw.withUnknownKeys(sw.struct({}), "keep").parse({ cycle }))).toEqual(["maxDepth"]);
    expect(faults(sw.set(sw.unknown).parse([cycle, [cycle, cycle]]))).toEqual(["maxDepth"]);
    expect(PathReporter.report(codec.decode(cycle))).toEqual([expect.stringContaining("is cyclic")]);
    expect(() => codec.encode(cycle)).toThrow(sw.FailureError);
  });

  test("a limit beyond the call stack still gives a failure", () => {
    expect(withSettings({ maxDepth: Infinity }, () => faults(nested().parse(arrays(200_000))))).toEqual(["maxDepth"]);
  });

  test("collection stops at maxIssues and says so", () => {
    let reads = 0;
    const wrong = new Proxy(Array(1e6).fill("x"), { get: (list, key) => (reads++, list[key]) });
    const found = faults(sw.struct({ a: sw.array(sw.number), b: sw.number }).parse({ a: wrong }));
    expect([found.length, found[999], found[1000]]).toEqual([1001, "a.999 type", "maxIssues"]);
    expect(reads).toBeLessThan(1010);
    expect(faults(sw.array(sw.number).parse(Array(1000).fill("x")))).toHaveLength(1000);
  });

  test("untagged unions in a recursive model read each value a bounded number of times", () => {
    let reads = 0;
    const member = (op) => sw.struct({ next: sw.nullable(Expression), op: sw.literal(op) });
    const Expression = sw.lazy("Expression", () => sw.union([member("add"), member("sub"), member("mul")]));
    const chain = (core) =>
      nest(
        300,
        (next) => ({
          op: "mul",
          get next() {
            return (reads++, next);
          },
        }),
        core,
      );
    for (const run of [Expression.parse, Expression.strengthen, Expression.is, Expression.encode, Expression.weaken]) {
      reads = 0;
      run(chain(null));
      expect(reads).toBeLessThanOrEqual(900);
    }
    reads = 0;
    expect(faults(Expression.parse(chain(5))).at(-1)).toBe(`${Array(300).fill("next").join(".")} union`);
    expect(reads).toBeLessThanOrEqual(900);
  });

  test("a failure beneath nested conversions is not walked once for each level", () => {
    let reads = 0;
    const same = (data) => ({ _tag: "Right", right: data });
    const Link = sw.lazy("Link", () =>
      sw.via(sw.unknown, sw.struct({ next: Link }), { decode: same, encode: (data) => data }),
    );
    const input = nest(
      300,
      (next) => ({
        get next() {
          return (reads++, next);
        },
      }),
      5,
    );
    expect(faults(Link.parse(input))).toEqual([`${Array(300).fill("next").join(".")} type`]);
    expect(reads).toBeLessThanOrEqual(900);
  });

  test("nested sets are not compared once for each level", () => {
    let reads = 0;
    const Sets = sw.lazy("Sets", () => sw.union([sw.set(Sets), sw.struct({ data: sw.unknown })]));
    const data = new Proxy(Array(1000).fill(0), { get: (list, key) => (reads++, list[key]) });
    value(Sets.parse(nest(300, (inner) => [inner, []], { data })));
    expect(reads).toBeLessThan(1000);
  });

  test("input that throws when it is read is a failure", () => {
    const input = {
      get a() {
        throw new Error("secret");
      },
    };
    const codec = sw.struct({ a: sw.string });
    expect([
      faults(codec.parse(input)),
      faults(codec.decode(input)._tag === "Left" && codec.strengthen(input)),
      codec.is(input),
    ]).toEqual([["unreadable"], ["unreadable"], false]);
  });

  test("a predicate may use other codecs", () => {
    const helper = sw.union([sw.struct({ a: sw.number }), sw.struct({})]);
    const text = sw.check(sw.string, { test: () => helper.parse({ b: 1, c: 2 })._tag === "Right" && !sw.uint8.is(-1) });
    const codec = sw.union([sw.struct({ text, n: sw.key("m", sw.number) }), sw.struct({ text: sw.string })]);
    expect(value(codec.parse({ text: "", m: 1 }))).toEqual({ text: "", n: 1 });
  });
});

test("configure refuses a wrong setting and changes nothing", () => {
  const before = sw.configure({});
  for (const wrong of [{ maxDepth: 0 }, { maxIssues: 1.5 }, { compile: "yes" }, { maxdepth: 5 }]) {
    expect(() => sw.configure({ maxIssues: 5, ...wrong })).toThrow(RangeError);
  }
  expect(sw.configure({})).toEqual(before);
});

test.each([
  ["hot codecs are generated", "", [], "1 1000"],
  ["compile: false never tries eval", "sw.configure({ compile: false });", [], "0 1000"],
  ["a refusal of eval is met once, and closures go on", "", ["--disallow-code-generation-from-strings"], "1 1000"],
])("%s", (_, setup, flags, expected) => {
  const program = `
    import * as sw from "strongweak";
    let tries = 0, good = 0;
    globalThis.Function = new Proxy(Function, { construct: (target, args) => (tries++, new target(...args)) });
    ${setup}
    const codec = sw.struct({ n: sw.uint8 });
    for (let n = 0; n < 1000; n++) if (codec.parse({ n: 1 }).right.n === 1 && (n > 50 || !tries)) good++;
    console.log(Math.min(tries, ${flags.length ? 9 : 1}) + " " + good);`;
  expect(
    execFileSync(process.execPath, [...flags, "--input-type=module", "-e", program], { encoding: "utf8" }).trim(),
  ).toBe(expected);
});
