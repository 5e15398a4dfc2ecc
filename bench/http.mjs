// Posting the order and getting it back, in process, beside a handler with Zod; and checking the types of many operations.
// Usage: npm run bench -- http
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { handle, operation } from "strongweak/http";
import { methods } from "./libraries/zod.mjs";
import { orderCodec, wireOrder, wireOrders } from "./workloads/order.mjs";
import { compilerOptions } from "./support/compiler-options.mjs";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const Order = orderCodec();
const postOrder = operation({ method: "post", path: "/orders", body: Order, responses: { 200: Order } });
const parse = methods.order();
const handlers = {
  zod: async (request) => Response.json(wireOrder(parse(await request.json()))),
  strongweak: handle(postOrder, ({ body }) => ({ status: 200, body })),
};

const texts = wireOrders(100).map((order) => JSON.stringify(order));
const requestOf = (body) =>
  new Request("https://shop.example/orders", { method: "POST", body, headers: { "content-type": "application/json" } });
const [theirs, ours] = await Promise.all(
  Object.values(handlers).map(async (run) => (await run(requestOf(texts[0]))).json()),
);
assert.deepEqual(ours, theirs);

// Making the request is the caller's work, so it is not timed. Reading the response is.
const best = { zod: Infinity, strongweak: Infinity };
for (const end = performance.now() + 8000; performance.now() < end;) {
  for (const [name, run] of Object.entries(handlers)) {
    const requests = texts.map(requestOf);
    const start = performance.now();
    for (const request of requests) await (await run(request)).arrayBuffer();
    best[name] = Math.min(best[name], ((performance.now() - start) * 1000) / requests.length);
  }
}
const rowOf = (time) => ({ "best µs": Math.round(time), ratio: +(time / best.zod).toFixed(2) });
console.table({ zod: rowOf(best.zod), strongweak: rowOf(best.strongweak) });

const sourceOf = (n) => `
const M${n} = sw.struct({ name${n}: sw.string, age${n}: sw.uint8, tags${n}: sw.array(sw.string) });
const op${n} = operation({
  method: "put",
  path: "/things${n}/{id${n}}",
  parameters: { path: sw.struct({ id${n}: sw.int64 }), query: sw.struct({ full${n}: sw.optional(sw.boolean) }) },
  body: M${n},
  responses: { 200: M${n}, 404: null, default: ProblemDetails },
});
export const route${n} = handle(op${n}, async ({ body }) => ({ status: 200, body }));
export async function call${n}(): Promise<string | undefined> {
  const body = { name${n}: "", age${n}: 1, tags${n}: [] };
  const answer = sw.orThrow(await call(op${n}, { path: { id${n}: 1n }, body }, { baseUrl: "/" }));
  return answer.status === 200 ? answer.body.name${n} : undefined;
}`;

function checkSeconds(folder, count) {
  const imports =
    'import * as sw from "strongweak";\nimport { call, handle, operation, ProblemDetails } from "strongweak/http";';
  writeFileSync(`${folder}/main.ts`, imports + Array.from({ length: count }, (_, n) => sourceOf(n)).join(""));
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ files: ["main.ts"], compilerOptions }));
  const call = [here("../node_modules/typescript/bin/tsc"), "-p", folder, "--extendedDiagnostics"];
  const times = [1, 2, 3].map(() => {
    const { status, stdout } = spawnSync(process.execPath, call, { encoding: "utf8" });
    assert.equal(status, 0, stdout.slice(0, 2000));
    return Number(/Check time:\s+([\d.]+)/.exec(stdout)[1]);
  });
  return Math.min(...times);
}

mkdirSync(here("../.scratch"), { recursive: true });
const folder = mkdtempSync(here("../.scratch/bench-http-"));
try {
  console.table([50, 100, 200].map((operations) => ({ operations, "check, s": checkSeconds(folder, operations) })));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
