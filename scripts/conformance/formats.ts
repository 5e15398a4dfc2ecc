// The format files of the JSON Schema test suite, against `date`, `email`, `uuid` and `url`.
import { readFileSync } from "node:fs";
import * as sw from "strongweak";

/** Where we refuse on purpose what the suite accepts. docs/codecs.md gives the reasons. */
const REFUSED: Record<string, RegExp> = {
  "date-time": /:59:60/,
  email: /^"|@\[/,
};

const CODECS = { "date-time": sw.date, email: sw.email, uuid: sw.uuid, uri: sw.url };

export default async function formats(corpus: string): Promise<boolean> {
  let sound = true;
  for (const [format, codec] of Object.entries(CODECS)) {
    const file = `${corpus}/json-schema/draft2020-12/optional/format/${format}.json`;
    const groups: { tests: { data: unknown; valid: boolean; description: string }[] }[] = JSON.parse(
      readFileSync(file, "utf8"),
    );
    const tests = groups.flatMap((group) => group.tests).filter(({ data }) => typeof data === "string");
    const differing = tests.filter(({ data, valid }) => (codec.parse(data)._tag === "Right") !== valid);
    const wrong = differing.filter(({ data, valid }) => !(valid && REFUSED[format]?.test(String(data))));
    console.log(
      `  ${format}: ${tests.length - differing.length} of ${tests.length} agree, ${differing.length - wrong.length} refused on purpose`,
    );
    for (const { description } of wrong) console.log(`    WRONG: ${description}`);
    sound &&= wrong.length === 0;
  }
  return sound;
}
