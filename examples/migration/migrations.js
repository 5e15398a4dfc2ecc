// @ts-check

/** @type {import("./v3.js").Migrations} */
export default {
  /** @param {string} text a name, and perhaps an address in angle brackets */
  SplitBuyer(text) {
    const [, name = text, email = null] = /^(.*) <(.*)>$/.exec(text) ?? [];
    return { name, email };
  },

  /** @param {string} price */
  PriceToCents(price) {
    if (!/^\d+\.\d\d$/.test(price)) throw new Error("a price has two decimals");
    return BigInt(price.replace(".", ""));
  },
};
