/** A run that is over by then shows no bar. */
const DELAY = 500;
const INTERVAL = 100;
const WIDTH = 24;

/** A progress bar on standard error. It shows only on a terminal. */
export class Progress {
  readonly #isEnabled: boolean;
  #due = performance.now() + DELAY;
  #isShown = false;

  /** @param writesStdout whether results are printed meanwhile, which on a terminal would break up the bar */
  constructor(writesStdout: boolean) {
    const { stdout, stderr, env } = process;
    this.#isEnabled = stderr.isTTY && env.TERM !== "dumb" && !(writesStdout && stdout.isTTY);
  }

  /** @param fraction how much is done, if the size of the job is known */
  update(fraction: number | undefined, note: () => string): void {
    if (!this.#isEnabled || performance.now() < this.#due) return;
    this.#due = performance.now() + INTERVAL;
    this.#isShown = true;
    const done = Math.min(fraction ?? 0, 1);
    const bar = `[${"#".repeat(Math.floor(done * WIDTH)).padEnd(WIDTH, "-")}] ${Math.floor(done * 100)}% `;
    const text = (fraction === undefined ? "" : bar) + note();
    process.stderr.write(`\r${text.slice(0, (process.stderr.columns || 80) - 1)}\u001b[K`);
  }

  clear(): void {
    if (this.#isShown) process.stderr.write("\r\u001b[K");
    this.#isShown = false;
  }
}
