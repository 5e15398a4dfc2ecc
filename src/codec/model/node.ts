// What a codec is made of. Nodes are immutable, tagged data, and every tool works by reading them.
// A feature may give its nodes further properties of its own, which every copy keeps and no one else reads.
import type { FractionSearch } from "../json/rounded-fractions.js";
import type { Either } from "fp-ts/lib/Either.js";
import type { Failure } from "../failure/failure.js";
import type { Test } from "../plan/condition.js";
import type { ChoiceStep, FieldStep, ObjectStep, Plan } from "../plan/plan.js";
import type { Callback, JsonObject, Literal } from "../support/types.js";
import type { Adaptation } from "./adaptation.js";
import type { Keywords, View } from "./schema-writing.js";
import type { Mode } from "./mode.js";
import type { NoteData } from "./note-data.js";
import type { FieldsRule, RuleData } from "./rule-data.js";
import type { ScalarData } from "./scalar-data.js";

export type Node =
  // Leaves.
  | ScalarNode
  | LiteralNode
  // Containers.
  | ArrayNode
  | TupleNode
  | DictionaryNode
  | CollectionNode
  | RecordNode
  | OneKeyNode
  // Choices between other nodes.
  | NullableNode
  | VariantNode
  | UnionNode
  // Wrappers around one other node.
  | LazyNode
  | CheckNode
  | RefineNode
  | ConvertNode
  | ChainNode
  | ViaNode
  | VersionedNode
  | AdapterNode
  | ExtensionNode
  | DescribeNode
  | ForeignNode;

/**
 * Makes the plan for one operation on a node. If `name` is given, the node's own failures carry it. A
 * nullable, a variant and a lazy node have none of their own: what fails is a part, under that part's name.
 */
export type Lowering<Self> = (node: Self, mode: Mode, name: string | undefined) => Plan;

interface Tagged<Tag extends string, Self> {
  readonly kind: Tag;
  /**
   * The same function for every node of a kind, but for an extension and a foreign type.
   * Nodes point to it so that a bundle holds only the kinds it uses.
   * For the same reason, a rare feature of a common kind holds its own code, as a record's `rest` does.
   */
  readonly lower: Lowering<Self>;
}

/** What the schema of a node is written with. */
export interface Writer {
  readonly view: View;
  /** The schema of another node, to build on: a reference if it has a name, unless `inline` is set. */
  readonly write: (node: Node, inline?: boolean) => Keywords;
  /** Turns a schema to which nothing more is added into the dialect. */
  readonly adapt: (schema: Keywords, node?: Node) => Keywords;
}

/** For a kind that few models have. Like `lower`, this is the same for every node of the kind. */
interface OwnSchema<Self> {
  readonly keywords: (node: Self, writer: Writer, inline?: boolean) => Keywords;
}

export interface ScalarNode extends Tagged<"scalar", ScalarNode>, ScalarData {}

export interface LiteralNode extends Tagged<"literal", LiteralNode> {
  readonly values: readonly Literal[];
}

export interface ArrayNode extends Tagged<"array", ArrayNode> {
  readonly item: Node;
}

export interface TupleNode extends Tagged<"tuple", TupleNode>, OwnSchema<TupleNode> {
  readonly items: readonly Node[];
  /** Each item after those. Unset, there is none. */
  readonly rest?: Node | undefined;
}

export interface DictionaryNode extends Tagged<"dictionary", DictionaryNode>, OwnSchema<DictionaryNode> {
  readonly key: Node;
  readonly value: Node;
}

/** A `Set` or `Map`. `inner` is its wire form: an array of members, or of key and value tuples, none repeated. */
export interface CollectionNode extends Tagged<"collection", CollectionNode> {
  readonly name: "Set" | "Map";
  readonly inner: Node;
}

export type UnknownKeys = "drop" | "reject" | "keep";

export interface FieldNode {
  readonly name: string;
  /** The key on the wire. */
  readonly key: string;
  /** The key in a format whose keys can be integers. */
  readonly label?: number | undefined;
  readonly node: Node;
  readonly optional?: boolean;
  /** Marks the field in schemas, and no more: whether it may be absent is for the fallbacks to say. */
  readonly readOnly?: boolean;
  /** Makes the strong value that `parse` gives an absent key. */
  readonly fallback?: () => unknown;
  /** Whether `fallback` runs a user's function, and so has no one value for a schema or an example to show. */
  readonly isComputed?: () => boolean;
  /** Makes a wire value that `parse` reads in place of an absent key, rules and all. A `fallback` comes first. */
  readonly wireFallback?: (() => unknown) | undefined;
}

export interface RecordNode extends Tagged<"record", RecordNode> {
  readonly name?: string | undefined;
  readonly fields: readonly FieldNode[];
  readonly unknownKeys: UnknownKeys;
  /** If this is set, no key is unknown. */
  readonly rest?: FurtherKeys | undefined;
  readonly amendments?: readonly Amendment[] | undefined;
}

/** The keys of a record that no field has. */
export interface FurtherKeys {
  /** The value of each. */
  readonly node: Node;
  /** Adds them to the plan of the record's fields, which is built around `step`. */
  readonly beside: (declared: Plan, step: ObjectStep, record: RecordNode, mode: Mode) => Plan;
}

/** How a feature changes the plan of a record, where a wrapper around the record could not. Values and schema stay. */
export interface Amendment {
  /** Changes the step that reads the record, whose fields are in the record's order. */
  readonly step: (step: ObjectStep, record: RecordNode, mode: Mode) => ObjectStep;
  /** Wraps the plan. That of an earlier amendment goes around that of a later one. */
  readonly around?: (plan: Plan, record: RecordNode, mode: Mode) => Plan;
}

/** An object with exactly one of these keys. */
export interface OneKeyNode extends Tagged<"oneKey", OneKeyNode>, OwnSchema<OneKeyNode> {
  readonly alternatives: readonly { readonly key: string; readonly node: Node }[];
}

export interface NullableNode extends Tagged<"nullable", NullableNode>, OwnSchema<NullableNode> {
  readonly inner: Node;
}

/** Records told apart by the literal in the field named `tag`. `casesOf` reads the tags. */
export interface VariantNode extends Tagged<"variant", VariantNode> {
  readonly tag: string;
  readonly members: readonly Node[];
  /** Whether the last member is the one for the tags that no other lists. */
  readonly hasOtherwise?: boolean;
}

export interface UnionNode extends Tagged<"union", UnionNode> {
  readonly members: readonly Node[];
  readonly picks: ChoiceStep["picks"];
}

/** Every cycle in a model passes through one of these. `target` gives the same node each time. */
export interface LazyNode extends Tagged<"lazy", LazyNode> {
  readonly name: string;
  readonly target: () => Node;
  /** As a scalar's, since the target may hold a `bigint`. */
  readonly fractionSearch: FractionSearch;
}

/** A rule about the strong value of `inner`, and the tests that enforce it. */
export interface Ruled {
  readonly inner: Node;
  readonly rule: RuleData;
  readonly tests: readonly Test[];
  /** Present if the rule has `needs` or `path`. Its test is then the only one. */
  readonly acrossFields?: FieldsRule;
}

/** A rule that no type records. */
export interface CheckNode extends Tagged<"check", CheckNode>, Ruled {
  /** Set by `narrow`: the type does record this rule, though not as a rung, so weakening leaves it on. */
  readonly narrows?: true;
}

/** A rung: a rule that the strong type records, and that one step of weakening takes off. */
export interface RefineNode extends Tagged<"refine", RefineNode>, Ruled {
  readonly name: string;
  /** One of the library's own rungs, whose name is no name for a schema. */
  readonly builtIn?: true;
}

/** A rung whose strong value, the carrier, is another representation than that of `inner`. */
export interface ConvertNode extends Tagged<"convert", ConvertNode> {
  readonly name: string;
  readonly inner: Node;
  /** The user's functions, as given. `strengthen` may return an Either or throw: call it through `attempt`. */
  readonly strengthen: Callback;
  readonly weaken: Callback;
  readonly is: Callback<boolean>;
}

/** One step of weakening from outside takes this many steps of `inner`. */
export interface ChainNode extends Tagged<"chain", ChainNode> {
  readonly steps: number;
  readonly inner: Node;
}

/** The value is that of `inner`. `decode` and `encode` map between the value of `wire` and the wire form of `inner`. */
export interface ViaNode extends Tagged<"via", ViaNode> {
  readonly wire: Node;
  readonly inner: Node;
  /** The user's function, as given: call it through `attempt`. */
  readonly decode: Callback;
  readonly encode: Callback;
  /** Set if the value is what `wire` writes, of which `inner` has only the shape. Generators then start from `wire`. */
  readonly givesWireData?: true;
}

export interface Version {
  readonly version: number;
  readonly node: Node;
}

/** The value is that of `inner`, the newest version. Data has its version under `key`, and older data is migrated. */
export interface VersionedNode extends Tagged<"versioned", VersionedNode> {
  readonly key: string;
  /** Whether data without the key is of the first version. */
  readonly untagged: boolean;
  /** The oldest is first. `change` leads from the weakest form of its value to that of the next version's. */
  readonly earlier: readonly (Version & { readonly change: Callback<Either<Failure, unknown>> })[];
  readonly version: number;
  readonly inner: Node;
  /** An ordinary model of the wire form, for schemas. Nodes point to this function for the reason given at `lower`. */
  readonly wireModel: (node: VersionedNode, view: "request" | "response") => Node;
}

/** The value is that of `inner`, and so is the schema: unlike a `via`, this adds no wire form that a document shows. */
export interface AdapterNode extends Tagged<"adapter", AdapterNode>, Adaptation {
  readonly inner: Node;
  /** Set by the root of a model whose whole wire form is another: the schema of that, definitions and all. */
  readonly schema?: () => JsonObject;
}

/**
 * A wrapper that a feature defines, and whose `lower` is that feature's own. The value is that of `inner`, and so is the
 * schema, so every tool looks through it.
 */
export interface ExtensionNode extends Tagged<"extension", ExtensionNode> {
  readonly inner: Node;
  /** Present if the node, as a record's field, decides what an absent key means. `plan` is its own. */
  readonly asField?: (plan: Plan, field: FieldNode, mode: Mode) => Pick<FieldStep, "absent" | "omitsUndefined">;
  /** Set if the wire form is the feature's and not that of `inner`, so that no format may rewrite what is within. */
  readonly hasOwnWire?: true;
  /** Set if the schema is the feature's and not that of `inner`. */
  readonly keywords?: OwnSchema<ExtensionNode>["keywords"];
  /** Set if `parse` gives what this makes in place of a failure. As a record's field, that is the default too. */
  readonly fallback?: () => unknown;
  /** Set if every value is passed through this, a user's function, when it is made. Like a check, `weakOf` drops it. */
  readonly normalize?: Callback;
}

/** A name and notes, for failures and schemas. */
export interface DescribeNode extends Tagged<"describe", DescribeNode>, NoteData {
  readonly inner: Node;
}

/**
 * A type of another library, which runs by that library's rules. `inner` is the nearest ordinary node: it holds the
 * parts, and is what schemas and generators go by.
 */
export interface ForeignNode extends Tagged<"foreign", ForeignNode> {
  readonly name: string | undefined;
  /** Set if nothing is known of the type but what its own functions say. `inner` is then `unknown`. */
  readonly isOpaque: boolean;
  readonly inner: Node;
  /** The other members of an intersection. */
  readonly others?: readonly Node[] | undefined;
  /** The policy that `withUnknownKeys` has put in place of the type's own. */
  readonly unknownKeys?: UnknownKeys;
  /** The rule of a refinement. */
  readonly rule?: RuleData;
}
