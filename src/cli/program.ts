import { createRequire } from "node:module";
import { Command, Option } from "commander";
import { ADVICE_ON_MODULES, wrongCall } from "./exit.js";

// The cast: it is our own package.json.
const { version } = createRequire(import.meta.url)("strongweak/package.json") as { version: string };

const HELP_HINT = "Add --help to see how to call it.";

/** The help or version that was asked for. It is a result, so `main.ts` writes it as one. */
export const requestedText: string[] = [];

/** Every command's arguments and help. A command's code is in commands/, and loads only when it runs. */
export const program: Command = new Command("strongweak")
  .description(
    "Check API schemas, validate and migrate data by them, and make TypeScript, OpenAPI and documentation from them.",
  )
  .version(version)
  .exitOverride()
  .configureOutput({ writeOut: (text) => requestedText.push(text) })
  .showHelpAfterError(HELP_HINT)
  .addHelpText(
    "after",
    `
A schema is a file like this; docs/reference/api-language.md in the package says the rest.
  user :: User = record
    name :: string
    tags :: [string]
    age  :: ? integer

A file named - is standard input. Results go to standard output, messages to standard error.
Exit status: 0 fine, 1 the input is bad, 2 the call is wrong.`,
  );

/** Lets an option be repeated. */
const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const outputOption = (): Option =>
  new Option("-o, --output <file>", "write to a file, which is replaced only if all goes well");
const includeOption = (): Option =>
  new Option("-I, --include <schema>", "another schema whose types may be named (repeatable)").argParser(repeatable);
const externalOption = (description: string): Option =>
  new Option("--external <types>", `${description}, with commas between`).argParser((names, earlier?: string[]) => [
    ...(earlier ?? []),
    ...names.split(",").map((name) => name.trim()),
  ]);

const allowFolderOption = (): Option =>
  new Option("--allow-folder <folder>", "follow a document's $refs into this folder too (repeatable)").argParser(
    repeatable,
  );

const inputFormatOption = (): Option =>
  new Option("--input-format <format>", "json unless a name ends in .jsonl, .ndjson or .cbor").choices([
    "json",
    "jsonl",
    "cbor",
  ]);
const dataFormatOption = (): Option =>
  new Option("--format <format>", "json unless the output's name ends in .cbor").choices(["json", "cbor"]);
const cborProfileOption = (description: string): Option =>
  new Option("--cbor-profile <profile>", description).choices(["api-tools", "plain"]);
const rootOption = (): Option =>
  new Option("--root <type>", "the type of the stored data, which decides where a default is needed");
const migrationsOption = (): Option =>
  new Option("--migrations <module>", "a JavaScript module that exports the changelog's custom migrations");

const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  strongweak ${line}`).join("\n")}`;

program
  .command("check")
  .description("report the mistakes in schemas")
  .argument("<schema...>", "schema files or OpenAPI documents, each checked by itself")
  .addOption(includeOption())
  .addOption(externalOption("types that the program supplies"))
  .addOption(allowFolderOption())
  .option("--deny-warnings", "fail on warnings too")
  .option("--since <old>", "also fail unless the changelog leads from this earlier schema")
  .addOption(rootOption())
  .addOption(migrationsOption())
  .addHelpText(
    "after",
    examples(
      "check shop.api",
      "check orders.api --include common.api --external Money",
      "check shop.api --since released/shop.api --root Order",
    ),
  )
  .action(async (schemas, options) => (await import("./commands/check.js")).check(schemas, options));

program
  .command("validate")
  .description("check data against a type, and print it normalised")
  .argument("<schema>", "a schema file, an OpenAPI document, or a JavaScript module that exports codecs")
  .argument("<type>", "a type's or an export's name, or an expression such as '[Order]'")
  .argument("<file...>", "JSON or CBOR files, or JSON Lines files with one value a line")
  .addOption(inputFormatOption())
  .addOption(dataFormatOption())
  .addOption(cborProfileOption("api-tools, or plain for an OpenAPI document or a module, unless given"))
  .option("--use-defaults", "give a missing key its field's default")
  .option("--enforce-read-only-fields", "replace what is sent for a read-only field with its default")
  .option("--no-enforce-filters", "only warn of a value that breaks a filter")
  .option("--no-liberal", "refuse quoted integers, 0 and 1 for booleans, null for [] or {}, and missing keys")
  .addOption(includeOption())
  .addOption(externalOption("types to accept any JSON for"))
  .addOption(
    new Option("--view <side>", "OpenAPI: excuse readOnly properties in a request, writeOnly in a response").choices([
      "request",
      "response",
    ]),
  )
  .addOption(
    new Option("--discriminator <use>", "OpenAPI: select checks only the schema that the tag names").choices([
      "hint",
      "select",
    ]),
  )
  .addOption(allowFolderOption())
  .addOption(new Option("-q, --quiet", "print no data").conflicts("output"))
  .addOption(outputOption())
  .addHelpText(
    "after",
    examples(
      "validate shop.api Order order.json",
      "validate shop.api Order orders.jsonl --use-defaults -o clean.jsonl",
      "validate shop.api Order order.json -o order.cbor",
      "validate models.js Settings old.jsonl -o new.jsonl",
    ),
  )
  .action(async (schema, type, files, options) =>
    (await import("./commands/validate.js")).validate(schema, type, files, options),
  );

program
  .command("generate")
  .description("write a TypeScript module with a schema's types and codecs")
  .argument("<schema>", "a schema file, an OpenAPI document or a JSON Schema")
  .option("--import <module>", "where undeclared types come from; or Type,Type=MODULE (repeatable)", repeatable)
  .option("--conversions <module>", 'where the functions named by "with" come from (default: the --import module)')
  .addOption(
    new Option(
      "--integers <type>",
      "number refuses what is past 2^53; bigint has all 64 bits (default: number, but bigint for OpenAPI's int64)",
    ).choices(["number", "bigint"]),
  )
  .option("--operation <name>", 'OpenAPI: only this operationId, "GET /path" or tag:NAME (repeatable)', repeatable)
  .option("--camel-case", "OpenAPI: name fields in camel case")
  .option("--formats", "OpenAPI: check formats, and make a date-time a Date")
  .option("--defaults", "OpenAPI: fill in the default of an absent property")
  .option("--infer-types", "OpenAPI: take a schema with properties but no type for an object, and so on")
  .addOption(
    new Option(
      "--unknown-keys <policy>",
      "OpenAPI: for keys that a schema allows but does not mention (default: drop)",
    ).choices(["drop", "keep"]),
  )
  .addOption(
    new Option("--discriminator <use>", "OpenAPI: let a discriminator's tag choose the branch").choices(["select"]),
  )
  .option("--name <name>", "the name of a JSON Schema's root (default: its title, or Root)")
  .option("--all-warnings", "OpenAPI: show every warning, not just the first of each kind")
  .addOption(allowFolderOption())
  .option("--check", "write nothing, and fail if the output file is out of date")
  .addOption(outputOption())
  .addHelpText(
    "after",
    examples(
      "generate shop.api -o src/shop.ts",
      "generate shop.api -o src/shop.ts --check",
      "generate orders.api --import ./common.js",
      "generate vendor.yaml -o src/vendor.ts --operation tag:orders --camel-case",
    ),
  )
  .action(async (schema, options) => (await import("./commands/generate.js")).generate(schema, options));

program
  .command("openapi")
  .description("make one OpenAPI document from schemas and documents")
  .argument(
    "<schema...>",
    "schema files, JavaScript modules (each with the exports wanted, or else all) and OpenAPI documents; later ones win",
  )
  .addOption(
    new Option("--target <version>", "that of the documents given, or else 3.1").choices(["2.0", "3.0", "3.1", "3.2"]),
  )
  .addOption(
    new Option("--format <format>", "json unless the output's name ends in .yaml or .yml").choices(["json", "yaml"]),
  )
  .addOption(includeOption())
  .addOption(externalOption("types to accept any JSON for, unless a document defines them"))
  .addOption(allowFolderOption())
  .addOption(outputOption())
  .addHelpText(
    "after",
    examples(
      "openapi shop.api --target 3.0",
      "openapi paths.yaml shop.api -o openapi.yaml",
      "openapi models.js Settings",
    ),
  )
  .action(async (schemas, options) => (await import("./commands/openapi.js")).openapi(schemas, options));

program
  .command("docs")
  .description("document a schema in Markdown, or as one HTML page")
  .argument("<schema>", "a schema file")
  .addOption(new Option("--format <format>", "md unless the output's name ends in .html").choices(["md", "html"]))
  .option("--title <text>", "the heading of the document")
  .addOption(outputOption())
  .addHelpText("after", examples("docs shop.api > shop.md", "docs shop.api -o shop.html"))
  .action(async (schema, options) => (await import("./commands/docs.js")).docs(schema, options));

program
  .command("diff")
  .description("print the changelog entries that a changed schema still lacks")
  .argument("<old>", "the earlier schema")
  .argument("<new>", "the changed schema")
  .option("--all", "print every difference, whatever the changelog already says")
  .addOption(rootOption())
  .addOption(migrationsOption())
  .addOption(outputOption())
  .addHelpText("after", examples("diff released/shop.api shop.api", "diff v1.api v3.api --all --root Order"))
  .action(async (older, newer, options) => (await import("./commands/diff.js")).diff(older, newer, options));

program
  .command("migrate")
  .description("carry stored data from one version of a schema to a later one")
  .argument("<old>", "the schema that the data has")
  .argument("<new>", "a later schema, with its changelog")
  .argument("<type>", "the type of the data, such as Order or '[Order]'")
  .argument("<file>", "a JSON or CBOR file, or a JSON Lines file with one value a line")
  .option("--from <version>", "the version of the data (default: the newest in the old changelog)")
  .option("--to <version>", "the version to stop at (default: the newest in the new changelog)")
  .addOption(migrationsOption())
  .addOption(inputFormatOption())
  .addOption(dataFormatOption())
  .addOption(cborProfileOption("api-tools unless given"))
  .option("--dry-run", "write no data; say how many values each step touches")
  .addOption(
    new Option("--checks <level>", "when to check the data against the schema")
      .choices(["none", "start-and-end", "custom", "all"])
      .default("custom"),
  )
  .addOption(includeOption())
  .addOption(externalOption("types whose values are carried along unchecked"))
  .addOption(outputOption())
  .addHelpText(
    "after",
    examples(
      "migrate v1.api shop.api Order orders.jsonl --migrations migrations.js --dry-run",
      "migrate v1.api shop.api '[Order]' orders.json --to 2 -o orders-v2.json",
      "migrate v1.api shop.api '[Order]' orders.cbor -o orders-new.cbor",
    ),
  )
  .action(async (older, newer, type, file, options) =>
    (await import("./commands/migrate.js")).migrate(older, newer, type, file, options),
  );

// With a module, the arguments are too few, which is not the thing to say.
program.hook("preSubcommand", (_, command) => {
  if (command.name() === "migrate" && /\.[cm]?[jt]s$/i.test(program.args[1] ?? "")) throw wrongCall(ADVICE_ON_MODULES);
});

// A missing argument is often an earlier one than the error names, so show them all.
for (const command of program.commands) {
  command.showHelpAfterError(`Usage: strongweak ${command.name()} ${command.usage()}\n${HELP_HINT}`);
}
