// The schemas of the kinds that many models lack. Nodes point to these, so that a bundle holds only those it uses.
import type {
  CollectionNode,
  DescribeNode,
  DictionaryNode,
  LazyNode,
  NullableNode,
  OneKeyNode,
  TupleNode,
  UnionNode,
  ViaNode,
} from "../model/node.js";
import type { Drafting } from "./writer.js";

export const draftTuple: Drafting<TupleNode> = ({ items }, { schemaOf }) => ({
  type: "array",
  prefixItems: items[0] && items.map(schemaOf),
  minItems: items.length,
  maxItems: items.length,
});

export const draftDictionary: Drafting<DictionaryNode> = ({ key, value }, { schemaOf }) => ({
  type: "object",
  propertyNames: key.kind === "scalar" ? undefined : schemaOf(key),
  additionalProperties: schemaOf(value),
});

export const draftCollection: Drafting<CollectionNode> = ({ inner }, { write }) => ({
  ...write(inner),
  uniqueItems: true,
});

export const draftNullable: Drafting<NullableNode> = ({ inner }, { write, adapt }, inline) => {
  const schema = write(inner, inline);
  if (!schema.type || schema.$ref || schema.anyOf) return { anyOf: [adapt(schema, inner), adapt({ type: "null" })] };
  return {
    ...schema,
    type: [...new Set([schema.type, "null"].flat())],
    enum: schema.enum && [...new Set([...schema.enum, null])],
  };
};

export const draftOneKey: Drafting<OneKeyNode> = ({ alternatives }, { object, adapt }) => ({
  oneOf: alternatives.map((each) => adapt(object([{ ...each, name: each.key }], true))),
});

export const draftUnion: Drafting<UnionNode> = ({ members }, { schemaOf }) => ({ anyOf: members.map(schemaOf) });

export const draftLazy: Drafting<LazyNode> = (node, { write }, inline) => write(node.target(), inline);

export const draftVia: Drafting<ViaNode> = (node, { write, onWire }, inline) =>
  write(onWire ? node.wire : node.inner, inline);

export const draftDescribe: Drafting<DescribeNode> = (node, { write, shown }, inline) => {
  const schema = write(node.inner, inline);
  return {
    ...schema,
    description: node.description ?? schema.description,
    deprecated: node.deprecated ?? schema.deprecated,
    examples: node.examples?.().map((example) => shown(node, example)) ?? schema.examples,
  };
};
