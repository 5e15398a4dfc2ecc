/** A POSIX extended regex in JavaScript's syntax, or the reason why it is none. */
export type Translation =
  | { readonly pattern: RegExp; readonly warnings: readonly string[] }
  | { readonly pattern?: undefined; readonly error: string };

const MAX_GROUP_NESTING = 64;

const CLASSES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    alnum: "A-Za-z0-9",
    alpha: "A-Za-z",
    blank: " \\t",
    cntrl: "\\x00-\\x1f\\x7f",
    digit: "0-9",
    graph: "!-~",
    lower: "a-z",
    print: " -~",
    punct: "!-\\/:-@\\[-`{-~",
    space: " \\t-\\r",
    upper: "A-Z",
    word: "A-Za-z0-9_",
    xdigit: "0-9A-Fa-f",
  }),
);

const ANCHORS: ReadonlyMap<string, string> = new Map(
  Object.entries({ b: "\\b", B: "\\B", "<": "\\b(?=\\w)", ">": "\\b(?<=\\w)", "`": "^", "'": "$" }),
);

/** What someone who writes `\d` is likely to have meant. */
const SHORTHANDS: ReadonlyMap<string, string> = new Map(
  Object.entries({ d: "[0-9]", D: "[^0-9]", w: "[[:word:]]", W: "[^[:word:]]", s: "[[:space:]]", S: "[^[:space:]]" }),
);

/** The characters that JavaScript needs escaped, outside brackets and inside them. */
const SPECIAL = /[\\^$.*+?()[\]{}|/]/;
const SPECIAL_IN_BRACKETS = /[\\\][^/-]/;

interface RegexPiece {
  readonly source: string;
  readonly anchor?: boolean;
  /** It can match no text. */
  readonly optional?: boolean;
  /** It can match nothing but a repetition, so that repeating it again gives many ways to match one text. */
  readonly onlyRepeats?: boolean;
}

class BadRegex extends Error {}

/** Translates a filter's regex. The result needs only the `u` flag, so JSON Schema can carry it. */
export function translateRegex(regex: string): Translation {
  const characters = Array.from(regex);
  const warnings = new Set<string>();
  let at = 0;
  const accept = (character: string): boolean => {
    const found = characters[at] === character;
    if (found) at++;
    return found;
  };
  const ahead = (): string => characters.slice(at, at + 24).join("");

  function branches(depth: number): RegexPiece {
    if (depth > MAX_GROUP_NESTING) throw new BadRegex(`groups may nest at most ${MAX_GROUP_NESTING} deep`);
    const all = [branch(depth)];
    while (accept("|")) all.push(branch(depth));
    return {
      source: all.map(({ source }) => source).join("|"),
      optional: all.some(({ optional }) => optional),
      onlyRepeats: all.some(({ onlyRepeats }) => onlyRepeats),
    };
  }

  function branch(depth: number): RegexPiece {
    const parts: RegexPiece[] = [];
    while (at < characters.length && characters[at] !== "|" && characters[at] !== ")")
      parts.push(repeated(atom(depth)));
    if (parts.length === 0) throw new BadRegex("a branch is empty; use ? for what may be absent");
    const required = parts.filter(({ optional }) => !optional);
    return {
      source: parts.map(({ source }) => source).join(""),
      optional: required.length === 0,
      onlyRepeats:
        required.length <= 1 && (required.length === 1 ? required : parts).some(({ onlyRepeats }) => onlyRepeats),
    };
  }

  function repeated(part: RegexPiece): RegexPiece {
    const repeat = /^(?:[*+?]|\{(\d+)(?:,(\d*))?\})/.exec(ahead());
    if (!repeat) return part;
    const [text, min, max] = repeat;
    at += text.length;
    if (max && Number(min) > Number(max)) throw new BadRegex(`the bounds of ${text} are out of order`);
    const endless = text === "*" || text === "+" || max === "";
    if (endless && part.onlyRepeats)
      warnings.add("it repeats a repetition, which can take exponential time to refuse a text");
    return {
      source: (part.anchor ? `(?:${part.source})` : part.source) + text,
      optional: part.optional || text === "*" || text === "?" || Number(min) === 0,
      onlyRepeats: part.onlyRepeats || endless,
    };
  }

  function atom(depth: number): RegexPiece {
    if (/^\{\d/.test(ahead()))
      throw new BadRegex("a repeat is written {2}, {2,} or {2,5}, once, after what it repeats");
    const character = characters[at++]!;
    if ("*+?".includes(character)) {
      throw new BadRegex(`${character} has nothing to repeat; lazy repeats, (?: and lookaround do not exist in POSIX`);
    }
    if (character === "^" || character === "$") return { source: character, anchor: true, optional: true };
    if (character === ".") return { source: "[\\s\\S]" };
    if (character === "[") return { source: bracket() };
    if (character === "\\") return escaped();
    if (character !== "(") return { source: literal(character) };
    const inner = characters[at] === ")" ? { source: "", optional: true } : branches(depth + 1);
    if (!accept(")")) throw new BadRegex("a ( is never closed");
    return { ...inner, source: `(${inner.source})` };
  }

  function escaped(): RegexPiece {
    const character = characters[at++];
    if (character === undefined) throw new BadRegex("it ends in a backslash");
    if (ANCHORS.has(character)) return { source: ANCHORS.get(character)!, anchor: true, optional: true };
    if (/[A-Za-z0-9]/.test(character)) {
      const advice = SHORTHANDS.has(character) ? `; write ${SHORTHANDS.get(character)} for the class` : "";
      warnings.add(`\\${character} is just the character ${character} in POSIX${advice}`);
    }
    return { source: literal(character) };
  }

  function bracket(): string {
    let source = accept("^") ? "[^" : "[";
    do {
      const name = /^\[:(\w*):\]/.exec(ahead());
      if (name && !CLASSES.has(name[1]!)) throw new BadRegex(`there is no class ${name[0]}`);
      if (name) at += name[0].length;
      source += name ? CLASSES.get(name[1]!) : range();
    } while (!accept("]"));
    return `${source}]`;
  }

  function range(): string {
    if (/^\\[dws]/i.test(ahead())) warnings.add("inside brackets, a backslash is just a backslash in POSIX");
    const first = member();
    if (characters[at + 1] === "]" || !accept("-")) return literal(first, SPECIAL_IN_BRACKETS);
    const last = member();
    if (first.codePointAt(0)! > last.codePointAt(0)!) throw new BadRegex(`the range ${first}-${last} is out of order`);
    return `${literal(first, SPECIAL_IN_BRACKETS)}-${literal(last, SPECIAL_IN_BRACKETS)}`;
  }

  function member(): string {
    const named = /^\[([.=])(.)\1\]/u.exec(ahead());
    if (named) at += 4;
    const character = characters[at++];
    if (character === undefined) throw new BadRegex("a [ is never closed");
    return named?.[2] ?? character;
  }

  try {
    const { source } = branches(0);
    if (at < characters.length) throw new BadRegex("a ) closes nothing");
    const pattern = new RegExp(source, "u");
    // An engine compiles a pattern, and so finds it too large, only on first use.
    pattern.test("");
    return { pattern, warnings: [...warnings] };
  } catch (error) {
    return { error: error instanceof BadRegex ? error.message : "it is too large" };
  }
}

function literal(character: string, special = SPECIAL): string {
  if (/[\p{Cc}\p{Cs}\u2028\u2029]/u.test(character)) return `\\u{${character.codePointAt(0)!.toString(16)}}`;
  return special.test(character) ? `\\${character}` : character;
}
