// The one list of entry points. The build and the tests read it, and `npm run exports` writes it into package.json.
import { IMPORTS } from "./build/io-ts.mjs";

/** Each is a folder of src/ with an index.ts, which users import as `strongweak/<folder>`. */
const FOLDERS = ["api", "binary", "cbor", "openapi", "testing", "versions"];

export const ENTRY_POINTS = [
  { specifier: "strongweak", subpath: ".", name: "strongweak", file: "index" },
  ...FOLDERS.map((name) => ({ specifier: `strongweak/${name}`, subpath: `./${name}`, name, file: `${name}/index` })),
];

/**
 * Bundlers know `module`, and Node knows `module-sync`, so they load the one ES module for `import` and `require`
 * alike. `require` is left to those that know neither, such as Jest.
 */
const conditionsFor = (file) => ({
  module: `./dist/${file}.js`,
  "module-sync": `./dist/${file}.js`,
  require: { types: `./dist/cjs/${file}.d.ts`, default: `./dist/cjs/${file}.js` },
  default: { types: `./dist/${file}.d.ts`, default: `./dist/${file}.js` },
});

/** The fields of package.json that name files. Those before `exports` are for tools too old to read that. */
export const MANIFEST_FIELDS = {
  main: "./dist/cjs/index.js",
  types: "./dist/cjs/index.d.ts",
  typesVersions: { "*": Object.fromEntries(FOLDERS.map((name) => [name, [`./dist/cjs/${name}/index.d.ts`]])) },
  exports: {
    ...Object.fromEntries(ENTRY_POINTS.map(({ subpath, file }) => [subpath, conditionsFor(file)])),
    "./package.json": "./package.json",
  },
  imports: IMPORTS,
};
