// node vite.mjs <file> <node | browser | workerd>: writes out/bundle.mjs with Vite.
import { build } from "vite";

const [input, target] = process.argv.slice(2);
const forWorkerd = { target: "webworker", resolve: { conditions: ["workerd", "module"] } };

await build({
  logLevel: "error",
  ssr: { noExternal: true, ...(target === "workerd" && forWorkerd) },
  build: {
    ssr: target !== "browser",
    outDir: "out",
    minify: false,
    rolldownOptions: { input, output: { entryFileNames: "bundle.mjs" } },
  },
});
