import { rmSync } from "node:fs";
import { open, realpath, rename, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { Exit, reasonOf, wrongCall } from "./exit.js";

export type Write = (data: string | Uint8Array) => Promise<void>;

/** Writes a whole result to a file, atomically, or to standard output if there is no path or it is `-`. */
export const writeOutput = (path: string | undefined, data: string | Uint8Array): Promise<void> =>
  streamOutput(path, (write) => write(data));

/**
 * Writes a result piece by piece; each write is a system call, so batch small ones. A file appears under its name
 * only once `produce` has finished. If that throws or the process is stopped, the old file stays.
 */
export async function streamOutput(path: string | undefined, produce: (write: Write) => Promise<void>): Promise<void> {
  if (path === undefined || path === "-") return produce(writeStdout);
  const attempt = <Result>(action: Promise<Result>): Promise<Result> =>
    action.catch((error: unknown) => Promise.reject(cannotWrite(path, error)));

  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile()) {
    // A device or a pipe must be written to, not replaced.
    const device = await attempt(open(path, "w"));
    return produce((data) => attempt(device.writeFile(data))).finally(() => device.close());
  }

  const target = existing ? await attempt(realpath(path)) : path;
  const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${unique}.tmp`);
  await removingAfterwards(temporary, async () => {
    const file = await attempt(open(temporary, "wx"));
    try {
      if (existing) await attempt(file.chmod(existing.mode));
      await produce((data) => attempt(file.writeFile(data)));
      await attempt(file.sync());
    } finally {
      await attempt(file.close());
    }
    await attempt(rename(temporary, target));
  });
}

/** Refuses an output that is one of the inputs, under any name. */
export async function refuseOverwriting(output: string | undefined, inputs: readonly string[]): Promise<void> {
  const identity = (path: string): Promise<string | undefined> =>
    stat(path, { bigint: true }).then(
      (stats) => (path !== "-" && stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined),
      () => undefined,
    );
  const target = output === undefined ? undefined : await identity(output);
  if (target !== undefined && (await Promise.all(inputs.map(identity))).includes(target)) {
    throw wrongCall(`the output ${output} is also an input; choose another name`);
  }
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

async function removingAfterwards(path: string, task: () => Promise<void>): Promise<void> {
  const cleanUp = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    process.off("exit", cleanUp);
    try {
      rmSync(path, { force: true });
    } catch {
      // Where the file could not be made, that is the error to report.
    }
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.on("exit", cleanUp);
  await task().finally(cleanUp);
}

const writeStdout: Write = (data) =>
  new Promise((resolve, reject) => {
    process.stdout.write(data, (error) => (error ? reject(cannotWrite("to standard output", error)) : resolve()));
  });

/** A reader that has seen enough, such as `head`, is no error. */
const cannotWrite = (target: string, error: unknown): Exit => {
  // The cast: any other error has no such code.
  const { code } = error as NodeJS.ErrnoException;
  if (code === "EPIPE") return new Exit(0);
  return wrongCall(`cannot write ${target}: ${code === "ENOENT" ? "its folder does not exist" : reasonOf(error)}`);
};
