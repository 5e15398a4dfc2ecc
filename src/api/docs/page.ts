import { escapeHtml, type Markup } from "./markup.js";

/** What every HTML page takes. */
export interface PageOptions {
  /** The heading of a schema's page or of the index. */
  readonly title?: string;
  /** The page around the content, with `<<TITLE>>`, `<<STYLE>>` and `<<BODY>>` in it. `"<<BODY>>"` gives a fragment. */
  readonly template?: string;
  /** Text for the template's other `<<KEY>>`s. A key that has none stays as it is. */
  readonly values?: Readonly<Record<string, string>>;
}

const TEMPLATE = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title><<TITLE>></title>
<style><<STYLE>></style>
</head>
<body>
<<BODY>></body>
</html>
`;

const STYLE = `
:root { color-scheme: light dark; --text: #1c2128; --soft: #59636e; --line: #d8dee4; --fill: #f5f7f9; --page: #fff; --link: #0a58ca }
@media (prefers-color-scheme: dark) {
  :root { --text: #e3e8ee; --soft: #9aa5b1; --line: #333b45; --fill: #1a2028; --page: #11151a; --link: #79b8ff }
}
body { display: flex; gap: 3rem; justify-content: center; margin: 0; padding: 0 1.5rem; color: var(--text); background: var(--page); font: 16px/1.55 system-ui, sans-serif }
main { flex: 0 1 54rem; min-width: 0; padding: 1.5rem 0 4rem; overflow-wrap: break-word }
nav.types { position: sticky; top: 0; box-sizing: border-box; flex: 0 0 13rem; height: 100vh; padding: 2.5rem 0; overflow: auto; font-size: .9rem }
nav.types a { display: block; padding: .1rem 0 }
@media (max-width: 50rem) {
  body { display: block }
  nav.types { position: static; height: auto; max-height: 9rem; padding: 1rem 0 0 }
  nav.types a { display: inline-block; margin-right: .8rem }
}
h1, h2, h3 { line-height: 1.25 }
h2 { margin-top: 2.5rem }
section.type { margin-top: 1.75rem; padding-top: .25rem; border-top: 1px solid var(--line) }
section.type h3 { margin: .75rem 0 .5rem; font-size: 1.2rem }
section.type h3 a { color: inherit }
section:target h3 a { color: var(--link) }
a { color: var(--link); text-decoration: none }
a:hover { text-decoration: underline }
p { margin: .6rem 0 }
code, pre { font: .875rem/1.5 ui-monospace, Menlo, Consolas, monospace }
pre { padding: .75rem 1rem; overflow: auto; border-radius: 6px; background: var(--fill) }
.table { overflow-x: auto }
table { width: 100%; margin: .5rem 0; border-collapse: collapse }
th, td { padding: .4rem .75rem; border-bottom: 1px solid var(--line); text-align: left; vertical-align: baseline }
th { color: var(--soft); background: var(--fill); font-size: .8rem }
td > code { white-space: pre }
td p { margin: 0 }
.note { color: var(--soft); font-size: .875rem; font-weight: 400 }
.method { padding: .15em .5em; border-radius: 4px; color: #fff; background: #59636e; font-size: .75em; font-weight: 600; vertical-align: .1em }
.method.get { background: #1a7f37 }
.method.post { background: #0a58ca }
.method.put, .method.patch { background: #8a5a00 }
.method.delete { background: #c62828 }
`;

/** The template is filled in one pass, so a `<<KEY>>` inside the content is left alone. */
export function page(title: string, body: Markup, { template = TEMPLATE, values = {} }: PageOptions): string {
  const filled = new Map(Object.entries({ TITLE: title, ...values }).map(([key, text]) => [key, escapeHtml(text)]));
  filled.set("STYLE", STYLE).set("BODY", body.html);
  return template.replace(/<<([\w'-]+)>>/g, (placeholder, key: string) => filled.get(key) ?? placeholder);
}
