// Asking a form's checks. On a page, the answers to an older draft never arrive after those to a newer one.
import type { Fault } from "../../codec/internal.js";
import { answerOf, UNCHECKED } from "../drafts/check-answer.js";
import type { Question } from "./checks.js";

type Answer = Fault | undefined;

export type Asker = (questions: readonly Question[]) => Promise<Answer[]>;

/** Each call stands alone, as a server's requests must. */
export const askAll: Asker = (questions) =>
  Promise.all(questions.map(({ run, value, path }) => answerOf(() => run(value, { path }))));

interface Waiting {
  readonly question: Question;
  readonly settle: (answer: Answer) => void;
}

const isSame = (one: Question, other: Question): boolean => one.run === other.run && one.value === other.value;

/**
 * A form library shows whichever verdict comes last. So once a call has its answers, it ends the older calls that are
 * still waiting, and lets them go first. Such a call takes the newer answer about the same value, and otherwise fails
 * as unchecked. It never gives another call's value, since two forms on a page may share a schema.
 */
export function askerInOrder(): Asker {
  const calls = new Set<Waiting[]>();
  return async (questions) => {
    const older = [...calls];
    const own: Waiting[] = [];
    calls.add(own);
    const answers = await Promise.all(
      questions.map(
        (question) =>
          new Promise<Answer>((settle) => {
            own.push({ question, settle });
            void askAll([question]).then(([answer]) => settle(answer));
          }),
      ),
    );
    const overtaken = older.filter((call) => calls.has(call));
    for (const { question, settle } of overtaken.flat()) {
      const at = questions.findIndex((each) => isSame(each, question));
      settle(at < 0 ? UNCHECKED : answers[at]);
    }
    // Timers fire in order, so a turn for each older call puts this one after them all.
    for (const _ of overtaken) await new Promise((resume) => setTimeout(resume));
    calls.delete(own);
    return answers;
  };
}
