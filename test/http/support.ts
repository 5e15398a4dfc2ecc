import * as sw from "strongweak";
import { call, handle } from "strongweak/http";
import { checkDocument, createDocument, toCodecs } from "strongweak/openapi";

export const baseUrl = "https://pets.example/v1";

export const documentOf = (operations, openapi = "3.1.0") =>
  sw.orThrow(
    checkDocument(createDocument({ openapi, info: { title: "Pets", version: "1" }, operations }), { openapi32: true }),
  );

/** The operation that a client generated from our own document has. */
export const regenerated = (one, openapi?) => sw.orThrow(toCodecs(documentOf({ one }, openapi))).operations.one;

/** What the handler of `served` is given when `called` is sent to it. */
export async function received(called, input, served = called) {
  let seen;
  const route = handle(served, (given) => ((seen = given), { status: 204 }));
  const answer = sw.orThrow(await call(called, input, { baseUrl, fetch: route }));
  if (answer.status !== 204) throw new Error(JSON.stringify(answer.body));
  return seen;
}

export const thrown = (work) => {
  try {
    work();
  } catch (error) {
    return sw.issues(error.failure).map(({ path, code }) => [path.join("."), code]);
  }
  return "nothing";
};

export async function collected(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}
