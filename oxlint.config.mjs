// `npm run lint` names this file: oxlint finds only a TypeScript configuration by itself, and Node 20 cannot load one.
import { readdirSync } from "node:fs";
import { defineConfig } from "oxlint";

/** The core's door for models, and its folders that know nothing of models. */
const CORE = ["codec/internal.js", "codec/support", "codec/json", "codec/time"];

/** The door for a feature that makes plans of its own. */
const PLANS = "codec/lowering.js";

/** A folder that the root entry point does not load may also use that. */
const PUBLIC = [...CORE, "index.js"];

/**
 * What each folder of src/ may import, besides its own files and src/types. A name is another folder, one file of
 * src/, or one of `PACKAGES`.
 */
const MAY_IMPORT = {
  types: [],
  codec: [],
  strongweak: [...CORE, PLANS],
  fast: [...CORE, PLANS, "codec/backend.js"],
  interop: [...CORE, PLANS],
  messages: CORE,
  forms: [...CORE, PLANS, "messages", "interop/io-ts/form.js"],
  computing: [...CORE, PLANS, "interop/io-ts/form.js", "forms/drafts/drafts.js"],
  cbor: [...PUBLIC, PLANS],
  binary: PUBLIC,
  versions: [...PUBLIC, PLANS],
  http: [...PUBLIC, PLANS],
  openapi: [...PUBLIC, PLANS, "http"],
  testing: [...PUBLIC, PLANS, "api", "cbor", "versions", "fast-check"],
  api: [...PUBLIC, PLANS, "cbor", "binary"],
  cli: [...PUBLIC, "fast", "cbor", "binary", "http", "openapi", "api", "node"],
};

/** What a browser lacks, and what users need not install. */
const PACKAGES = { node: ["node:*", "node:*/*"], "fast-check": ["fast-check"] };

const folders = readdirSync(new URL("src", import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);

/** The patterns, as in a .gitignore, of the import paths that lead to a name. */
const patternsOf = (name) => PACKAGES[name] ?? [name.endsWith(".js") ? `**/../${name}` : `**/../${name}/**`];

function importRule(folder) {
  const allowed = MAY_IMPORT[folder];
  if (!allowed) throw new Error(`Add src/${folder} to MAY_IMPORT in oxlint.config.mjs.`);
  const forbidden = [...folders, "index.js", ...Object.keys(PACKAGES)].filter(
    (name) => name !== folder && name !== "types",
  );
  const exceptions = allowed.flatMap(patternsOf).map((pattern) => `!${pattern}`);
  const group = [...forbidden.flatMap(patternsOf), ...exceptions];
  const message = `src/${folder} may import only: ${["types", ...allowed].join(", ")}. See docs/architecture.md.`;
  return { "no-restricted-imports": ["error", { patterns: [{ group, message }] }] };
}

export default defineConfig({
  plugins: ["typescript", "import", "oxc", "unicorn"],
  categories: { correctness: "error" },
  rules: {
    "import/no-cycle": "error",
    "unicorn/prefer-node-protocol": "error",
    "typescript/no-explicit-any": "error",
    eqeqeq: "error",
    "prefer-const": "error",
    "import/namespace": "off",
    "unicorn/no-new-array": "off",
  },
  ignorePatterns: ["dist", "**/fixtures/**"],
  overrides: [
    {
      files: ["src/**"],
      rules: {
        "typescript/explicit-module-boundary-types": "error",
        "typescript/switch-exhaustiveness-check": "error",
      },
    },
    { files: ["src/codec/**"], rules: { "import/no-cycle": ["error", { ignoreTypes: false }] } },
    ...folders.map((folder) => ({ files: [`src/${folder}/**`], rules: importRule(folder) })),
  ],
});
