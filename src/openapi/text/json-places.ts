// Where the values of a JSON text stand. The text must be valid JSON.
import { Parser, type Open } from "../../codec/json/parser.js";
import type { Data } from "../../codec/support/values.js";

/** Where a value stands: at its key if it has one. `parts` are the values inside it. */
export interface JsonPlace {
  readonly offset: number;
  /** Where the value itself starts and ends. */
  readonly start: number;
  end: number;
  parts?: Map<string, JsonPlace>;
}

/** Notes the place of each value as the parser passes it. */
class PlaceFinder extends Parser {
  root: JsonPlace | undefined;
  /** The place of each container in `open`. */
  readonly openPlaces: JsonPlace[] = [];
  readonly repeats: [earlier: JsonPlace, later: JsonPlace][] = [];
  keyOffset = 0;

  override key(object: Data): string {
    this.peek();
    this.keyOffset = this.at;
    return super.key(object);
  }

  override valueOrOpening(): unknown {
    this.peek();
    const place = this.newPlace();
    const value = super.valueOrOpening();
    if (value === undefined) this.openPlaces.push(place);
    else place.end = this.at;
    return value;
  }

  override addTo(innermost: Open, value: unknown): unknown {
    const closed = super.addTo(innermost, value);
    if (closed !== undefined) this.openPlaces.pop()!.end = this.at;
    return closed;
  }

  /** The place of the value that starts here, entered among the parts of its container. */
  newPlace(): JsonPlace {
    const [start, parent] = [this.at, this.open.at(-1)];
    if (!parent) return (this.root = { offset: start, start, end: start });
    const isItem = Array.isArray(parent.container);
    const place: JsonPlace = { offset: isItem ? start : this.keyOffset, start, end: start };
    const siblings = (this.openPlaces.at(-1)!.parts ??= new Map());
    const name = isItem ? String(siblings.size) : parent.key;
    const earlier = siblings.get(name);
    if (earlier) this.repeats.push([earlier, place]);
    siblings.set(name, place);
    return place;
  }
}

/** `onRepeat` is called, once all is read, for each key that its object already had. */
export function jsonPlaces(text: string, onRepeat?: (earlier: JsonPlace, later: JsonPlace) => void): JsonPlace {
  const finder = new PlaceFinder(text, { number: () => 0 });
  // This passes a byte-order mark.
  finder.at = text.search(/\S/);
  finder.whole();
  for (const [earlier, later] of finder.repeats) onRepeat?.(earlier, later);
  return finder.root!;
}
