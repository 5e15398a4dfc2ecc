// The specifications as data. Reading YAML, checking, inlining and `createDocument` all walk these shapes, so each
// knows which keys are fields, which are names and which are a user's own data.
import { fault, type Fault } from "../../codec/internal.js";
import { isObject } from "../../codec/support/values.js";
import { isExtension, isList, mapValues, own, type Fields, type Path } from "../document/data.js";
import * as sw from "../../index.js";

/** Reports a fault of an object, or of one of its keys. */
export type Report = (fault: Fault, key?: string | number) => void;

/** A rule that ties an object's fields together. */
export type Constraint = (object: Fields, report: Report) => void;

interface Level {
  /** Checks this level alone. Objects and lists inside it are checked by their own shapes. */
  readonly codec: sw.Codec<unknown>;
}

interface Leaf extends Level {
  readonly is: "leaf";
  /** Set where the specification wants a string, so that YAML's `1.10` is read as written. */
  readonly text?: true;
}

interface List extends Level {
  readonly is: "list";
  readonly of: Shape;
}

export interface Struct extends Level {
  readonly is: "object";
  /** The specification's name for the object, such as "Operation". */
  readonly name: string;
  readonly fields: ReadonlyMap<string, Shape>;
  readonly extensible: boolean;
  /** The shape of the other keys, as in a map, and what such a key must look like. */
  readonly rest?: Shape;
  readonly keys?: sw.Codec<unknown>;
  readonly constraints?: readonly Constraint[];
  /** The name of what this object's `$ref` must point to. */
  readonly target?: string;
}

/** A shape that no longer depends on the value. */
export type Settled = Leaf | List | Struct;

/** A function picks the shape by looking at the value. It also lets shapes refer to each other. */
export type Shape = Settled | ((value: unknown) => Shape);

export function settle(shape: Shape, value: unknown): Settled {
  while (typeof shape === "function") shape = shape(value);
  return shape;
}

export function shapeOfKey(struct: Struct, key: string): Shape | undefined {
  return struct.fields.get(key) ?? (struct.extensible && isExtension(key) ? undefined : struct.rest);
}

/** Maps the parts of a value that its shape knows. Gives the same value back if nothing changed. */
export function mapParts(
  shape: Settled,
  value: unknown,
  change: (shape: Settled, part: unknown, key: string | number) => unknown,
): unknown {
  if (shape.is === "leaf" || !(shape.is === "list" ? isList(value) : isObject(value))) return value;
  return mapValues(value, (part, key) => {
    // The cast: an object's keys are text.
    const inner = shape.is === "list" ? shape.of : shapeOfKey(shape, key as string);
    return inner && part !== undefined ? change(settle(inner, part), part, key) : part;
  });
}

export const isNamed = (shape: Settled, name: string): shape is Struct => shape.is === "object" && shape.name === name;

/** Maps the outermost schemas in a value. */
export const mapSchemas = (shape: Settled, value: unknown, change: (schema: unknown) => unknown): unknown =>
  isNamed(shape, "Schema") ? change(value) : mapParts(shape, value, (inner, part) => mapSchemas(inner, part, change));

// Codecs are invariant in their value type, and a shape only ever asks one for its verdict.
type AnyCodec = { readonly parse: (input: unknown) => unknown };

// The cast: `Codec` is invariant, and a leaf only asks for a verdict.
export const leaf = (codec: AnyCodec): Leaf => ({ is: "leaf", codec: codec as sw.Codec<unknown> });
export const textual = (codec: AnyCodec): Leaf => ({ ...leaf(codec), text: true });

export const anything = leaf(sw.unknown);
export const flag = leaf(sw.boolean);
export const text = textual(sw.string);
export const choice = (first: string, ...others: string[]): Leaf => textual(sw.literal(first, ...others));

export const matching = (pattern: RegExp, message: string): Leaf =>
  textual(sw.check(sw.string, { test: (value) => pattern.test(value), message }));

const anyList = sw.array(sw.unknown);

export const list = (of: Shape, rule?: { readonly minItems?: number; readonly uniqueItems?: true }): List => ({
  ...leaf(rule ? sw.check(anyList, rule) : anyList),
  is: "list",
  of,
});

/** A shape for each field of `T`, so that the types and the grammar cannot drift apart. `false`: not in this version. */
export type FieldShapes<T> = { readonly [Key in keyof T as Key extends `x-${string}` ? never : Key]-?: Shape | false };

type StructOptions = Partial<Pick<Struct, "extensible" | "rest" | "keys" | "constraints" | "target">> & {
  readonly required?: readonly (string | false)[];
  /** The fields that OpenAPI 3.2 adds, which the types of the other versions lack. */
  readonly added?: Readonly<Record<string, Shape>> | false;
};

export function object<T>(name: string, shapes: FieldShapes<NoInfer<T>>, options: StructOptions = {}): Struct {
  const fields = new Map(
    Object.entries<Shape | false>({ ...shapes, ...options.added }).filter(
      (entry): entry is [string, Shape] => !!entry[1],
    ),
  );
  const codecs = [...fields].map(([key, shape]) => {
    const codec = typeof shape !== "function" && shape.is === "leaf" ? shape.codec : sw.unknown;
    return [key, options.required?.includes(key) ? codec : sw.optional(codec)];
  });
  const codec = sw.describe(sw.struct(Object.fromEntries(codecs)), { name });
  return { extensible: true, ...options, ...leaf(codec), is: "object", name, fields };
}

/** A map from names to one shape. In a map, `x-` starts a name like any other. */
export const map = (rest: Shape, { name = "map", ...options }: StructOptions & { name?: string } = {}): Struct =>
  object(name, {}, { extensible: false, ...options, rest });

/** One of several shapes, by the value of a field. */
export function tagged(name: string, key: string, shapes: Readonly<Record<string, Shape | false>>): Shape {
  const [first = "", ...others] = Object.keys(shapes).filter((tag) => shapes[tag]);
  const unknownTag = object(name, { [key]: choice(first, ...others) }, { required: [key], rest: anything });
  return (value) => {
    const tag = own(value, key);
    // The cast: `own` forgets the type of the values.
    return (typeof tag === "string" && (own(shapes, tag) as Shape | false | undefined)) || unknownTag;
  };
}

export const excludes =
  (key: string, ...others: string[]): Constraint =>
  (object, report) => {
    if (object[key] === undefined) return;
    for (const other of others) {
      if (object[other] !== undefined)
        report(fault("conflict", `cannot be used together with "${key}"`, { key }), other);
    }
  };

export const needsAny =
  (...keys: string[]): Constraint =>
  (object, report) => {
    if (keys.some((key) => object[key] !== undefined)) return;
    report(fault("missing", `must have ${keys.map((key) => `"${key}"`).join(" or ")}`, { keys }));
  };

/** The shape of the value at `path`, unless the specification leaves that place open. */
export function shapeAt(root: Settled, value: unknown, path: Path): Settled | undefined {
  let shape = root;
  for (const key of path) {
    const inner = shape.is === "object" ? shapeOfKey(shape, String(key)) : shape.is === "list" ? shape.of : undefined;
    if (!inner) return undefined;
    value = own(value, key);
    shape = settle(inner, value);
  }
  return shape;
}
