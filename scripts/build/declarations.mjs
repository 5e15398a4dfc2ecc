// Types are declared once, as CommonJS, which both kinds of module can import. Two sets would have two `Rung` symbols,
// and a type made under `require` would not fit one made under `import`.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { posix, sep } from "node:path";

/**
 * fast-check has two sets that do not fit each other, and a user's `Arbitrary` must fit ours. So the one folder that
 * names its types is declared for each kind of module.
 */
const DECLARED_TWICE = "testing";

export function writeDeclarations(files) {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], {
    stdio: "inherit",
  });
  for (const file of files) write(`${file}.d.ts`, `export * from "${pathToShared(file, `${file}.js`)}";\n`);
  for (const name of readdirSync(`dist/cjs/${DECLARED_TWICE}`, { recursive: true, encoding: "utf8" })) {
    if (name.endsWith(".d.ts")) copyAsModule(`${DECLARED_TWICE}/${name.replaceAll(sep, "/")}`);
  }
}

function copyAsModule(file) {
  const text = readFileSync(`dist/cjs/${file}`, "utf8").replace(/(?<=from "|import\(")\.[^"]+/g, (specifier) => {
    const target = posix.join(posix.dirname(file), specifier);
    return target.startsWith(`${DECLARED_TWICE}/`) ? specifier : pathToShared(file, target);
  });
  write(file, text);
}

/** How `file` in dist/ names `target` in dist/cjs. */
const pathToShared = (file, target) => posix.relative(posix.dirname(file), `cjs/${target}`).replace(/^(?!\.)/, "./");

function write(file, text) {
  mkdirSync(posix.dirname(`dist/${file}`), { recursive: true });
  writeFileSync(`dist/${file}`, text);
}
