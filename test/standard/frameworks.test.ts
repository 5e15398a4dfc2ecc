import { once } from "node:events";
import { serve } from "@hono/node-server";
import { sValidator } from "@hono/standard-validator";
import { createTRPCClient, httpLink } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import { createHTTPServer } from "@trpc/server/adapters/standalone";
import { Hono } from "hono";
import * as sw from "strongweak";
import { expect, onTestFinished, test } from "vitest";

const Booking = sw.struct({
  guest: sw.key("guest_email", sw.email),
  at: sw.date,
  rooms: sw.nonEmpty(sw.struct({ beds: sw.uint8 })),
});
const GOOD = { guest_email: "ada@example.com", at: "2030-01-02T03:04:05Z", rooms: [{ beds: 2 }] };
const BAD = { ...GOOD, guest_email: "ada", rooms: [{ beds: 2 }, { beds: 300 }] };
const ISSUES = [
  { path: ["guest_email"], message: "must be an email address" },
  { path: ["rooms", 1, "beds"], message: "must be at most 255" },
];
const summary = (booking) => ({ guest: booking.guest, year: booking.at.getUTCFullYear() });

async function addressOf(server) {
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

test("Hono hands a route the strong value, and answers a bad request with paths", async () => {
  const app = new Hono().post("/", sValidator("json", Booking), (c) => c.json(summary(c.req.valid("json"))));
  const url = await addressOf(serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 }));
  const post = async (body) => {
    const headers = { "content-type": "application/json" };
    const response = await fetch(url, { method: "POST", headers, body: JSON.stringify(body) });
    return [response.status, await response.json()];
  };
  expect(await post(GOOD)).toEqual([200, { guest: "ada@example.com", year: 2030 }]);
  expect(await post(BAD)).toMatchObject([400, { error: ISSUES }]);
});

test("tRPC hands a procedure the strong value, and answers a bad request with paths", async () => {
  const trpc = initTRPC.create({
    errorFormatter: ({ shape, error: { cause } }) => ({
      ...shape,
      data: { ...shape.data, issues: cause instanceof sw.FailureError ? sw.issues(cause.failure) : [] },
    }),
  });
  const received = [];
  const router = trpc.router({
    book: trpc.procedure.input(Booking).mutation(({ input }) => (received.push(input), summary(input))),
    // A codec may serve several procedures, and their outputs too.
    again: trpc.procedure
      .input(Booking)
      .output(sw.uint8)
      .mutation(({ input }) => input.rooms[0].beds * 200),
  });
  const url = await addressOf(createHTTPServer({ router }).listen(0, "127.0.0.1"));
  const client = createTRPCClient({ links: [httpLink({ url })] });

  expect(await client.book.mutate(GOOD)).toEqual({ guest: "ada@example.com", year: 2030 });
  for (const procedure of [client.book, client.again]) {
    await expect(procedure.mutate(BAD)).rejects.toMatchObject({
      message: expect.stringContaining("beds (Uint8): must be at most 255"),
      data: { code: "BAD_REQUEST", httpStatus: 400, issues: ISSUES },
    });
  }
  expect(received).toEqual([Booking.parseOrThrow(GOOD)]);
  await expect(client.again.mutate(GOOD)).rejects.toMatchObject({ data: { code: "INTERNAL_SERVER_ERROR" } });
});
