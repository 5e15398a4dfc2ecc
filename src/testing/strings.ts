// Random text that is likely to keep within limits. Whoever set the limits tests it.
import fc, { type Arbitrary } from "fast-check";
import type { Limits } from "./limits.js";

/** A part of the text of a random instant, `2001-02-03T04:05:06.789Z`. */
const instants = (start: number, end?: number): Arbitrary<string> =>
  fc
    .date({ min: new Date("1900-01-01"), max: new Date("2100-01-01"), noInvalidDate: true })
    .map((date) => date.toISOString().slice(start, end));

const FORMATS: Record<string, () => Arbitrary<string>> = {
  email: () => fc.oneof(fc.stringMatching(/^[a-z]{1,8}@[a-z]{1,8}\.[a-z]{2,3}$/), fc.emailAddress()),
  uuid: () => fc.uuid(),
  ulid: () => fc.ulid(),
  nanoid: () => fc.stringMatching(/^[\w-]{21}$/),
  cuid2: () => fc.stringMatching(/^[a-z][a-z\d]{23}$/),
  uri: () =>
    fc.oneof(fc.stringMatching(/^https:\/\/[a-z]{1,8}\.[a-z]{2,3}$/), fc.webUrl({ withQueryParameters: true })),
  "web-url": () => fc.webUrl({ withQueryParameters: true, withFragments: true }),
  hostname: () => fc.oneof(fc.stringMatching(/^[a-z]{1,8}$/), fc.domain()),
  ipv4: () => fc.ipV4(),
  ipv6: () => fc.ipV6(),
  "date-time": () => instants(0),
  date: () => instants(0, 10),
  time: () => fc.oneof(instants(11), fc.stringMatching(/^[01]\d:[0-5]\d:[0-5]\d(?:Z|[+-]0\d:[03]0)$/)),
  "local-date-time": () => fc.oneof(instants(0, 16), instants(0, 19), instants(0, 23)),
  "local-time": () => fc.oneof(instants(11, 16), instants(11, 19), instants(11, 23)),
  month: () => instants(0, 7),
  week: () => fc.stringMatching(/^(?:19|20)\d\d-W(?:0[1-9]|[1-4]\d|5[0-2])$/),
  color: () => fc.stringMatching(/^#[\da-f]{6}$/),
  duration: () => fc.stringMatching(/^P(?:\d{1,2}W|(?:\dY\dM)?\d{1,2}D|(?:\dD)?T(?:\dH)?\d{1,2}M(?:\d{1,2}S)?)$/),
};

/** An escape, a class in brackets, the opening of a lookaround, or any other character. */
const PATTERN_TOKEN = /\\.|\[(?:\\.|[^\]\\])*\]|\(\?<?[=!]|./gs;

/** A pattern's source without the assertions that fast-check cannot follow: lookarounds and word boundaries. */
function withoutAssertions(source: string): string {
  let kept = "";
  let lookaroundDepth = 0;
  for (const [token] of source.matchAll(PATTERN_TOKEN)) {
    if (lookaroundDepth > 0) {
      if (token.startsWith("(")) lookaroundDepth++;
      else if (token === ")") lookaroundDepth--;
    } else if (token.startsWith("(?")) lookaroundDepth = 1;
    else if (token !== "\\b" && token !== "\\B") kept += token;
  }
  return kept;
}

/** Text cut or repeated to an allowed length, which keeps it within most patterns that leave the length open. */
export function fitted(text: string, { minLength, maxLength }: Limits): string {
  const points = Array.from(text);
  const length = Math.min(maxLength, Math.max(minLength, points.length));
  // The first character often has a rule of its own.
  const rest = points.length > 1 ? points.slice(1) : points;
  return Array.from({ length }, (_, at) => points[at] ?? rest[(at - points.length) % rest.length] ?? "a").join("");
}

/** Nothing if fast-check cannot follow the pattern, as with a back reference. */
function matching({ source, flags }: RegExp, limits: Limits): Arbitrary<string>[] {
  try {
    const pattern = RegExp(withoutAssertions(source), flags.replace(/[^su]/g, ""));
    const texts = fc.stringMatching(pattern);
    const longer = limits.minLength > 10 ? [fc.stringMatching(pattern, { size: "medium" })] : [];
    return [texts.map((text) => fitted(text, limits)), ...longer];
  } catch {
    return [];
  }
}

export function strings(limits: Limits): Arbitrary<string> {
  const { minLength, maxLength, patterns, format = "" } = limits;
  const shaped = patterns.flatMap((pattern) => matching(pattern, limits));
  if (Object.hasOwn(FORMATS, format)) shaped.push(FORMATS[format]!());
  if (shaped.length) return fc.oneof(...shaped);
  const lengths = { minLength, maxLength: Math.max(minLength, Math.min(maxLength, minLength + 12)) };
  const letters = fc.string({ ...lengths, unit: fc.constantFrom(...Array.from("abcdefghijklmnopqrstuvwxyz")) });
  return fc.oneof(
    { withCrossShrink: true },
    { weight: 3, arbitrary: letters },
    { weight: 4, arbitrary: fc.string(lengths) },
    // Each unit is one code point, which is what lengths count.
    { weight: 2, arbitrary: fc.string({ ...lengths, unit: "binary" }) },
    { weight: maxLength <= 4096 ? 1 : 0, arbitrary: letters.map((text) => text.padEnd(maxLength, "z")) },
  );
}
