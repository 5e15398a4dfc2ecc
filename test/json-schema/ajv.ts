import Ajv from "ajv";
import addFormats from "ajv-formats";
import Ajv2020 from "ajv/dist/2020.js";

export const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"] as const;

const OPTIONS = {
  strict: true,
  strictTypes: false,
  // It takes a tuple with further items for an oversight.
  strictTuples: false,
  ownProperties: true,
  multipleOfPrecision: 9,
  code: { optimize: 0 },
};
const VALIDATORS = {
  "draft-2020-12": addFormats(new Ajv2020(OPTIONS)),
  "draft-07": addFormats(new Ajv(OPTIONS)),
  "openapi-3.0": addFormats(new Ajv({ ...OPTIONS, keywords: ["components", "example"] })),
};

/** Ajv skips a property named `__proto__`, and its deep equality calls `toString` and reads `constructor`. */
const defused = (data) => JSON.parse(JSON.stringify(data).replace(/"(__proto__|toString|constructor)"/g, '"$1!"'));

/** Ajv's verdicts on JSON data. Compiling checks the schema against its meta-schema, and refuses unknown keywords. */
export function judge(schema, target: (typeof TARGETS)[number] = "draft-2020-12") {
  const validate = VALIDATORS[target].compile(defused(schema));
  return (data) => validate(defused(data));
}
