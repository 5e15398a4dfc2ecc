import type { Path } from "../document/data.js";

/** The options of `toCodecs`. `strongweak generate` has a flag for each. */
export interface CodecOptions {
  /** Only these operations, and the schemas that they use. Each is an `operationId`, `"GET /pets"` or `"tag:pets"`. */
  readonly operations?: readonly string[] | undefined;
  /** Names fields in camel case. The keys on the wire stay as they are. */
  readonly camelCase?: boolean | undefined;
  /** Checks the formats that have a codec, and gives their types: a `date-time` is then a `Date`. */
  readonly formats?: boolean | undefined;
  /** Fills in an absent property's `default`. */
  readonly defaults?: boolean | undefined;
  /** Reads a schema with no `type` as of the type that its keywords are for: an object, if it has `properties`. */
  readonly inferTypes?: boolean | undefined;
  /** One type for all integers. Without it, those of 64 bits are bigints and the others are numbers. */
  readonly integers?: "number" | "bigint" | undefined;
  /** What happens to keys that a schema allows but does not mention. The default is `"drop"`. */
  readonly unknownKeys?: "drop" | "keep" | undefined;
  /** With `"select"`, a discriminator's tag chooses the branch, and an unknown tag fails. By default it is only a note. */
  readonly discriminator?: "select" | undefined;
  /** The name of a bare JSON Schema's root. The default is its `title`, or `"Root"`. */
  readonly name?: string | undefined;
}

/** A place at which the codecs differ from what the document says. */
export interface CodecWarning {
  readonly code:
    | "unchecked"
    | "malformed"
    | "overlap"
    | "nullable"
    | "untyped"
    | "default"
    | "reference"
    | "text"
    | "mediaType";
  /** The keys that lead to the place. */
  readonly path: Path;
  /** The same place, as a `$ref` would name it. */
  readonly pointer: string;
  readonly message: string;
}

export type Warn = (code: CodecWarning["code"], path: Path, message: string) => void;
