import type { Either } from "fp-ts/lib/Either.js";
import * as sw from "strongweak";
import { expectAssignable, expectError, expectNotAssignable, expectType } from "tsd";

const CustomerId = sw.id("Customer", sw.uuid);
const InvoiceId = sw.id("Invoice", sw.uuid);
const Line = sw.struct({ tags: sw.array(sw.string), qty: sw.withDefault(sw.uint8, 1) });
const fields = sw.struct({
  id: InvoiceId,
  customer: CustomerId,
  lines: sw.nonEmpty(Line),
  days: sw.key("due_days", sw.withDefault(sw.uint8, 30)),
  note: sw.optional(sw.string),
});
const Invoice = sw.check(fields, { needs: ["lines"], path: ["days"], test: ({ lines }) => lines.length < 9 });
type Invoice = sw.Infer<typeof Invoice>;
declare const invoice: Invoice;

// make.
expectType<Either<sw.Failure, Invoice>>(sw.make(Invoice, invoice));
sw.make(Invoice, { id: "", customer: invoice.customer, lines: [...invoice.lines, { tags: [], qty: 2 }] });
sw.make(sw.refine("Few", Line, { test: () => true }), { tags: [] });
expectError(sw.make(Invoice, { id: "", lines: [] }));
expectError(sw.make(Invoice, { ...invoice, days: null }));

const State = sw.variant("kind", [
  sw.struct({ kind: sw.literal("open"), days: sw.withDefault(sw.uint8, 1) }),
  sw.struct({ kind: sw.literal("paid"), at: sw.date }),
]);
sw.make(State, { kind: "open" });
expectError(sw.make(State, { kind: "paid" }));

// A carrier is not its weak type, even if it has all of that type's fields.
declare class Money {
  readonly cents: number;
  plus(other: Money): Money;
}
declare const Price: sw.Codec<sw.Strong<"Price", Money, { readonly cents: number }>>;
sw.make(Price, new Money());
expectError(sw.make(Price, { cents: 1 }));

// An id keeps its mark.
expectType<sw.Id<"Customer", sw.Uuid>>(invoice.customer);
expectAssignable<sw.Uuid>(invoice.customer);
expectNotAssignable<sw.Infer<typeof CustomerId>>(invoice.id);
expectError(sw.make(Invoice, { ...invoice, customer: invoice.id }));
expectNotAssignable<sw.Weakest<Invoice>["customer"]>(sw.weakest(InvoiceId, invoice.id));
expectNotAssignable<sw.WeakenedN<3, Invoice>["customer"]>(invoice.id);
expectError(CustomerId.strengthen(InvoiceId.weaken(invoice.id)));
CustomerId.strengthen("plain text");
expectError(sw.id("When", sw.date));

// A strong part goes into an edit through weakest.
sw.edit(Invoice, invoice, (copy) => copy.lines.push(sw.weakest(Line, invoice.lines[0])));

// Patches.
sw.applyPatch(Invoice, invoice, { due_days: null, note: null });
sw.applyPatch(Invoice, invoice, sw.patchOf(sw.pick(fields, "note")).parseOrThrow({}));
expectError(sw.applyPatch(Invoice, invoice, { id: null }));
expectError(sw.applyPatch(Invoice, invoice, { days: 1 }));
expectError(sw.applyPatch(Invoice, invoice, { lines: [{ qty: 1 }] }));

// What is written.
const written = sw.toWire(Invoice, invoice);
expectType<number>(written.due_days);
expectType<number>(written.lines[0]!.qty);
expectType<string | undefined>(written.note);
expectAssignable<sw.Wire<typeof Invoice>>(written);
expectType<string>(sw.toWire(sw.jsonText(Line), invoice.lines[0]));
expectType<sw.Codec<readonly sw.Uint8[], string>>(sw.separated(sw.uint8, ","));
expectError(sw.separated(Line, ","));

// Deriving keeps a rule, or does not compile.
expectType<"lines" | "days">({} as keyof sw.Infer<typeof Picked>);
const Picked = sw.pick(sw.extend(sw.omit(Invoice, "note"), { at: sw.date }), "lines", "days");
expectError(sw.omit(Picked, "days"));
expectError(sw.pick(Invoice, "days"));
expectError(sw.partial(Invoice));
expectError(sw.omit(sw.extend(sw.struct({ at: sw.date }), Invoice), "lines"));
expectError(sw.omit(sw.override(Invoice, { note: sw.number }), "lines"));
expectError(sw.override(Invoice, { lines: sw.string }));
expectError(sw.omit(sw.check(Invoice, { test: () => true }), "note"));

const Text = sw.override(fields, { days: sw.string });
expectType<string>(Text.parseOrThrow({}).days);
expectType<string>(Text.encode(Text.parseOrThrow({})).days);
expectError(sw.override(fields, { day: sw.string }));

const parts = sw.fieldsOf(Invoice);
expectType<typeof CustomerId>(parts.customer);
expectType<sw.Field<sw.Uint8, number, "due_days", "default">>(parts.days);
expectType<sw.Field<string, string, undefined, "optional">>(sw.withMessage(sw.describe(parts.note, {}), "no"));
expectType<readonly ("a" | 1 | null)[]>(sw.valuesOf(sw.nullable(sw.literal("a", 1))));
expectError(sw.valuesOf(sw.string));
expectError(sw.valuesOf(sw.uint8));

// Every codec is a SomeCodec, whose methods keep its types.
function again<C extends sw.SomeCodec>(codec: C, value: sw.Infer<C>): Either<sw.Failure, sw.Infer<C>> {
  return codec.is(value) ? codec.parse(codec.encode(value)) : codec.strengthen(codec.weaken(value));
}
expectType<Either<sw.Failure, Invoice>>(again(Invoice, invoice));

// A recursive model keeps its wire type if that is declared, and the declaration is checked.
interface Folder {
  readonly at: Date;
  readonly folders: readonly Folder[];
}
interface FolderWire {
  readonly at: string;
  readonly folders: readonly FolderWire[];
}
const Folder: sw.Codec<Folder, FolderWire> = sw.lazy("Folder", () => folder(Folder));
const folder = (self: sw.Codec<Folder, FolderWire>) =>
  sw.record<Folder>("Folder").field("at", sw.date).field("folders", sw.array(self)).build();
expectType<string>(sw.toWire(Folder, Folder.parseOrThrow({})).folders[0]!.at);
expectNotAssignable<sw.Codec<Folder, { readonly at: number }>>(sw.lazy("Folder", () => folder(Folder)));
