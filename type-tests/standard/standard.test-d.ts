import { sValidator } from "@hono/standard-validator";
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { initTRPC, type inferRouterInputs } from "@trpc/server";
import { Hono } from "hono";
import * as sw from "strongweak";
import { expectAssignable, expectNotAssignable, expectType } from "tsd";

declare function of<Value>(): Value;

const Event = sw.struct({ startsAt: sw.key("starts_at", sw.date), seats: sw.withDefault(sw.uint8, 1) });
type Event = { readonly startsAt: Date; readonly seats: sw.Uint8 };
type EventWire = { readonly starts_at: string; readonly seats?: number };

expectType<EventWire>(of<StandardSchemaV1.InferInput<typeof Event>>());
expectType<Event>(of<StandardSchemaV1.InferOutput<typeof Event>>());
expectAssignable<StandardSchemaV1<EventWire, Event> & StandardJSONSchemaV1<EventWire, Event>>(Event);
expectAssignable<StandardSchemaV1>(Event);
expectNotAssignable<StandardSchemaV1<Event, Event>>(Event);
expectType<StandardSchemaV1.Result<Event>>(Event["~standard"].validate(null));

// `Wire` stays covariant.
expectAssignable<sw.Codec<Event>>(Event);
expectAssignable<sw.Codec<Date, string | number>>(sw.date);
expectNotAssignable<sw.Codec<Date, number>>(sw.date);

new Hono().post("/", sValidator("json", Event), (c) => {
  expectType<Event>(c.req.valid("json"));
  return c.text("");
});

const trpc = initTRPC.create();
const router = trpc.router({ add: trpc.procedure.input(Event).mutation(({ input }) => expectType<Event>(input)) });
expectType<EventWire>(of<inferRouterInputs<typeof router>["add"]>());
