export type { Change } from "./change.js";
export { versioned, type VersionedBuilder, type VersionedOptions } from "./versioned.js";
