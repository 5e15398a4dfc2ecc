// The format files of the JSON Schema test suite against our formats, and each format against a megabyte of near misses.
import { existsSync, readFileSync } from "node:fs";
import * as sw from "strongweak";
import { nearMisses } from "../../test/support/near-misses.js";

/** Where we differ on purpose from the suite. docs/reference/codecs.md gives the reasons. */
const REFUSED: Record<string, RegExp> = { "date-time": /:59:60/, email: /^"|@\[/ };
const ADMITTED: Record<string, RegExp> = { hostname: /^xn--/i };

const { date, day, time, duration, email, uuid, url, hostname, ipv4, ipv6, webUrl, localDateTime } = sw;
const BY_FORMAT = { "date-time": date, date: day, time, duration, email, uuid, uri: url, hostname, ipv4, ipv6 };
const BY_NAME: Record<string, Parser> = {
  date,
  day,
  time,
  duration,
  email,
  uuid,
  url,
  hostname,
  ipv4,
  ipv6,
  webUrl,
  localDateTime,
};

interface Parser {
  readonly parse: (input: unknown) => { readonly _tag: string };
}

function agreesWithSuite(format: string, codec: Parser, file: string): boolean {
  const groups: { tests: { data: unknown; valid: boolean; description: string }[] }[] = JSON.parse(
    readFileSync(file, "utf8"),
  );
  const tests = groups.flatMap((group) => group.tests).filter(({ data }) => typeof data === "string");
  const differing = tests.filter(({ data, valid }) => (codec.parse(data)._tag === "Right") !== valid);
  const wrong = differing.filter(({ data, valid }) => !(valid ? REFUSED : ADMITTED)[format]?.test(String(data)));
  const agreeing = tests.length - differing.length;
  console.log(
    `  ${format}: ${agreeing} of ${tests.length} agree, ${differing.length - wrong.length} differ on purpose`,
  );
  for (const { description } of wrong) console.log(`    WRONG: ${description}`);
  return wrong.length === 0;
}

/** Linear time on a megabyte is milliseconds, and quadratic time is minutes. This is processor time, so load does not count. */
const MOST_MICROSECONDS = 1_000_000;

function refusesQuickly(codec: Parser, text: string): boolean {
  const start = process.cpuUsage();
  return codec.parse(text)._tag === "Left" && process.cpuUsage(start).user < MOST_MICROSECONDS;
}

export default async function formats(corpus: string): Promise<boolean> {
  const verdicts = Object.entries(BY_FORMAT).map(([format, codec]) => {
    const file = `${corpus}/json-schema/draft2020-12/optional/format/${format}.json`;
    if (format !== "duration" || existsSync(file)) return agreesWithSuite(format, codec, file);
    console.log(`  ${format}: not scored, as the data has no file for it`);
    return true;
  });
  const misses = nearMisses(1_000_000);
  const slow = misses.filter(([name, texts]) => !texts.every((text) => refusesQuickly(BY_NAME[name]!, text)));
  console.log(
    `  near misses: ${misses.length - slow.length} of ${misses.length} formats refuse a megabyte within a second`,
  );
  for (const [name] of slow) console.log(`    WRONG: ${name}`);
  return verdicts.every(Boolean) && slow.length === 0;
}
