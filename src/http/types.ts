// What an operation states, and the types that follow from it.
import type { AnyCodec, Makeable } from "../index.js";

/** A body in one media type. Without `mediaType` it is JSON, or bytes if the codec is that of a `Blob`. */
export interface Content {
  readonly mediaType?: string;
  /** A response may have none, and only headers. */
  readonly codec?: AnyCodec;
  /** In place of `codec`, for a response in JSON Lines or server-sent events: the codec of each line or event. */
  readonly items?: AnyCodec;
  /** A record of a response's headers. */
  readonly headers?: AnyCodec;
  /** `false` lets a request go without its body. */
  readonly required?: boolean;
  readonly description?: string;
}

/** A codec for JSON, a `Content`, or a list of those that differ in their media types. */
type Message = AnyCodec | Content | readonly Content[];

export type ParameterPlace = "path" | "query" | "header" | "cookie";

/** One method on one path: what it takes and what it gives. */
export interface Operation {
  readonly method: string;
  readonly path: string;
  /** A record for each place. */
  readonly parameters?: { readonly [Place in ParameterPlace]?: AnyCodec };
  readonly body?: Message;
  /** By status, range (`"4XX"`) or `default`. `null` is a response with no body. */
  readonly responses: { readonly [status: string]: Message | null };
  /** In a generated operation, whose `responses` are bare codecs: those that are not just JSON, in full. */
  readonly responseDetails?: { readonly [status: string]: Message };
  readonly summary?: string;
  readonly description?: string;
  readonly tags?: readonly string[];
  readonly deprecated?: boolean;
  readonly security?: readonly { readonly [scheme: string]: readonly string[] }[];
}

type NamesIn<Path> = Path extends `${string}{${infer Name}}${infer Rest}` ? Name | NamesIn<Rest> : never;

type KeysOf<C> = C extends AnyCodec ? (unknown extends C["_O"] ? keyof C["_A"] : keyof C["_O"]) : never;
type PathKeys<Op> = Op extends { readonly parameters: { readonly path: infer C } } ? KeysOf<C> : never;
type Unmatched<Names, Keys> = Exclude<Names, Keys> | Exclude<Keys, Names>;

/** Adds nothing if the path and its parameters have the same names, and otherwise a demand that names the difference. */
export type WithPathNames<Op extends Operation> = string extends Op["path"] | PathKeys<Op>
  ? unknown
  : [Unmatched<NamesIn<Op["path"]>, PathKeys<Op>>] extends [never]
    ? unknown
    : {
        readonly "the path and parameters.path must have the same names": Unmatched<NamesIn<Op["path"]>, PathKeys<Op>>;
      };

type Flat<T> = T extends unknown ? { [Key in keyof T]: T[Key] } : never;

type ParametersOf<Op> = Op extends { readonly parameters: infer Records } ? Records : {};
type Strong<C> = C extends AnyCodec ? C["_A"] : never;
type Plain<C> = C extends AnyCodec ? Makeable<C> : never;

/** Each alternative of a message, as a `Content`. One of several is told by its media type. */
type ContentsOf<M> = M extends AnyCodec
  ? { readonly codec: M }
  : M extends readonly (infer Each)[]
    ? Each & { readonly isListed: true }
    : M extends null
      ? {}
      : M;

type Told<C> = C extends { readonly isListed: true; readonly mediaType: infer Type }
  ? { readonly mediaType: Type }
  : {};

type SentBody<C> = C extends { readonly codec: infer Codec }
  ? C extends { readonly required: true } | { readonly required?: never; readonly codec: unknown }
    ? Told<C> & { readonly body: Plain<Codec> }
    : Partial<Told<C>> & { readonly body?: Plain<Codec> | undefined }
  : {};

type ReceivedBody<C> = C extends { readonly codec: infer Codec }
  ? C extends { readonly required: true } | { readonly required?: never; readonly codec: unknown }
    ? Told<C> & { readonly body: Strong<Codec> }
    : Partial<Told<C>> & { readonly body?: Strong<Codec> }
  : {};

type SentParameters<Records> = {
  readonly [Place in keyof Records as {} extends Plain<Records[Place]> ? never : Place]: Plain<Records[Place]>;
} & {
  readonly [Place in keyof Records as {} extends Plain<Records[Place]> ? Place : never]?: Plain<Records[Place]>;
};

/** An operation whose types are not known, as one from `toCodecs`, takes and gives anything. */
type IsUntyped<Op extends Operation> = string extends keyof Op["responses"] ? true : false;
type Untyped = { readonly [Part in ParameterPlace | "body"]?: unknown } & { readonly mediaType?: string };

/** What `call` takes. As in `make`, a value may be plain or strong, and a field with a default may be left out. */
export type CallInput<Op extends Operation> =
  IsUntyped<Op> extends true
    ? Untyped
    : Flat<SentParameters<ParametersOf<Op>> & (Op extends { readonly body: infer M } ? SentBody<ContentsOf<M>> : {})>;

/** What a handler is given: the strong value of each part of the request. */
export type HandlerInput<Op extends Operation> =
  IsUntyped<Op> extends true
    ? Untyped
    : Flat<
        { readonly [Place in keyof ParametersOf<Op>]: Strong<ParametersOf<Op>[Place]> } & (Op extends {
          readonly body: infer M;
        }
          ? ReceivedBody<ContentsOf<M>>
          : {})
      >;

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type AsNumber<Key> = Key extends number ? Key : Key extends `${infer Status extends number}` ? Status : never;
type InRange<Key> = Key extends `${infer First}${"XX" | "xx"}` ? AsNumber<`${First}${Digit}${Digit}`> : never;

/** The statuses that a key stands for. They are spelled out, so that a test of `status` narrows the body. */
type StatusOf<Key, Keys> = Key extends "default"
  ? Exclude<InRange<"2XX" | "3XX" | "4XX" | "5XX">, AsNumber<Keys> | InRange<Keys>>
  : Key extends `${string}${"XX" | "xx"}`
    ? Exclude<InRange<Key>, AsNumber<Keys>>
    : AsNumber<Key>;

type ResponseAt<Op extends Operation, Key extends keyof Op["responses"]> = ContentsOf<
  Op extends { readonly responseDetails: { readonly [Same in Key]: infer M } } ? M : Op["responses"][Key]
>;

type AnswerOf<Status, C> = C extends unknown
  ? Flat<
      Told<C> & {
        readonly status: Status;
        readonly body: C extends { readonly items: infer Item }
          ? AsyncIterable<Strong<Item>>
          : C extends { readonly codec: infer Codec }
            ? Strong<Codec>
            : undefined;
        readonly headers: C extends { readonly headers: infer Codec } ? Strong<Codec> : Headers;
      }
    >
  : never;

/** Headers, as `new Headers` takes them. */
export type AnyHeaders = Headers | Readonly<Record<string, string>> | [string, string][];

type ReplyHeaders<C> = C extends { readonly headers: infer Codec }
  ? {} extends Plain<Codec>
    ? { readonly headers?: Plain<Codec> }
    : { readonly headers: Plain<Codec> }
  : { readonly headers?: AnyHeaders };

type ReplyBody<C> = C extends { readonly items: infer Item }
  ? { readonly body: AsyncIterable<Strong<Item>> | Iterable<Strong<Item>> }
  : C extends { readonly codec: infer Codec }
    ? { readonly body: Strong<Codec> }
    : { readonly body?: undefined | null };

type ReplyOf<Status, C> = C extends unknown
  ? Flat<{ readonly status: Status } & Told<C> & ReplyBody<C> & ReplyHeaders<C>>
  : never;

export interface UntypedAnswer {
  readonly status: number;
  readonly mediaType?: string;
  readonly body?: unknown;
  readonly headers?: unknown;
}

/** What `call` gives, as a union by status. `headers` is the record that the response declares, or else its `Headers`. */
export type Answer<Op extends Operation> =
  IsUntyped<Op> extends true
    ? UntypedAnswer
    : {
        [Key in keyof Op["responses"]]: AnswerOf<StatusOf<Key, keyof Op["responses"]>, ResponseAt<Op, Key>>;
      }[keyof Op["responses"]];

/** What a handler returns. */
export type Reply<Op extends Operation> =
  IsUntyped<Op> extends true
    ? UntypedAnswer
    : {
        [Key in keyof Op["responses"]]: ReplyOf<StatusOf<Key, keyof Op["responses"]>, ResponseAt<Op, Key>>;
      }[keyof Op["responses"]];
