/** A seeded source of test data, so that every run and every library sees the same. */
export function random(seed) {
  const next = () => (seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
  const between = (low, high) => low + Math.floor(next() * (high - low + 1));
  const one = (choices) => choices[between(0, choices.length - 1)];
  const text = (alphabet, length) => Array.from({ length }, () => one(alphabet)).join("");
  return {
    between,
    one,
    letters: (length) => text("ABCDEFGHIJKLMNOPQRSTUVWXYZ", length),
    digits: (length) => text("0123456789", length),
  };
}

/** Data with the object shapes that `JSON.parse` gives, as a parser would meet it. */
export const asParsed = (data) => JSON.parse(JSON.stringify(data));
