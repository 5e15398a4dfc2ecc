import * as sw from "strongweak";
import { call, handle, operation, problem, ProblemDetails, toRequest, type Answer } from "strongweak/http";
import { createDocument, toCodecs, type Document, type OpenApi32 } from "strongweak/openapi";
import { expectAssignable, expectError, expectType } from "tsd";

const Pet = sw.struct({ name: sw.string, age: sw.uint8 });
type Pet = sw.Infer<typeof Pet>;
declare const pet: Pet;
declare const request: Request;
const options = { baseUrl: "https://pets.example" };

const putPet = operation({
  method: "put",
  path: "/pets/{pet_id}",
  parameters: {
    path: sw.struct({ id: sw.key("pet_id", sw.int64) }),
    query: sw.struct({ limit: sw.withDefault(sw.uint8, 1), full: sw.optional(sw.boolean) }),
  },
  body: Pet,
  responses: { 200: Pet, 404: null, "4XX": ProblemDetails, default: { mediaType: "text/plain", codec: sw.string } },
});

// The path and its parameters have the same names.
expectError(operation({ method: "get", path: "/pets/{id}", responses: {} }));
expectError(
  operation({ method: "get", path: "/pets", parameters: { path: sw.struct({ id: sw.string }) }, responses: {} }),
);

// A caller gives plain values, and may leave out a place that needs none.
toRequest(putPet, { path: { id: 1n }, body: { name: "Rex", age: 3 } }, options);
expectError(toRequest(putPet, { path: { id: 1n } }, options));
expectError(toRequest(putPet, { body: pet }, options));
expectError(toRequest(putPet, { path: { id: "1" }, body: pet }, options));
expectError(toRequest(putPet, { path: { id: 1n }, query: { ful: true }, body: pet }, options));

// The status narrows the body.
declare const answer: Answer<typeof putPet>;
if (answer.status === 200) expectType<Pet>(answer.body);
if (answer.status === 404) expectType<undefined>(answer.body);
if (answer.status === 409) expectType<ProblemDetails>(answer.body);
if (answer.status === 500) expectType<string>(answer.body);
expectType<Headers>(answer.headers);

// A handler gets strong values, and gives only what is declared.
const route = handle(putPet, async ({ path, query, body }) => {
  expectType<sw.Int64>(path.id);
  expectType<sw.Uint8>(query.limit);
  const older = sw.make(Pet, { ...body, age: body.age + 1 });
  if (older._tag === "Left") return { status: 422, body: problem(older.left, 422) };
  return query.full ? { status: 200, body: older.right } : { status: 404 };
});
expectType<(request: Request) => Promise<Response>>(route);
expectError(handle(putPet, () => ({ status: 200, body: "Rex" })));
expectError(handle(putPet, async () => ({ status: 200 })));
const ping = operation({ method: "get", path: "/ping", responses: { 204: null } });
expectError(handle(ping, async () => ({ status: 200 })));
void handle(ping, async () => ({ status: 204 }));
void handle(ping, () => ({ status: 204, headers: { etag: "1" } }));
void call(ping, {}, { ...options, fetch });

const Tagged = sw.struct({ kind: sw.literal("cat", "dog"), pair: sw.tuple([sw.number, sw.string]) });
const getTagged = operation({ method: "get", path: "/tagged", responses: { 200: Tagged } });
void handle(getTagged, () => ({ status: 200, body: { kind: "cat", pair: [1, ""] } }));
void handle(getTagged, async (_, user: string) => ({ status: 200, body: { kind: "cat", pair: [1, user] } }));

// The context is needed only if the handler has one.
const guarded = handle(putPet, async ({ body }, user: { id: string }) => ({
  status: 200,
  body: { ...body, name: user.id },
}));
void guarded(request, { id: "ada" });
expectError(guarded(request));

// Streams, headers and several media types.
const watch = operation({
  method: "post",
  path: "/watch",
  body: { codec: Pet, required: false },
  responses: {
    200: [
      { mediaType: "application/json", codec: Pet },
      { mediaType: "application/jsonl", items: Pet },
    ],
    201: { headers: sw.struct({ location: sw.string }) },
  },
});
toRequest(watch, {}, options);
declare const watched: Answer<typeof watch>;
if (watched.status === 201) expectType<string>(watched.headers.location);
else if (watched.mediaType === "application/jsonl") expectType<AsyncIterable<Pet>>(watched.body);
void handle(watch, ({ body }) => {
  expectType<Pet | undefined>(body);
  return { status: 200, mediaType: "application/jsonl", body: [pet] };
});
expectError(handle(watch, () => ({ status: 201 })));

// A generated operation, and one from toCodecs.
const generated = {
  method: "POST",
  path: "/pets",
  parameters: {},
  body: { mediaType: "application/json", required: true, codec: Pet },
  responses: { "200": Pet, "202": sw.array(Pet) },
  responseDetails: { "202": { mediaType: "application/jsonl", items: Pet } },
} as const;
declare const given: Answer<typeof generated>;
if (given.status === 200) expectType<Pet>(given.body);
else expectType<AsyncIterable<Pet>>(given.body);
expectError(toRequest(generated, {}, options));
void call(sw.orThrow(toCodecs({})).operations["a"]!, { query: { a: 1 } }, options);

const info = { title: "Pets", version: "1" };
expectAssignable<Document<"3.0">>(createDocument({ openapi: "3.0.3", info, operations: { putPet, generated } }));
expectType<OpenApi32>(createDocument({ openapi: "3.2.0", info, operations: { watch } }));
