import { namesIn } from "../model/dependencies.js";
import { nodesOf, typesOf } from "../model/model.js";
import type { Alternative, Api, ApiNode, ApiType, EnumValue, Field, Spec } from "../model/model.js";
import { byCodePoint } from "../model/sorting.js";
import { link, markup, renderMarkdown, table, typeMarkup, type Content, type Markup } from "./markup.js";
import { page, type PageOptions } from "./page.js";
import { defaultText, filterText, JSON_KINDS, wordForReaders } from "./wording.js";

/** Options of `apiHtml`. */
export interface ApiHtmlOptions extends PageOptions {
  /** The address of a type that the schema names but does not declare. */
  readonly typeUrl?: (typeName: string) => string | undefined;
}

/**
 * Documents a schema as one styled page that loads nothing. A type's address within it is `#TypeName`.
 * The schema need not pass `checkApi`.
 */
export function apiHtml(api: Api, options: ApiHtmlOptions = {}): string {
  const users = new Map<string, string[]>(nodesOf(api).map(({ name }) => [name, []]));
  for (const { name, spec } of nodesOf(api)) for (const used of namesIn(typesOf(spec))) users.get(used)?.push(name);
  const typeOf = (type: ApiType): Markup =>
    typeMarkup(type, (name) => (users.has(name) ? `#${name}` : options.typeUrl?.(name)));

  const sections: Markup[] = [];
  let comments = "";
  for (const thing of api.things) {
    if (thing.kind === "node") sections.push(renderMarkdown(comments), section(thing, users.get(thing.name)!, typeOf));
    comments = thing.kind === "node" ? "" : comments + thing.comment;
  }
  sections.push(renderMarkdown(comments));

  const title = options.title ?? ownTitle(api) ?? "API";
  const contents = [...users.keys()].sort(byCodePoint).map((name) => markup`${link(`#${name}`, name)}\n`);
  const heading = title !== ownTitle(api) && markup`<h1>${title}</h1>\n`;
  const body = markup`<nav class="types" aria-label="Types">\n${contents}</nav>\n<main>\n${heading}${sections}</main>\n`;
  return page(title, body, options);
}

/** The title that a schema gives itself, by opening with `// # Title`. */
export const ownTitle = ({ things: [first] }: Api): string | undefined =>
  first?.kind === "comment" ? /^# +(.+)/.exec(first.comment)?.[1] : undefined;

function section(
  { name, comment, spec }: ApiNode,
  users: readonly string[],
  typeOf: (type: ApiType) => Markup,
): Markup {
  const [kind, details] = describe(spec, typeOf);
  const usedBy = users.map((user, index) => [index > 0 && ", ", link(`#${user}`, user)]);
  return markup`<section class="type" id="${name}">
<h3>${link(`#${name}`, name)} <span class="note">${kind}</span></h3>
${renderMarkdown(comment)}${details}${users.length > 0 && markup`<p class="note">Used by ${usedBy}</p>\n`}</section>
`;
}

function describe(spec: Spec, typeOf: (type: ApiType) => Markup): [kind: Content, details: Content] {
  const name = (member: EnumValue): Markup => markup`<code>${member.name}</code>`;
  const Type = (member: Alternative): Markup => typeOf(member.type);
  const Comment = (member: EnumValue): Markup => renderMarkdown(member.comment);
  const Default = (field: Field): Content => [
    field.default && markup`<code>${defaultText(field.default)}</code> `,
    field.readOnly && markup`<span class="note">read-only</span>`,
  ];
  switch (spec.kind) {
    case "synonym":
      return [typeOf(spec.type), ""];
    case "newtype":
      return [
        wordForReaders(spec.basic),
        spec.filter && markup`<p>Filter: <code>${filterText(spec.filter)}</code></p>\n`,
      ];
    case "record":
      return [JSON_KINDS.record, table(spec.fields, { Field: name, Type, Default, Comment })];
    case "union":
      return [
        `${JSON_KINDS.union}, with exactly one key`,
        table(spec.alternatives, { Alternative: name, Type, Comment }),
      ];
    case "enum":
      return [JSON_KINDS.enum, table(spec.values, { Value: name, Comment })];
  }
}
