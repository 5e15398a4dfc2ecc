import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = fileURLToPath(new URL("src", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^strongweak$/, replacement: `${source}/index.ts` },
      { find: /^strongweak\/(\w+)$/, replacement: `${source}/$1/index.ts` },
    ],
  },
  // The timeout only catches hangs: no test asserts a speed.
  // The source of an entry point does not load the accelerators, which the package does under Node.
  test: {
    setupFiles: [`${source}/fast/index.ts`],
    maxWorkers: "100%",
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
