export const JSON_TYPE = "application/json";
export const PROBLEM = "application/problem+json";
export const FORM = "application/x-www-form-urlencoded";
export const MULTIPART = "multipart/form-data";
export const EVENTS = "text/event-stream";
export const OCTETS = "application/octet-stream";

/** A media type without its parameters. */
export const essenceOf = (mediaType: unknown): string => String(mediaType).split(";")[0]!.trim().toLowerCase();

/** Whether a media type is JSON, as `application/json` and `application/problem+json` are. */
export const isJson = (mediaType: unknown): boolean => /[/+]json$/.test(essenceOf(mediaType));

/** Whether it has one JSON value on each line. A JSON text sequence puts a mark before each. */
export const isJsonLines = (mediaType: unknown): boolean =>
  /[/+](?:x-)?(?:jsonl|ndjson|jsonlines|json-seq)$/.test(essenceOf(mediaType));

/** Whether a media type without parameters is in a range such as `image/*`. */
export const isInRange = (essence: string, range: string): boolean =>
  range === "*/*" || (range.endsWith("/*") && essence.startsWith(range.slice(0, -1)));

/** The value of a header's parameter, such as `charset`. */
export function parameterOf(header: string, name: string): string | undefined {
  for (const [, key, quoted, plain] of header.matchAll(/;\s*([\w*-]+)=(?:"([^"]*)"|([^;\s]*))/g))
    if (key!.toLowerCase() === name) return quoted ?? plain;
  return undefined;
}
