// The examples of RFC 8949, Appendix A. Each must read as its diagnostic notation says, and write back to its bytes.
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import * as sw from "strongweak";
import { CborSimple, CborTag, decodeCbor, encodeCbor } from "strongweak/cbor";

interface Vector {
  readonly hex: string;
  readonly diagnostic: string;
  readonly roundtrip: boolean;
}

/** Where we write other bytes for the same value, on purpose: JavaScript has no 1.0 apart from 1, and one kind of date. */
const REWRITTEN: Record<string, string> = {
  f90000: "00",
  f93c00: "01",
  f9c400: "23",
  f97bff: "19ffe0",
  fa47c35000: "1a000186a0",
  c074323031332d30332d32315432303a30343a30305a: "c11a514b67b0",
  c1fb41d452d9ec200000: `c07818${Buffer.from("2013-03-21T20:04:00.500Z").toString("hex")}`,
};

const WORDS: Record<string, unknown> = { true: true, false: false, null: null, undefined };

/** The value that diagnostic notation stands for. */
function valueOf(diagnostic: string): unknown {
  const tokens = diagnostic.match(/"(?:\\.|[^"\\])*"|h'\w*'|[\w.+-]*\(|(?!_)[\w.+-]+|[[\]{})]/g) ?? [];
  const until = (closer: string): unknown[] => {
    const items = [];
    while (tokens[0] !== closer) items.push(next());
    tokens.shift();
    return items;
  };
  function call(name: string, items: unknown[]): unknown {
    const [first] = items;
    if (!name) return typeof first === "string" ? items.join("") : new Uint8Array(Buffer.concat(items as Uint8Array[]));
    if (name === "simple") return new CborSimple(Number(first));
    if (name === "0" || name === "1") return new Date(name === "0" ? String(first) : Number(first) * 1000);
    return new CborTag(Number(name), first);
  }
  function next(): unknown {
    const token = tokens.shift()!;
    if (token === "[") return until("]");
    if (token === "{") {
      const pairs = until("}").flatMap((key, at, all) => (at % 2 ? [] : [[key, all[at + 1]] as const]));
      return pairs.every(([key]) => typeof key === "string") ? Object.fromEntries(pairs) : new Map(pairs);
    }
    if (token.startsWith('"')) return JSON.parse(token);
    if (token.startsWith("h'")) return new Uint8Array(Buffer.from(token.slice(2, -1), "hex"));
    if (token.endsWith("(")) return call(token.slice(0, -1), until(")"));
    if (token in WORDS) return WORDS[token];
    return /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? BigInt(token) : Number(token);
  }
  return next();
}

export default async function cbor(corpus: string): Promise<boolean> {
  const vectors: Vector[] = JSON.parse(readFileSync(`${corpus}/cbor/appendix-a.json`, "utf8"));
  const score = (what: string, tried: readonly Vector[], holds: (vector: Vector) => boolean): boolean => {
    const wrong = tried.filter((vector) => !holds(vector));
    console.log(`  ${what}: ${tried.length - wrong.length} of ${tried.length}`);
    for (const { hex, diagnostic } of wrong) console.log(`    WRONG: ${hex}, which is ${diagnostic}`);
    return tried.length > 0 && wrong.length === 0;
  };
  const read = (hex: string) => decodeCbor(sw.unknown, Buffer.from(hex, "hex"));
  const writes = ({ hex, diagnostic }: Vector): boolean =>
    Buffer.from(encodeCbor(sw.unknown, valueOf(diagnostic))).toString("hex") === (REWRITTEN[hex] ?? hex);
  const written = vectors.filter(({ roundtrip }) => roundtrip);
  return [
    score("read", vectors, ({ hex, diagnostic }) =>
      isDeepStrictEqual(read(hex), { _tag: "Right", right: valueOf(diagnostic) }),
    ),
    score(
      "written as the same bytes",
      written.filter(({ hex }) => !(hex in REWRITTEN)),
      writes,
    ),
    score(
      "written in our own form",
      written.filter(({ hex }) => hex in REWRITTEN),
      writes,
    ),
    score("refused when cut anywhere", vectors, ({ hex }) =>
      hex.match(/../g)!.every((_, length) => read(hex.slice(0, length * 2))._tag === "Left"),
    ),
  ].every(Boolean);
}
