// Filling in a path's template, and reading it back. A value never reaches beyond its own place.
import { add, FailureError, fault, leaf } from "../codec/internal.js";
import { percentOf, type Pair } from "./text/escaping.js";

const encoded = (literal: string): string => literal.replace(/[^\w\-.~!$&'()*+,;=:@%]+/gu, encodeURIComponent);

function refuse(name: string, reason: string): never {
  throw new FailureError(add(undefined, "path", name, leaf("text", fault("unwritable", `cannot be sent: ${reason}`))));
}

export class PathTemplate {
  /** In each segment, fixed texts and names take turns. */
  private readonly segments: readonly (readonly string[])[];
  readonly names: readonly string[];
  /** Some documents put a fixed query in a path. */
  readonly query: string;

  /** `markOf` gives what the value of a name starts with, if its style has a prefix. */
  constructor(
    template: string,
    private readonly markOf: (name: string) => string,
  ) {
    // A webhook has a name and a callback an expression. Their URLs are the caller's to give.
    const [, path = "", query = ""] = /^(\/[^?#]*)(?:\?([^#]*))?/.exec(template) ?? [];
    this.query = query;
    this.segments = path
      .split("/")
      .slice(1)
      .map((segment) => segment.split(/\{([^{}]+)\}/).map((piece, index) => (index % 2 ? piece : encoded(piece))));
    this.names = this.segments.flatMap((pieces) => pieces.filter((_, index) => index % 2));
  }

  /** @throws FailureError if a value would change the route. */
  write(pairs: readonly Pair[]): string {
    // The cast: a path has no files.
    const texts = new Map(pairs.map(([name, text]) => [name, text as string]));
    const fill = (pieces: readonly string[]): string => {
      const filled = pieces.map((piece, index) => {
        if (index % 2 === 0) return piece;
        const text = texts.get(piece) || refuse(piece, "a path has no spelling for an empty value");
        const end = index + 2 < pieces.length && /^[.~_-]/.exec(pieces[index + 1]!)?.[0];
        return end && !this.markOf(piece) ? text.replaceAll(end, percentOf(end)) : text;
      });
      const segment = filled.join("");
      if (pieces.length === 1) return segment;
      if (/^(?:\.|%2e){1,2}$/i.test(segment)) refuse(pieces[1]!, 'a URL drops the segments "." and ".."');
      if (this.match(pieces, segment)?.some(([, text], index) => text !== filled[2 * index + 1]) ?? true)
        refuse(pieces[1]!, "it would run into the next parameter");
      return segment;
    };
    return this.segments.map((pieces) => `/${fill(pieces)}`).join("");
  }

  private match(pieces: readonly string[], segment: string): Pair[] | undefined {
    const [first = "", last = ""] = [pieces[0], pieces.at(-1)];
    if (pieces.length === 1) return segment.toLowerCase() === first.toLowerCase() ? [] : undefined;
    if (!segment.startsWith(first) || !segment.endsWith(last)) return undefined;
    const pairs: Pair[] = [];
    let at = first.length;
    for (let index = 1; index < pieces.length; index += 2) {
      const between = pieces[index + 1]!;
      const next = pieces[index + 2];
      const end =
        next === undefined ? segment.length - last.length : segment.indexOf(between + this.markOf(next), at + 1);
      if (end <= at) return undefined;
      pairs.push([pieces[index]!, segment.slice(at, end)]);
      at = end + between.length;
    }
    return pairs;
  }

  /** The texts of the parameters. The template is matched with the end of the path, so any prefix may come before it. */
  read(path: string): Pair[] | undefined {
    const wanted = this.segments.at(-1)?.join("") === "" ? this.segments.slice(0, -1) : this.segments;
    const given = path.replace(/\/$/, "").split("/").slice(-wanted.length);
    const found = wanted.map((pieces, index) => this.match(pieces, given[index] ?? ""));
    return found.every((pairs) => pairs !== undefined) ? found.flat() : undefined;
  }
}
