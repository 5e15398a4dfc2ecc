// Every link of the manual, and every mention of a page in the code, leads somewhere.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { marked } from "marked";
import { expect, test } from "vitest";
import { filesIn, PAGES } from "./samples.js";

function tokensOf(page, ...types) {
  const found = [];
  void marked.walkTokens(marked.lexer(readFileSync(page, "utf8")), (token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}

/** The anchors that GitHub gives to a page's headings. */
const anchorsOf = (page) =>
  tokensOf(page, "heading").map(({ text }) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );

const anchors = new Map(PAGES.map((page) => [page, anchorsOf(page)]));

const linksOf = (page) =>
  tokensOf(page, "link", "image")
    .filter(({ href }) => !/^[a-z]+:/.test(href))
    .map(({ href }) => {
      const [path, anchor] = href.split("#");
      return { href, anchor, file: path ? posix.join(posix.dirname(page), path) : page };
    });

test.each(PAGES)("the links of %s resolve", (page) => {
  const broken = linksOf(page).filter(
    ({ file, anchor }) => !existsSync(file) || (anchor !== undefined && !anchors.get(file)?.includes(anchor)),
  );
  expect(broken.map(({ href }) => href)).toEqual([]);
});

test("the README lists every page", () => {
  const listed = new Set(["README.md", ...linksOf("README.md").map(({ file }) => file)]);
  expect(PAGES.filter((page) => !listed.has(page))).toEqual([]);
});

test("every page that the code mentions exists", () => {
  const files = [
    ...["src", "scripts", "examples"].flatMap((folder) => [...filesIn(folder, ".ts"), ...filesIn(folder, ".mjs")]),
    ...readdirSync("bench").flatMap((file) => (file.endsWith(".mjs") ? [`bench/${file}`] : [])),
  ];
  const mentions = files.flatMap((file) =>
    (readFileSync(file, "utf8").match(/\bdocs\/[\w/-]+\.md/g) ?? []).map((page) => ({ file, page })),
  );
  expect(mentions.length).toBeGreaterThan(0);
  expect(mentions.filter(({ page }) => !existsSync(page))).toEqual([]);
});
