// From the bytes of a file or a message to its text.
import type { Either } from "fp-ts/lib/Either.js";
import { fault, leaf, type Failure, type Fault } from "../failure/failure.js";
import { bytesOf } from "../support/built-ins.js";
import { once } from "../support/memo.js";

const refuse = (code: string, message: string, params?: Fault["params"]): Either<Failure, never> => ({
  _tag: "Left",
  left: leaf("JSON", fault(code, message, params)),
});

export const BYTE_ORDER_MARK = "\ufeff";

/** JSON starts with ASCII, so the place of its zero bytes tells the encoding as surely as a byte-order mark does. */
function encodingOf([first, second, third, fourth]: Uint8Array): "UTF-8" | "UTF-16BE" | "UTF-16LE" | "UTF-32" {
  if (first === 0) return second === 0 ? "UTF-32" : "UTF-16BE";
  if (third === 0 && fourth === 0) return "UTF-32";
  if (first === 0xfe) return "UTF-16BE";
  return first === 0xff || second === 0 ? "UTF-16LE" : "UTF-8";
}

const utf8 = /* @__PURE__ */ once(() => new TextDecoder("UTF-8", { fatal: true }));

/** Text without its byte-order mark. Bytes are UTF-8, or UTF-16 if they start with its mark or with ASCII in it. */
export function decodeText(input: string | Uint8Array | ArrayBuffer): Either<Failure, string> {
  if (typeof input === "string") return { _tag: "Right", right: input[0] === BYTE_ORDER_MARK ? input.slice(1) : input };
  const bytes = bytesOf(input);
  if (!bytes) return refuse("type", "must be text or bytes");
  const encoding = encodingOf(bytes);
  if (encoding === "UTF-32") return refuse("encoding", "is UTF-32; save it as UTF-8");
  try {
    const decoder = encoding === "UTF-8" ? utf8() : new TextDecoder(encoding, { fatal: true });
    return { _tag: "Right", right: decoder.decode(bytes) };
  } catch {
    return refuse("encoding", `is not valid ${encoding}; save it as UTF-8`, { encoding });
  }
}
