// The twin of each entry point that Node, Bun and Deno load. It holds no code of its own, so a process has one copy of
// everything whichever of the two a module is led to.
import { writeFileSync } from "node:fs";
import { posix } from "node:path";
import { ACCELERATED, FAST } from "../entry-points.mjs";

export function writeAcceleratedTwins(files) {
  for (const file of files.filter((each) => each !== FAST)) {
    const fast = posix.relative(posix.dirname(file), "fast.js").replace(/^(?!\.)/, "./");
    writeFileSync(`dist/${file}${ACCELERATED}.js`, `import "${fast}";\nexport * from "./index.js";\n`);
    writeFileSync(
      `dist/cjs/${file}${ACCELERATED}.js`,
      `require("${fast}");\nmodule.exports = require("./index.js");\n`,
    );
  }
}
