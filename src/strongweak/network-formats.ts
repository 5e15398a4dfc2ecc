import type { Codec } from "../codec/internal.js";
import type { Hostname, Ipv4, Ipv6, WebUrl } from "../types/strong-types.js";
import { formatted } from "./formatted.js";

const LONGEST_HOSTNAME = 253;
const LABEL = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i;

/**
 * A host's name as RFC 1123 has it: labels of ASCII letters, digits and inner hyphens, with no dot at the end.
 * A label that starts with `xn--` is not decoded.
 */
export const hostname: Codec<Hostname, string> = /* @__PURE__ */ formatted(
  "Hostname",
  "hostname",
  "a host name",
  (text) => text.length <= LONGEST_HOSTNAME && text.split(".").every((label) => LABEL.test(label)),
);

const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;

/** An IPv4 address in dotted decimal. A leading zero fails, since some programs read it as octal. */
export const ipv4: Codec<Ipv4, string> = /* @__PURE__ */ formatted("Ipv4", "ipv4", "an IPv4 address", (text) =>
  IPV4.test(text),
);

const LONGEST_IPV6 = 45;

function isIpv6(text: string): boolean {
  if (text.length > LONGEST_IPV6) return false;
  // An IPv4 address at the end stands for two groups.
  const lastAt = text.lastIndexOf(":") + 1;
  const halves = (IPV4.test(text.slice(lastAt)) ? `${text.slice(0, lastAt)}0:0` : text).split("::");
  const groups = halves.flatMap((half) => (half ? half.split(":") : []));
  const isComplete = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return isComplete && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

/** An IPv6 address in any spelling of RFC 4291. Brackets, a zone and a prefix length fail. */
export const ipv6: Codec<Ipv6, string> = /* @__PURE__ */ formatted("Ipv6", "ipv6", "an IPv6 address", isIpv6);

/** The scheme and the authority. A browser refuses nothing that comes after them. */
const WEB_ORIGIN = /^[Hh][Tt][Tt][Pp][Ss]?:\/\/[^/\\?#]+/;

/** Turning a name into Punycode takes more than linear time, and no real host comes near this. */
const LONGEST_HOST = 1024;

// oxlint-disable-next-line no-control-regex -- a browser drops some of these, so the text would not be what it reads
const CONTROL_OR_LAST_BLANK = /[\0-\x1f\x7f]| $/;

function isWebUrl(text: string): boolean {
  const origin = WEB_ORIGIN.exec(text)?.[0];
  if (!origin || origin.length - origin.lastIndexOf("@") > LONGEST_HOST || CONTROL_OR_LAST_BLANK.test(text))
    return false;
  try {
    // With the slash, a blank at the end of the host is not trimmed away.
    return new URL(`${origin}/`).host !== "";
  } catch {
    return false;
  }
}

/**
 * An address that starts with `http://` or `https://` and a host, as browsers read it: unlike `url`, it may hold any
 * script, and blanks or brackets after the host. The text is kept as it is. Control characters and outer blanks fail.
 */
export const webUrl: Codec<WebUrl, string> = /* @__PURE__ */ formatted(
  "WebUrl",
  "web-url",
  "an http or https address",
  isWebUrl,
  WEB_ORIGIN,
);
