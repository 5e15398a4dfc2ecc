import * as sw from "strongweak";
import { versioned } from "strongweak/versions";

export const Minutes = sw.refine("Minutes", sw.number, { integer: true, minimum: 5, maximum: 90 });
export type Minutes = sw.Infer<typeof Minutes>;

/** The first talks had one speaker each, and were stored without a version. */
const TalkV1 = sw.struct({
  id: sw.int,
  title: sw.string,
  email: sw.string,
  minutes: Minutes,
  topics: sw.array(sw.string),
});

/** A talk in the programme. */
export const Talk = sw.describe(
  sw.struct({
    id: sw.int,
    title: sw.string,
    speakers: sw.nonEmpty(sw.string),
    minutes: Minutes,
    topics: sw.array(sw.string),
  }),
  { name: "Talk" },
);
export type Talk = sw.Infer<typeof Talk>;

/** A talk as it is stored. It reads every version, and writes the newest. */
export const StoredTalk = versioned("version", 1, TalkV1, { untagged: true })
  .next(2, Talk, (change) => change.rename("email", "speakers").update("speakers", (email) => [email]))
  .build();
