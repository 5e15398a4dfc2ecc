// A failure quotes no value, but a message that a user's code wrote may. This finds out whether one does.
import { isDate, isMap, isSet } from "./built-ins.js";
import { cached, once } from "./memo.js";
import { tryCall } from "./user-code.js";

/** This many characters in common are an excerpt of longer text, as `JSON.parse` gives in its errors. */
const EXCERPT = 8;

/** Shorter text would be found in any message, so it counts only as a number, in quotes or at the end. */
const DISTINCTIVE = 3;

/** A longer message is taken to quote, as it would take too long to search for. */
const LONGEST_MESSAGE = 1000;

/** The text of every scalar within a value, in lower case. It needs no call stack, and survives a cycle. */
function textsIn(whole: unknown): Set<string> {
  const texts = new Set<string>();
  const values = new Set<unknown>([whole]);
  const note = (text: string): unknown =>
    texts.add(text.toLowerCase()).add(JSON.stringify(text).slice(1, -1).toLowerCase());
  for (const value of values) {
    if (typeof value === "string" || typeof value === "number" || typeof value === "bigint") note(`${value}`);
    if (typeof value !== "object" || value === null) continue;
    const parts = isSet(value) || isMap(value) ? [...value] : Object.values(value);
    for (const part of parts) values.add(part);
    if (isDate(value)) values.add(value.toJSON());
    // An object that lists nothing, such as a URL, may still print as its content.
    if (parts.length === 0 && !Array.isArray(value)) note(tryCall(String, value, ""));
  }
  return texts;
}

/** Makes the test of whether a message shows the value or any part of it. In doubt, it does. */
export function quoteFinder(value: unknown): (message: string) => boolean {
  const known = once(() => {
    const texts = textsIn(value);
    return { texts, all: [...texts].join("\0") };
  });
  function quotes(given: string): boolean {
    if (given.length > LONGEST_MESSAGE) return true;
    const { texts, all } = known();
    const message = given.toLowerCase();
    for (let start = 0; start + DISTINCTIVE <= message.length; start++) {
      const excerpt = message.slice(start, start + EXCERPT);
      if (excerpt.length === EXCERPT && all.includes(excerpt)) return true;
      for (let end = DISTINCTIVE; end <= excerpt.length; end++) if (texts.has(excerpt.slice(0, end))) return true;
    }
    const short = message.match(/-?\d+|(?<=["'`])[^"'`]{1,2}(?=["'`])|(?<=\s)\S{1,2}$/g) ?? [];
    return short.some((text) => texts.has(text));
  }
  const verdicts = new Map<string, boolean>();
  return (message) => cached(verdicts, message, () => tryCall(quotes, message, true));
}
