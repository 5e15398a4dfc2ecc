export type { Change } from "./change.js";
export { storedVersion, versioned, type VersionedBuilder, type VersionedOptions } from "./versioned.js";
