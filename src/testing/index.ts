export { arbitrary, type ArbitraryOptions } from "./arbitrary.js";
export { example } from "./example.js";
export { checkLaws, type LawOptions } from "./laws.js";
