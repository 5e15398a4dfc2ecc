// How a body is written and read, which follows from its media type and its codec.
import {
  codecOf,
  FailureError,
  keptOperation,
  left,
  PARSE_EXACT,
  mistake,
  nameOf,
  nodeOf,
  type Failure,
  type Node,
} from "../../codec/internal.js";
import { bytes as bytesCodec, type AnyCodec, type Codec, type Either } from "../../index.js";
import { essenceOf, EVENTS, FORM, isInRange, isJson, isJsonLines, JSON_TYPE } from "../media-types.js";
import { MULTIPART, OCTETS, parameterOf, PROBLEM } from "../media-types.js";
import { ProblemDetails } from "../problem.js";
import { joinPairs, QUERY, splitPairs, unwritable, wellFormed } from "../text/escaping.js";
import { NamedTexts } from "../text/named-texts.js";
import { declaredIn, isAnything, isBytes, isFile, isLeaf, isMap, itemsAt, may } from "../text/shapes.js";
import { readLeaf, shapesOf, valuesAt, writeLeaf } from "../text/shapes.js";
import { modelOf } from "../text/spelling.js";
import type { Content } from "../types.js";
import { textOf, type Bytes } from "./bytes.js";
import { readMultipart, writeMultipart } from "./multipart.js";
import { eventOf, lineOf, readEvents, readLines, streamOf } from "./streams.js";

export interface Written {
  readonly body: string | Bytes | Blob | ReadableStream<Uint8Array>;
  readonly type: string;
}

interface Common {
  readonly mediaType: string;
  readonly essence: string;
  /** Of the whole value, or of each item. */
  readonly codec: Codec<unknown>;
  /** It trusts the value. @throws FailureError if the format cannot hold it. */
  readonly write: (value: unknown) => Written;
}

export interface WholeFormat extends Common {
  readonly kind: "json" | "fields" | "text" | "bytes";
  readonly fields?: NamedTexts;
  readonly read: (bytes: Bytes, type: string) => Either<Failure, unknown>;
}

interface StreamFormat extends Common {
  readonly kind: "stream";
  readonly read: (body: ReadableStream<Uint8Array> | null, limit: number) => AsyncIterable<unknown>;
}

export type Format = WholeFormat | StreamFormat;

type Methods = Pick<WholeFormat, "kind" | "fields" | "read" | "write">;

const catching =
  (read: WholeFormat["read"]): WholeFormat["read"] =>
  (bytes, type) => {
    try {
      return read(bytes, type);
    } catch (error) {
      if (error instanceof FailureError) return left(error.failure);
      throw error;
    }
  };

function streamFormat(mediaType: string, items: AnyCodec): StreamFormat {
  const node = nodeOf(items, "the items of a response");
  const [codec, essence] = [codecOf(node), essenceOf(mediaType)];
  const isEvents = essence === EVENTS;
  if (!isEvents && !isJsonLines(essence)) mistake(`items need the media type application/jsonl or ${EVENTS}`);
  const isEvent = (shape: Node): boolean =>
    isAnything(shape) ||
    (isMap(shape) &&
      declaredIn(shape).every(({ key }) => ["event", "data", "id", "retry"].includes(key)) &&
      shapesOf(valuesAt([shape], "data")).every(isLeaf));
  if (isEvents && !shapesOf([node]).every(isEvent))
    mistake("an event must be a record of event, data, id and retry, whose data is text: use jsonText for JSON");
  const write = (item: unknown): string =>
    isEvents ? eventOf(codec, item) : lineOf(codec, item, essence.endsWith("json-seq"));
  return {
    kind: "stream",
    mediaType,
    essence,
    codec,
    read: (body, limit) => (isEvents ? readEvents : readLines)(body, codec, limit),
    write: (value) => ({ body: streamOf(value, write), type: mediaType }),
  };
}

function fieldsMethods(node: Node, mediaType: string, isMultipart: boolean): Methods {
  const fields = new NamedTexts(node, isMultipart ? "multipart" : "form");
  const takes = (name: string): "file" | "text" | undefined => {
    const nodes = valuesAt([fields.model], name);
    const shapes = shapesOf([...nodes, ...itemsAt(nodes, 0)]).filter((shape) => isLeaf(shape) || isMap(shape));
    if (shapes.length > 0 && shapes.every(isFile)) return "file";
    return shapes.length === 0 || shapes.some((shape) => isFile(shape) || isAnything(shape)) ? undefined : "text";
  };
  return {
    kind: "fields",
    fields,
    read: catching((bytes, type) =>
      fields.read(isMultipart ? readMultipart(bytes, type, takes) : splitPairs(textOf(bytes), "&", QUERY)),
    ),
    write: (value) =>
      isMultipart
        ? writeMultipart(fields.write(value))
        : { body: joinPairs(fields.write(value), "&"), type: mediaType },
  };
}

function methodsOf(node: Node, codec: Codec<unknown>, mediaType: string): Methods {
  const essence = essenceOf(mediaType);
  const isRange = essence.endsWith("/*");
  const shapes = shapesOf([node]);
  const all = (test: (shape: Node) => boolean): boolean => shapes.length > 0 && shapes.every(test);
  if (all(isFile)) {
    const typeOf = ({ type }: Blob): string => {
      // A multipart body needs its boundary, and a text its charset.
      if (type && (essenceOf(type) === essence || isInRange(essenceOf(type), essence))) return type;
      if (!isRange) return mediaType;
      return isInRange(OCTETS, essence) ? OCTETS : unwritable(`its type must be in the range ${essence}`);
    };
    return {
      kind: "bytes",
      read: (bytes, type) => codec.parse(new File([bytes], "blob", { type })),
      write(value) {
        // The cast: the wire form was just seen to be one.
        const body = codec.encode(value) as Blob;
        return { body, type: typeOf(body) };
      },
    };
  }
  if ((essence === FORM || essence === MULTIPART) && shapes.some(isMap))
    return fieldsMethods(node, mediaType, essence === MULTIPART);
  if (isJson(essence) || (isInRange(JSON_TYPE, essence) && !all((shape) => isLeaf(shape) && !isAnything(shape)))) {
    const type = isRange ? JSON_TYPE : mediaType;
    return {
      kind: "json",
      read: (bytes) => codec.parseJson(bytes),
      write: (value) => ({ body: codec.stringify(value), type }),
    };
  }
  if (all(isBytes)) {
    // The wire form of bytes is base64, and the codec's rules and carrier are reached only through it.
    return {
      kind: "bytes",
      read: (bytes) => codec.parse(bytesCodec.encode(bytes)),
      write: (value) => ({
        body: new Uint8Array(bytesCodec.parseOrThrow(codec.encode(value))),
        type: isRange ? OCTETS : mediaType,
      }),
    };
  }
  const type = isRange ? "text/plain" : mediaType.replace(/;\s*charset=[^;]*/i, "");
  return {
    kind: "text",
    read: catching((bytes, given) =>
      keptOperation(node, PARSE_EXACT)(readLeaf(textOf(bytes, parameterOf(given, "charset")), [node])),
    ),
    write(value) {
      const wire = codec.encode(value);
      if (typeof wire === "object") unwritable(`${essence} is written only from text, bytes or a Blob`);
      return { body: wellFormed(writeLeaf(wire)), type: type.startsWith("text/") ? `${type}; charset=utf-8` : type };
    },
  };
}

/** Nothing for a response that has no body. With `isStated`, a codec that the media type cannot carry is a mistake. */
export function formatOf({ mediaType: given, codec: whole, items }: Content, isStated: boolean): Format | undefined {
  if (items) return streamFormat(given ?? "application/jsonl", items);
  if (!whole) return given === undefined ? undefined : mistake(`the content of ${given} needs a codec`);
  const node = nodeOf(whole, "a body");
  const { model } = modelOf(node);
  const mediaType = given ?? (whole === ProblemDetails ? PROBLEM : may([model], isFile) ? OCTETS : JSON_TYPE);
  // The cast: `nodeOf` has made sure of it. The user's own codec may be hot already.
  const codec = model === node ? (whole as Codec<unknown>) : codecOf(model);
  const methods = methodsOf(node, codec, mediaType);
  if (isStated && methods.kind === "text" && !shapesOf([model]).every(isLeaf))
    mistake(
      `${nameOf(model)} cannot be written as ${mediaType}: use text, bytes or a Blob, or give it that form with via`,
    );
  return { ...methods, mediaType, essence: essenceOf(mediaType), codec };
}
