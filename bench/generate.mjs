// npm run bench -- generate [FILE]: how long `strongweak generate` takes for an OpenAPI document, such as that of
// Kubernetes, and how long its module takes to type-check, beside the Zod module from @hey-api/openapi-ts; and whether
// ten times the schemas take ten times as long.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { emptyDocument } from "strongweak/openapi";

const FOLDER = resolve("bench/.scratch/generate");
const COMPILERS = {
  7: "node_modules/typescript/bin/tsc",
  5.9: "node_modules/@tsd/typescript/typescript/lib/tsc.js",
};

/** The time of a whole Node process, in seconds. */
function secondsOf(args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  assert.equal(status, 0, `${args.join(" ")}\n${(stdout + stderr).slice(-2000)}`);
  return (performance.now() - start) / 1000;
}

/** The best time of each command. They take turns, so that a slow spell of the machine falls on all. */
function bestTimes(commands, rounds) {
  const times = Array.from({ length: rounds }, () => commands.map(secondsOf));
  return commands.map((_, index) => Math.min(...times.map((round) => round[index])));
}

const timed = (...args) => bestTimes([args], 3)[0];

const generate = (file, name) => timed("dist/cli/main.js", "generate", file, "-o", `${FOLDER}/${name}.ts`);

/** Writes a script that generates a Zod module in the folder `name`, and gives its path. */
function zodGenerator(file, name, options) {
  const plugins = [{ name: "zod", ...options }];
  const config = JSON.stringify({ input: resolve(file), output: `${FOLDER}/${name}`, plugins, logs: { file: false } });
  writeFileSync(
    `${FOLDER}/peer.mjs`,
    `import { createClient } from "@hey-api/openapi-ts";\nawait createClient(${config});`,
  );
  return `${FOLDER}/peer.mjs`;
}

function typeCheck(compiler, files) {
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    target: "es2022",
    module: "nodenext",
    types: [],
  };
  const commands = files.map((file, index) => {
    const project = `${FOLDER}/tsconfig.${index}.json`;
    writeFileSync(project, JSON.stringify({ files: [file], compilerOptions }));
    return [compiler, "-p", project];
  });
  return bestTimes(commands, 9);
}

const show = (label, seconds, note = "") =>
  console.log(`  ${label.padEnd(28)}${seconds.toFixed(2).padStart(7)} s  ${note}`);

const to = (name) => ({ $ref: `#/components/schemas/${name}` });

/** Schemas that inherit, choose and recur, with an operation for every four. */
function documentOf(count) {
  const schemas = {
    Base: { type: "object", required: ["id"], properties: { id: { type: "integer", readOnly: true } } },
  };
  const paths = {};
  for (let index = 0; index < count / 4; index++) {
    const tagged = (kind, properties) => ({
      allOf: [
        to("Base"),
        { type: "object", required: ["kind"], properties: { kind: { enum: [kind] }, ...properties } },
      ],
    });
    schemas[`State${index}`] = { type: "string", enum: ["new", "old"] };
    schemas[`Leaf${index}`] = tagged("leaf", { state: to(`State${index}`), older: to(`Node${index >> 1}`) });
    schemas[`Branch${index}`] = tagged("branch", { nodes: { type: "array", items: to(`Node${index}`) } });
    schemas[`Node${index}`] = { oneOf: [to(`Leaf${index}`), to(`Branch${index}`)] };
    const content = { "application/json": { schema: to(`Node${index}`) } };
    const parameters = [{ name: "limit", in: "query", schema: { type: "integer" } }];
    paths[`/nodes${index}`] = {
      put: { parameters, requestBody: { content }, responses: { 200: { description: "Stored", content } } },
    };
  }
  return { ...emptyDocument("3.0"), paths, components: { schemas } };
}

function generateSized(count) {
  writeFileSync(`${FOLDER}/sized.json`, JSON.stringify(documentOf(count)));
  return generate(`${FOLDER}/sized.json`, "sized");
}

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });

const [file] = process.argv.slice(2);
if (file) {
  console.log(`Generating from ${file}`);
  show("strongweak", generate(file, "ours"));
  show("@hey-api/openapi-ts, Zod", timed(zodGenerator(file, "zod", {})));
  secondsOf([zodGenerator(file, "typed", { types: { infer: true } })]);
  const codecsIn = (module, pattern) => `${readFileSync(`${FOLDER}/${module}`, "utf8").match(pattern).length} codecs`;
  for (const [version, compiler] of Object.entries(COMPILERS)) {
    console.log(`Type-checking with TypeScript ${version}`);
    const [ours, bare, typed] = typeCheck(compiler, ["ours.ts", "zod/zod.gen.ts", "typed/zod.gen.ts"]);
    const beside = (theirs) => `ours takes ${(ours / theirs).toFixed(2)} of this`;
    show("strongweak", ours, codecsIn("ours.ts", /^export const [A-Z]/gm));
    show("Zod", bare, `${codecsIn("zod/zod.gen.ts", /^export const /gm)}; ${beside(bare)}`);
    show("Zod, with a type for each", typed, beside(typed));
  }
} else console.log("Give a document's file to compare with Zod.");

console.log("Generating, less the time to start");
const [start, small, large] = [0, 1000, 10_000].map(generateSized);
show("1,000 schemas", small - start);
show("10,000 schemas", large - start, `${((large - start) / (small - start)).toFixed(1)} times as long`);
