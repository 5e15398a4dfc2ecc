// Patterns are read with the `u` flag. Published ones often have what that flag refuses, and without the flag much of
// it silently means something else: `\p{L}` is the four characters "p{L}", and `\A` is "A". So they are respelled.

const POSIX_CLASSES = new Map([
  ["alnum", "a-zA-Z0-9"],
  ["alpha", "a-zA-Z"],
  ["ascii", "\\x00-\\x7f"],
  ["blank", " \\t"],
  ["cntrl", "\\x00-\\x1f\\x7f"],
  ["digit", "0-9"],
  ["graph", "!-~"],
  ["lower", "a-z"],
  ["print", " -~"],
  ["punct", "!-\\/:-@\\[-`\\{-~"],
  ["space", " \\t-\\r"],
  ["upper", "A-Z"],
  ["word", "\\w"],
  ["xdigit", "0-9a-fA-F"],
]);

const ANCHORS = new Map([
  ["\\A", "^"],
  ["\\z", "$"],
  ["\\Z", "(?=\\n?$)"],
]);

/** An escape, a POSIX class, a count in braces, or any one character. */
const TOKEN = /\\[pPux]\{[^{}]*\}|\\[pP][A-Z]|\\.|\[:\^?[a-z]+:\]|\{\d+(?:,\d*)?\}|./gsu;

/** The letters that JavaScript gives a meaning after a backslash. */
const KNOWN_ESCAPE = /^\\[bBcdDfknrsStuvwWx]/;

const isSet = (token = ""): boolean => /^(\\[dDsSwWpP]|\[:)/.test(token);

function attempt(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

/** `\pL`, `\p{IsLatin}` and `\p{Alnum}` as JavaScript writes them. */
function respellProperty(token: string, inClass: boolean): string | undefined {
  const [escape, name] = [token.slice(0, 2), token.slice(2).replace(/^\{(Is)?|\}$/g, "")];
  const known = [`${escape}{${name}}`, `${escape}{Script=${name}}`].find((source) => attempt(source, "u"));
  const ranges = POSIX_CLASSES.get(name.toLowerCase());
  if (known || !ranges) return known;
  if (escape === "\\P") return inClass ? undefined : `[^${ranges}]`;
  return inClass ? ranges : `[${ranges}]`;
}

/** Gives nothing for an escape whose meaning is not known. */
function respellEscape(token: string, inClass: boolean): string | undefined {
  if (/^\\[pP]/.test(token)) return respellProperty(token, inClass);
  if (token.startsWith("\\x{")) return `\\u${token.slice(2)}`;
  if (KNOWN_ESCAPE.test(token) || /^\\[\d^$\\.*+?()[\]{}|/]/.test(token)) return token;
  if (/^\\[a-z]/i.test(token)) return inClass ? undefined : ANCHORS.get(token);
  return token === "\\-" && inClass ? token : token.slice(1);
}

function respell(pattern: string): string | undefined {
  const tokens = pattern.match(TOKEN) ?? [];
  let [source, inClass] = ["", false];
  for (const [index, token] of tokens.entries()) {
    let spelling: string | undefined = token;
    if (token.startsWith("\\")) spelling = respellEscape(token, inClass);
    else if (inClass && token.startsWith("[:")) spelling = POSIX_CLASSES.get(token.slice(2, -2));
    else if (inClass && token === "-" && (isSet(tokens[index - 1]) || isSet(tokens[index + 1]))) spelling = "\\-";
    else if (token === "[" || (inClass && token === "]")) inClass = token === "[";
    else if (!inClass && ["{", "}", "]"].includes(token)) spelling = `\\${token}`;
    if (spelling === undefined) return undefined;
    source += spelling;
  }
  return source;
}

/** Gives nothing if the pattern is broken, or cannot be read as it was meant. */
export function compilePattern(pattern: string): RegExp | undefined {
  const asWritten = attempt(pattern, "u");
  const source = asWritten ? undefined : respell(pattern);
  if (source === undefined) return asWritten;
  return attempt(source, "u") ?? (/\\[pPu]\{/.test(source) ? undefined : attempt(source, ""));
}
