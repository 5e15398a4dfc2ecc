// Parts of messages.
import type { Literal } from "./types.js";

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** "a", "a or b", "a, b or c". */
export const anyOf = (choices: readonly string[]): string =>
  choices.length > 1 ? `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}` : choices.join();

export const quoted = (values: readonly Literal[]): string => anyOf(values.map((value) => JSON.stringify(value)));
