import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { MAIN, workspace } from "./support.js";

const SCHEMA = "// Café\nn :: Name\n\t= basic string\n";
// Long enough that characters and line endings fall across the edges of chunks.
const LINES = '"é😀"\n"ab"\n'.repeat(20_000);

const utf16 = (text) => Buffer.from(text, "utf16le");

describe("files as people save them", () => {
  test.each([
    ["a byte-order mark", (text) => `\ufeff${text}`],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["CR", (text) => text.replaceAll("\n", "\r")],
    ["no final newline", (text) => text.trimEnd()],
    ["UTF-16LE", (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16BE", (text) => utf16(`\ufeff${text}`).swap16()],
    ["UTF-16 with no mark", utf16],
  ])("%s reads like a clean file", (_, save) => {
    const { run } = workspace({ "a.api": save(SCHEMA), "a.jsonl": save(`${LINES}7\n`), "a.json": save('"é"\n') });
    const { stdout, stderr } = run("validate a.api Name a.json a.jsonl");
    expect(stdout === `"é"\n${LINES}`).toBe(true);
    expect(stderr).toContain("a.jsonl:40001: error: Name: must be a string");
  });

  test.each([
    [Buffer.from(`\n${SCHEMA}`, "latin1"), "a.api:2: this line is not UTF-8"],
    [Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), "UTF-32"],
    [utf16(`\ufeff${SCHEMA}`).subarray(0, -1), "cut short"],
  ])("another encoding is refused by name (%#)", (bytes, cause) => {
    expect(workspace({ "a.api": bytes }).run("check a.api")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(cause),
    });
  });
});

describe("output", () => {
  const files = { "a.api": SCHEMA, "good.jsonl": LINES, "bad.jsonl": `${LINES}7`, out: "old" };
  const listing = Object.keys(files).sort();
  const streaming = (cwd) =>
    spawn(process.execPath, [MAIN, "validate", "a.api", "Name", "-", "--input-format", "jsonl"], { cwd });

  test("a failed run leaves the old file and nothing else", () => {
    const { run, path, folder } = workspace(files);
    expect(run("validate a.api Name bad.jsonl -o out").status).toBe(1);
    expect(readFileSync(path("out"), "utf8")).toBe("old");
    expect(readdirSync(folder).sort()).toEqual(listing);
  });

  test("a replaced file keeps its mode, and a link stays a link", () => {
    const { run, path } = workspace(files);
    chmodSync(path("out"), 0o600);
    symlinkSync("out", path("link"));
    expect(run("validate a.api Name good.jsonl -o link").status).toBe(0);
    expect(readFileSync(path("out"), "utf8") === LINES).toBe(true);
    expect([statSync(path("out")).mode & 0o777, lstatSync(path("link")).isSymbolicLink()]).toEqual([0o600, true]);
  });

  test("an input is never overwritten, and a missing folder is named", () => {
    const { run } = workspace(files);
    expect(run("docs a.api -o ./a.api")).toMatchObject({ status: 2, stderr: expect.stringContaining("also an input") });
    expect(run("docs a.api -o no/a.md").stderr).toBe("error: cannot write no/a.md: its folder does not exist\n");
  });

  test("lines are streamed, and a closed pipe ends the run quietly", async () => {
    const child = streaming(workspace(files).folder);
    let stderr = "";
    child.stderr.on("data", (text) => (stderr += text));
    child.stdin.write('"a"\n');
    expect(String(await once(child.stdout, "data"))).toBe('"a"\n');
    child.stdout.destroy();
    child.stdin.write('"b"\n');
    expect({ exit: await once(child, "close"), stderr }).toEqual({ exit: [0, null], stderr: "" });
  });
});
