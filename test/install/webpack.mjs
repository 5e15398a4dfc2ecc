// node webpack.mjs <file> <node | browser | workerd>: writes out/bundle.mjs with webpack.
import { resolve } from "node:path";
import { promisify } from "node:util";
import webpack from "webpack";

const [input, target] = process.argv.slice(2);

const stats = await promisify(webpack)({
  mode: "production",
  entry: resolve(input),
  target: { node: "node20", browser: "web", workerd: "es2022" }[target],
  resolve: target === "workerd" ? { conditionNames: ["workerd", "..."] } : {},
  experiments: { outputModule: true },
  output: { path: resolve("out"), filename: "bundle.mjs", module: true, chunkFormat: "module" },
  optimization: { minimize: false },
  performance: false,
});
if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString("errors-warnings"));
