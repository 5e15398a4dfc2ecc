import type { Rung } from "./rung.js";

/** An integer from 0 to 255. */
export type Uint8 = number & Rung<"Uint8", number>;
/** An integer from 0 to 65,535. */
export type Uint16 = number & Rung<"Uint16", number>;
/** An integer from 0 to 2^32 - 1. */
export type Uint32 = number & Rung<"Uint32", number>;
/** An integer from -128 to 127. */
export type Int8 = number & Rung<"Int8", number>;
/** An integer from -32,768 to 32,767. */
export type Int16 = number & Rung<"Int16", number>;
/** An integer from -2^31 to 2^31 - 1. */
export type Int32 = number & Rung<"Int32", number>;
/** An integer that a `number` holds exactly: less than 2^53 either way. */
export type Int = number & Rung<"Int", number>;
/** An integer from 0 to 2^53 - 1. */
export type Natural = number & Rung<"Natural", number>;
/** An integer from 0 to 2^64 - 1. */
export type Uint64 = bigint & Rung<"Uint64", bigint>;
/** An integer from -2^63 to 2^63 - 1. */
export type Int64 = bigint & Rung<"Int64", bigint>;
/** An email address. */
export type Email = string & Rung<"Email", string>;
/** RFC 3339 text for an instant. */
export type DateTime = string & Rung<"DateTime", string>;
/** A ULID. */
export type Ulid = string & Rung<"Ulid", string>;
/** A Nano ID. */
export type Nanoid = string & Rung<"Nanoid", string>;
/** A CUID. */
export type Cuid2 = string & Rung<"Cuid2", string>;
/** A UUID in its hyphenated form. */
export type Uuid = string & Rung<"Uuid", string>;
/** The text of an absolute URL. */
export type Url = string & Rung<"Url", string>;
/** The text of an http or https address. */
export type WebUrl = string & Rung<"WebUrl", string>;
/** The name of a host. */
export type Hostname = string & Rung<"Hostname", string>;
/** The text of an IPv4 address. */
export type Ipv4 = string & Rung<"Ipv4", string>;
/** The text of an IPv6 address. */
export type Ipv6 = string & Rung<"Ipv6", string>;
/** A day of the calendar: `2001-02-03`. */
export type Day = string & Rung<"Day", string>;
/** A time of day with its offset: `04:05:06Z`. */
export type Time = string & Rung<"Time", string>;
/** A day and a time with no offset: `2001-02-03T04:05`. */
export type LocalDateTime = string & Rung<"LocalDateTime", string>;
/** A time of day with no offset: `14:30`. */
export type LocalTime = string & Rung<"LocalTime", string>;
/** A month of a year: `2001-02`. */
export type Month = string & Rung<"Month", string>;
/** A week of a year: `2001-W05`. */
export type Week = string & Rung<"Week", string>;
/** A colour: `#ff8800`. */
export type Color = string & Rung<"Color", string>;
/** A length of time: `P3DT4H`. */
export type Duration = string & Rung<"Duration", string>;

/** An array with at least one element. It weakens to `readonly Item[]`: the elements stay strong. */
export type NonEmpty<Item> = readonly [Item, ...Item[]] & Rung<"NonEmpty", readonly Item[]>;

/** An array of exactly `N` elements, typed as a tuple up to 32. It weakens to `readonly Item[]`. */
export type Sized<N extends number, Item> = Repeated<N, Item> & Rung<`Sized${N}`, readonly Item[]>;

type Repeated<N extends number, Item, Items extends readonly Item[] = readonly []> = number extends N
  ? readonly Item[]
  : Items["length"] extends N
    ? Items
    : Items["length"] extends 32
      ? readonly Item[] & { readonly length: N }
      : Repeated<N, Item, readonly [...Items, Item]>;
