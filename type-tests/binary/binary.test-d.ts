import type { Either } from "fp-ts/lib/Either.js";
import * as sw from "strongweak";
import * as bin from "strongweak/binary";
import { expectError, expectType } from "tsd";

declare function of<Value>(): Value;

interface Packet {
  name: string;
  size: sw.Uint16;
  data: Uint8Array;
}
const start = bin.record<Packet>("Packet");
const named = start.field("name", bin.text(4));
const sized = named.field("size", bin.uint16be);
const Packet = sized
  .constant(bin.uint8, 1)
  .padding(1)
  .field("data", bin.bytes(bin.fromField("size")))
  .build();

expectType<bin.Layout<Packet>>(Packet);
expectType<Either<sw.Failure, Packet>>(Packet.read(of<Uint8Array>()));
expectType<Either<sw.Failure, bin.Reading<Packet>>>(Packet.readAt(of<Uint8Array>(), 4));
Packet.write(of<Packet>());
Packet.write({ name: "", size: 70_000, data: of<Uint8Array>() });
expectError(Packet.write({ name: "", size: 1 }));

// Each field exactly once, and of exactly its type.
expectError(sized.build());
expectError(named.field("name", bin.text(4)));
expectError(named.field("colour", bin.uint8));
expectError(named.field("size", bin.uint8));
expectError(named.field("size", bin.float32be));
expectError(named.field("size", sw.uint16));
expectError(named.constant(bin.uint8, "1"));
expectError(sw.array(bin.uint8));

// The wording of each refusal.
type From<Name extends string> = bin.Layout<Uint8Array, [Name, number | bigint]>;
expectType<sw.Problem<"Field 'data' is missing.">>(of<typeof sized.build>());
expectType<sw.Problem<"Field 'name' is given twice.">>(
  of<Parameters<typeof named.field<"name", bin.Layout<string>>>[0]>(),
);
expectType<sw.Problem<"Field 'size' needs a layout of exactly its type.">>(
  of<Parameters<typeof named.field<"size", typeof bin.uint8>>[0]>(),
);
expectType<sw.Problem<"Field 'data' needs 'size', which must come before it.">>(
  of<Parameters<typeof named.field<"data", From<"size">>>[0]>(),
);
expectType<sw.Problem<"Field 'data' needs 'name' to hold its length or tag.">>(
  of<Parameters<typeof named.field<"data", From<"name">>>[0]>(),
);
const loose = bin.record<{ note?: string }>("Loose");
expectType<sw.Problem<"Field 'note' is optional, but a layout has every field.">>(
  of<Parameters<typeof loose.field<"note", bin.Layout<string>>>[0]>(),
);

// What an earlier field must give shows through the layouts around it.
expectError(named.field("data", bin.bytes(bin.fromField("size"))));
expectError(sized.field("data", bin.bytes(bin.fromField("sise"))));
expectError(named.field("data", bin.within(4, bin.withCodec(bin.bytes(bin.fromField("size")), sw.bytes))));
expectError(bin.bytes(bin.text(1)));

expectType<bin.Layout<sw.Int64>>(bin.int64le);
expectType<bin.Layout<sw.Uint8>>(bin.bits(8));
expectType<bin.Layout<sw.Uint16>>(bin.bits(9));
expectType<bin.Layout<sw.Int32>>(bin.signedBits(17));
expectType<bin.Layout<sw.Uint32>>(bin.bits(of<number>()));
expectType<bin.Layout<readonly string[]>>(bin.array(bin.uint8, bin.text("zero-terminated")));

expectType<bin.Layout<sw.Email>>(bin.withCodec(bin.text(bin.uint8), sw.email));
expectType<bin.Layout<sw.Uint64>>(bin.withCodec(bin.uint64be, sw.check(sw.uint64, { minimum: 1 })));
expectType<bin.Layout<sw.NonEmpty<sw.Uint8>>>(bin.withCodec(bin.array("rest", bin.uint8), sw.nonEmpty(sw.uint8)));
expectType<bin.Layout<6 | 17>>(bin.withCodec(bin.uint8, sw.literal(6, 17)));
expectError(bin.withCodec(bin.uint8, sw.email));

interface Ping {
  kind: "ping";
}
interface Data {
  kind: "data";
  size: sw.Uint8;
}
const Ping = bin.record<Ping>("Ping").field("kind", bin.literal("ping")).build();
const Data = bin.record<Data>("Data").field("kind", bin.literal("data")).field("size", bin.uint8).build();
expectType<bin.Layout<Ping | Data>>(
  bin.variant("kind", bin.uint8, [
    [1, Ping],
    [2, Data],
  ]),
);
expectError(bin.variant("size", bin.uint8, [[1, Ping]]));

const frame = bin.record<{ type: string; body: Ping | Data }>("Frame").field("type", bin.text(1));
frame.field("body", bin.variant("kind", bin.fromField("type"), [["P", Ping]], { otherwise: Data })).build();
expectError(frame.field("body", bin.variant("kind", bin.fromField("type"), [["P", Ping]])));
expectError(frame.field("body", bin.variant("kind", bin.fromField("type"), [[1, Ping]], { otherwise: Data })));

// A record that looks at the one around it fits only where that has the field, earlier.
interface Row {
  data: Uint8Array;
}
interface Table {
  size: sw.Uint8;
  title: string;
  rows: readonly Row[];
}
const Row = bin
  .record<Row>("Row")
  .field("data", bin.bytes(bin.fromField("../size")))
  .build();
expectType<bin.Layout<Row, ["size", number | bigint]>>(Row);
const table = bin.record<Table>("Table").field("title", bin.text(2, { encoding: "utf-16le" }));
expectType<bin.Layout<Table>>(
  table
    .field("size", bin.uint8)
    .field("rows", bin.array(bin.allBut(0), Row))
    .build(),
);
expectError(table.field("rows", bin.array("zero-terminated", Row)));
const Titled = bin
  .record<Row>("Row")
  .field("data", bin.bytes(bin.fromField("../title")))
  .build();
expectError(table.field("rows", bin.array(1, Titled)));

// Only an array has a terminator, which is a value of its own layout.
expectType<bin.Layout<readonly sw.Uint32[]>>(bin.array(bin.until(bin.uint8, 255), bin.uint24be));
expectError(bin.until(bin.uint8, "end"));
expectError(bin.bytes(bin.until(bin.uint8, 0)));
