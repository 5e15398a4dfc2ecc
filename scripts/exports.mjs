// npm run exports: writes the list of entry points into package.json.
import { readFileSync, writeFileSync } from "node:fs";
import { MANIFEST_FIELDS } from "./entry-points.mjs";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
writeFileSync("package.json", `${JSON.stringify({ ...manifest, ...MANIFEST_FIELDS }, null, 2)}\n`);
