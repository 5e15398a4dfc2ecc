// A record as headers, in a request or a response.
import type { Either, Failure } from "../index.js";
import type { Pair } from "./text/escaping.js";
import type { NamedTexts } from "./text/named-texts.js";
import { isSetCookie } from "./text/spelling.js";

export function readHeaders(texts: NamedTexts, headers: Headers): Either<Failure, unknown> {
  const valuesOf = (name: string): string[] =>
    isSetCookie(name) ? headers.getSetCookie() : [headers.get(name) ?? []].flat();
  return texts.read([...texts.parameters.keys()].flatMap((name) => valuesOf(name).map((text): Pair => [name, text])));
}

/** @throws FailureError if a header cannot hold its value. */
export function writeHeaders(texts: NamedTexts, value: unknown, headers: Headers): void {
  const pairs = texts.write(value);
  for (const [name] of pairs) headers.delete(name);
  // The cast: a header has no files.
  for (const [name, text] of pairs) headers.append(name, text as string);
}
