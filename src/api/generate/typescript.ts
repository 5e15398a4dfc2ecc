// Writing TypeScript, so that a schema's text can never be taken for code.

export const indent = (code: string): string => code.replace(/\n(?=.)/g, "\n  ");

/** Leaves room for what stands before a list on its line. */
const MAX_INLINE = 72;

/** Items with commas between: on one line if they are short, and otherwise one to a line. */
export function listed(open: string, items: readonly string[], close: string): string {
  const inline = items.join(", ");
  const space = open.endsWith("{") && items.length > 0 ? " " : "";
  if (inline.length <= MAX_INLINE && !inline.includes("\n")) return open + space + inline + space + close;
  return `${open}${indent(items.map((item) => `\n${item},`).join(""))}\n${close}`;
}

export const called = (callee: string, ...args: string[]): string => listed(`${callee}(`, args, ")");

/** Controls, with which Git takes a file for binary or an editor shows code out of order, and halves of characters. */
const UNPRINTABLE = /(?![\t\n\r])[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu;

const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** A string, a number, a boolean or `null`, as a value or a type. */
export const literalOf = (value: unknown): string => printable(JSON.stringify(value));

export const quote = (text: string): string => literalOf(text);

/** A key in a type. */
export const property = (name: string): string => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name));

/** An object literal. A plain `__proto__` key would set the prototype, so it is computed. */
export const objectOf = (entries: readonly (readonly [string, string])[]): string =>
  listed(
    "{",
    entries.map(([key, code]) => `${key === "__proto__" ? `[${quote(key)}]` : property(key)}: ${code}`),
    "}",
  );

export function valueOf(value: null | boolean | number | bigint | string | RegExp | readonly []): string {
  if (typeof value === "bigint") return `${value}n`;
  return value instanceof RegExp ? String(value) : literalOf(value);
}

/** A doc comment and its line break, or nothing. The text can neither end it nor give the compiler an order. */
export function docComment(text: string): string {
  const lines = text
    .trim()
    .replaceAll("*/", "*\\/")
    .replace(/@(?=ts-|jsx|internal)/gi, "@\\")
    .split(/\r\n?|[\n\u2028\u2029]/)
    .map(printable);
  if (lines.length === 1) return lines[0] === "" ? "" : `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}
