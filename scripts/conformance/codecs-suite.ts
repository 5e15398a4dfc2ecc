// The JSON Schema Test Suite, through toCodecs. A codec must accept every valid value, and may accept an invalid one
// only if there was a warning.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { formatFailure } from "strongweak";
import { toCodecs } from "strongweak/openapi";

const DRAFTS = {
  draft4: "http://json-schema.org/draft-04/schema#",
  "draft2020-12": "https://json-schema.org/draft/2020-12/schema",
};

export default async function codecsSuite(corpus: string): Promise<boolean> {
  const faults = new Map<string, string>();
  for (const [draft, $schema] of Object.entries(DRAFTS)) {
    const folder = join(corpus, "json-schema", draft);
    const counts = { valid: 0, accepted: 0, invalid: 0, refused: 0 };
    for (const file of readdirSync(folder).filter((name) => name.endsWith(".json"))) {
      for (const { description, schema, tests } of JSON.parse(readFileSync(join(folder, file), "utf8"))) {
        const group = `${draft}: ${file}: ${description}`;
        const made = toCodecs(typeof schema === "object" ? { $schema, ...schema } : schema, { name: "Tested" });
        if (made._tag === "Left") faults.set(group, `no codec: ${formatFailure(made.left)}`);
        for (const { description: test, data, valid } of tests) {
          counts[valid ? "valid" : "invalid"]++;
          if (made._tag === "Left") continue;
          const passes = made.right.codecs.Tested!.parse(data)._tag === "Right";
          if (passes === valid) counts[valid ? "accepted" : "refused"]++;
          else if (valid) faults.set(`${group}: ${test}`, "refuses a valid value");
          else if (made.right.warnings.every(({ code }) => code === "untyped"))
            faults.set(`${group}: ${test}`, "accepts an invalid value with no warning");
        }
      }
    }
    const { valid, accepted, invalid, refused } = counts;
    console.log(`${draft}: accepts ${accepted} of ${valid} valid values, refuses ${refused} of ${invalid} invalid`);
    if (valid === 0) return false;
  }
  for (const [name, fault] of faults) console.log(`  FAULT: ${name}: ${fault}`);
  return faults.size === 0;
}
