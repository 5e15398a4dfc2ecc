// @ts-check

/** @type {import("./talks.js").Migrations} */
export default {
  /** @param {string} length */
  TextToMinutes(length) {
    const [, minutes] = /^(\d+) min$/.exec(length) ?? [];
    if (minutes === undefined) throw new Error('a length is written like "45 min"');
    return Number(minutes);
  },
};
