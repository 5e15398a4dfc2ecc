// The codecs that have no parts: how a module writes each, its type there, and the codec itself.
import * as sw from "../../index.js";

interface Word {
  readonly type: string;
  readonly make: () => sw.AnyCodec;
  /** Unset for an export of the core. Otherwise a module defines a constant of this name with this code. */
  readonly code?: string;
}

const core = (type: string, codec: sw.AnyCodec): Word => ({ type, make: () => codec });

const words = () => ({
  unknown: core("unknown", sw.unknown),
  string: core("string", sw.string),
  number: core("number", sw.number),
  boolean: core("boolean", sw.boolean),
  date: core("Date", sw.date),
  bytes: core("Uint8Array", sw.bytes),
  day: core("sw.Day", sw.day),
  time: core("sw.Time", sw.time),
  duration: core("sw.Duration", sw.duration),
  email: core("sw.Email", sw.email),
  uuid: core("sw.Uuid", sw.uuid),
  url: core("sw.Url", sw.url),
  hostname: core("sw.Hostname", sw.hostname),
  ipv4: core("sw.Ipv4", sw.ipv4),
  ipv6: core("sw.Ipv6", sw.ipv6),
  int8: core("sw.Int8", sw.int8),
  int16: core("sw.Int16", sw.int16),
  int32: core("sw.Int32", sw.int32),
  uint8: core("sw.Uint8", sw.uint8),
  uint16: core("sw.Uint16", sw.uint16),
  uint32: core("sw.Uint32", sw.uint32),
  int64: { type: "sw.Int64", code: "sw.asJsonNumber(sw.int64)", make: () => sw.asJsonNumber(sw.int64) },
  uint64: { type: "sw.Uint64", code: "sw.asJsonNumber(sw.uint64)", make: () => sw.asJsonNumber(sw.uint64) },
  bigInteger: { type: "bigint", code: "sw.asJsonNumber(sw.bigint)", make: () => sw.asJsonNumber(sw.bigint) },
  integer: {
    type: "number",
    code: "sw.check(sw.number, { integer: true })",
    make: () => sw.check(sw.number, { integer: true }),
  },
  file: { type: "Blob", code: "sw.instanceOf(Blob)", make: () => sw.instanceOf(Blob) },
  nothing: {
    type: "never",
    code: 'sw.withMessage(sw.narrow(sw.string, { test: (_): _ is never => false }), "is not allowed")',
    make: () => sw.withMessage(sw.check(sw.string, { test: () => false }), "is not allowed"),
  },
});

export type ScalarName = keyof ReturnType<typeof words>;

export const VOCABULARY: Readonly<Record<ScalarName, Word>> = /* @__PURE__ */ words();
