// Six fields of a query string, beside Zod with `Object.fromEntries` and coercion.
// Usage: npm run bench -- forms
import assert from "node:assert/strict";
import * as sw from "strongweak";
import { z } from "zod";
import { race } from "./support/race.mjs";

const Search = sw.struct({
  q: sw.check(sw.string, { minLength: 1 }),
  email: sw.email,
  page: sw.uint16,
  below: sw.optional(sw.number),
  sort: sw.literal("new", "cheap"),
  inStock: sw.boolean,
});
const zod = z.object({
  q: z.string().min(1),
  email: z.email(),
  page: z.coerce.number().int().min(0).max(65_535),
  below: z.coerce.number().optional(),
  sort: z.enum(["new", "cheap"]),
  inStock: z.coerce.boolean(),
});

const queries = Array.from(
  { length: 1000 },
  (_, at) => new URLSearchParams(`q=lamp+${at}&email=a${at}@example.com&page=${at}&below=${at}.5&sort=new&inStock=on`),
);
const entrants = {
  zod: (query) => zod.safeParse(Object.fromEntries(query)),
  fromText: sw.fromText(Search).parse,
  form: sw.form(Search).read,
};
for (const query of queries) {
  for (const read of [entrants.fromText, entrants.form]) assert.deepEqual(read(query).right, entrants.zod(query).data);
}

race("six fields of URLSearchParams", queries, entrants);
