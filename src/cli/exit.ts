import { getSystemErrorMap } from "node:util";

export const BAD_INPUT = 1;
export const WRONG_CALL = 2;

/** Ends a command with a message and no stack trace. An empty message means that all has been said. */
export class Exit extends Error {
  readonly status: number;

  constructor(status: number, message = "") {
    super(message);
    this.status = status;
  }
}

/** Nothing more can be written, so there is no point in going on to the next input. */
export class OutputEnded extends Exit {}

export const badInput = (message?: string): Exit => new Exit(BAD_INPUT, message);
export const wrongCall = (message: string): Exit => new Exit(WRONG_CALL, message);

/** The system's code for an error, such as "ENOENT". */
export const codeOf = (error: unknown): string | undefined =>
  error instanceof Error && "code" in error ? String(error.code) : undefined;

/** The cause of an error in plain words: "no such file or directory". */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // The cast: any other error lacks both.
  const { code, errno } = error as NodeJS.ErrnoException;
  if (code === "EISDIR") return "it is a directory";
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || error.message;
}

export const ADVICE_ON_MODULES =
  "migrate takes two .api schemas. A versioned codec migrates what it reads, so for a JavaScript module run:\n" +
  "  strongweak validate MODULE TYPE FILE -o OUTPUT";
