// A gzip file of one member, as RFC 1952 lays it out. Nothing gives the length of the compressed data: it is all but
// the last eight bytes.
import type * as sw from "strongweak";
import * as bin from "strongweak/binary";

/** Each part that a flag announces is an array of no item or one, and the flag is its length. */
export interface Optional {
  readonly extra: readonly Uint8Array[];
  readonly name: readonly string[];
  readonly comment: readonly string[];
  readonly headerCrc: readonly sw.Uint16[];
}

export interface Gzip {
  readonly isText: boolean;
  readonly hasHeaderCrc: sw.Uint8;
  readonly hasExtra: sw.Uint8;
  readonly hasName: sw.Uint8;
  readonly hasComment: sw.Uint8;
  /** In seconds from 1970, or 0 if it is not known. */
  readonly modified: sw.Uint32;
  readonly extraFlags: sw.Uint8;
  readonly system: sw.Uint8;
  readonly optional: Optional;
  readonly deflated: Uint8Array;
  readonly crc: sw.Uint32;
  readonly size: sw.Uint32;
}

const line = bin.text("zero-terminated", { encoding: "latin1" });

const Optional = bin
  .record<Optional>("Optional")
  .field("extra", bin.array(bin.fromField("../hasExtra"), bin.bytes(bin.uint16le)))
  .field("name", bin.array(bin.fromField("../hasName"), line))
  .field("comment", bin.array(bin.fromField("../hasComment"), line))
  .field("headerCrc", bin.array(bin.fromField("../hasHeaderCrc"), bin.uint16le))
  .build();

export const Gzip = bin
  .record<Gzip>("Gzip", { bitOrder: "low-first" })
  .constant(bin.uint16be, 0x1f8b)
  .constant(bin.uint8, 8) // The method, which is deflate.
  .field("isText", bin.flag)
  .field("hasHeaderCrc", bin.bits(1))
  .field("hasExtra", bin.bits(1))
  .field("hasName", bin.bits(1))
  .field("hasComment", bin.bits(1))
  .constant(bin.bits(3), 0)
  .field("modified", bin.uint32le)
  .field("extraFlags", bin.uint8)
  .field("system", bin.uint8)
  .field("optional", Optional)
  .field("deflated", bin.bytes(bin.allBut(8)))
  .field("crc", bin.uint32le)
  .field("size", bin.uint32le)
  .build();
