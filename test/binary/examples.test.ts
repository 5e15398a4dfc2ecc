import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { checksumOf, Ipv4Header } from "../../examples/binary/ipv4.js";
import { readArchive, writeArchive } from "../../examples/binary/ustar.js";
import { fromHex, located, toHex } from "../cbor/support.js";
import { failure, faults, value } from "../support/results.js";

const folder = mkdtempSync(join(tmpdir(), "strongweak-tar-"));
afterAll(() => rmSync(folder, { recursive: true }));

const tar = (args, input?) =>
  execFileSync("tar", args, { cwd: folder, input, env: { ...process.env, COPYFILE_DISABLE: "1" } });
const modified = new Date("2024-02-29T12:00:00Z");

test("we read an archive that tar wrote", () => {
  const deep = "d".repeat(90);
  mkdirSync(join(folder, deep));
  writeFileSync(join(folder, "a.txt"), "x".repeat(513), { mode: 0o600 });
  writeFileSync(join(folder, deep, "a-name-past-the-limit"), "");
  symlinkSync("a.txt", join(folder, "link"));
  utimesSync(join(folder, "a.txt"), modified, modified);
  const archive = tar(["--format=ustar", "-cf", "-", "a.txt", "link", `${deep}/a-name-past-the-limit`]);
  expect(readArchive(archive).right).toMatchObject([
    { name: "a.txt", type: "0", mode: 0o600, size: 513, modified, content: new Uint8Array(513).fill(0x78) },
    { name: "link", type: "2", linkName: "a.txt" },
    { name: "a-name-past-the-limit", prefix: deep, size: 0 },
  ]);
  expect(failure(readArchive(archive.subarray(0, 600)))).toContain(
    "content (bytes): needs more bytes than are left (at byte 512)",
  );
  archive[0] ^= 1;
  expect(failure(readArchive(archive))).toBe("The header at byte 0 is damaged");
});

test("tar lists and extracts an archive that we wrote", () => {
  const content = Uint8Array.from({ length: 700 }, (_, index) => index);
  const archive = writeArchive([
    { name: "data.bin", modified, content },
    { name: "empty", modified, content: new Uint8Array() },
  ]).right;
  expect(tar(["-tf", "-"], archive).toString()).toBe("data.bin\nempty\n");
  tar(["-xf", "-"], archive);
  expect(new Uint8Array(readFileSync(join(folder, "data.bin")))).toEqual(content);
});

test("a file that does not fit the format is refused, not cut", () => {
  const file = { name: "n".repeat(101), modified: new Date(1), content: new Uint8Array() };
  expect(failure(writeArchive([file]))).toMatch(
    /name \(text\): must have at most 100 bytes\n.*modified .*whole second/,
  );
});

// Two UDP packets, captured on a loopback interface. The second has the option Router Alert.
const CAPTURED = [
  [
    "4500001e2b4340004011118a7f0000017f000001b6bbbbae000afe1d6869",
    { words: 5, totalLength: 30, dontFragment: true, timeToLive: 64, protocol: 17 },
  ],
  [
    "46b900222b4400000711f4c77f0000017f00000194040000b6bbbbae000afe1d6869",
    { dscp: 46, ecn: 1, dontFragment: false, timeToLive: 7, options: fromHex("94040000") },
  ],
] as const;

test.each(CAPTURED)("an IPv4 header from Linux reads, and is written back: %s", (hex, expected) => {
  const { value: header, bytesUsed } = value(Ipv4Header.readAt(fromHex(hex)));
  expect(header).toMatchObject({ ...expected, source: "127.0.0.1", destination: "127.0.0.1" });
  const written = value(Ipv4Header.write({ ...header, checksum: 0 }));
  expect(checksumOf(written)).toBe(header.checksum);
  expect(toHex(value(Ipv4Header.write(header)))).toBe(hex.slice(0, bytesUsed * 2));
});

test("a bad IPv4 header fails by field", () => {
  const [[hex]] = CAPTURED;
  expect(located(Ipv4Header.read(fromHex(`65${hex.slice(2)}`)))).toEqual(["constant @0"]);
  expect(located(Ipv4Header.read(fromHex(`44${hex.slice(2)}`)))).toEqual(["words minimum @0"]);
  const header = value(Ipv4Header.readAt(fromHex(hex))).value;
  const edited = { ...header, ecn: 4, timeToLive: -1, source: "1.2.3.256", options: new Uint8Array(4) };
  expect(faults(Ipv4Header.write(edited))).toEqual([
    "ecn maximum",
    "timeToLive minimum",
    "source pattern",
    "options length",
  ]);
});

test("the example runs", () => {
  expect(execFileSync(process.execPath, ["--import", "tsx", "examples/binary/main.ts"], { encoding: "utf8" })).toBe(
    "644        6 2024-02-29T12:00:00.000Z hello.txt\n192.0.2.1 to 198.51.100.7, passed on as 45000054c0de40003f018e8ec0000201c6336407\n",
  );
});
