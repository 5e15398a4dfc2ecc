/** A media type without its parameters. */
export const essenceOf = (mediaType: unknown): string => String(mediaType).split(";")[0]!.trim().toLowerCase();

/** Whether a media type is JSON, as `application/json` and `application/problem+json` are. */
export const isJson = (mediaType: unknown): boolean => /[/+]json$/.test(essenceOf(mediaType));
