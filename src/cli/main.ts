#!/usr/bin/env node
import "../fast/index.js";
import { CommanderError } from "commander";
import { BAD_INPUT, Exit, reasonOf, WRONG_CALL } from "./exit.js";
import { label, say } from "./messages.js";
import { program, requestedText } from "./program.js";

// A failed write is reported to the writer; without a listener it would also crash the process.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

try {
  await program.parseAsync().catch(async (error: unknown) => {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) throw new Exit(WRONG_CALL);
    await (await import("./output.js")).writeOutput(undefined, requestedText.join(""));
  });
} catch (error) {
  if (reasonOf(error)) say(`${label("error")} ${reasonOf(error)}`);
  process.exitCode = error instanceof Exit ? error.status : BAD_INPUT;
}

// A user's module may have left a timer or a connection open, which must not keep a finished command alive.
for (const stream of [process.stdout, process.stderr]) await new Promise((flushed) => stream.write("", flushed));
setTimeout(() => process.exit()).unref();
