// What becomes of the output when the disk fills, the name is no plain file, or the run is stopped.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { MAIN, workspace } from "./support.js";

const LINES = '"abcdefgh"\n'.repeat(20_000);
const FILES = {
  "a.api": 'n :: Name = basic string\nr :: Row = record\n  name :: Name\nchanges\nversion "1"\n',
  "b.api":
    'n :: Name = basic string\nr :: Row = record\n  name :: Name\nchanges\nversion "2"\n  migration record Row Spin\nversion "1"\n',
  "spin.mjs": 'export function Spin() { console.log("spinning"); for (;;); }',
  "many.jsonl": LINES,
  "one.json": '"a"',
  "row.json": '{ "name": "a" }',
  out: "old",
};
const ONE = "strongweak validate a.api Name one.json";
const has = (text) => expect.stringContaining(text);

/** A workspace whose `sh` runs a script in which `strongweak` is the built command. */
function shell(more = {}) {
  const space = workspace({ ...FILES, ...more });
  const sh = (script) => {
    const command = `strongweak() { "${process.execPath}" "${MAIN}" "$@"; }; ${script}`;
    const { status, stdout, stderr } = spawnSync("sh", ["-c", command], { cwd: space.folder, encoding: "utf8" });
    return { status, stdout, stderr };
  };
  const read = (name) => readFileSync(space.path(name), "utf8");
  const leftovers = () => readdirSync(space.folder).filter((name) => name.startsWith("."));
  return { ...space, sh, read, leftovers };
}

describe.skipIf(process.platform === "win32")("on a POSIX system", () => {
  test.each([
    "migrate a.api a.api Name many.jsonl > cut",
    "validate a.api Name many.jsonl many.jsonl > cut",
    "docs a.api --format html > cut",
    "--help > cut",
    "docs a.api --format html -o /dev/fd/3 3> cut",
    "migrate a.api a.api Name many.jsonl -o out",
  ])("a short write is one error: %s", (call) => {
    const { sh, read, leftovers } = shell();
    const { status, stderr } = sh(`ulimit -f 1; strongweak ${call}`);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(/^error: cannot write .*large\n$/) });
    expect([read("out"), leftovers()]).toEqual(["old", []]);
  });

  test("a closed pipe does not hide a bad line", () => {
    const { sh } = shell({ "bad.jsonl": `7\n${LINES}` });
    expect(sh("{ strongweak validate a.api Name bad.jsonl; echo status $? >&2; } | true").stderr).toMatch(
      /status 1\n$/,
    );
  });

  test("links to a file not made yet are written through", () => {
    const { sh, read, path } = shell();
    sh(`mkdir -p x/y; ln -s x/y short; ln -s ../new x/y/second; ln -s short/second first; ${ONE} -o first`);
    expect([read("x/new"), lstatSync(path("first")).isSymbolicLink()]).toEqual(['"a"\n', true]);
    expect(sh(`ln -s loop loop; ${ONE} -o loop`)).toMatchObject({ status: 2, stderr: has("symbolic links") });
  });

  test("hard links all get the new content, longer or shorter", () => {
    const { sh, read, leftovers } = shell();
    sh("ln out twin; strongweak validate a.api Name many.jsonl -o out");
    expect(read("twin") === LINES).toBe(true);
    sh(`${ONE} -o out`);
    expect([read("twin"), leftovers()]).toEqual(['"a"\n', []]);
  });

  test("a new file's mode follows the umask", () => {
    const { sh, path } = shell();
    sh(`umask 027; ${ONE} -o new`);
    expect(statSync(path("new")).mode & 0o777).toBe(0o640);
  });

  test.skipIf(process.getuid?.() !== 0)("the owner and the special bits stay", () => {
    const { sh, path } = shell();
    chownSync(path("out"), 1234, 5678);
    sh(`chmod 2750 out; ${ONE} -o out`);
    expect(statSync(path("out"))).toMatchObject({ uid: 1234, gid: 5678, mode: 0o102750, size: 4 });
  });

  test("a name for an open descriptor appends where the shell does", () => {
    const { sh, read } = shell();
    sh(`${ONE} -o /dev/stdout >> out; ${ONE} -o /dev/fd/3 3>> out`);
    expect(read("out")).toBe('old"a"\n"a"\n');
  });

  test("a named pipe is written to", () => {
    const { sh, path } = shell();
    expect(sh(`mkfifo pipe; cat pipe & ${ONE} -o pipe; wait`).stdout).toBe('"a"\n');
    expect(statSync(path("pipe")).isFIFO()).toBe(true);
  });

  test("an input is not appended to, and a folder is neither input nor output", () => {
    const { sh } = shell();
    expect(sh(`${ONE} >> one.json`)).toMatchObject({ status: 2, stderr: has("one.json is also an input") });
    expect(sh("strongweak check - < .")).toMatchObject({ status: 2, stderr: has("it is a directory") });
    expect(sh(`${ONE} -o new/`)).toMatchObject({ status: 2, stderr: has("folder does not exist") });
  });

  test.each(["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL"])("%s stops a migration that never yields", async (signal) => {
    const { folder, read, leftovers } = shell();
    const call = "migrate a.api b.api Row row.json --migrations spin.mjs -o out".split(" ");
    const child = spawn(process.execPath, [MAIN, ...call], { cwd: folder, timeout: 60_000, killSignal: "SIGKILL" });
    expect(String(await once(child.stderr, "data"))).toBe("spinning\n");
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect([read("out"), leftovers()]).toEqual(["old", []]);
  });
});

test("input with no values gives a warning", () => {
  const { run } = workspace({ ...FILES, "none.jsonl": "\ufeff\r\n" });
  expect(run("migrate a.api a.api Name none.jsonl -o out")).toMatchObject({
    status: 0,
    stderr: has("warning: none.jsonl holds no values"),
  });
});

describe("the output's name", () => {
  test.each([
    ["docs a.api -o out.json", "does not write JSON, so out.json gets Markdown; end its name in .md"],
    ["openapi a.api -o out.CBOR", "does not write CBOR"],
    ["generate a.api -o out.html", "does not write HTML"],
    ["diff a.api b.api -o out.yaml", "does not write YAML"],
    ["migrate a.api a.api Name many.jsonl -o out.jsonl.gz", "does not write a compressed file"],
  ])("gets a warning if it says another format: %s", (call, message) => {
    expect(workspace(FILES).run(call)).toMatchObject({ status: 0, stderr: has(message) });
  });

  test("gives way to --format, and chooses JSON Lines", () => {
    const { run, path } = workspace({ ...FILES, "list.json": '["a", "b"]' });
    expect(run("docs a.api --format md -o out.json").status).toBe(0);
    run("validate a.api [Name] list.json list.json -o out.jsonl");
    expect(readFileSync(path("out.jsonl"), "utf8")).toBe('["a","b"]\n["a","b"]\n');
    expect(run("validate a.api Name many.jsonl -o out.json")).toMatchObject({ status: 0, stderr: has("in .jsonl") });
  });
});
