import { Marked, type Tokens } from "marked";
import type { ApiType } from "../model/model.js";
import { printTypeExpr } from "../syntax/print.js";

/** HTML that is known to be safe. Any other text put in a page is escaped. */
export interface Markup {
  readonly html: string;
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (mark) => ENTITIES[mark]!);

function render(content: Content): string {
  if (content === undefined || content === false) return "";
  if (typeof content !== "object") return escapeHtml(String(content));
  return "html" in content ? content.html : content.map(render).join("");
}

export const markup = (parts: TemplateStringsArray, ...contents: Content[]): Markup => ({
  html: parts.map((part, index) => part + render(contents[index])).join(""),
});

/** An address in a scheme that could run a script is made relative, and so harmless. */
const safeUrl = (url: string): string =>
  /^(?:(?:https?|file|ftp|mailto|tel):|[^:/?#]*(?:[/?#]|$))/i.test(url) ? url : `./${url}`;

/** A link, or only its text where there is no address. */
export const link = (url: string | undefined, content: Content): Markup =>
  url === undefined ? markup`${content}` : markup`<a href="${safeUrl(url)}">${content}</a>`;

/** A table with a row for each item. A column that is empty in every row is left out. */
export function table<Item>(items: readonly Item[], columns: Record<string, (item: Item) => Content>): Markup {
  const shown = Object.entries(columns)
    .map(([heading, cell]) => ({ heading, cells: items.map((item) => markup`${cell(item)}`) }))
    .filter(({ cells }) => cells.some(({ html }) => html !== ""));
  const rows = items.map((_, row) => markup`<tr>${shown.map(({ cells }) => markup`<td>${cells[row]}</td>`)}</tr>\n`);
  const headings = shown.map(({ heading }) => markup`<th scope="col">${heading}</th>`);
  return markup`<div class="table"><table>\n<thead><tr>${headings}</tr></thead>\n<tbody>\n${rows}</tbody>\n</table></div>\n`;
}

export function typeMarkup(type: ApiType, urlOf: (name: string) => string | undefined): Markup {
  const leaf = (word: string, { kind }: ApiType): string =>
    render(kind === "ref" ? markup`<b>${link(urlOf(word), word)}</b>` : word);
  return markup`<code>${{ html: printTypeExpr(type, leaf).replace(/^[[? ]+/, (marks) => marks.replaceAll(" ", "")) }}</code>`;
}

/** Rendering can take time in the square of a paragraph's length. */
const MAX_PARAGRAPH = 10_000;

let markdown: Marked | undefined;

/** Renders a comment's Markdown. HTML in it stays text, and an image becomes a link, so a page loads nothing. */
export function renderMarkdown(text: string): Markup {
  const asWritten = markup`<pre>${text}</pre>`;
  if (text.split("\n\n").some(({ length }) => length > MAX_PARAGRAPH)) return asWritten;
  markdown ??= new Marked({
    tokenizer: { html: () => undefined, tag: () => undefined },
    renderer: {
      link({ href, tokens }: Tokens.Link): string {
        return link(href, { html: this.parser.parseInline(tokens) }).html;
      },
      image: ({ href, text: description }: Tokens.Image): string => link(href, description).html,
    },
  });
  try {
    return { html: markdown.parse(text, { async: false }) };
  } catch {
    // Quotes or lists nested thousands deep overflow the renderer's stack.
    return asWritten;
  }
}
