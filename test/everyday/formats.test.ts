import fc from "fast-check";
import * as sw from "strongweak";
import { arbitrary, example } from "strongweak/testing";
import { expect, test } from "vitest";
import { judge } from "../json-schema/ajv.js";
import { nearMisses } from "../support/near-misses.js";
import { faults } from "../support/results.js";

const CASES = {
  day: [
    ["2000-02-29", "0000-01-01"],
    ["1900-02-29", "2001-13-01", "2001-2-3", "2001-02-03T04:05", "2001-02-03\n"],
  ],
  time: [
    ["04:05:06Z", "04:05:06.789-03:30", "18:59:60-05:00"],
    ["04:05:06", "04:05Z", "24:00:00Z", "12:59:60Z", "04:05:06+24:00"],
  ],
  localDateTime: [
    ["2001-02-03T04:05", "2001-02-03T23:59:59.999"],
    ["2001-02-30T04:05", "2001-02-03T04:05Z", "2001-02-03T24:00", "2001-02-03"],
  ],
  duration: [
    ["P1Y2M3DT4H5M6S", "PT36H", "P2W", "P0D"],
    ["P", "PT", "P1DT", "P1H", "P1W2D", "PT0.5S", "PT1H5S", "-P1D", "P2D1Y"],
  ],
  hostname: [
    ["localhost", "a-b.example", `${"a".repeat(63)}.b`],
    ["", "a..b", "a.", "-a", "a_b", "é.fr", "a".repeat(64), `${"a.".repeat(127)}a`],
  ],
  ipv4: [
    ["0.0.0.0", "255.255.255.255"],
    ["256.0.0.1", "01.2.3.4", "1.2.3", "1.2.3.4/8"],
  ],
  ipv6: [
    ["::", "::1", "1:2:3:4:5:6:7::", "1:2:3:4:5:6:7:8", "::ffff:192.0.2.1"],
    ["1::2::3", ":::", "1:2:3:4:5:6:7", "1:2:3:4::5:6:7:8", "[::1]", "fe80::1%eth0", "1.2.3.4", "::01.2.3.4"],
  ],
  webUrl: [
    ["https://example.com", "HTTP://localhost:80/a b?x[]=1#é", "https://münchen.example/", "http://[2001:db8::1]/"],
    [
      "javascript:alert(1)",
      "ftp://example.com",
      "example.com",
      "https:example.com",
      "https:///a",
      "https://",
      "https://a b/",
      "https://a /",
      "https://a:99999",
      " https://a",
      "https://a/ ",
      "https://a/\nb",
      "https://u@",
    ],
  ],
};

test.each(Object.entries(CASES))("%s", (name, [good, bad]) => {
  const codec = sw[name];
  expect(good.filter((text) => !codec.is(text))).toEqual([]);
  expect(bad.map((text) => [text, ...faults(codec.parse(text))])).toEqual(bad.map((text) => [text, "format"]));
  const texts = [...good, example(codec), ...fc.sample(arbitrary(codec), { seed: 1, numRuns: 50 })];
  const accepts = judge(sw.toJsonSchema(codec));
  expect(texts.filter((text) => !accepts(text) || !codec.is(text))).toEqual([]);
  expect(accepts("?")).toBe(false);
});

// Quadratic time on a megabyte is far longer than the timeout for hangs.
test.each(nearMisses(1_000_000))("%s refuses a megabyte of near misses", (name, texts) => {
  expect(texts.map((text) => faults(sw[name].parse(text)))).toEqual(texts.map(() => ["format"]));
});
