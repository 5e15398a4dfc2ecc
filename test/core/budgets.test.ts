// The bundle's size, which is the same on every machine, held to a budget. docs/performance.md has the current figure,
// which `--reporter=verbose` prints.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";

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

test("a browser bundle of a three-field form, with English and no other language, is at most 31 kB gzipped", async ({
  annotate,
}) => {
  const { outputFiles } = await build({
    stdin: {
      contents: `import * as sw from "strongweak";
        import { en } from "./dist/messages/index.js";
        const fields = { name: sw.check(sw.string, { minLength: 1 }), email: sw.email, age: sw.uint8 };
        export const signup = sw.form(sw.struct(fields), { messages: en });`,
      resolveDir: ".",
    },
    alias: { strongweak: "./dist/index.js" },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  expect(outputFiles[0].text).toContain("This field is required.");
  expect(outputFiles[0].text).not.toMatch(/Geben Sie|Introduzca|Saisissez|Informe|\\u8BF7|\\u304F/);
  const { length } = gzipSync(outputFiles[0].contents, { level: 9 });
  await annotate(`${length} bytes`);
  expect(length).toBeLessThanOrEqual(31_000);
});
