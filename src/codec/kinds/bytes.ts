import type { Codec } from "../codec.js";
import { guardOf } from "../plan/steps.js";
import { fault } from "../failure/failure.js";
import { bytesOf, copyBytes, isBytes } from "../support/built-ins.js";
import { scalar } from "./scalars.js";

function readBase64(text: unknown): Uint8Array | undefined {
  // `atob` alone also admits blanks and missing padding.
  if (typeof text !== "string" || text.length % 4 || /[^A-Za-z\d+/]/.test(text.replace(/==?$/, ""))) return undefined;
  const binary = atob(text);
  const result = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) result[index] = binary.charCodeAt(index);
  return result;
}

function writeBase64(given: Uint8Array): string {
  const value = bytesOf(given) ?? given;
  let binary = "";
  // In slices, because a call takes only so many arguments.
  for (let start = 0; start < value.length; start += 4096) {
    binary += Reflect.apply(String.fromCharCode, undefined, value.subarray(start, start + 4096));
  }
  return btoa(binary);
}

/** Bytes: padded standard base64 on the wire and a `Uint8Array` in memory. Blanks and the URL alphabet fail. */
export const bytes: Codec<Uint8Array, string> = /* @__PURE__ */ scalar({
  scalar: "bytes",
  name: "bytes",
  guard: /* @__PURE__ */ guardOf("a Uint8Array", isBytes, "object", "instance"),
  copy: copyBytes,
  wire: {
    takes: ["string"],
    read: readBase64,
    write: writeBase64,
    fault: /* @__PURE__ */ fault("format", "must be padded base64 text", { format: "base64" }),
  },
  schema: {
    type: "string",
    contentEncoding: "base64",
    pattern: "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$",
  },
});
