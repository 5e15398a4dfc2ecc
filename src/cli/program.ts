import { createRequire } from "node:module";
import { Command, Option } from "commander";

const { version } = createRequire(import.meta.url)("strongweak/package.json") as { version: string };

/** Every command's arguments and help. A command's code is in commands/, and loads only when it runs. */
export const program: Command = new Command("strongweak")
  .description("Check API schemas, validate data against them, and make TypeScript and documentation from them.")
  .version(version)
  .exitOverride()
  .showHelpAfterError("Add --help to see how to call it.")
  .addHelpText(
    "after",
    `
A file named - is standard input. Results go to standard output, messages to standard error.
Exit status: 0 fine, 1 the input is bad, 2 the call is wrong.`,
  );

/** Lets an option be repeated. */
const each = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const outputOption = (): Option =>
  new Option("-o, --output <file>", "write to a file, which is replaced only if all goes well");
const includeOption = (): Option =>
  new Option("-I, --include <schema>", "another schema whose types may be named (repeatable)").argParser(each);
const externalOption = (description: string): Option =>
  new Option("--external <types>", `${description}, with commas between`).argParser((names, earlier?: string[]) => [
    ...(earlier ?? []),
    ...names.split(",").map((name) => name.trim()),
  ]);

const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  strongweak ${line}`).join("\n")}`;

program
  .command("check")
  .description("report the mistakes in schemas")
  .argument("<schema...>", "schema files, each checked by itself")
  .addOption(includeOption())
  .addOption(externalOption("types that the program supplies"))
  .option("--deny-warnings", "fail on warnings too")
  .addHelpText("after", examples("check shop.api", "check orders.api --include common.api --external Money"))
  .action(async (schemas, options) => (await import("./commands/check.js")).check(schemas, options));

program
  .command("docs")
  .description("document a schema in Markdown, or as one HTML page")
  .argument("<schema>", "a schema file")
  .addOption(new Option("--format <format>", "md unless the output's name ends in .html").choices(["md", "html"]))
  .option("--title <text>", "the heading of the document")
  .addOption(outputOption())
  .addHelpText("after", examples("docs shop.api > shop.md", "docs shop.api -o shop.html"))
  .action(async (schema, options) => (await import("./commands/docs.js")).docs(schema, options));
