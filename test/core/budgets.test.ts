// Costs that are the same on every machine, held to a budget. docs/performance.md has the current figures,
// which `--reporter=verbose` prints.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { compile, COMPILERS, project } from "../support/compiler.js";

const range = (length, make) => Array.from({ length }, (_, index) => make(index));

/** A type and a codec for each kind of field. */
const FIELDS = [
  ["number", "sw.check(sw.number, { integer: true, maximum: 9 })"],
  ["string", "sw.string"],
  ["sw.Email", "sw.email"],
  ["string[]", "sw.array(sw.string)"],
  ["string", "sw.optional(sw.string)", "?"],
];

const fieldsOf = (model) => range(20, (index) => [`m${model}f${index}`, ...FIELDS[index % FIELDS.length]]);
const use = (model) =>
  `export const use${model} = (x: M${model}) => [${fieldsOf(model)
    .map(([name]) => `x.${name}`)
    .join()}];`;

const inferred = (model) => `
  export const M${model} = sw.struct({ ${fieldsOf(model)
    .map(([name, , codec]) => `${name}: ${codec}`)
    .join()} });
  export type M${model} = sw.Infer<typeof M${model}>; ${use(model)}`;

const built = (model) => `
  export interface M${model} { ${fieldsOf(model)
    .map(([name, type, , mark = ""]) => `${name}${mark}: ${type}`)
    .join()} }
  export const M${model} = sw.record<M${model}>("M")${fieldsOf(model)
    .map(([name, , codec]) => `.field("${name}", ${codec})`)
    .join("")}.build(); ${use(model)}`;

describe.each(Object.keys(COMPILERS))("instantiations on TypeScript %s", (version) => {
  test.for([
    { name: "struct", model: inferred, budget: 20 },
    { name: "record", model: built, budget: 150 },
  ])("$name, for each field of a 20-field model", async ({ name, model, budget }, { annotate }) => {
    const output = compile(
      version,
      project(`cost-${name}-${version}`, range(50, model).join("\n")),
      "--extendedDiagnostics",
    );
    expect(output).not.toContain("error TS");
    const perField = Number(/Instantiations:\s+(\d+)/.exec(output)[1]) / 1000;
    await annotate(`${perField.toFixed(1)} instantiations`);
    expect(perField).toBeLessThanOrEqual(budget);
  });
});

test("a browser bundle of the order model, with io-ts, is at most 25 kB gzipped", async ({ annotate }) => {
  const { outputFiles } = await build({
    stdin: {
      contents: 'import { orderCodec } from "./bench/workloads/order.mjs"; export const order = orderCodec();',
      resolveDir: ".",
    },
    alias: { strongweak: "./dist/index.js" },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  const { order } = await import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`
  );
  expect(order.parse({}).left.count).toBe(6);
  const { length } = gzipSync(outputFiles[0].contents, { level: 9 });
  await annotate(`${length} bytes`);
  expect(length).toBeLessThanOrEqual(25_000);
});
