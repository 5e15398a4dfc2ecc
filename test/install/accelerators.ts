// Who gets the accelerators: runtimes with no new import, and a page or a worker only if it asks.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as esbuild from "esbuild";
import { fixture } from "./project.js";

const reporting = (imports, codec) => `${imports}
  import evals from "./evals.cjs";
  const Point = ${codec};
  const attempts = evals(() => { for (let x = 0; x < 300; x++) Point.parseOrThrow({ x }); });
  console.log(attempts > 0 ? "generated" : "closures");`;

const ROOT = ['import * as sw from "strongweak";', "sw.struct({ x: sw.number })"] as const;
const SUB_ENTRY = [
  'import { apiCodec, parseApi } from "strongweak/api";',
  'apiCodec(parseApi("p :: Point = record x :: integer").right, "Point")',
] as const;

/** Programs that make a codec hot, and print what then runs it. */
const PROGRAMS = {
  "root.mjs": reporting(...ROOT),
  "sub-entry.mjs": reporting(...SUB_ENTRY),
  "root-asks.mjs": reporting(`${ROOT[0]} import "strongweak/fast";`, ROOT[1]),
  "sub-entry-asks.mjs": reporting(`import "strongweak/fast"; ${SUB_ENTRY[0]}`, SUB_ENTRY[1]),
};

function writePrograms({ write }) {
  for (const [file, text] of Object.entries(PROGRAMS)) write(file, text);
}

/** `runFile` runs a module in some runtime, and gives what it prints. */
export async function checkRuntime(user, runFile) {
  writePrograms(user);
  for (const file of Object.keys(PROGRAMS)) assert.equal(await runFile(file), "generated", file);
}

/** Texts that no minifier changes, and that stand once in the core and once in the accelerators. */
const IN_CORE = "a quoted key";
const IN_FAST = "generated code that is not valid";

/** Each writes `out/bundle.mjs` for a target. The conditions for workerd lack `browser`, which would hide a fault. */
const BUNDLERS = {
  esbuild: ({ folder }, file, target) =>
    esbuild.build({
      entryPoints: [`${folder}/${file}`],
      outfile: `${folder}/out/bundle.mjs`,
      bundle: true,
      format: "esm",
      ...(target === "workerd"
        ? { platform: "neutral", conditions: ["workerd"], mainFields: ["module", "main"] }
        : { platform: target }),
      // The CommonJS packages that Node's conditions select require its built-in modules.
      banner:
        target === "node"
          ? { js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);' }
          : {},
    }),
  Vite: ({ node }, file, target) => node("vite.mjs", file, target),
  webpack: ({ node }, file, target) => node("webpack.mjs", file, target),
};

export const BUNDLER_PACKAGES = ["vite@8", "webpack@5"];

export async function checkBundlers(t, user) {
  writePrograms(user);
  for (const file of ["vite.mjs", "webpack.mjs"]) user.write(file, fixture(file));
  user.write("every-entry.mjs", fixture("every-entry.mjs"));
  const count = (text) => readFileSync(`${user.folder}/out/bundle.mjs`, "utf8").split(text).length - 1;

  for (const [name, bundle] of Object.entries(BUNDLERS)) {
    for (const target of ["node", "browser", "workerd"]) {
      const title = target === "node" ? "with the accelerators" : "with the accelerators only if they are imported";
      await t.test(`${name} bundles one core for ${target}, ${title}`, async () => {
        for (const file of Object.keys(PROGRAMS)) {
          await bundle(user, file, target);
          const isFast = target === "node" || file.includes("asks");
          assert.deepEqual(
            { file, cores: count(IN_CORE), accelerators: count(IN_FAST), ran: await user.node("out/bundle.mjs") },
            { file, cores: 1, accelerators: Number(isFast), ran: isFast ? "generated" : "closures" },
          );
        }
      });
    }
    await t.test(`every entry point works in ${name}'s bundle for a browser`, async () => {
      await bundle(user, "every-entry.mjs", "browser");
      assert.equal(await user.node("out/bundle.mjs"), "ok");
    });
  }
}

/** From this date on, a worker may use eval while it starts. The worker has no socket, as `workerd test` needs none. */
const WORKERD_CONFIG = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [(name = "main", worker = (
  modules = [(name = "bundle.mjs", esModule = embed "out/bundle.mjs")],
  compatibilityDate = "2025-06-01",
))]);`;

export async function checkWorkerd(t, user) {
  user.write("config.capnp", WORKERD_CONFIG);
  async function resultOf(source) {
    user.write("worker.mjs", source);
    await BUNDLERS.esbuild(user, "worker.mjs", "workerd");
    return JSON.parse(/RESULT (.*)/.exec(await user.npx("workerd", "test", "config.capnp"))![1]);
  }

  await t.test("precompile at start-up gives generated code, and no later attempt at eval", async () => {
    assert.deepEqual(await resultOf(fixture("worker.mjs")), {
      generatesAtStart: true,
      early: { isRight: true, attempts: 0, isGenerated: true },
      // A codec that was not listed is refused once, and works all the same.
      late: { isRight: true, attempts: 1, isGenerated: false },
    });
  });

  await t.test("a worker that does not import the accelerators never attempts eval", async () => {
    const source = fixture("worker.mjs").replace(/import \{ precompile \}.*/, "const precompile = () => {};");
    const plain = { isRight: true, attempts: 0, isGenerated: false };
    assert.deepEqual(await resultOf(source), { generatesAtStart: false, early: plain, late: plain });
  });
}
