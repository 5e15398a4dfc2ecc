import { isUtf8 } from "node:buffer";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as sw from "strongweak";
import { WeakProposal, type Proposal } from "./models.js";
import { StoredTalk, Talk } from "./talk.js";

/** Keeps the programme in talks.jsonl, and each draft in a file of its own. A file that is not valid throws. */
export function openStore(folder: string) {
  mkdirSync(join(folder, "drafts"), { recursive: true });
  // A Uuid holds no slash or dot, so the type keeps a request from naming any other file.
  const draftFile = (id: sw.Uuid) => join(folder, "drafts", `${id}.json`);
  const talksFile = join(folder, "talks.jsonl");
  let talks = existsSync(talksFile) ? readTalks(talksFile) : [];

  return {
    talks: () => talks,

    draft(id: sw.Uuid): WeakProposal | undefined {
      const file = draftFile(id);
      return existsSync(file) ? read(WeakProposal, readFileSync(file), file) : undefined;
    },

    saveDraft: (id: sw.Uuid, draft: WeakProposal) => write(draftFile(id), WeakProposal.stringify(draft)),

    /** A draft does not compile here, so none can reach the programme unchecked. */
    accept(draftId: sw.Uuid, { title, email, minutes, topics }: Proposal): Talk {
      const id = talks.reduce((most, each) => Math.max(most, each.id), 0) + 1;
      const talk = sw.orThrow(Talk.strengthen({ id, title, speakers: [email], minutes, topics }));
      const all = [...talks, talk];
      write(talksFile, all.map(StoredTalk.stringify).join("\n"));
      talks = all;
      rmSync(draftFile(draftId));
      return talk;
    },
  };
}

function readTalks(file: string): readonly Talk[] {
  const bytes = readFileSync(file);
  if (!isUtf8(bytes)) throw new Error(`${file}: must be saved as UTF-8`);
  const lines = bytes.toString().split(/\r\n?|\n/);
  return lines.flatMap((line, index) => (line.trim() ? [read(StoredTalk, line, `${file}:${index + 1}`)] : []));
}

function read<T>(codec: sw.Codec<T>, json: string | Uint8Array, place: string): T {
  const result = codec.parseJson(json);
  if (result._tag === "Left") throw new Error(`${place}: ${sw.formatFailure(result.left)}`);
  return result.right;
}

/** A crash leaves the old file or the new one, never a part. */
function write(file: string, text: string): void {
  writeFileSync(`${file}.new`, `${text}\n`);
  renameSync(`${file}.new`, file);
}
