// RFC 7578. The platform's `FormData` would rewrite line breaks, replace bad bytes, and give no part a media type.
import { JSON_TYPE, MULTIPART, OCTETS, parameterOf } from "../media-types.js";
import { misspelt, percentOf, unwritable, type Pair } from "../text/escaping.js";
import { textOf, type Bytes } from "./bytes.js";

/** As browsers write a name. */
const quoted = (name: string): string => `"${name.replace(/["\r\n]/g, percentOf)}"`;
const unquoted = (name: string): string => name.replace(/%(?:22|0D|0A)/g, decodeURIComponent);

export function writeMultipart(pairs: readonly Pair[]): { body: Blob; type: string } {
  const boundary = Array.from(crypto.getRandomValues(new Uint32Array(4)), (word) => word.toString(36)).join("");
  const parts = pairs.flatMap(([name, value, isJson]) => {
    if (unquoted(name) !== name) unwritable("the name of a part would be read as another");
    const file = typeof value === "string" ? "" : `; filename=${quoted("name" in value ? String(value.name) : "blob")}`;
    const type = typeof value === "string" ? isJson && JSON_TYPE : value.type || OCTETS;
    const head = `Content-Disposition: form-data; name=${quoted(name)}${file}${type ? `\r\nContent-Type: ${type}` : ""}`;
    return [`--${boundary}\r\n${head}\r\n\r\n`, value, "\r\n"];
  });
  return { body: new Blob([...parts, `--${boundary}--\r\n`]), type: `${MULTIPART}; boundary=${boundary}` };
}

/** `takes` says whether the model wants a file or text under a name, if it has a wish. @throws FailureError */
export function readMultipart(
  bytes: Bytes,
  type: string,
  takes: (name: string) => "file" | "text" | undefined,
): Pair[] {
  const boundary = parameterOf(type, "boundary") || misspelt("must have a boundary in its media type");
  // One character for each byte, so a place in the text is a place in the bytes.
  const text = new TextDecoder("latin1").decode(bytes);
  const malformed = (): never => misspelt("must be a whole multipart body");
  const pairs: Pair[] = [];
  let at = text.indexOf(`--${boundary}`);
  if (at < 0) malformed();
  for (at += boundary.length + 2; !text.startsWith("--", at);) {
    const end = text.indexOf(`\r\n--${boundary}`, at);
    const blank = text.indexOf("\r\n\r\n", at);
    if (end < 0 || blank < 0 || blank > end) malformed();
    const head = textOf(bytes.subarray(at, blank));
    const content = bytes.subarray(blank + 4, end);
    const disposition = /^content-disposition:(.*)/im.exec(head)?.[1] ?? "";
    const partType = /^content-type:(.*)/im.exec(head)?.[1]?.trim() ?? "";
    const name = unquoted(parameterOf(disposition, "name") ?? malformed());
    const filename = parameterOf(disposition, "filename");
    const isFile = (takes(name) ?? (filename === undefined ? "text" : "file")) === "file";
    // A browser sends a nameless empty file for an input in which none was chosen.
    if (filename !== "" || content.length > 0) {
      const file = isFile && new File([content], unquoted(filename ?? "blob"), { type: partType });
      pairs.push([name, file || textOf(content, parameterOf(partType, "charset"))]);
    }
    at = end + boundary.length + 4;
  }
  return pairs;
}
