// A tar archive in the POSIX ustar format: padded text, numbers in octal, a magic number and aligned content.
import * as sw from "strongweak";
import * as bin from "strongweak/binary";

const BLOCK = 512;

const padded = (size: number) => bin.text(size, { pad: "\0" });

const inOctal = (digits: number) =>
  sw.via(sw.check(sw.string, { pattern: /^ *[0-7]* *$/, message: "must be a number in octal" }), sw.natural, {
    decode: (text) => parseInt(`0${text.trim()}`, 8),
    encode: (value) => value.toString(8).padStart(digits, "0"),
  });

const octal = (size: number) => bin.withCodec(padded(size), inOctal(size - 1));

const WholeSecond = sw.check(sw.date, {
  test: (time) => time.getTime() >= 0 && time.getMilliseconds() === 0,
  message: "must be a whole second, from 1970 on",
});

const modified = bin.withCodec(
  padded(12),
  sw.via(inOctal(11), WholeSecond, {
    decode: (seconds) => new Date(seconds * 1000).toISOString(),
    encode: (text) => sw.natural.parseOrThrow(Date.parse(text) / 1000),
  }),
);

export interface Entry {
  readonly name: string;
  readonly mode: sw.Natural;
  readonly userId: sw.Natural;
  readonly groupId: sw.Natural;
  readonly size: sw.Natural;
  readonly modified: Date;
  readonly checksum: sw.Natural;
  /** "0" is a file, "2" a symbolic link and "5" a directory. */
  readonly type: string;
  readonly linkName: string;
  readonly userName: string;
  readonly groupName: string;
  readonly deviceMajor: sw.Natural;
  readonly deviceMinor: sw.Natural;
  /** The start of a path that is too long for `name`. */
  readonly prefix: string;
  readonly content: Uint8Array;
}

export const Entry = bin
  .record<Entry>("Entry")
  .field("name", padded(100))
  .field("mode", octal(8))
  .field("userId", octal(8))
  .field("groupId", octal(8))
  .field("size", octal(12))
  .field("modified", modified)
  .field("checksum", octal(8))
  .field("type", padded(1))
  .field("linkName", padded(100))
  .constant(bin.text(8), "ustar\u000000")
  .field("userName", padded(32))
  .field("groupName", padded(32))
  .field("deviceMajor", octal(8))
  .field("deviceMinor", octal(8))
  .field("prefix", padded(155))
  .padding(12)
  .field("content", bin.bytes(bin.fromField("size")))
  .align(BLOCK)
  .build();

/** The sum of a header's bytes, with the checksum's own eight counted as spaces. */
const checksumOf = (entry: Uint8Array): number =>
  entry.subarray(0, BLOCK).reduce((sum, byte, at) => sum + (at >= 148 && at < 156 ? 0x20 : byte), 0);

/** The entries of an archive, or what is wrong with it. */
export function readArchive(archive: Uint8Array): sw.Either<string, Entry[]> {
  const entries: Entry[] = [];
  // A block of zeros ends the archive, and no name starts with one.
  for (let offset = 0; archive[offset] !== 0;) {
    const reading = Entry.readAt(archive, offset);
    if (reading._tag === "Left") return sw.left(sw.formatFailure(reading.left));
    const { value, bytesUsed } = reading.right;
    if (value.checksum !== checksumOf(archive.subarray(offset)))
      return sw.left(`The header at byte ${offset} is damaged`);
    entries.push(value);
    offset += bytesUsed;
  }
  return sw.right(entries);
}

export interface File {
  readonly name: string;
  readonly modified: Date;
  readonly content: Uint8Array;
}

const BLANK = { mode: 0o644, userId: 0, groupId: 0, checksum: 0, type: "0", deviceMajor: 0, deviceMinor: 0 };
const UNNAMED = { linkName: "", userName: "", groupName: "", prefix: "" };

/** An archive of plain files, or why one of them does not fit the format. */
export function writeArchive(files: readonly File[]): sw.Either<string, Uint8Array> {
  const blocks: Uint8Array[] = [];
  for (const file of files) {
    const entry = { ...BLANK, ...UNNAMED, ...file, size: file.content.length };
    const draft = Entry.write(entry);
    const final = draft._tag === "Right" ? Entry.write({ ...entry, checksum: checksumOf(draft.right) }) : draft;
    if (final._tag === "Left") return sw.left(sw.formatFailure(final.left));
    blocks.push(final.right);
  }
  return sw.right(Buffer.concat([...blocks, new Uint8Array(2 * BLOCK)]));
}
