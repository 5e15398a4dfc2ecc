/** V8 copies a shorter slice of a string. A longer one points into the whole, and keeps it alive. */
export const SHORTEST_SHARED = 13;

/** `text.slice`, but the result does not keep the text alive. To slice a concatenation, V8 first copies its parts. */
export const copiedSlice = (text: { slice(start: number, end: number): string }, start: number, end: number): string =>
  end - start < SHORTEST_SHARED ? text.slice(start, end) : ` ${text.slice(start, end)}`.slice(1);
