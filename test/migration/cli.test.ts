import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { MAIN, workspace } from "../cli/support.js";

const EXAMPLE = Object.fromEntries(
  readdirSync("examples/migration").map((name) => [name, readFileSync(`examples/migration/${name}`, "utf8")]),
);
const [FIRST, SECOND] = EXAMPLE["invoices.jsonl"].split("\n");
const MIGRATED = [
  '{"id":9007199254740993,"buyer":{"name":"Acme","email":"pay@acme.example"},"state":"paid","issued":"2024-03-01T09:30:00.123456789Z","lines":[{"item":"anvil","cents":12000,"quantity":1},{"item":"rope","cents":725,"quantity":1}],"extra":{"rate":0.19000000000000000001}}\n',
  '{"id":2,"buyer":{"name":"Café Central","email":null},"state":"open","issued":"2024-03-02T14:00:00Z","lines":[{"item":"beans","cents":1890,"quantity":1}],"extra":null}\n',
].join("");

const example = (files = {}) => workspace({ ...EXAMPLE, "package.json": '{"type":"module"}', ...files });
const migrate = (file, more = "--migrations migrations.js") => `migrate v1.api v3.api Invoice ${file} ${more}`;
const withoutChangelog = (text) => text.replace(/^changes\n[^]*/m, "");

describe("migrate", () => {
  test("takes the example from version 1 to 3, directly or by way of 2", () => {
    const { run } = example();
    expect(run(migrate("invoices.jsonl"))).toEqual({
      status: 0,
      stdout: MIGRATED,
      stderr: 'Migrated 2 lines from version "1" to "3" in 9 steps.\n',
    });
    const middle = run(migrate("invoices.jsonl", "--to 2")).stdout;
    expect(run("migrate v2.api v3.api Invoice - --input-format jsonl --migrations migrations.js", middle).stdout).toBe(
      MIGRATED,
    );
  });

  test("reads one JSON value, such as a list", () => {
    const { run } = example({ "all.json": `[${FIRST},${SECOND}]` });
    const { stdout } = run("migrate v1.api v3.api [Invoice] all.json --migrations migrations.js");
    expect(stdout).toBe(`[${MIGRATED.trim().replace("\n", ",")}]\n`);
  });

  test("reads lines as people save them", () => {
    const { run } = example({
      "saved.ndjson": Buffer.from(`\ufeff${FIRST}\r\n\r\n  ${SECOND}`, "utf16le"),
      "none.jsonl": "",
    });
    expect(run(migrate("saved.ndjson")).stdout).toBe(MIGRATED);
    expect(run(migrate("none.jsonl"))).toMatchObject({ status: 0, stdout: "" });
  });

  test("a dry run counts, and writes nothing", () => {
    const { run, folder } = example();
    const { status, stdout } = run(`${migrate("invoices.jsonl")} --dry-run -o out.jsonl`);
    expect(status).toBe(0);
    expect(stdout).toContain('Would migrate 2 lines from version "1" to "3".');
    expect(stdout).toContain('version "2"\n  1  changed enum State alternative renamed closed to paid\n');
    expect(stdout).toContain("  3  changed record Line field renamed price to cents\n");
    expect(readdirSync(folder)).not.toContain("out.jsonl");
  });

  test("a failure names the line, the version, the change and the path, and leaves the old output", () => {
    const bad = SECOND.replace("18.90", "free");
    const { run, path, folder } = example({ "in.jsonl": `${FIRST}\n\n${bad}\n`, "in.json": bad, out: "old" });
    const before = readdirSync(folder);
    expect(run(`${migrate("in.jsonl")} -o out`)).toEqual({
      status: 1,
      stdout: "",
      stderr: `in.jsonl:3: error: Invoice at version "3", changed record Line field changed cents :: integer migration PriceToCents
└─ lines ([Line])
   └─ [0] (Line)
      └─ cents (integer): PriceToCents failed: a price has two decimals
`,
    });
    expect([readFileSync(path("out"), "utf8"), readdirSync(folder)]).toEqual(["old", before]);
    expect(run(migrate("in.json"))).toMatchObject({ status: 1, stdout: "" });
  });

  test.each([
    [
      "data of another version",
      "migrate v2.api v3.api Invoice invoices.jsonl --migrations migrations.js",
      1,
      'Invoice at version "2"',
    ],
    [
      "an old schema with no version",
      "migrate bare.api v2.api Invoice invoices.jsonl",
      1,
      "version of the data is unknown",
    ],
    [
      "a version that is not listed",
      migrate("invoices.jsonl", "--from 1.5"),
      1,
      '"1.5" is unknown; the new schema lists 3, 2, 1',
    ],
    [
      "a schema with mistakes",
      "migrate v1.api typo.api Invoice invoices.jsonl",
      1,
      "typo.api:6:17: error: there is no type Lime",
    ],
    ["a downgrade", "migrate v2.api v1.api Invoice invoices.jsonl", 1, "cannot go back"],
    ["a missing migration", migrate("invoices.jsonl", ""), 1, "with --migrations"],
    ["a broken module", migrate("invoices.jsonl", "--migrations broken.js"), 1, "cannot load broken.js"],
    ["lines in a JSON file", migrate("lines.json"), 1, "--input-format jsonl"],
    [
      "a line that is cut short",
      migrate("cut.jsonl"),
      1,
      'cut.jsonl:1: error: JSON at version "1": ends too soon at column 7',
    ],
    ["a huge JSON file", migrate("huge.json"), 1, "larger than 32 MiB; save it as JSON Lines"],
    ["a misspelt type", "migrate v1.api v2.api Invoce invoices.jsonl", 2, "did you mean Invoice?"],
    ["a malformed version", migrate("invoices.jsonl", "--to v2"), 2, "v2 is not a version"],
    ["a module that is not there", migrate("invoices.jsonl", "--migrations no.js"), 2, "cannot read no.js"],
    ["writing over the input", migrate("invoices.jsonl", "--to 2 -o ./invoices.jsonl"), 2, "is also an input"],
  ])("refuses %s", (_, call, status, words) => {
    const { run, path } = example({
      "bare.api": withoutChangelog(EXAMPLE["v1.api"]),
      "typo.api": EXAMPLE["v2.api"].replace("[Line]", "[Lime]"),
      "broken.js": "export {",
      "lines.json": EXAMPLE["invoices.jsonl"],
      "cut.jsonl": '{"id":',
      "huge.json": "",
    });
    truncateSync(path("huge.json"), 2 ** 25 + 1);
    expect(run(call)).toEqual({ status, stdout: "", stderr: expect.stringContaining(words) });
  });

  test("flags give the version that a schema does not", () => {
    const { run } = example({ "v1.api": withoutChangelog(EXAMPLE["v1.api"]) });
    expect(run(`${migrate("invoices.jsonl")} --from 1`).stdout).toBe(MIGRATED);
  });

  const BOTH = "SplitBuyer: (name) => (console.log(name), { name, email: null }), PriceToCents: () => 1";
  test.each([
    ["m.mjs", `export const migrations = { ${BOTH} };`],
    ["m.mjs", `export const { SplitBuyer, PriceToCents } = { ${BOTH} };`],
    ["m.cjs", `module.exports = { ${BOTH} };`],
    ["m.cjs", `exports.__esModule = true; exports.default = { ${BOTH} };`],
  ])("loads %s (%#), and keeps what it logs out of the data", (name, source) => {
    const { stdout, stderr } = example({ [name]: source }).run(migrate("invoices.jsonl", `--migrations ${name}`));
    expect(
      stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line).lines[0].cents),
    ).toEqual([1, 1]);
    expect(stderr).toContain("Café Central\n");
  });

  test("TypeScript that Node cannot load gets advice that works", () => {
    // No version of Node strips an enum without a flag.
    const { run, folder, path } = example({ "m.ts": `enum Unit { Cent }\nexport default { ${BOTH} };` });
    const call = migrate("invoices.jsonl", "--migrations m.ts");
    expect(run(call)).toMatchObject({ status: 2, stderr: expect.stringContaining("NODE_OPTIONS='--import tsx'") });
    symlinkSync(resolve("node_modules"), path("node_modules"), "junction");
    const env = { ...process.env, NODE_OPTIONS: "--import tsx" };
    expect(spawnSync(process.execPath, [MAIN, ...call.split(" ")], { cwd: folder, env }).status).toBe(0);
  });

  test.skipIf(process.platform === "win32").each([
    ["in.jsonl", `${FIRST}\n`.repeat(2000), "Invoice"],
    ["in.json", `[${Array(2000).fill(FIRST).join()}]`, "[Invoice]"],
  ])("running out of room while writing %s leaves the old output and no other file", (name, data, type) => {
    const { folder, path } = example({ [name]: data, out: "old" });
    const before = readdirSync(folder);
    // A limit on the size of files makes a write fail part of the way through, as a full disk does.
    const words = [process.execPath, MAIN, "migrate", "v1.api", "v3.api", type, name, "--to", "2", "-o", "out"];
    const options = { cwd: folder, encoding: "utf8" };
    const { status, stderr } = spawnSync("sh", ["-c", 'ulimit -f 100 && exec "$@"', "sh", ...words], options);
    expect([status, stderr]).toEqual([2, "error: cannot write out: file too large\n"]);
    expect(readFileSync(path("out"), "utf8")).toBe("old");
    expect(readdirSync(folder)).toEqual(before);
  });

  test("a kill leaves nothing under the output's name", async () => {
    const { folder } = example({ "m.js": `export default { ${BOTH} };` });
    const call = migrate("-", "--migrations m.js --input-format jsonl -o out.jsonl");
    const child = spawn(process.execPath, [MAIN, ...call.split(" ")], { cwd: folder });
    child.stdin.write(`${FIRST}\n`);
    await once(child.stderr, "data");
    child.kill("SIGKILL");
    await once(child, "exit");
    expect(readdirSync(folder)).not.toContain("out.jsonl");
  });

  test("a long run on a terminal shows a bar, and clears it", () => {
    const slow = `process.stderr.isTTY = true;
      const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
      export default { SplitBuyer: (name) => (pause(), { name, email: null }), PriceToCents: () => 1 };`;
    const { folder } = example({ "slow.js": slow });
    const call = migrate("invoices.jsonl", "--migrations slow.js").split(" ");
    const options = { cwd: folder, encoding: "utf8", env: { ...process.env, TERM: "xterm" } } as const;
    const { stderr } = spawnSync(process.execPath, [MAIN, ...call], options);
    expect(stderr).toContain(`\r[${"#".repeat(24)}] 100% 2 lines`);
    expect(stderr).toContain("\r\u001b[KMigrated 2 lines");
  });
});

describe("diff and check --since", () => {
  const changed = EXAMPLE["v2.api"].replace("    extra ", "    note :: ? string\n    extra ");
  const MISSING = "  changed record Invoice\n    field added note :: ? string\n";

  test("a schema that changed without its changelog fails, until what was printed is pasted", () => {
    const { run, path } = example({ "next.api": changed });
    const gate = run("check next.api --since v2.api");
    expect(gate).toMatchObject({ status: 1, stdout: MISSING, stderr: expect.stringContaining('above version "2"') });
    expect(run("diff v2.api next.api")).toMatchObject({ status: 0, stdout: MISSING });
    writeFileSync(path("next.api"), changed.replace("changes\n", `changes\nversion "development"\n${gate.stdout}`));
    expect(run("check next.api --since v1.api --root Invoice")).toEqual({
      status: 0,
      stdout: "",
      stderr: 'next.api: ok, 3 types, 6 changes since version "1"\n',
    });
    expect(run("diff v2.api next.api")).toMatchObject({ status: 0, stdout: "" });
    expect(run("diff v2.api next.api --all").stdout).toBe(MISSING);
  });

  test("diff needs no changelog, and no declaration of a type that lives elsewhere", () => {
    const { run } = workspace({ "a.api": "a :: A = record x :: Money", "b.api": "a :: A = record y :: Money" });
    const { status, stdout, stderr } = run("diff a.api b.api --root A");
    expect([status, stdout.match(/TODO/g)?.length]).toEqual([0, 2]);
    expect(stderr).toContain("2 TODO notes");
  });

  test("a missing default is a warning, or with a root an error", () => {
    const { run } = example({ "next.api": EXAMPLE["v2.api"].replace(" default 1", "") });
    expect(run("check next.api --since v1.api")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("warning:"),
    });
    expect(run("check next.api --since v1.api --deny-warnings").status).toBe(1);
    expect(run("check next.api --since v1.api --root Invoice").status).toBe(1);
  });

  test.each([
    ['version "2"\n  changed record A\n    field added y :: ? string\n    field removed z', "5:5: error"],
    ['version "2"\n  -- A note.\n  removed B', "4:3: error"],
    ['version "2"\n  changed record A\n    field added y :: string', "4:5: warning"],
    ['version "2"\nversion "3"', "2:9: error"],
    ['version "2"\n  migration M\n  migration record A M', "3:3: error"],
  ])("a fault in the changelog %j is placed at %s", (entries, place) => {
    const { run } = workspace({
      "old.api": 'a :: A = record x :: string\nchanges\nversion "1"',
      "new.api": `a :: A = record x :: string y :: string; changes\n${entries}\nversion "1"`,
    });
    expect(run("check new.api --since old.api").stderr).toContain(`new.api:${place}: `);
  });

  test("schema hooks come from --migrations", () => {
    const { run } = workspace({
      "a.api": 'a :: A = basic string\nchanges\nversion "1"',
      "b.api": 'a :: A = basic integer\nchanges\nversion "2" migration record A M\nversion "1"',
      "m.mjs": 'export const M = { data: Number, schema: () => "basic integer" };',
    });
    expect(run("check b.api --since a.api")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--migrations"),
    });
    expect(run("check b.api --since a.api --migrations m.mjs").status).toBe(0);
  });

  test.each(["check v2.api v3.api --since v1.api", "check v2.api --root Invoice", "check doc.json --since v1.api"])(
    "%s is a wrong call",
    (call) => {
      const document = JSON.stringify({ openapi: "3.1.0", info: { title: "T", version: "1" }, paths: {} });
      expect(example({ "doc.json": document }).run(call).status).toBe(2);
    },
  );
});

test("the example's generated module is up to date", () => {
  expect(example().run("generate v3.api --integers bigint -o v3.ts --check")).toMatchObject({ status: 0 });
});
