import { expect, test } from "vitest";
import * as sw from "strongweak";
import {
  call,
  fromParameters,
  handle,
  operation,
  problem,
  ProblemDetails,
  readResponse,
  toRequest,
} from "strongweak/http";
import { checkDocument, createDocument, toCodecs } from "strongweak/openapi";
import { baseUrl, collected, received, regenerated } from "./support.js";

const posting = (body, responses = { 204: null }) => operation({ method: "post", path: "/a", body, responses });
const giving = (responses) => operation({ method: "get", path: "/a", responses });
const post = (body, type) =>
  new Request(`${baseUrl}/a`, { method: "POST", body, headers: type ? { "content-type": type } : {}, duplex: "half" });
const typed = (body, type, status = 200) => new Response(body, { status, headers: { "content-type": type } });
const bytewise = (text) =>
  ReadableStream.from(Array.from(new TextEncoder().encode(text), (byte) => Uint8Array.of(byte)));

const Pet = sw.struct({ id: sw.asJsonNumber(sw.int64), name: sw.string });
const pet = { id: 9007199254740993n, name: "Rex\n" };

test.each([
  [Pet, pet, '{"id":9007199254740993,"name":"Rex\\n"}'],
  [{ mediaType: "text/plain", codec: sw.string }, "\ufeffé\r\n", "\ufeffé\r\n"],
  [{ mediaType: "text/plain", codec: sw.string }, "", ""],
  [{ mediaType: "text/plain", codec: sw.number }, 1e20, "100000000000000000000"],
  [{ mediaType: "image/png", codec: sw.bytes }, Uint8Array.of(65, 66), "AB"],
  [
    { mediaType: "application/x-www-form-urlencoded", codec: sw.struct({ pet: Pet, tags: sw.array(sw.string) }) },
    { pet: { id: 1n, name: "" }, tags: ["a b", "&"] },
    "pet=%7B%22id%22%3A1%2C%22name%22%3A%22%22%7D&tags=a%20b&tags=%26",
  ],
])("a body arrives whole: %#", async (declared, body, text) => {
  const stated = posting(declared);
  expect(Buffer.from(await toRequest(stated, { body }, { baseUrl }).arrayBuffer()).toString()).toBe(text);
  expect(await received(stated, { body })).toEqual({ body });
});

test("a multipart body has files, text and JSON, and agrees with FormData both ways", async () => {
  const codec = sw.struct({ files: sw.array(sw.instanceOf(File)), note: sw.string, pet: Pet });
  const stated = posting({ mediaType: "multipart/form-data", codec });
  const file = new File([Uint8Array.of(0, 255, 13, 10, 45, 45)], 'é"\n.bin', { type: "image/png" });
  const body = { files: [file], note: "a\nb", pet };
  const plain = async ({ files: [one], ...rest }) => [one.name, one.type, Buffer.from(await one.arrayBuffer()), rest];
  for (const client of [stated, regenerated(stated)])
    expect(await plain((await received(client, { body }, stated)).body)).toEqual(await plain(body));

  const form = await toRequest(stated, { body }, { baseUrl }).formData();
  expect([form.get("files").size, form.get("pet")]).toEqual([6, Pet.stringify(pet)]);
  let seen;
  const route = handle(stated, (input) => ((seen = input.body), { status: 204 }));
  form.delete("files");
  form.append("files", file);
  await route(post(form));
  expect((await plain(seen)).slice(0, 3)).toEqual((await plain(body)).slice(0, 3));
  expect((await route(post("--x\r\ncut", "multipart/form-data; boundary=x"))).status).toBe(400);
});

test("bad bodies get 400, 413 and 415, and an endless one is not read whole", async () => {
  const route = handle(posting(Pet), () => expect.unreachable(), { maxBodyBytes: 100 });
  let pulls = 0;
  const endless = new ReadableStream({ pull: (controller) => (pulls++, controller.enqueue(new Uint8Array(60))) });
  const json = "application/json";
  const requests = [post("{", json), post("{}", json), post(null), post("{}", "text/plain"), post(endless, json)];
  const responses = await Promise.all(requests.map((request) => route(request)));
  expect(responses.map(({ status }) => status)).toEqual([400, 400, 400, 415, 413]);
  expect(pulls).toBeLessThan(5);
  expect(await responses[1].json()).toMatchObject({ title: "Bad Request", detail: "body.id is missing, and 1 more" });
});

test("an optional body may be absent, and one of several is told by its media type", async () => {
  expect(await received(posting({ codec: Pet, required: false }), {})).toEqual({});
  const either = posting([
    { mediaType: "application/json", codec: Pet },
    { mediaType: "text/plain", codec: sw.string },
  ]);
  const input = { mediaType: "text/plain", body: "Rex" };
  expect(await received(either, input)).toEqual(input);
});

test("responses are told apart by status, range and default, and then by media type", async () => {
  const stated = giving({
    200: [
      { mediaType: "application/json", codec: sw.number },
      { mediaType: "image/*", codec: sw.instanceOf(Blob) },
    ],
    404: null,
    "4XX": ProblemDetails,
    default: { mediaType: "text/plain", codec: sw.string },
  });
  for (const one of [stated, regenerated(stated)]) {
    const read = async (response) => sw.orThrow(await readResponse(one, response));
    expect(await read(Response.json(1))).toMatchObject({ status: 200, mediaType: "application/json", body: 1 });
    expect(await read(typed("ab", "image/png"))).toMatchObject({
      mediaType: "image/*",
      body: { size: 2, type: "image/png" },
    });
    expect(await read(typed("gone", "text/html", 404))).toMatchObject({ status: 404, body: undefined });
    const body = problem(sw.string.parse(1).left, 409);
    expect((await read(Response.json(body, { status: 409 }))).body).toEqual(body);
    expect((await read(typed(Uint8Array.of(233), "text/plain; charset=latin1", 502))).body).toBe("é");
  }
});

test.each([
  [typed("<p>", "text/html", 502), "status", "has the status 502, which the operation does not declare"],
  [typed("<p>", "text/html"), "mediaType", "has the status 200, but its media type is not application/json"],
  [Response.json({}), "response", "has the status 200, but a body that does not fit it"],
  [Response.json("long".repeat(99)), "response", "has the status 200, but a body that does not fit it"],
])("a response that fits nothing gives its status and says why: %#", async (response, code, message) => {
  const { left } = await readResponse(giving({ 200: sw.string }), response, { maxBodyBytes: 99 });
  expect(sw.issues(left)[0]).toMatchObject({ code, message, params: { status: response.status } });
});

test("a response's headers are typed, and each Set-Cookie is its own", async () => {
  const headers = sw.struct({ left: sw.key("X-Left", sw.uint8), "Set-Cookie": sw.array(sw.string) });
  const stated = giving({ 204: { headers } });
  const sent = { left: 3, "Set-Cookie": ["a=1; Expires=Thu, 01 Jan 2099 00:00:00 GMT", "b=2"] };
  const fetch = handle(stated, () => ({ status: 204, headers: sent }));
  expect(sw.orThrow(await call(stated, {}, { baseUrl, fetch })).headers).toEqual(sent);
  expect(sw.orThrow(await call(regenerated(stated), {}, { baseUrl, fetch })).headers["X-Left"]).toBe(3);
});

test("the handler gets its context, and what it or fetch throws passes through", async () => {
  const stated = giving({ 200: sw.string });
  const request = toRequest(stated, {}, { baseUrl });
  expect(await (await handle(stated, (_, user) => ({ status: 200, body: user }))(request, "Ada")).json()).toBe("Ada");
  await expect(handle(stated, () => ({ status: 201 }))(request)).rejects.toThrow("does not declare");
  await expect(call(stated, {}, { baseUrl, fetch: () => Promise.reject(new Error("down")) })).rejects.toThrow("down");
});

const Event = sw.struct({ event: sw.optional(sw.string), data: sw.string });

test.each([
  ["application/jsonl", Pet, [pet, pet]],
  ["application/json-seq", Pet, [pet]],
  ["text/event-stream", Event, [{ event: "a", data: " b\n\nc" }, { data: "" }]],
])("%s goes item by item, and stops when its reader does", async (mediaType, items, values) => {
  const stated = giving({ 200: { mediaType, items } });
  for (const client of [stated, regenerated(stated), regenerated(stated, "3.2.0")]) {
    const answer = await call(client, {}, { baseUrl, fetch: handle(stated, () => ({ status: 200, body: values })) });
    expect(await collected(sw.orThrow(answer).body)).toEqual(values);
  }
  const state = { made: 0, isClosed: false };
  function* endless() {
    try {
      for (;;) yield (state.made++, values[0]);
    } finally {
      state.isClosed = true;
    }
  }
  const answer = await call(stated, {}, { baseUrl, fetch: handle(stated, () => ({ status: 200, body: endless() })) });
  const iterator = sw.orThrow(answer).body[Symbol.asyncIterator]();
  await iterator.next();
  await iterator.return();
  await expect.poll(() => state).toEqual({ made: 1, isClosed: true });
});

test("streams are read as servers write them, however they are cut", async () => {
  const read = async (mediaType, items, text, options?) =>
    collected(
      sw.orThrow(await readResponse(giving({ 200: { mediaType, items } }), typed(bytewise(text), mediaType), options))
        .body,
    );
  const events = "\ufeff: hello\r\n\r\nevent:a\rdata:é\r\ndata\r\n\r\ndata: 2\n\n";
  expect(await read("text/event-stream", Event, events)).toEqual([{ event: "a", data: "é\n" }, { data: "2" }]);
  expect(await read("application/x-ndjson", sw.number, "1\r\n\n2")).toEqual([1, 2]);
  await expect(read("text/event-stream", Event, "data: 1")).rejects.toThrow("in the middle of an event");
  await expect(read("application/jsonl", sw.number, "1\ntrue\n")).rejects.toMatchObject({
    failure: { parts: [{ key: 1 }] },
  });
  await expect(read("application/jsonl", sw.number, "12345", { maxBodyBytes: 4 })).rejects.toThrow("at most 4 bytes");
});

test("an operation as the last release generated it is called and handled", async () => {
  const old = {
    method: "POST",
    path: "/a/{ids}",
    parameters: {
      path: fromParameters(sw.struct({ ids: sw.array(sw.number) }), "path", { ids: { prefix: ".", separator: "." } }),
      query: sw.describe(
        fromParameters(sw.struct({ tags: sw.array(sw.string) }), "query", { tags: { separator: "," } }),
        { name: "query" },
      ),
    },
    body: {
      mediaType: "application/x-www-form-urlencoded",
      required: true,
      codec: fromParameters(sw.struct({ to: sw.struct({ city: sw.string }) }), "form"),
    },
    responses: { 200: sw.string, 204: null },
  };
  const input = { path: { ids: [1, 2] }, query: { tags: ["a", "b"] }, body: { to: { city: "Oslo" } } };
  const request = toRequest(old, input, { baseUrl });
  expect([request.url, await request.text()]).toEqual([`${baseUrl}/a/.1.2?tags=a,b`, "to%5Bcity%5D=Oslo"]);
  expect(await received(old, input)).toEqual(input);
  expect(sw.orThrow(await readResponse(old, typed("OK", "text/plain"))).body).toBe("OK");
});

test("operations make a Swagger 2.0 document too", async () => {
  const parameters = { query: sw.struct({ ids: sw.array(sw.number) }) };
  const stated = operation({ method: "post", path: "/a", parameters, body: Pet, responses: { 204: null } });
  const document = createDocument({ swagger: "2.0", info: { title: "Pets", version: "1" }, operations: { stated } });
  const { operations } = sw.orThrow(toCodecs(sw.orThrow(checkDocument(document))));
  const input = { query: { ids: [1, 2] }, body: pet };
  expect(await received(operations.stated, input, stated)).toEqual(input);
});
