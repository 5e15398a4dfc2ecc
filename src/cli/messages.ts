import { Exit, OutputEnded } from "./exit.js";

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 } as const;

/** Styles text for standard error. It does nothing unless that is a terminal, or if `NO_COLOR` is set. */
export function paint(style: keyof typeof STYLES, text: string): string {
  const { stderr, env } = process;
  return stderr.isTTY && !env.NO_COLOR && env.TERM !== "dumb" ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text;
}

/** Writes a line to standard error. Results belong in `output.ts`. */
export function say(message: string): void {
  process.stderr.write(`${message}\n`);
}

export const label = (severity: "error" | "warning"): string =>
  paint(severity === "error" ? "red" : "yellow", `${severity}:`);

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** Runs a task for each item, going on past those that fail, and then ends with the worst status. */
export async function forEachDespiteErrors<Item>(
  items: readonly Item[],
  task: (item: Item) => Promise<void>,
): Promise<void> {
  let worst = 0;
  for (const item of items) {
    try {
      await task(item);
    } catch (error) {
      if (!(error instanceof Exit)) throw error;
      if (error.message) say(`${label("error")} ${error.message}`);
      worst = Math.max(worst, error.status);
      if (error instanceof OutputEnded) break;
    }
  }
  if (worst > 0) throw new Exit(worst);
}
