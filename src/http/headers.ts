// A record as headers, in a request or a response.
import type { Node } from "../codec/internal.js";
import type { Either, Failure } from "../index.js";
import type { Alternative, Route } from "./route.js";
import type { Pair } from "./text/escaping.js";
import type { NamedTexts } from "./text/named-texts.js";
import { fits, readLeaf } from "./text/shapes.js";
import { isSetCookie } from "./text/spelling.js";

export function readHeaders(texts: NamedTexts, headers: Headers): Either<Failure, unknown> {
  function valuesOf(name: string): string[] {
    if (isSetCookie(name)) return headers.getSetCookie();
    const text = headers.get(name);
    // A client sets these two for its own reasons, so a value that is not the parameter's is none.
    const isForeign = (given: string): boolean =>
      /^(?:accept|content-type)$/i.test(name) && !fits(readLeaf(given, nodesOf(name)), nodesOf(name));
    return text === null || isForeign(text) ? [] : [text];
  }
  const nodesOf = (name: string): readonly Node[] => texts.parameters.get(name)!.nodes;
  return texts.read([...texts.parameters.keys()].flatMap((name) => valuesOf(name).map((text): Pair => [name, text])));
}

/** The body, if it is a file whose media type is given by a parameter `Content-Type`, as some documents have it. */
export function fileStatedBy({ body: [first] }: Route, header: unknown): Alternative | undefined {
  const isStated = Object.entries(Object(header)).some(([name, value]) => /^content-?type$/i.test(name) && value);
  return isStated && first?.format?.kind === "bytes" ? first : undefined;
}

/** @throws FailureError if a header cannot hold its value. */
export function writeHeaders(texts: NamedTexts, value: unknown, headers: Headers): void {
  const pairs = texts.write(value);
  for (const [name] of pairs) headers.delete(name);
  // The cast: a header has no files.
  for (const [name, text] of pairs) headers.append(name, text as string);
}
