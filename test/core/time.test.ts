import fc from "fast-check";
import { expect, test } from "vitest";
import { isUtc, parseUtc } from "../../src/api/model/utc.js";
import { daysFrom1970 } from "../../src/codec/time/calendar.js";

test.each([0, 1, 4, 100, 400, 1900, 1970, 2000, 2023, 2024, 9999])("the year %i has the days of a Date's", (year) => {
  for (let month = 0; month <= 13; month++) {
    for (let day = 0; day <= 32; day++) {
      const date = new Date(0);
      date.setUTCFullYear(year, month - 1, day);
      const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
      expect(daysFrom1970(year, month, day)).toBe(exists ? date.getTime() / 86_400_000 : NaN);
    }
  }
});

test("the quick check of a utc agrees with reading it", () => {
  const time = fc.stringMatching(/^202[34]-[01][012]-[0-3][019][Tt ]2[34]:[56]0:[056]0(\.[01]{1,14})?(Z|z|\+01:00|)$/);
  const agrees = fc.property(time, (text) => isUtc(text) === (parseUtc(text) !== undefined));
  fc.assert(agrees, { seed: 1, numRuns: 5000 });
});
