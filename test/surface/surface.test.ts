// The public surface, held as a file for each entry point and one for the command, so that a change to it shows as a diff.
// After a deliberate addition, run `npm run surface`. Nothing in those files may be removed or narrowed.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import ts from "@tsd/typescript";
import { describe, expect, test } from "vitest";
import { ENTRY_POINTS } from "../../scripts/entry-points.mjs";

const { bin } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = ENTRY_POINTS.map(({ name, file }) => [name, `dist/cjs/${file}.d.ts`]);

const program = ts.createProgram(
  entries.map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
const published = new Set(entries.flatMap(([, file]) => exportsOf(file).map(resolved)));

/** A symbol's declarations as text. The unexported types that they mention are added to `helpers`. */
function declare(symbol, helpers) {
  const visit = (node) => {
    const found = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    const target = found && resolved(found);
    const home = target?.declarations?.[0];
    const ours = home && !home.getSourceFile().fileName.includes("node_modules/");
    if (ours && (ts.isTypeAliasDeclaration(home) || ts.isInterfaceDeclaration(home)) && !published.has(target))
      helpers.add(target);
    node.forEachChild(visit);
  };
  return symbol.declarations.map((node) => {
    visit(node);
    const text = printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/^(export )?(declare )?/, "")
      // The bundler numbers the names that meet in one file.
      .replace(/(?<=\w)\$\d+/g, "");
    return ts.isVariableDeclaration(node) ? `const ${text};` : text;
  });
}

describe.each(entries)("%s", (name, file) => {
  const symbols = exportsOf(file).toSorted((a, b) => (a.name < b.name ? -1 : 1));

  test("is as recorded", async () => {
    const helpers = new Set();
    const lines = symbols.flatMap((symbol) =>
      declare(resolved(symbol), helpers).map(
        (text) => `export ${symbol.name === resolved(symbol).name ? "" : `/* as ${symbol.name} */ `}${text}`,
      ),
    );
    for (const helper of helpers) lines.push(...declare(helper, helpers));
    await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot(`${name}.txt`);
  });

  test("declares as values just what it has at run time", async () => {
    const namespace = checker.getTypeOfSymbol(checker.getSymbolAtLocation(program.getSourceFile(file)));
    const declared = checker.getPropertiesOfType(namespace).map((symbol) => symbol.name);
    const real = await import(`../../${file.replace("cjs/", "").replace(".d.ts", ".js")}`);
    expect(declared.toSorted()).toEqual(Object.keys(real).toSorted());
  });

  test("documents every export", () => {
    const bare = symbols.filter((symbol) => resolved(symbol).getDocumentationComment(checker).length === 0);
    expect(bare.map((symbol) => symbol.name)).toEqual([]);
  });
});

test("the command's help is as recorded", { timeout: 60_000 }, async () => {
  const help = (...words) => execFileSync(process.execPath, [bin.strongweak, ...words, "--help"], { encoding: "utf8" });
  const main = help();
  const commands = Array.from(main.split("Commands:")[1].matchAll(/^ {2}(?!help)([a-z]+) /gm), ([, name]) => name);
  expect(commands).toContain("check");
  await expect([main, ...commands.map((name) => help(name))].join("\n")).toMatchFileSnapshot("command.txt");
});
