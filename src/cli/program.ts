import { createRequire } from "node:module";
import { Command } from "commander";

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

program
  .command("check")
  .description("report the mistakes in schemas")
  .argument("<schema...>", "schema files")
  .action(async (schemas) => (await import("./commands/check.js")).check(schemas));
