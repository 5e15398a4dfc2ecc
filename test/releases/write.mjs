// Has a release write its fixture. Usage: node test/releases/write.mjs NAME DIST, where DIST is that release's build.
import { existsSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { FIRST_FORMATS, FORMATS } from "./formats.mjs";

const [name, dist] = process.argv.slice(2);
const lib = {};
for (const entry of ["sw", "api", "binary", "cbor", "openapi", "testing", "versions"]) {
  const path = resolve(dist, entry === "sw" ? "." : entry, "index.js");
  if (existsSync(path)) lib[entry] = await import(pathToFileURL(path).href);
}
const written = Object.entries(lib.versions ? FORMATS : FIRST_FORMATS).map(([format, { write }]) => [
  format,
  write(lib),
]);
writeFileSync(
  new URL(`fixtures/${name}.json`, import.meta.url),
  `${JSON.stringify(Object.fromEntries(written), undefined, 2)}\n`,
);
