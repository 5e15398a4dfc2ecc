// A DNS query, as RFC 1035 lays it out in section 4.1: a header, and then its questions.
import * as sw from "strongweak";
import * as bin from "strongweak/binary";

export interface Question {
  /** The labels of the name, such as `["example", "com"]`. */
  readonly name: readonly string[];
  readonly type: sw.Uint16;
  readonly class: sw.Uint16;
}

export interface Query {
  readonly id: sw.Uint16;
  readonly opcode: sw.Uint8;
  readonly truncated: boolean;
  readonly recursionDesired: boolean;
  readonly questionCount: sw.Uint16;
  readonly additionalCount: sw.Uint16;
  readonly questions: readonly Question[];
  /** The records that follow, such as the options of EDNS, unread. */
  readonly additional: Uint8Array;
}

// A larger first byte would start a pointer to a name elsewhere in the message, which this layout does not follow.
const LabelLength = bin.withCodec(bin.uint8, sw.check(sw.uint8, { maximum: 63 }));

export const Question = bin
  .record<Question>("Question")
  .field("name", bin.array("zero-terminated", bin.text(LabelLength, { encoding: "latin1" })))
  .field("type", bin.uint16be)
  .field("class", bin.uint16be)
  .build();

export const Query = bin
  .record<Query>("Query")
  .field("id", bin.uint16be)
  .constant(bin.flag, false) // Set in a response.
  .field("opcode", bin.bits(4))
  .paddingBits(1)
  .field("truncated", bin.flag)
  .field("recursionDesired", bin.flag)
  .padding(1)
  .field("questionCount", bin.uint16be)
  .constant(bin.uint32be, 0) // A query has no answers and no authorities.
  .field("additionalCount", bin.uint16be)
  .field("questions", bin.array(bin.fromField("questionCount"), Question))
  .field("additional", bin.bytes("rest"))
  .build();
