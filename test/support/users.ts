// What a user might write: the functions and helpers that the source of a random model calls.
import * as t from "io-ts";
import { withValidate } from "io-ts-types";
import * as sw from "strongweak";
import { versioned } from "strongweak/versions";
import { z } from "zod";

export class Box<Content> {
  constructor(readonly content: Content) {}
  toJSON() {
    return this.content;
  }
}

export const boxed = <C extends sw.AnyCodec>(codec: C) =>
  sw.convert("Box", codec, {
    strengthen: (content) => sw.right(new Box(content)),
    weaken: (box: Box<C["_A"]>) => box.content,
    is: (value) => value instanceof Box,
  });

export const commaSeparated = () =>
  sw.via(sw.string, sw.array(sw.uint8), {
    decode: (text) => text.split(",").slice(1).map(Number),
    encode: (items) => ["v", ...items].join(),
  });

/** The wire form of a codec, in an envelope. */
export const enveloped = <T, Wire>(codec: sw.Codec<T, Wire>) =>
  sw.via(sw.struct({ text: sw.key("t.x", sw.string) }), codec, {
    decode: ({ text }) => sw.right<Wire>(JSON.parse(text)),
    encode: (wire) => ({ text: JSON.stringify(wire) }),
  });

export const link = () =>
  sw.via(sw.string, sw.instanceOf(URL), { decode: (text) => new URL(text), encode: (url) => url.href });

export const notRoot = () =>
  withValidate(sw.string, (input, context) =>
    input === "root" ? t.failure(input, context) : sw.string.validate(input, context),
  );

export const defaulted = <T, Wire>(codec: sw.Codec<T, Wire>, wire: unknown) =>
  sw.withDefault(codec, codec.parseOrThrow(wire) as never);

export interface Tree<T> {
  readonly value: T;
  readonly kids: readonly Tree<T>[];
}

export function tree<T, Wire>(value: sw.Codec<T, Wire>): sw.Codec<Tree<T>> {
  const whole = sw.lazy("Tree", () => sw.struct({ value, kids: sw.array(whole) }) as never) as sw.Codec<Tree<T>>;
  return whole;
}

/** Two versions of a record. The step between them renames a field. */
export function twoVersions<C extends sw.AnyCodec>(first: sw.AnyCodec, second: C): sw.Codec<C["_A"]> {
  const [before, after] = [first, second] as never as [sw.Codec<{ before: number }>, sw.Codec<{ after: number }>];
  return versioned("v", 1, before)
    .next(2, after, (change) => change.rename("before", "after"))
    .build() as never;
}

export const point = () =>
  sw
    .record<{ readonly x: number; readonly label?: string }>("Point")
    .field("x", sw.number)
    .field("label", sw.optional(sw.string))
    .build();

export const upperCase = (text: string) => text.toUpperCase();

export const noSevens = (items: readonly number[]) =>
  items.flatMap((item, at) => (item === 7 ? [{ path: [at], message: "must not be 7", code: "seven" }] : []));

export const nonBlank = () =>
  sw.via(sw.string, sw.check(sw.string, { minLength: 1 }), {
    decode: (text) => (text ? sw.right(text) : sw.left("must not be empty")),
    encode: String,
  });

export { t, z };
