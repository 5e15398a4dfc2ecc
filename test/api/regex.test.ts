import { apiCodec, checkApi } from "strongweak/api";
import { expect, test } from "vitest";
import { schema } from "./support.js";

const withRegex = (regex) => schema(`r :: R = basic string | "${regex.replace(/["\\]/g, "\\$&")}"`);

test.each([
  ["[0-9]+", ["a1b"], ["ab"]],
  ["^a$", ["a"], ["a\n", "\na", "A"]],
  ["^.[^x]$", ["\n\n", "😀😀"], ["a"]],
  ["^(a|bc){2,3}d{2}e{1,}$", ["abcdde"], ["adde", "aaaadde"]],
  ["^[[:alpha:][:digit:]_]+$", ["aZ9_"], ["é", "-"]],
  ["^[[:punct:]]+$", ["!/:@[`{~\\"], ["a", " "]],
  ["^[]a-]+$", ["]-a"], ["b"]],
  ["^[^]]$", ["a"], ["]"]],
  ["^[[.-.][=a=]]+$", ["-a"], ["."]],
  ["^[\\d]+$", ["\\d"], ["1"]],
  ["^\\d\\.\\/$", ["d./"], ["1./", "dx/"]],
  ["\\<b\\>", ["a b c"], ["ab", "bc"]],
  ["a\\Bb\\b", ["ab"], ["abc"]],
  ["\\`a\\'", ["a"], ["ba", "ab"]],
  ["^a{x}]()$", ["a{x}]"], ["a"]],
  ["^*a", ["ba"], ["b"]],
])("%s", (regex, accepted, refused) => {
  const { is } = apiCodec(withRegex(regex), "R");
  expect([...accepted, ...refused].filter(is)).toEqual(accepted);
});

test.each([
  "",
  "a|",
  "(|a)",
  "a*?",
  "(?:a)",
  "(?=a)",
  "*",
  "(a",
  "a)",
  "[a",
  "[z-a]",
  "[[:nope:]]",
  "a{3,2}",
  "a{1",
  "a\\",
  "(".repeat(9999),
])("case %# is no regex", (regex) => expect(checkApi(withRegex(regex))).toMatchObject([{ code: "badRegex" }]));

test.each([
  ["^(a+)+$", 1],
  ["^([a-z]+ ?)*$", 1],
  ["^([a-z]+\\.)*$", 0],
  ["\\w", 1],
  ["[\\s]", 1],
])("%s gives %i warnings", (regex, count) => expect(checkApi(withRegex(regex))).toHaveLength(count));
