// What a codec is made of. Nodes are immutable, tagged data, and every tool works by reading them.
import type { Lowering } from "../engine/lower.js";
import type { Kind, Test } from "../engine/plan.js";
import type { Fault, Json } from "../failure/failure.js";
import type { Drafting } from "../json-schema/writer.js";

export type Node =
  | ScalarNode
  | LiteralNode
  | ArrayNode
  | TupleNode
  | DictionaryNode
  | CollectionNode
  | NullableNode
  | RecordNode
  | VariantNode
  | OneKeyNode
  | UnionNode
  | LazyNode
  | CheckNode
  | RefineNode
  | ConvertNode
  | ChainNode
  | ViaNode
  | DescribeNode
  | ForeignNode;

export type Literal = string | number | boolean | null;
export type JsonObject = { readonly [key: string]: Json };

/** A function of a value whose type only its codec knows. The method form lets a narrower function stand for it. */
export type Callback<Result = unknown> = { call(value: unknown): Result }["call"];

interface Tagged<Tag extends string, Self> {
  readonly kind: Tag;
  /** The one function that lowers nodes of this kind. Nodes point to it so that a bundle holds only the kinds it uses. */
  readonly lower: Lowering<Self>;
}

interface Drafted<Tag extends string, Self> extends Tagged<Tag, Self> {
  /** Likewise, the function that writes this kind's JSON Schema. The writer itself knows the commonest kinds. */
  readonly draft: Drafting<Self>;
}

export interface ScalarNode extends Tagged<"scalar", ScalarNode> {
  readonly scalar: "string" | "number" | "boolean" | "bigint" | "date" | "bytes" | "json" | "unknown" | "instance";
  readonly name: string;
  /** Recognises a value in memory. */
  readonly guard?: Test;
  /** Present where the wire form is not the value itself. `read` gives `undefined` for bad input. See `Run` for `unwanted`. */
  readonly wire?: {
    readonly takes: readonly Kind[];
    readonly read: (input: unknown, unwanted?: boolean) => unknown;
    readonly write: Callback;
    readonly fault: Fault;
  };
  /** The JSON Schema of the wire form, if JSON can hold it. */
  readonly schema?: JsonObject;
  /** The JSON Schema of what `parse` takes, where that is more. */
  readonly accepts?: JsonObject | undefined;
}

export interface LiteralNode extends Tagged<"literal", LiteralNode> {
  readonly values: readonly Literal[];
}

export interface ArrayNode extends Tagged<"array", ArrayNode> {
  readonly item: Node;
}

export interface TupleNode extends Drafted<"tuple", TupleNode> {
  readonly items: readonly Node[];
}

export interface DictionaryNode extends Drafted<"dictionary", DictionaryNode> {
  readonly key: Node;
  readonly value: Node;
}

/** A `Set` or `Map`. `inner` is its wire form: an array of members, or of key and value tuples, none repeated. */
export interface CollectionNode extends Drafted<"collection", CollectionNode> {
  readonly name: "Set" | "Map";
  readonly inner: Node;
}

export interface NullableNode extends Drafted<"nullable", NullableNode> {
  readonly inner: Node;
}

export type UnknownKeys = "drop" | "reject" | "keep";

export interface FieldNode {
  readonly name: string;
  /** The key on the wire. */
  readonly key: string;
  readonly node: Node;
  readonly optional?: boolean;
  /** Makes the strong value that `parse` gives an absent key. */
  readonly fallback?: () => unknown;
  /** The wire value that `parse` reads an absent key as, rules and all. It is read anew for each use. */
  readonly implied?: { readonly wire: unknown };
}

export interface RecordNode extends Tagged<"record", RecordNode> {
  readonly name?: string | undefined;
  readonly fields: readonly FieldNode[];
  /** Change it only through `recordNode`, which supplies the lowering that enforces it. */
  readonly unknownKeys: UnknownKeys;
}

/** Records told apart by the literal in the field named `tag`. `casesOf` reads the tags. */
export interface VariantNode extends Tagged<"variant", VariantNode> {
  readonly tag: string;
  readonly members: readonly Node[];
}

/** An object with exactly one of these keys. */
export interface OneKeyNode extends Drafted<"oneKey", OneKeyNode> {
  readonly alternatives: readonly { readonly key: string; readonly node: Node }[];
}

export interface UnionNode extends Drafted<"union", UnionNode> {
  readonly members: readonly Node[];
}

/** Every cycle in a model passes through one of these. `target` gives the same node each time. */
export interface LazyNode extends Drafted<"lazy", LazyNode> {
  readonly name: string;
  readonly target: () => Node;
}

/** A rule as it is stored: `pattern` is a RegExp without the `g` and `y` flags. */
export interface RuleData {
  readonly integer?: boolean;
  readonly minimum?: number | bigint;
  readonly maximum?: number | bigint;
  readonly exclusiveMinimum?: number | bigint;
  readonly exclusiveMaximum?: number | bigint;
  readonly multipleOf?: number | bigint;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: RegExp;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
  readonly test?: Callback<boolean>;
  readonly message?: string;
  /** Set by built-in rungs alone: the JSON Schema format that `test` stands for. */
  readonly format?: string;
  /** Set by a schema's time filters alone: the bounds that `test` stands for, in milliseconds since 1970. */
  readonly earliest?: number | undefined;
  readonly latest?: number | undefined;
}

/** A rule about the strong value of `inner`, and the tests that enforce it. */
export interface Ruled {
  readonly inner: Node;
  readonly rule: RuleData;
  readonly tests: readonly Test[];
}

export interface CheckNode extends Tagged<"check", CheckNode>, Ruled {}

export interface RefineNode extends Tagged<"refine", RefineNode>, Ruled {
  readonly name: string;
  /** One of the library's own rungs, whose name is no name for a schema. */
  readonly builtIn?: true;
}

export interface ConvertNode extends Tagged<"convert", ConvertNode> {
  readonly name: string;
  readonly inner: Node;
  /** The user's functions, as given. `strengthen` may return an Either or throw: call it through `attempt`. */
  readonly strengthen: Callback;
  readonly weaken: Callback;
  readonly is: Callback<boolean>;
}

export interface ChainNode extends Tagged<"chain", ChainNode> {
  readonly steps: number;
  readonly inner: Node;
}

/** The value is that of `inner`. `decode` and `encode` map between the value of `wire` and the wire form of `inner`. */
export interface ViaNode extends Drafted<"via", ViaNode> {
  readonly wire: Node;
  readonly inner: Node;
  /** The user's function, as given: call it through `attempt`. */
  readonly decode: Callback;
  readonly encode: Callback;
}

export interface DescribeNode extends Drafted<"describe", DescribeNode> {
  readonly inner: Node;
  readonly name?: string | undefined;
  readonly description?: string | undefined;
  /** Strong values. */
  readonly examples?: (() => readonly unknown[]) | undefined;
  readonly deprecated?: boolean | undefined;
}

/**
 * An io-ts type, whose `lower` follows io-ts's rules. `inner` is the nearest ordinary node: it holds the parts, and
 * is what schemas and generators go by. For a type that is called as it is, that is `unknown`.
 */
export interface ForeignNode extends Tagged<"foreign", ForeignNode> {
  readonly name: string | undefined;
  readonly inner: Node;
  /** The other members of an intersection. */
  readonly others?: readonly Node[] | undefined;
  readonly rule?: RuleData;
}

/** What failures and io-ts call a node's type. Its length does not grow with the records beneath. */
export function nameOf(node: Node): string {
  if ("name" in node && node.name) return node.name;
  if (node.kind === "nullable") return `${nameOf(node.inner)} | null`;
  if ("inner" in node) return nameOf(node.inner);
  if ("item" in node) return `Array<${nameOf(node.item)}>`;
  if ("values" in node && node.values.length < 5) return node.values.map((value) => JSON.stringify(value)).join(" | ");
  return node.kind;
}
