import { closeSync, fstatSync, lstatSync, openSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { writeAll } from "./descriptors.js";
import { codeOf, OutputEnded, reasonOf, WRONG_CALL, wrongCall } from "./exit.js";
import { openDraft, replaceFile } from "./replace-file.js";

export type Write = (data: string | Uint8Array) => Promise<void>;

const STDOUT = 1;

/** Writes a whole result to a file, all or nothing, or to standard output if there is no path or it is `-`. */
export const writeOutput = (path: string | undefined, data: string | Uint8Array): Promise<void> =>
  streamOutput(path, (write) => write(data));

/**
 * Writes a result piece by piece; each write is a system call, so batch small ones. A file changes only once
 * `produce` has finished. If that throws or the process is stopped, the old file stays.
 */
export async function streamOutput(path: string | undefined, produce: (write: Write) => Promise<void>): Promise<void> {
  const name = path === undefined || path === "-" ? "to standard output" : path;
  const attempt = async <Result>(action: () => Result | Promise<Result>): Promise<Result> => {
    try {
      return await action();
    } catch (error) {
      throw cannotWrite(name, error);
    }
  };
  const produceInto = (descriptor: number): Promise<void> =>
    produce((data) => attempt(() => writeAll(descriptor, data)));

  const target = await attempt(() => destinationOf(path));
  if (typeof target === "number") return produceInto(target);

  // A device or a pipe must be written to, not replaced.
  const isFile = await attempt(() => statSync(target, { throwIfNoEntry: false })?.isFile() ?? true);
  const descriptor = await attempt(() => (isFile ? openDraft(target) : openSync(target, "w")));
  try {
    await produceInto(descriptor);
    if (isFile) await attempt(() => replaceFile(target, descriptor));
  } finally {
    await attempt(() => closeSync(descriptor));
  }
}

/**
 * Follows symbolic links to a path, which need not exist. A name for something already open, such as /dev/stdout,
 * gives its descriptor: to open it again would forget that the shell is appending.
 */
function destinationOf(path: string | undefined): string | number {
  if (path === undefined || path === "-") return STDOUT;
  // This throws on a loop of links, so what follows ends.
  const stats = statSync(path, { throwIfNoEntry: false });
  if (path.endsWith("/") || path.endsWith(sep)) throw Object.assign(new Error(), { code: stats ? "EISDIR" : "ENOENT" });
  // Windows names its devices and pipes outside any folder.
  if (process.platform === "win32" && stats && !stats.isFile()) return path;
  const folder = realpathSync.native(dirname(path));
  const name = basename(path);
  const holdsOurDescriptors = folder === "/dev/fd" || new RegExp(`^/proc/${process.pid}(/task/\\d+)?/fd$`).test(folder);
  if (holdsOurDescriptors && /^\d+$/.test(name)) return Number(name);
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return join(folder, name);
  // Not `join`, which would cancel `link/..` without following the link.
  const link = readlinkSync(path);
  const next = isAbsolute(link) ? link : folder + sep + link;
  // Another process's pipe, under /proc, is a link whose text is no path.
  return stats && !lstatSync(next, { throwIfNoEntry: false }) ? path : destinationOf(next);
}

/** Refuses an output that is one of the inputs, under any name, or through the shell's `>>`. */
export async function refuseOverwriting(output: string | undefined, inputs: readonly string[]): Promise<void> {
  const isStdout = output === undefined || output === "-";
  const target = identityOf(isStdout ? STDOUT : output);
  const same = inputs.find((input) => input !== "-" && target !== undefined && identityOf(input) === target);
  if (same !== undefined)
    throw wrongCall(`the output ${isStdout ? same : output} is also an input; choose another name`);
}

function identityOf(file: string | number): string | undefined {
  try {
    const stats = typeof file === "number" ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    // Whoever opens it reports why it cannot be opened.
    return undefined;
  }
}

function cannotWrite(name: string, error: unknown): OutputEnded {
  const code = codeOf(error);
  // A reader that has seen enough, such as `head`, is no error.
  if (code === "EPIPE") return new OutputEnded(0);
  const reason = code === "ENOENT" ? "its folder does not exist" : reasonOf(error);
  return new OutputEnded(WRONG_CALL, `cannot write ${name}: ${reason}`);
}
