export { arbitrary, type ArbitraryOptions } from "./arbitrary.js";
export { example } from "./example.js";
export { checkLaws, type LawOptions } from "./laws.js";
export { apiArbitraries, apiLaws, apiExamples, type ApiLawOptions } from "./whole-api.js";
export { arbitraryJson } from "./json-schema.js";
export { snapshotVersions, type VersionsSnapshot } from "./version-snapshot.js";
export { checkVersions } from "./versions.js";
export { arbitraryValue } from "./values.js";
