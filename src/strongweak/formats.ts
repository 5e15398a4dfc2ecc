import type { Codec } from "../codec/internal.js";
import type { Email, Url, Uuid } from "../types/strong-types.js";
import { formatted } from "./formatted.js";

const EMAIL =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?\.)+[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i;

/**
 * An everyday email address of at most 254 characters: ASCII, with a dot in its domain.
 * Quoted names and IP addresses in brackets fail, although RFC 5321 admits them.
 */
export const email: Codec<Email, string> = /* @__PURE__ */ formatted(
  "Email",
  "email",
  "an email address",
  (text) => text.length <= 254 && EMAIL.test(text),
);

/** A UUID of any version, hyphenated, in either case. Any other text fails. */
export const uuid: Codec<Uuid, string> = /* @__PURE__ */ formatted("Uuid", "uuid", "a UUID", (text) =>
  /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text),
);

// RFC 3986 in parts. No group repeats, so the time is linear and long text cannot exhaust the regex engine.
const URI =
  /^[a-z][a-z\d+.-]*:(?:\/\/([^/?#]*)(?![^/?#])|(?!\/\/))[\w.~!$&'()*+,;=:@/?%-]*(?:#[\w.~!$&'()*+,;=:@/?%-]*)?$/i;
const AUTHORITY = /^(?:[\w.~!$&'()*+,;=:%-]*@)?(\[[\da-f:.]+\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?$/i;

function isUri(text: string): boolean {
  const parts = URI.exec(text);
  const authority = parts && AUTHORITY.exec(parts[1] ?? "");
  if (!authority || text.length === text.indexOf(":") + 1 || /%(?![\da-f]{2})/i.test(text)) return false;
  const host = authority[1]!;
  // The web's schemes need a host. For the grammar of IPv6 the platform's parser is at hand.
  return host ? host[0] !== "[" || URL.canParse(`http://${host}`) : !/^(?:https?|wss?|ftp):/i.test(text);
}

/**
 * The text of an absolute URL as RFC 3986 writes it, of any scheme. Relative references, blanks and unescaped
 * non-ASCII text fail. It does not say that a link is safe to follow: `javascript:` is a scheme too.
 */
export const url: Codec<Url, string> = /* @__PURE__ */ formatted("Url", "uri", "an absolute URL", isUri);
