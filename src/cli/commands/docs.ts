import { parse } from "node:path";
import { nodesByName, type Api } from "../../api/model/model.js";
import { outputFormat } from "../output-format.js";
import { refuseOverwriting, writeOutput } from "../output.js";
import { readSchema } from "../schema.js";

export interface DocsOptions {
  readonly format?: "md" | "html";
  readonly title?: string;
  readonly output?: string;
}

export async function docs(path: string, { format, title, output }: DocsOptions): Promise<void> {
  await refuseOverwriting(output, [path]);
  const wantsHtml = outputFormat(output, ["md", "html"], format) === "html";
  const api = await readSchema(path);
  await writeOutput(output, wantsHtml ? await html(api, title, path) : await markdown(api, title));
}

async function html(api: Api, given: string | undefined, path: string): Promise<string> {
  const { apiHtml, ownTitle } = await import("../../api/docs/api-html.js");
  const title = given ?? ownTitle(api) ?? (path === "-" ? undefined : parse(path).name);
  return apiHtml(api, title === undefined ? {} : { title });
}

async function markdown(api: Api, title: string | undefined): Promise<string> {
  const { apiMarkdown } = await import("../../api/docs/markdown.js");
  const declared = nodesByName(api);
  const link = (name: string): string => (declared.has(name) ? `[${name}](#${name.toLowerCase()})` : name);
  return (title === undefined ? "" : `# ${title}\n\n`) + apiMarkdown(api, { link });
}
