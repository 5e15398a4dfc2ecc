import * as sw from "strongweak";
import { failure } from "../support/results.js";

/** The bytes that hex spells, with any blanks in it. */
export const fromHex = (text) => new Uint8Array(Buffer.from(text.replace(/\s/g, ""), "hex"));

export const toHex = (bytes) => Buffer.from(bytes).toString("hex");

/** Each issue as "path code @offset". */
export const located = (result) =>
  sw
    .issues(failure(result))
    .map(({ path, code, params }) => `${path.join(".")} ${code} @${JSON.stringify(params.offset)}`.trim());
