// The compiler's check time for 200 models of 20 fields, each with its type inferred and every field read, beside Zod's.
// Usage: npm run bench -- types [runs, default 7]
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { compilerOptions } from "./support/compiler-options.mjs";

const [runs = 7] = process.argv.slice(2).map(Number);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const range = (length, make) => Array.from({ length }, (_, index) => make(index));

const COMPILERS = {
  5.9: here("node_modules/typescript/bin/tsc"),
  7: here("../node_modules/typescript/bin/tsc"),
};

/** Each kind of field: its type, and how the libraries write it. */
const KINDS = {
  integer: {
    type: "number",
    zod: (most) => `z.int().min(0).max(${most})`,
    strongweak: (most) => `sw.check(sw.number, { integer: true, minimum: 0, maximum: ${most} })`,
  },
  string: { type: "string", zod: () => "z.string()", strongweak: () => "sw.string" },
  bounded: {
    type: "string",
    zod: (most) => `z.string().min(1).max(${most})`,
    strongweak: (most) => `sw.check(sw.string, { minLength: 1, maxLength: ${most} })`,
  },
  list: { type: "readonly string[]", zod: () => "z.array(z.string())", strongweak: () => "sw.array(sw.string)" },
  optional: {
    type: "string | undefined",
    zod: () => "z.string().optional()",
    strongweak: () => "sw.optional(sw.string)",
  },
};

/** Nineteen fields. The twentieth is an earlier model. */
const FIELDS = [
  ...range(3, () => Object.values(KINDS)).flat(),
  KINDS.integer,
  KINDS.string,
  KINDS.integer,
  KINDS.integer,
];

const LIBRARIES = {
  zod: { alias: "z", record: "z.object", infer: "z.infer" },
  strongweak: { alias: "sw", record: "sw.struct", infer: "sw.Infer" },
};

function model(library, number) {
  const { record, infer } = LIBRARIES[library];
  const fields = FIELDS.map((kind, index) => {
    const name = `m${number}f${index}`;
    return { entry: `${name}: ${kind[library](10 + index)}`, type: kind.type, read: `x.${name}` };
  });
  const inner = number >> 1;
  if (number > 0) fields.push({ entry: `in${number}: M${inner}`, type: "number", read: `x.in${number}.m${inner}f0` });
  const all = (part) => fields.map((field) => field[part]).join(", ");
  return `export const M${number} = ${record}({ ${all("entry")} });
export type M${number} = ${infer}<typeof M${number}>;
export const read${number} = (x: M${number}): [${all("type")}] => [${all("read")}];`;
}

function writeProject(folder, library) {
  const source = [
    `import * as ${LIBRARIES[library].alias} from "${library}";`,
    ...range(200, (number) => model(library, number)),
    "// @ts-expect-error The types are not any.",
    "export const wrong = (x: M199): string => x.in199.m99f0;",
  ];
  mkdirSync(folder);
  writeFileSync(`${folder}/models.ts`, source.join("\n"));
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ files: ["models.ts"], compilerOptions }));
}

function checkSeconds(compiler, folder) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [compiler, "-p", folder, "--extendedDiagnostics"], {
    encoding: "utf8",
  });
  assert.equal(status, 0, stdout + stderr);
  return Number(/^Check time:\s+([\d.]+)/m.exec(stdout)[1]);
}

// Inside bench/, where both libraries are installed.
const root = mkdtempSync(here("types-"));
try {
  const libraries = Object.keys(LIBRARIES);
  for (const library of libraries) writeProject(`${root}/${library}`, library);
  const rows = Object.entries(COMPILERS).map(([version, compiler]) => {
    const turns = range(runs, () => libraries.map((library) => checkSeconds(compiler, `${root}/${library}`)));
    const [zod, ours] = libraries.map((_, index) => Math.min(...turns.map((turn) => turn[index])));
    return [`TypeScript ${version}`, { "Zod, s": zod, "strongweak, s": ours, ratio: Number((ours / zod).toFixed(2)) }];
  });
  console.table(Object.fromEntries(rows));
} finally {
  rmSync(root, { recursive: true, force: true });
}
