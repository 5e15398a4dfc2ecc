// Long texts that each format follows almost to the end, on which a careless pattern would take quadratic time or worse.

/** What comes first, what repeats, and what comes last. */
const SHAPES: Record<string, readonly (readonly [string, string, string])[]> = {
  date: [["2001-02-03T04:05:06.", "1", "+01"]],
  email: [
    ["", "a.", "@"],
    ["a@", "a-", "!"],
    ["a@", "a.", "-"],
  ],
  uuid: [["", "3f2b8c1e-", "g"]],
  url: [
    ["", "a", " "],
    ["a://", "a:", " "],
    ["a://", "a@", "/"],
    ["a:", "%2f", "%"],
    ["a://[", ":", "/"],
  ],
  webUrl: [
    ["https://", "a.", " /"],
    ["https://", "@", ""],
    ["https://", "é中", "^"],
    ["https://a/", " ", " "],
  ],
  hostname: [
    ["", "a.", "-"],
    ["", "a-", "."],
  ],
  ipv4: [["", "1.", "x"]],
  ipv6: [
    ["", "1:", "x"],
    ["", ":", "x"],
  ],
  day: [
    ["", "2", "-02-03"],
    ["2001-02-03", " ", ""],
  ],
  time: [["04:05:06.", "1", "+01"]],
  localDateTime: [["2001-02-03T04:05:06.", "1", "Z"]],
  duration: [
    ["P", "1", "X"],
    ["P1Y1M1DT1H1M", "1", "H"],
    ["P", "1Y", ""],
  ],
};

/** For each format's codec, by its name, texts of about `length` characters that it must refuse. */
export const nearMisses = (length: number): [string, string[]][] =>
  Object.entries(SHAPES).map(([name, shapes]) => [
    name,
    shapes.map(([first, repeated, last]) => first + repeated.repeat(length / repeated.length) + last),
  ]);
