// npx tsx examples/binary/main.ts [ARCHIVE.tar]: lists an archive, or one made here, and passes on an IPv4 packet.
import { readFileSync } from "node:fs";
import * as sw from "strongweak";
import { checksumOf, Ipv4Header } from "./ipv4.js";
import { readArchive, writeArchive } from "./ustar.js";

function orExit<T>(result: { _tag: "Right"; right: T } | { _tag: "Left"; left: string | sw.Failure }): T {
  if (result._tag === "Right") return result.right;
  console.error(typeof result.left === "string" ? result.left : sw.formatFailure(result.left));
  return process.exit(1);
}

const [path] = process.argv.slice(2);
const greeting = { name: "hello.txt", modified: new Date("2024-02-29T12:00:00Z"), content: Buffer.from("Hello\n") };
for (const entry of orExit(readArchive(path ? readFileSync(path) : orExit(writeArchive([greeting]))))) {
  const name = entry.prefix ? `${entry.prefix}/${entry.name}` : entry.name;
  console.log(entry.mode.toString(8), String(entry.size).padStart(8), entry.modified.toISOString(), name);
}

// What a router does: one hop less, and a new checksum.
const header = orExit(Ipv4Header.read(Buffer.from("45000054c0de400040018d8ec0000201c6336407", "hex")));
const next = { ...header, timeToLive: header.timeToLive - 1, checksum: 0 };
const forwarded = orExit(Ipv4Header.write({ ...next, checksum: checksumOf(orExit(Ipv4Header.write(next))) }));
console.log(`${header.source} to ${header.destination}, passed on as ${Buffer.from(forwarded).toString("hex")}`);
