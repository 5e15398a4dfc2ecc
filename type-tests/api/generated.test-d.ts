import type { Either } from "fp-ts/lib/Either.js";
import * as sw from "strongweak";
import * as api from "strongweak/api";
import { expectError, expectNotAssignable, expectType } from "tsd";
import { Line, mkQuantity, Order, Quantity, Sku, type OrderId } from "../../examples/api/shop.js";

declare const order: Order;
declare const line: Line;

// A newtype is a rung: distinct when strong, plain when weak.
expectNotAssignable<Quantity>(3);
expectNotAssignable<OrderId>(line.product.sku);
expectType<Quantity | undefined>(mkQuantity(3));
expectType<number>(Line.weaken(line).quantity);
expectType<string | undefined>(Order.weaken(order).lines[0]?.product.contents[0]?.sku);
expectType<Either<sw.Failure, Line>>(Line.strengthen({ ...Line.weaken(line), quantity: 0 }));
expectType<Date>(order.placedAt);
expectType<string | null>(order.note);
expectType<Sku>(sw.pick(Order, "lines").parseOrThrow({}).lines[0]!.product.sku);

// Only the weak value may break a filter.
expectType<Either<sw.Failure, api.Parsed<Quantity>>>(api.parseWith(Quantity, 0, { useDefaults: true }));
expectType<Either<sw.Failure, api.Parsed<number>>>(api.parseWith(Quantity, 0, { enforceFilters: false }));
expectType<typeof Order>(api.withParseFlags(Order, { liberal: false }));
expectError(api.withParseFlags(Order, { enforceFilters: false }));

expectType<Sku[]>(api.traversal(Order, Sku).collect(order));
expectError(api.traversal(Order, Sku).replace(order, (sku) => sku.toLowerCase()));

// A filter must suit its type, and the builder still wants every field.
expectError(api.newtype("Name", sw.string, { minimum: 1 }));
expectError(api.newtype("Era", api.utc, { minimum: 1 }));
expectError(api.record<{ a: string; b: string }>("R").field("a", sw.string).build());

// A conversion's two functions must agree with the declared type and with each other.
const toUrl = (text: string): URL => new URL(text);
const fromUrl = (url: URL): string => url.href;
expectType<sw.Codec<sw.Strong<"Link", URL, string>, string>>(api.converted("Link", sw.string, toUrl, fromUrl));
expectError(api.converted("Link", api.integer, toUrl, fromUrl));
expectError(api.converted("Link", sw.string, (text: string) => text.length, fromUrl));

declare const value: api.Value;
expectType<Either<sw.Failure, api.RecordValue>>(api.expectKind("record", value));
expectType<Either<api.Diagnostic, api.Api>>(api.parseApi(""));
expectType<string>(sw.formatFailure(api.checkApi(api.apiApi())[0]!));
