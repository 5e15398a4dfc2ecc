// Where the values of a JSON text stand. The text must be valid JSON.

/** Where a value stands: at its key if it has one. `parts` are the values inside it. */
export interface JsonPlace {
  readonly offset: number;
  /** Where the value itself starts and ends. */
  readonly start: number;
  end: number;
  parts?: Map<string, JsonPlace>;
}

/** The index after the quote that closes the string at `start`. */
function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return at + 1;
}

/** `onRepeat` is called, once all is read, for each key that its object already had. */
export function jsonPlaces(text: string, onRepeat?: (earlier: JsonPlace, later: JsonPlace) => void): JsonPlace {
  const top = new Map<string, JsonPlace>();
  const open: JsonPlace[] = [];
  const repeats: [JsonPlace, JsonPlace][] = [];
  const token = /["[\]{}]|[^\s"[\]{},:]+/g;
  let key: { readonly name: string; readonly offset: number } | undefined;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [first, start, parent] = [match[0], match.index, open.at(-1)];
    if (first === '"') token.lastIndex = endOfString(text, start);
    const end = token.lastIndex;
    if (first === "}" || first === "]") open.pop()!.end = end;
    else if (!key && parent && text[parent.start] === "{")
      key = { name: JSON.parse(text.slice(start, end)), offset: start };
    else {
      const place: JsonPlace = { offset: key?.offset ?? start, start, end };
      const siblings = parent ? (parent.parts ??= new Map()) : top;
      const name = key?.name ?? String(siblings.size);
      const earlier = siblings.get(name);
      if (earlier) repeats.push([earlier, place]);
      siblings.set(name, place);
      if (first === "{" || first === "[") open.push(place);
      key = undefined;
    }
  }
  for (const [earlier, later] of repeats) onRepeat?.(earlier, later);
  return top.get("0")!;
}
