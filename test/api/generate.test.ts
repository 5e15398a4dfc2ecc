import { cpSync, readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { apiCodecs, generate, parseWith, standardTools } from "strongweak/api";
import { describe, expect, test, vi } from "vitest";
import * as shop from "../../examples/api/shop.js";
import { compile, COMPILERS, project } from "../support/compiler.js";
import { schema } from "./support.js";

const read = (path) => schema(readFileSync(path, "utf8"));
const awkward = read("test/api/fixtures/awkward.api");

const STRICTEST = {
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  verbatimModuleSyntax: true,
  declaration: true,
};

function projectWith(name, files) {
  const imports = Object.keys(files).map((file) => `import "./${file}.js";`);
  const folder = project(name, `${imports.join("\n")}\nexport const used = sw.string;`, STRICTEST);
  for (const [file, code] of Object.entries(files)) writeFileSync(`${folder}/${file}.ts`, code);
  return folder;
}

const ATOMS = [
  null,
  0,
  1,
  -6,
  0.5,
  "7",
  "",
  "a",
  "*/",
  "yv4=",
  'a//"',
  "2000-01-01 12:00",
  "2001-01-01T00:00Z",
  true,
  2n ** 60n,
];

/** JSON made of a schema's own words, so that much of it is nearly valid. */
function nearMisses(api) {
  const members = api.things.flatMap(({ spec }) => spec?.fields ?? spec?.alternatives ?? []);
  const key = fc.constantFrom("cents", ...members.map(({ name }) => name));
  return fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...ATOMS),
      fc.array(tie("json"), { maxLength: 2 }),
      fc.array(fc.tuple(key, tie("json")), { maxLength: 4 }).map(Object.fromEntries),
    ),
  })).json;
}

const flags = fc.record({
  liberal: fc.boolean(),
  useDefaults: fc.boolean(),
  enforceReadOnlyFields: fc.boolean(),
  enforceFilters: fc.boolean(),
});

function expectSameCodecs(api, generated, runTime) {
  expect(Object.keys(generated)).toEqual(Object.keys(runTime));
  const outcomes = { Left: 0, Right: 0 };
  fc.assert(
    fc.property(nearMisses(api), flags, (input, given) => {
      for (const name of Object.keys(runTime)) {
        const result = parseWith(generated[name], input, given);
        expect(result).toEqual(parseWith(runTime[name], input, given));
        outcomes[result._tag]++;
        if (result._tag === "Left" || !given.enforceFilters) continue;
        expect(generated[name].stringify(result.right.value)).toBe(runTime[name].stringify(result.right.value));
      }
    }),
    { seed: 3, numRuns: 400 },
  );
  expect(Math.min(outcomes.Left, outcomes.Right)).toBeGreaterThan(50);
}

describe.each(["number", "bigint"])("a module with integers as %s", (integers) => {
  const folder = projectWith(`api-${integers}`, {
    awkward: generate(awkward, { integers, importFrom: "./host.js" }),
    plain: generate(schema("a :: A = record b :: string"), { integers }),
    empty: generate(schema("")),
  });
  cpSync("test/api/fixtures/host.ts", `${folder}/host.ts`);

  test.each(Object.keys(COMPILERS))("compiles on TypeScript %s", (version) =>
    expect(compile(version, folder)).toBe(""),
  );

  test("behaves as the run-time codecs do", async () => {
    // In turn: the module imports the host too, and two imports under way at once can each get their own copy.
    const host = await import(`${folder}/host.ts`);
    const module = await import(`${folder}/awkward.ts`);
    const runTime = apiCodecs(awkward, { integers, external: { Money: host.Money }, conversions: host });
    expectSameCodecs(awkward, module.codecs, runTime);
    expect(module.Seconds.parseOrThrow(5)).toBeInstanceOf(host.Duration);
    expect(module.Tree.parseOrThrow({ kids: [{}] })).toEqual({ children: [{ children: [] }] });
    expect(
      module.Record.parse(JSON.parse('{"__proto__":{"at":"2000-01-01 0:0","bytes":"","constructor":"","":1}}'))._tag,
    ).toBe("Right");
    expect(module.mapValues).toEqual(["*/", "__proto__", "true"]);
  });
});

test("a wide record and a long chain compile", () => {
  const wide = `w :: Wide = record ${Array.from({ length: 200 }, (_, n) => `f${n} :: ? integer`).join(" ")}`;
  const chain = Array.from(
    { length: 200 },
    (_, n) => `p${n} :: T${n} = record x :: [${n < 199 ? `T${n + 1}` : "Wide"}]`,
  );
  expect(compile("7", projectWith("api-large", { large: generate(schema([wide, ...chain].join("\n"))) }))).toBe("");
});

describe("the example", () => {
  const api = read("examples/api/shop.api");

  test("is up to date", () => expect(generate(api)).toBe(readFileSync("examples/api/shop.ts", "utf8")));

  test("behaves as the run-time codecs do", () => {
    const runTime = apiCodecs(api);
    expectSameCodecs(api, shop.codecs, runTime);
    const order = readFileSync("examples/api/order.json");
    expect(shop.Order.parseJson(order)).toEqual({ _tag: "Right", right: runTime.Order.parseJson(order).right });
  });

  test("runs", async () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    await import("../../examples/api/main.js");
    expect(log.mock.calls.flat().slice(1)).toEqual([
      "Pick SEN-100, BOX-001, OOL-025, CEY-012",
      "One Sencha fewer: 1 left",
      "One Tasting box fewer: Line\n└─ quantity (Quantity): must be at least 1",
    ]);
    log.mockRestore();
  });

  test("has enum maps and smart constructors", () => {
    expect([...shop.currencyMap.keys()]).toEqual(["eur", "gbp", "usd"]);
    expect([0, 1, 1.5].map(shop.mkQuantity)).toEqual([undefined, 1, undefined]);
    expect(shop.unsafeMkQuantity(2)).toBe(2);
  });
});

test("a hand-written type is imported in place of the declared one", () => {
  const code = generate(schema("a :: A = [B]\nb :: B = string"), { imports: { B: "./b.js" } });
  expect(code).toContain('import { B } from "./b.js";');
  expect(code).not.toContain("export const B");
});

test("one's own tools run beside the standard ones", () => {
  const names = {
    node: ({ name }, module) =>
      `export const ${module.declare("label")} = ${module.import("./i18n.js", "sw")}.t("${name}");`,
  };
  const code = generate(schema("a :: A = enum | x\nb :: B = basic string"), { tools: [standardTools.enumMaps, names] });
  for (const part of ["aValues", 'label = sw_.t("A")', 'label_ = sw_.t("B")', 'import * as sw_ from "./i18n.js"']) {
    expect(code).toContain(part);
  }
  expect(code).not.toContain("mkB");
});

test("a schema with errors is refused", () =>
  expect(() => generate(schema("a :: A = B"))).toThrow("there is no type B"));
