// The IPv4 header, against DataView code written by hand that makes the same checks and the same values.
import assert from "node:assert/strict";
import * as sw from "strongweak";
import * as bin from "strongweak/binary";
import { race } from "./support/race.mjs";
import { random } from "./workloads/random.mjs";

if (process.argv.includes("--no-eval")) sw.configure({ compile: false });

const WIDTHS = {
  words: 4,
  dscp: 6,
  ecn: 2,
  totalLength: 16,
  id: 16,
  fragmentOffset: 13,
  timeToLive: 8,
  protocol: 8,
  checksum: 16,
  source: 32,
  destination: 32,
};

const Header = bin
  .record("Ipv4Header")
  .constant(bin.bits(4), 4)
  .field("words", bin.bits(4))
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
  .field("source", bin.uint32be)
  .field("destination", bin.uint32be)
  .field("options", bin.bytes(bin.fromField("words", (words) => words * 4 - 20)))
  .build();

function readByHand(bytes, view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)) {
  if (bytes.length < 20) return undefined;
  const first = view.getUint8(0);
  const words = first & 15;
  if (first >> 4 !== 4 || words * 4 !== bytes.length) return undefined;
  const service = view.getUint8(1);
  const fragment = view.getUint16(6);
  const options = new Uint8Array(bytes.length - 20);
  for (let index = 0; index < options.length; index++) options[index] = bytes[20 + index];
  return {
    words,
    dscp: service >> 2,
    ecn: service & 3,
    totalLength: view.getUint16(2),
    id: view.getUint16(4),
    dontFragment: (fragment & 0x4000) !== 0,
    moreFragments: (fragment & 0x2000) !== 0,
    fragmentOffset: fragment & 0x1fff,
    timeToLive: view.getUint8(8),
    protocol: view.getUint8(9),
    checksum: view.getUint16(10),
    source: view.getUint32(12),
    destination: view.getUint32(16),
    options,
  };
}

// One view for every call, which is several times quicker than a view of each new header. It checks no range.
const scratch = new Uint8Array(60);
const out = new DataView(scratch.buffer);

function writeByHand(header) {
  out.setUint8(0, 0x40 | header.words);
  out.setUint8(1, (header.dscp << 2) | header.ecn);
  out.setUint16(2, header.totalLength);
  out.setUint16(4, header.id);
  out.setUint16(6, (header.dontFragment << 14) | (header.moreFragments << 13) | header.fragmentOffset);
  out.setUint8(8, header.timeToLive);
  out.setUint8(9, header.protocol);
  out.setUint16(10, header.checksum);
  out.setUint32(12, header.source);
  out.setUint32(16, header.destination);
  if (header.options.length) scratch.set(header.options, 20);
  return scratch.slice(0, header.words * 4);
}

const { between } = random(11);
// One header in sixteen has options.
const packets = Array.from({ length: 512 }, (_, index) => {
  const numbers = Object.entries(WIDTHS).map(([name, width]) => [name, between(0, 2 ** width - 1)]);
  const options = Uint8Array.from(index % 16 ? [] : [0x94, 4, 0, 0]);
  const given = {
    ...Object.fromEntries(numbers),
    words: 5 + options.length / 4,
    dontFragment: index % 2 === 0,
    moreFragments: index % 3 === 0,
    options,
  };
  const bytes = Buffer.from(writeByHand(given));
  const header = readByHand(bytes);
  assert.deepEqual(header, given);
  assert.deepEqual(Header.read(bytes).right, given);
  assert.deepEqual(Header.write(header).right, new Uint8Array(bytes));
  return { bytes, view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), header };
});

race("read", packets, {
  "by hand": ({ bytes }) => readByHand(bytes),
  "by hand, given a view": ({ bytes, view }) => readByHand(bytes, view),
  strongweak: ({ bytes }) => Header.read(bytes),
});
race("write", packets, {
  "by hand": ({ header }) => writeByHand(header),
  strongweak: ({ header }) => Header.write(header),
});
