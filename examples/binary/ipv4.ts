// The header of an IPv4 packet (RFC 791): bit fields, a constant, a computed length and converted addresses.
import * as sw from "strongweak";
import * as bin from "strongweak/binary";

const OCTET = String.raw`(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`;
const Address = sw.refine("Address", sw.string, { pattern: RegExp(`^${OCTET}(\\.${OCTET}){3}$`) });

const address = bin.withCodec(
  bin.bytes(4),
  sw.via(sw.bytes, Address, {
    decode: (octets) => octets.join("."),
    encode: (dotted) => Uint8Array.from(dotted.split("."), Number),
  }),
);

export interface Ipv4Header {
  /** The header's length, in words of four bytes. */
  readonly words: sw.Uint8;
  readonly dscp: sw.Uint8;
  readonly ecn: sw.Uint8;
  readonly totalLength: sw.Uint16;
  readonly id: sw.Uint16;
  readonly dontFragment: boolean;
  readonly moreFragments: boolean;
  readonly fragmentOffset: sw.Uint16;
  readonly timeToLive: sw.Uint8;
  readonly protocol: sw.Uint8;
  readonly checksum: sw.Uint16;
  readonly source: sw.Infer<typeof Address>;
  readonly destination: sw.Infer<typeof Address>;
  readonly options: Uint8Array;
}

export const Ipv4Header = bin
  .record<Ipv4Header>("Ipv4Header")
  .constant(bin.bits(4), 4)
  .field("words", bin.withCodec(bin.bits(4), sw.check(sw.uint8, { minimum: 5 })))
  .field("dscp", bin.bits(6))
  .field("ecn", bin.bits(2))
  .field("totalLength", bin.uint16be)
  .field("id", bin.uint16be)
  .paddingBits(1)
  .field("dontFragment", bin.flag)
  .field("moreFragments", bin.flag)
  .field("fragmentOffset", bin.bits(13))
  .field("timeToLive", bin.uint8)
  .field("protocol", bin.uint8)
  .field("checksum", bin.uint16be)
  .field("source", address)
  .field("destination", address)
  .field("options", bin.bytes(bin.fromField("words", (words) => words * 4 - 20)))
  .build();

/** The Internet checksum of a header's bytes. It is 0 for a header whose own checksum is right. */
export function checksumOf(header: Uint8Array): number {
  let sum = header.reduce((total, byte, index) => total + (index % 2 ? byte : byte << 8), 0);
  while (sum > 0xffff) sum = (sum & 0xffff) + (sum >> 16);
  return ~sum & 0xffff;
}
