// Finds the code samples in the manual and in doc comments, and turns each into a module that checks itself.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

/** Where the modules are written. */
export const FOLDER = ".scratch/samples";

export const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).flatMap((file) =>
    file.endsWith(ending) ? [`${folder}/${file}`] : [],
  );

/** The pages of the manual. */
export const PAGES = ["README.md", ...filesIn("docs", ".md")];

// `expression; //=> value`, perhaps after `if (condition) `.
const RESULT = /^(\s*(?:if \(.*?\) (?=\w))?)(.+); \/\/=> (.+)$/gm;

function sample(name, blocks, prelude = "") {
  let expected = 0;
  const parts = blocks.map(({ code, output }) => {
    const checked = code.replace(
      RESULT,
      (_, before, actual, result) => (expected++, `${before}$sample.equal(${actual}, ${result});`),
    );
    if (checked.includes("//=>")) throw new Error(`${name}: a //=> comment must end a one-line statement`);
    if (output !== undefined) expected++;
    return `${checked}\n$sample.printed(${output === undefined ? "" : JSON.stringify(output.trimEnd())});\n`;
  });
  const declaration = "declare const $sample: { equal(a: unknown, b: unknown): void; printed(text?: string): void };";
  return { name, expected, source: `${prelude}${parts.join("")}${declaration}\nexport {};\n` };
}

const fromFolder = (path) => posix.relative(FOLDER, path);

/**
 * A page's blocks are one module, whose relative imports start at the page, as its links do. A text block straight
 * after one that logs is what it must print.
 */
function pageSamples(file) {
  const found = readFileSync(file, "utf8").matchAll(/^```ts\n([^]*?)^```\n(?:\s*^```text\n([^]*?)^```)?/gm);
  const blocks = [...found].map(([, code, text]) => ({
    code: code.replace(/(?<=\bfrom ")\.\.?\/[^"]+/g, (path) => fromFolder(posix.join(posix.dirname(file), path))),
    output: code.includes("console.log") ? text : undefined,
  }));
  return blocks.length ? [sample(file, blocks)] : [];
}

/** Imports whatever `code` mentions from the entry point that `file` belongs to. */
function importsFor(file, code) {
  const folder = /^src\/(api|binary|cbor|fast|http|openapi|testing|versions)\//.exec(file)?.[1];
  const root = /import \* as sw /.test(code) ? "" : 'import * as sw from "strongweak";\n';
  if (!folder || code.includes(`"strongweak/${folder}"`)) return root;
  const lists = readFileSync(`src/${folder}/index.ts`, "utf8").matchAll(/export (type )?\{([^}]*)\}/g);
  const names = [...lists].flatMap(([, type = "", list]) =>
    list.split(",").flatMap((name) => (name.trim() ? [type + name.replace(/\w+ as /, "").trim()] : [])),
  );
  const needed = names.filter((name) => {
    const word = name.split(" ").at(-1);
    return (
      RegExp(`(?<!\\w\\.)\\b${word}\\b`).test(code) &&
      !RegExp(`\\b(const|let|interface|type|function) ${word}\\b`).test(code)
    );
  });
  return `${root}import { ${needed.join(", ")} } from "strongweak/${folder}";\n`;
}

function commentSamples(file) {
  const text = readFileSync(file, "utf8");
  return [...text.matchAll(/^ *\* @example\n([^]*?)^ *\*(?:\/| @)/gm)].map(({ 1: body, index }) => {
    const code = body.replace(/^ *\* ?/gm, "").replace(/^```.*\n/gm, "");
    return sample(`${file}:${text.slice(0, index).split("\n").length}`, [{ code }], importsFor(file, code));
  });
}

export const samples = [...PAGES.flatMap(pageSamples), ...filesIn("src", ".ts").flatMap(commentSamples)];
