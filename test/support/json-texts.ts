// Random JSON text for given data: every spelling that means the same, and damage of every kind.

/** Whole numbers below `sides`, from a seed. */
export const roller = (seed) => (sides) => {
  seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0;
  return Math.floor((seed / 2 ** 32) * sides);
};

export const pick = (roll, choices) => choices[roll(choices.length)];

const digits = (roll, length) => Array.from({ length }, () => roll(10)).join("");

const EDGE_NUMBERS = `0 -0 -0.0 0e0 1E2 1e-7 0.1234567890123456 999999999999999 9007199254740991 9007199254740992
  9007199254740993 -9007199254740993 9007199254740993.0 9007199254740993.5 18446744073709551615 1e21 123456789012345678e3
  1.2345678901234567891e30 1e400 -1e400 1e-400 5e-324 0.000001 999999999.999999 2147483648 1000000000`.split(/\s+/);

export function numberText(roll) {
  if (roll(3) === 0) return pick(roll, EDGE_NUMBERS);
  const whole = roll(3) === 0 ? "0" : `${1 + roll(9)}${digits(roll, roll(pick(roll, [3, 10, 20])))}`;
  const fraction = roll(2) ? "" : `.${digits(roll, 1 + roll(pick(roll, [3, 8, 18])))}`;
  const exponent = roll(6) ? "" : `${pick(roll, ["e", "E", "e+", "e-"])}${roll(30)}`;
  return `${roll(4) ? "" : "-"}${whole}${fraction}${exponent}`;
}

const PIECES = [
  ...Array.from('aZ !#"\\/\n\t\0\x1f\x7f\x80é\u07ff\u0800日😀\ufeff\ufffd\u2028'),
  "\ud800",
  "\udfff",
  "a longer run of text",
];

export const anyString = (roll) =>
  Array.from({ length: roll(pick(roll, [3, 8, 40])) }, () => pick(roll, roll(3) ? ["a", "word "] : PIECES)).join("");

const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

function stringText(roll, text) {
  if (roll(12) === 0) return `"${text.replace(/[^]/g, escaped)}"`;
  const json = JSON.stringify(text);
  // This leaves a lone surrogate as it is, which text can hold and UTF-8 cannot.
  return roll(4) ? json : `"${text.replace(/[^ -\uffff]|["\\]/g, escaped).replaceAll("/", "\\/")}"`;
}

function anyText(roll, depth = 0) {
  const parts = () => Array.from({ length: roll(4) }, () => anyText(roll, depth + 1));
  const kind = roll(depth < 3 ? 6 : 4);
  if (kind === 0) return pick(roll, ["true", "false", "null"]);
  if (kind === 1) return numberText(roll);
  if (kind < 4) return stringText(roll, anyString(roll));
  return kind === 4
    ? `[${parts().join()}]`
    : `{${parts()
        .map((part) => `"${pick(roll, ["a", "t", "é"])}":${part}`)
        .join()}}`;
}

/** Text for `data`, perhaps with white space, keys out of order, further or repeated keys, and other values. */
export function respelled(roll, data) {
  const [spaces, shuffles, adds, replaces] = [roll(2), roll(2), roll(2), roll(3) === 0];
  const space = () => (spaces ? pick(roll, ["", "", " ", "\n  ", "\r\n\t", "\n         "]) : "");
  const write = (part) => space() + writeBare(part) + space();
  function writeBare(part) {
    if (replaces && roll(10) === 0) return anyText(roll);
    if (typeof part === "string") return stringText(roll, replaces && roll(2) ? anyString(roll) : part);
    if (typeof part === "number" && replaces && roll(2)) return numberText(roll);
    if (typeof part !== "object" || part === null) return JSON.stringify(part);
    if (Array.isArray(part)) return `[${part.map(write).join() || space()}]`;
    const entries = Object.entries(part).map(([key, value]) => [key, write(value)]);
    while (adds && roll(3) === 0) {
      const key =
        roll(3) || entries.length === 0 ? anyString(roll) : pick(roll, entries)[0] + pick(roll, ["", "", "x"]);
      entries.splice(roll(entries.length + 1), 0, [key, anyText(roll)]);
    }
    if (replaces && roll(8) === 0) entries.splice(roll(entries.length), 1);
    for (let left = shuffles ? entries.length : 0; left > 0; left--) entries.push(...entries.splice(roll(left), 1));
    const members = entries.map(([key, value]) => `${space()}${stringText(roll, key)}${space()}:${value}`);
    return `{${members.join() || space()}}`;
  }
  return write(data);
}

const STRAYS = [
  ...Array.from('{}[],:"\\0-+.eEu1 tfn/\0\n\x1f\x7f\xa0\ufeffé'),
  "\ud800",
  "null",
  "\\u12",
  "\\x",
  ",,",
  "01",
];

/** The text with a character added, dropped or replaced, or with its end cut off. */
export function mutated(roll, text) {
  const at = roll(text.length + 1);
  if (roll(8) === 0) return text.slice(0, at);
  return text.slice(0, at) + (roll(3) ? pick(roll, STRAYS) : "") + text.slice(at + roll(2));
}

/** The text itself, or its bytes in one of the forms that `parseJson` takes, which may be badly encoded. */
export function delivered(roll, text) {
  const form = roll(16);
  if (form < 6) return form === 0 ? `\ufeff${text}` : text;
  if (form === 6) return Buffer.from(`${pick(roll, ["", "\ufeff"])}${text}`, "utf16le");
  if (form === 7) return new TextEncoder().encode(text).buffer;
  const bytes = Buffer.from(form === 8 ? `\ufeff${text}` : text);
  if (form === 9) bytes[roll(bytes.length)] = pick(roll, [0x80, 0xc0, 0xe0, 0xed, 0xf5, 0xff]);
  return bytes;
}
