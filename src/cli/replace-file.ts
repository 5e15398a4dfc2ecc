// Giving a file new content, all or nothing, and changing nothing else about it.
//
// Node runs a signal's listener only between tasks, so with one installed a migration that never yields could not be
// stopped. The content is therefore gathered in a draft, a file with no name, which needs no cleaning up however the
// process ends. Listeners are installed only while a finished draft is copied into place.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { codeOf } from "./exit.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const OWNER_ONLY = 0o600;
const COPY_BUFFER_BYTES = 2 ** 20;

/** A file may be writable though another cannot take its place: its folder is shut, it is another's, or is a mount. */
const cannotBeSwapped = (error: unknown): boolean =>
  ["EACCES", "EPERM", "EROFS", "EBUSY", "EXDEV", "EINVAL"].includes(codeOf(error) ?? "");

const temporaryName = (folder: string): string =>
  join(folder, `.strongweak-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);

/** Opens a draft for `target`. It is on the same disk if it can be, since the temporary folder is often memory. */
export function openDraft(target: string): number {
  try {
    return openNameless(dirname(target));
  } catch (error) {
    if (!cannotBeSwapped(error) || !fs.existsSync(target)) throw error;
    fs.accessSync(target, fs.constants.W_OK);
    return openNameless(tmpdir());
  }
}

function openNameless(folder: string): number {
  const path = temporaryName(folder);
  const descriptor = fs.openSync(path, "wx+", OWNER_ONLY);
  fs.unlinkSync(path);
  return descriptor;
}

/** Makes the draft the content of `target`, which is no symbolic link and need not exist. */
export async function replaceFile(target: string, draft: number): Promise<void> {
  const old = fs.statSync(target, { throwIfNoEntry: false });
  const temporary = temporaryName(dirname(target));
  const stopListening = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    remove(temporary);
    stopListening();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    // A new file would leave the other hard links with the old content.
    if (old && old.nlink > 1) return overwrite(target, draft);
    await swapIn(target, draft, temporary, old).catch((error: unknown) => {
      if (!old || !cannotBeSwapped(error)) throw error;
      remove(temporary);
      overwrite(target, draft);
    });
  } finally {
    remove(temporary);
    await hearSignals();
    stopListening();
  }
}

/** Signals are heard between two turns of the event loop. */
const hearSignals = (): Promise<void> => setImmediate().then(() => setImmediate());

function remove(path: string): void {
  if (fs.existsSync(path)) fs.unlinkSync(path);
}

async function swapIn(target: string, draft: number, temporary: string, old: fs.Stats | undefined): Promise<void> {
  const file = fs.openSync(temporary, "wx", old ? OWNER_ONLY : undefined);
  try {
    copyRange(draft, file, 0, fs.fstatSync(draft).size);
    if (old) {
      const made = fs.fstatSync(file);
      if (made.uid !== old.uid || made.gid !== old.gid) fs.fchownSync(file, old.uid, old.gid);
      copyExtendedAttributes(target, temporary);
      fs.fchmodSync(file, old.mode);
    }
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
  await hearSignals();
  fs.renameSync(temporary, target);
}

/** Node has no call for access lists and extended attributes. GNU's `cp` has; without it they are not kept. */
function copyExtendedAttributes(from: string, to: string): void {
  if (process.platform !== "linux") return;
  spawnSync("cp", ["--attributes-only", "--preserve=mode,xattr", "--", from, to], { stdio: "ignore" });
}

/** It never yields, so no signal is heard halfway. The file grows first, so a full disk leaves the old content. */
function overwrite(target: string, draft: number): void {
  const file = fs.openSync(target, fs.constants.O_WRONLY);
  try {
    const [oldSize, newSize] = [fs.fstatSync(file).size, fs.fstatSync(draft).size];
    try {
      copyRange(draft, file, oldSize, newSize);
      fs.fsyncSync(file);
    } catch (error) {
      fs.ftruncateSync(file, oldSize);
      throw error;
    }
    copyRange(draft, file, 0, Math.min(oldSize, newSize));
    fs.ftruncateSync(file, newSize);
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

function copyRange(from: number, to: number, start: number, end: number): void {
  const buffer = Buffer.allocUnsafe(COPY_BUFFER_BYTES);
  for (let position = start; position < end;) {
    const length = fs.readSync(from, buffer, 0, Math.min(buffer.length, end - position), position);
    position += fs.writeSync(to, buffer, 0, length, position);
  }
}
