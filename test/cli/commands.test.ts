import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { workspace } from "./support.js";

const SCHEMA = `q :: Qty = basic integer | >= 1
r :: Row = record
  qty :: Qty 2
  at :: ? utc
  role :: string read-only "user"
`;

const LONG = "7.00000000000000000001";

const has = (text) => expect.stringContaining(text);

describe("the call", () => {
  test.each([
    "",
    "chekc a.api",
    "check",
    "check nope.api",
    "check .",
    "check - -",
    "docs a.api --format pdf",
    "generate a.api --check",
  ])("%j is wrong, and says so without a stack trace", (args) => {
    const { status, stdout, stderr } = workspace({ "a.api": SCHEMA }).run(args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(/error: |Usage: /);
    expect(stderr).not.toMatch(/\n +at /);
  });

  test("help and the version go to standard output", () => {
    const { run } = workspace();
    expect(run("validate --help")).toEqual({ status: 0, stdout: has("Examples:"), stderr: "" });
    expect(run("--version").stdout).toBe(`${JSON.parse(readFileSync("package.json", "utf8")).version}\n`);
  });
});

describe("check", () => {
  test("goes on past a bad file, and uses no colour in a pipe", () => {
    expect(workspace({ "a.api": SCHEMA, "b.api": "a :: A = Qyt\nq :: Qty = json" }).run("check b.api a.api")).toEqual({
      status: 1,
      stdout: "",
      stderr: `b.api:1:10: error: there is no type Qyt; did you mean Qty?
  1 | a :: A = Qyt
    |          ^^^
a.api: ok, 2 types
`,
    });
  });

  test("finds types in other files and in the program", () => {
    const { run } = workspace({ "a.api": SCHEMA, "b.api": "b :: B = record row :: Row price :: Money" });
    expect(run("check b.api")).toMatchObject({ status: 1, stderr: has("--include FILE") });
    expect(run("check b.api -I a.api --external Money,Other").status).toBe(0);
  });

  test("a repeated prefix is only a warning", () => {
    const { run } = workspace({ "a.api": "a :: A = json\na :: B = json" });
    expect(run("check a.api")).toMatchObject({ status: 0, stderr: has("a.api:2:6: warning:") });
    expect(run("check a.api --deny-warnings").status).toBe(1);
  });
});

describe("validate", () => {
  const validate = (flags, input) => workspace({ "a.api": SCHEMA }).run(`validate a.api Row - ${flags}`, input);

  test("prints the data normalised, to the last digit", () => {
    const input = '{"role":"a","qty":9223372036854775807,"at":"2020-01-01 01:00:00.123456789012+01","x":1}';
    expect(validate("", input)).toEqual({
      status: 0,
      stdout: '{\n  "qty": 9223372036854775807,\n  "at": "2020-01-01T00:00:00.123456789012Z",\n  "role": "a"\n}\n',
      stderr: "",
    });
  });

  test("keeps a long decimal in json, rounds it only in a number, and refuses it as an integer", () => {
    const { run } = workspace({ "a.api": "r :: R = record j :: json n :: number i :: integer" });
    const lines = (i) => run("validate a.api R - --input-format jsonl", `{"j":[${LONG},1e999],"n":${LONG},"i":${i}}`);
    expect(lines("7.0").stdout).toBe(`{"j":[${LONG},1e999],"n":7,"i":7}\n`);
    expect(run("validate a.api number -", "100000000000000000000").stdout).toBe("100000000000000000000\n");
    expect(lines(LONG)).toMatchObject({ status: 1, stderr: has("i (integer): must be an integer") });
  });

  test("refuses a repeated key, as one of its values would be lost", () => {
    expect(validate("", '{"qty":1,"qty":2,"role":""}')).toMatchObject({ status: 1, stderr: has("repeats a key") });
  });

  test("draws what is wrong, and prints no data", () => {
    expect(validate("", '{"qty":0}')).toEqual({
      status: 1,
      stdout: "",
      stderr: "<stdin>: error: Row\n├─ qty (Qty): must be at least 1\n└─ role (string): is missing\n",
    });
  });

  test("takes the parse flags", () => {
    const flagged = validate("--use-defaults --enforce-read-only-fields", '{"role":"admin"}');
    expect(JSON.parse(flagged.stdout)).toEqual({ qty: 2, at: null, role: "user" });
    expect(validate("--no-enforce-filters -q", '{"qty":0,"role":""}')).toEqual({
      status: 0,
      stdout: "",
      stderr: "<stdin>: warning: qty must be at least 1\n",
    });
    expect(validate("--no-liberal", '{"qty":"1","at":null,"role":""}').status).toBe(1);
  });

  test("reports each bad line by its number, and prints the good ones", () => {
    const { run } = workspace({ "a.api": SCHEMA, "q.jsonl": '1\n\n0\n  \n[\n"2"' });
    expect(run("validate a.api Qty q.jsonl")).toEqual({
      status: 1,
      stdout: "1\n2\n",
      stderr: `q.jsonl:3: error: Qty: must be at least 1
q.jsonl:5: error: JSON: ends too soon at column 2: expected a value
error: q.jsonl: bad data in 2 of 4 lines
`,
    });
  });

  test("says what to do when it took lines for one value, or the reverse", () => {
    expect(validate("", "{}\n{}\n")).toMatchObject({ status: 1, stderr: has("--input-format jsonl") });
    expect(validate("--input-format jsonl", "{\n}\n").stderr).toContain("add --input-format json\n");
  });

  test("takes a type expression, and suggests a name", () => {
    const { run } = workspace({ "a.api": SCHEMA });
    expect(run("validate a.api [Qty] - --input-format jsonl", "[1]").stdout).toBe("[1]\n");
    expect(run("validate a.api row -", "{}")).toMatchObject({ status: 2, stderr: has("did you mean Row?") });
  });

  test("refuses absurd nesting at the limit", () => {
    const { run } = workspace({ "a.api": SCHEMA });
    const deep = `${"[".repeat(100_000)}${"]".repeat(100_000)}`;
    expect(run("validate a.api json -", deep)).toMatchObject({ status: 1, stderr: has("1000 levels") });
  });
});

describe("generate", () => {
  test("--check tells a current file from a stale or missing one, and writes nothing", () => {
    const { run, path } = workspace({ "a.api": SCHEMA });
    const check = () => run("generate a.api -o a.ts --check");
    expect(check()).toMatchObject({ status: 1, stderr: has("does not exist") });
    run("generate a.api -o a.ts");
    const code = readFileSync(path("a.ts"), "utf8").replaceAll("\n", "\r\n");
    writeFileSync(path("a.ts"), code);
    expect(check()).toEqual({ status: 0, stdout: "", stderr: "" });
    writeFileSync(path("a.api"), SCHEMA.replace(">= 1", ">= 2"));
    expect(check()).toMatchObject({ status: 1, stderr: has("out of date") });
    expect(readFileSync(path("a.ts"), "utf8")).toBe(code);
  });

  test("imports what the schema does not declare", () => {
    const { run } = workspace({ "a.api": "a :: Order = record m :: Money t :: Tax o :: ? Ordre with f, g" });
    expect(run("generate a.api")).toMatchObject({ status: 1, stdout: "", stderr: has("--import MODULE") });
    const { status, stdout, stderr } = run("generate a.api --import ./host.js --import Tax=tax --conversions ./c.js");
    expect({ status, stderr }).toEqual({
      status: 0,
      stderr: has("warning: there is no type Ordre; did you mean Order?"),
    });
    expect(stdout).toContain(
      'import { Tax } from "tax";\nimport * as conversions from "./c.js";\nimport { Money, Ordre } from "./host.js";',
    );
  });
});

test("an empty schema or file of lines, as a failed export leaves, gets a warning", () => {
  const { run } = workspace({ "empty.api": "", "empty.jsonl": "\n" });
  expect(run("validate empty.api string empty.jsonl")).toEqual({
    status: 0,
    stdout: "",
    stderr: "warning: empty.api is empty\nwarning: empty.jsonl holds no values\n",
  });
});

test("docs needs only the parse, and takes its format from the output's name", () => {
  const { run, path } = workspace({ "a.api": `${SCHEMA}  price :: Money` });
  expect(run("docs a.api")).toEqual({ status: 0, stdout: has("[Qty](#qty)"), stderr: "" });
  run("docs a.api -o a.html");
  expect(readFileSync(path("a.html"), "utf8")).toBe(run("docs a.api --format html").stdout);
});
