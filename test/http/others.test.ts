// Our client and our handler, each against a party that we did not write, on a loopback server.
import { once } from "node:events";
import { serve } from "@hono/node-server";
import express from "express";
import { middleware } from "express-openapi-validator";
import { Hono } from "hono";
import createClient, { createQuerySerializer } from "openapi-fetch";
import { expect, onTestFinished, test } from "vitest";
import * as sw from "strongweak";
import { call, handle, operation } from "strongweak/http";
import { documentOf } from "./support.js";

const Pet = sw.struct({ name: sw.string, age: sw.uint8 });
const numbers = (parameter) => sw.describe(sw.array(sw.number), { parameter });
const putPet = operation({
  method: "put",
  path: "/pets/{id}",
  parameters: {
    path: sw.struct({ id: sw.string }),
    query: sw.struct({
      tags: sw.array(sw.string),
      size: sw.struct({ w: sw.number }),
      commas: numbers({ explode: false }),
      bars: numbers({ style: "pipeDelimited" }),
    }),
    header: sw.struct({ "x-trace": sw.number }),
  },
  body: Pet,
  responses: { 200: Pet },
});
const upload = operation({
  method: "post",
  path: "/photos",
  body: { mediaType: "multipart/form-data", codec: sw.struct({ photo: sw.instanceOf(Blob), note: sw.string }) },
  responses: { 200: sw.string },
});
// The validating server takes only a bare `|` between items, where the specification has `%7C`.
const input = {
  path: { id: "a b/é" },
  query: { tags: ["x&y", "z"], size: { w: 1.5 }, commas: [1, 2], bars: [3] },
  header: { "x-trace": 7 },
  body: { name: "Rex", age: 3 },
};

async function urlOf(server) {
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

test("openapi-fetch calls our handler", async () => {
  let seen;
  const route = handle(putPet, (given) => ((seen = given), { status: 200, body: given.body }), { maxBodyBytes: 999 });
  const app = new Hono().put("/pets/:id", (context) => route(context.req.raw));
  const server = serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0, overrideGlobalObjects: false });
  const client = createClient({ baseUrl: await urlOf(server) });
  const sent = { ...input, query: { ...input.query, bars: [3, 4] } };
  const { body, ...params } = sent;
  const querySerializer = (query) =>
    [
      createQuerySerializer()({ tags: query.tags, size: query.size }),
      createQuerySerializer({ array: { style: "form", explode: false } })({ commas: query.commas }),
      createQuerySerializer({ array: { style: "pipeDelimited", explode: false } })({ bars: query.bars }),
    ].join("&");
  const put = (pet) => client.PUT("/pets/{id}", { params, body: pet, querySerializer });
  expect([(await put(body)).data, seen]).toEqual([body, sent]);
  expect((await put({ ...body, age: -1 })).error).toMatchObject({ status: 400, issues: [{ path: ["body", "age"] }] });
  expect((await put({ ...body, name: "x".repeat(9999) })).error).toMatchObject({ status: 413 });
});

test("our client calls a server that validates against our document", async () => {
  let seen;
  const app = express()
    .use(
      express.json(),
      middleware({ apiSpec: structuredClone(documentOf({ putPet, upload }, "3.0.3")), validateResponses: true }),
    )
    .put("/pets/:id", (request, response) => {
      seen = { id: request.params.id, query: { ...request.query }, trace: Number(request.headers["x-trace"]) };
      response.json(request.body);
    })
    .post("/photos", ({ files, body }, response) => response.json(`${files[0].buffer} ${body.note}`))
    .use((error, _, response, _next) =>
      response
        .status(error.status ?? 500)
        .type("text")
        .send(error.message),
    );
  const baseUrl = await urlOf(app.listen(0, "127.0.0.1"));
  expect(sw.orThrow(await call(putPet, input, { baseUrl })).body).toEqual(input.body);
  expect(seen).toMatchObject({ id: input.path.id, query: input.query, trace: 7 });
  const body = { photo: new Blob(["ab"]), note: "é" };
  expect(sw.orThrow(await call(upload, { body }, { baseUrl })).body).toBe("ab é");

  // The server does refuse what the document forbids.
  const careless = operation({ ...putPet, body: sw.json });
  const { left } = await call(careless, { ...input, body: { name: "Rex", age: 256 } }, { baseUrl });
  expect(sw.issues(left)[0].params).toEqual({ status: 400 });
});
