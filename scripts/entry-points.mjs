// The one list of entry points. The build and the tests read it, and `npm run exports` writes it into package.json.
import { IMPORTS } from "./build/io-ts.mjs";

/** Each is a folder of src/ with an index.ts, which users import as `strongweak/<folder>`. */
const FOLDERS = ["api", "binary", "cbor", "fast", "http", "messages", "openapi", "testing", "versions"];

export const ENTRY_POINTS = [
  { specifier: "strongweak", subpath: ".", name: "strongweak", file: "index" },
  ...FOLDERS.map((name) => ({ specifier: `strongweak/${name}`, subpath: `./${name}`, name, file: `${name}/index` })),
];

/**
 * Bundlers know `module`, and Node knows `module-sync`, so they load the one ES module for `import` and `require`
 * alike. `require` is left to those that know neither, such as Jest.
 */
const loadersFor = (file, suffix) => ({
  module: `./dist/${file}${suffix}.js`,
  "module-sync": `./dist/${file}${suffix}.js`,
  require: { types: `./dist/cjs/${file}.d.ts`, default: `./dist/cjs/${file}${suffix}.js` },
  default: { types: `./dist/${file}.d.ts`, default: `./dist/${file}${suffix}.js` },
});

/** The entry point whose loading plugs the accelerators into the core. */
export const FAST = "fast/index";

/** Each other entry point has a twin with this suffix, which loads the accelerators and then the entry point. */
export const ACCELERATED = ".accelerated";

/** A page or a worker pays for each byte, and may forbid eval, so it gets the accelerators only if it imports them. */
const conditionsFor = (file) =>
  file === FAST
    ? loadersFor(file, "")
    : { browser: loadersFor(file, ""), workerd: loadersFor(file, ""), ...loadersFor(file, ACCELERATED) };

/** The files that do something by being loaded, from dist/ or from dist/cjs/. */
export const SIDE_EFFECTS = ["fast.js", `${FAST}.js`, `**/index${ACCELERATED}.js`];

/** The fields of package.json that name files. Those before `exports` are for tools too old to read that. */
export const MANIFEST_FIELDS = {
  sideEffects: [`./src/${FAST}.ts`, ...SIDE_EFFECTS.map((file) => `./dist/${file}`)],
  main: `./dist/cjs/index${ACCELERATED}.js`,
  types: "./dist/cjs/index.d.ts",
  typesVersions: { "*": Object.fromEntries(FOLDERS.map((name) => [name, [`./dist/cjs/${name}/index.d.ts`]])) },
  exports: {
    ...Object.fromEntries(ENTRY_POINTS.map(({ subpath, file }) => [subpath, conditionsFor(file)])),
    "./package.json": "./package.json",
  },
  imports: IMPORTS,
};
