// Every operation of the real documents: a random input goes through `call` to `handle`, and each response comes back.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { FailureError, issues, orThrow, type Codec } from "strongweak";
import { call, handle, type Operation } from "strongweak/http";
import { readDocument, toCodecs } from "strongweak/openapi";
import { arbitrary } from "strongweak/testing";
import { codecOf, mapChildren, mayReach, messageOf, nodeOf, rewriter } from "../../src/codec/internal.js";
import { cached } from "../../src/codec/support/memo.js";
import { isFile } from "../../src/http/text/shapes.js";
import { keyFor, routeOf, type Alternative } from "../../src/http/route.js";
import type { NamedTexts } from "../../src/http/text/named-texts.js";

/** A random value may be one that its place cannot hold, such as an empty path parameter. Then another is tried. */
const TRIES = 200;

/** A model without the optional fields that admit no value, of which Discord's document has two. */
const inhabited = rewriter((node, rewrite) => {
  if (node.kind !== "record") return mapChildren(node, rewrite);
  const fields = node.fields.filter((field) => !field.optional || messageOf(field.node) !== "is not allowed");
  return mapChildren({ ...node, fields }, rewrite);
});

const generators = new WeakMap<object, fc.Arbitrary<unknown>>();

function sampleOf(key: object, codec: () => Codec<unknown>, seed: number): unknown {
  const values = cached(generators, key, () => {
    const model = inhabited(nodeOf(codec(), "a sample"));
    const files = mayReach(model, isFile, Infinity) && { generators: { Blob: fc.constant(new Blob(["\0bytes"])) } };
    return arbitrary(codecOf(model), files || {});
  });
  return fc.sample(values, { seed, numRuns: 1 })[0];
}

/** Whether a value is written as nothing, and so comes back absent. */
const isNothing = (value: unknown): boolean =>
  value === null ||
  value === undefined ||
  (typeof value === "object" && !(value instanceof Blob) && Object.keys(value).length === 0);

/** A value as it can be compared. Text does not tell `1` from `"1"` or `[1]`, nor nothing from absence. */
async function comparable(value: unknown, isText: boolean): Promise<unknown> {
  if (value instanceof Blob) return Buffer.from(await value.arrayBuffer()).toString("hex");
  // Where a schema has no type, a large integer is read as a bigint.
  if (typeof value === "bigint" && String(Number(value)) === String(value)) return comparable(Number(value), isText);
  if (typeof value !== "object" || value === null) return isText ? String(value) : value === 0 ? 0 : value;
  if (isText && Array.isArray(value) && value.length === 1) return comparable(value[0], isText);
  const entries = Object.entries(value).filter(([, part]) => (isText ? !isNothing(part) : part !== undefined));
  return Object.fromEntries(
    await Promise.all(entries.map(async ([key, part]) => [key, await comparable(part, isText)])),
  );
}

const same = async (one: unknown, other: unknown, isText: boolean): Promise<boolean> =>
  isDeepStrictEqual(await comparable(one, isText), await comparable(other, isText));

/** A value that `write` takes. */
function writable(make: (seed: number) => unknown, write: (value: unknown) => unknown): unknown {
  for (let seed = 1; ; seed++) {
    const value = make(seed);
    try {
      write(value);
      return value;
    } catch (error) {
      const isUnwritable =
        error instanceof FailureError && issues(error.failure).every(({ code }) => code === "unwritable");
      if (!isUnwritable || seed === TRIES) throw error;
    }
  }
}

const textsOf = (texts: NamedTexts, then: (pairs: ReturnType<NamedTexts["write"]>) => unknown = () => {}): unknown =>
  writable(
    (seed) => sampleOf(texts.model, () => codecOf(texts.model), seed),
    (value) => then(texts.write(value)),
  );

function bodyOf({ format }: Alternative): unknown {
  if (!format) return undefined;
  if (format.kind === "bytes")
    return new Blob(["\0bytes"], { type: format.essence.replace("*", "x").replace("*", "x") });
  const value = writable((seed) => sampleOf(format.codec, () => format.codec, seed), format.write);
  return format.kind === "stream" ? [value] : value;
}

async function exercise(operation: Operation): Promise<void> {
  const route = routeOf(operation);
  const input: Record<string, unknown> = {};
  for (const [place, texts] of route.parameters)
    input[place] = textsOf(texts, (pairs) => place === "path" && route.template.write(pairs));
  if (route.body[0]) input.body = bodyOf(route.body[0]);
  for (const [key, alternatives] of route.responses) {
    const status = Array.from({ length: 400 }, (_, index) => 599 - index).find((each) => keyFor(route, each) === key);
    // A `Response` cannot have an informational status.
    if (status === undefined) continue;
    for (const alternative of alternatives) {
      const { format, headers, isListed } = alternative;
      const hasBody = route.method !== "HEAD" && ![204, 205, 304].includes(status);
      const body = hasBody ? bodyOf(alternative) : undefined;
      const reply = {
        status,
        body,
        ...(isListed && { mediaType: format!.mediaType }),
        ...(headers && { headers: textsOf(headers) }),
      };
      let seen: Record<string, unknown> | undefined;
      const fetch = handle(operation, (given) => ((seen = given), reply), { maxBodyBytes: Infinity });
      const answer = orThrow(await call(operation, input, { baseUrl: "https://api.example/v1", fetch }));
      if (!seen) throw new Error("the handler was not reached");
      for (const [part, value] of Object.entries(input)) {
        // The body states its own media type, and a request says what it accepts.
        const own = (given: unknown): unknown =>
          part === "header"
            ? Object.entries(Object(given)).filter(([name]) => !/^(accept|content-type)$/i.test(name))
            : given;
        if (!(await same(own(seen[part]), own(value), part !== "body" || route.body[0]?.format?.kind === "fields")))
          throw new Error(`the ${part} changed`);
      }
      const items: unknown[] = [];
      if (format?.kind === "stream") for await (const item of answer.body as AsyncIterable<unknown>) items.push(item);
      if (answer.status !== status || !(await same(format?.kind === "stream" ? items : answer.body, body, false)))
        throw new Error(`the response ${key} changed`);
      if (headers && !(await same(answer.headers, reply.headers, true)))
        throw new Error(`the headers of ${key} changed`);
    }
  }
}

export default async function http(corpus: string): Promise<boolean> {
  const root = join(corpus, "openapi/real");
  const files = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((file) => /\.(json|yaml)$/.test(file));
  let [all, failed] = [0, 0];
  for (const file of files.sort()) {
    const { operations } = orThrow(toCodecs(orThrow(readDocument(readFileSync(join(root, file))))));
    for (const [id, operation] of Object.entries(operations)) {
      all++;
      await exercise(operation).catch((error: Error) => {
        failed++;
        console.log(`  FAILED: ${file} ${id}: ${error.message}`);
      });
    }
  }
  console.log(`Operations of real documents called and handled: ${all - failed} of ${all}`);
  return all > 0 && failed === 0;
}
