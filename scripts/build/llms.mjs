// Writes llms.txt, from which a coding assistant can learn the library. It is cut from the manual, whose samples run.
import { readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";

/** Each page, with the number of its samples to take. Without a number, it is taken up to its last table. */
const PAGES = [
  ["README.md", 1],
  ["docs/glossary.md"],
  ["docs/guides/from-zod.md"],
  ["docs/guides/computing.md", 2],
  ["docs/reference/drafts.md", 2],
  ["docs/forms.md", 2],
  ["docs/guides/http.md", 1],
  ["docs/guides/versions.md", 1],
];

function excerpt([file, samples]) {
  const text = readFileSync(file, "utf8");
  const blocks = [...text.matchAll(/^```tsx?\n[^]*?^```\n/gm)];
  const last = samples ? blocks[samples - 1] : [...text.matchAll(/^\|.*\n/gm)].at(-1);
  if (!last) throw new Error(`${file} no longer has the part that llms.txt takes`);
  // The file lies at the root of the package, and the pages' links are relative to themselves.
  const fromRoot = (_, target) => `](${posix.join(posix.dirname(file), target)})`;
  const part = text.slice(0, last.index + last[0].length).replace(/\]\((?!https?:|#)([^)]+)\)/g, fromRoot);
  return `${part}\nThe whole page is [${file}](${file}).\n`;
}

export const writeLlmsText = () => writeFileSync("llms.txt", PAGES.map(excerpt).join("\n"));
