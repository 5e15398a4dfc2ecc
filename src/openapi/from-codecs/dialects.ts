// What an API description adds to the core's JSON Schema: formats, discriminators and titles that code generators use.
import {
  beneath,
  casesOf,
  DIALECTS,
  mapChildren,
  nodeOf,
  recordNode,
  rewriter,
  tagsOf,
  wireShapeOf,
  type Dialect,
  type Keywords,
  type Node,
  type RuleData,
} from "../../codec/internal.js";
import type { JsonObject } from "../../codec/support/types.js";
import { int64, uint64 } from "../../index.js";
import type { Version } from "../types/common.js";

function literalsOf(given: Node): readonly unknown[] | undefined {
  const node = beneath(given, ["notes"]);
  return node.kind === "literal" ? node.values : undefined;
}

/** The name of the 64-bit integer whose rule this is. `unbranded` keeps the rule, but not the name. */
const nameOfWidth = (rule: RuleData): string | undefined =>
  [int64, uint64]
    .map((codec) => nodeOf(codec, "a width"))
    .flatMap((node) => (node.kind === "refine" && node.rule === rule ? node.name : []))[0];

/** A 64-bit integer as text. A pattern cannot say its exact range, so tools that make up samples are given one. */
function digitsOf(name: string, { minimum = 0, maximum }: RuleData): JsonObject {
  const pattern = `^${minimum < 0 ? "-?" : ""}(?:0|[1-9]\\d{0,${String(maximum).length - 1}})$`;
  return { type: "string", format: name.toLowerCase(), pattern, examples: ["0"] };
}

/** The model as a document tells it. */
export const documented: (node: Node) => Node = /* @__PURE__ */ rewriter((node, rewrite) => {
  if (node.kind === "scalar" && node.scalar === "instance" && ["File", "Blob"].includes(node.name)) {
    return { ...node, schema: { type: "string", format: "binary" } };
  }
  // A bigint also reads numbers, but a client that sends one risks rounding, so only its text is offered.
  if (node.kind === "scalar" && node.scalar === "bigint") return { ...node, accepts: undefined };
  if (
    (node.kind === "refine" || node.kind === "check") &&
    node.inner.kind === "scalar" &&
    node.inner.scalar === "bigint"
  ) {
    const { inner, rule } = node;
    const name = nameOfWidth(rule);
    if (name) {
      const schema = inner.wire?.isSameNumber ? { type: "integer", format: name.toLowerCase() } : digitsOf(name, rule);
      return { ...node, inner: { ...inner, accepts: undefined, schema } };
    }
  }
  const keys = node.kind === "dictionary" && literalsOf(node.key)?.map(String);
  if (!keys) return mapChildren(node, rewrite);
  return recordNode(
    undefined,
    keys.map((key) => ({ name: key, key, node: rewrite(node.value), optional: true })),
    "reject",
  );
});

/** Generators take a bare `integer` for 32 bits, so a wider range must say that it is wider. */
function integerFormat({ minimum, maximum }: Keywords): string | undefined {
  const [low, high] = [Number(minimum), Number(maximum)];
  if (low === -(2 ** 31) && high === 2 ** 31 - 1) return "int32";
  return (low < -(2 ** 31) || high >= 2 ** 31) && low >= -(2 ** 63) && high < 2 ** 63 ? "int64" : undefined;
}

function describeSum(branches: readonly Keywords[], sum: Node, discriminates: boolean): Keywords {
  if (sum.kind !== "variant" && sum.kind !== "oneKey") return {};
  const variant = sum.kind === "variant" ? casesOf(sum) : undefined;
  const cases = sum.kind === "variant" ? tagsOf(sum).members : sum.alternatives.map(({ key }) => ({ values: [key] }));
  // A discriminator needs a tag that is always there, and is one of those that it lists.
  const key = variant?.absent || variant?.otherwise ? undefined : variant?.key;
  const oneOf = branches.map((branch, index) =>
    branch.$ref ? branch : { title: cases[index]?.values.join(", ") || "other", ...branch },
  );
  const mapping = cases.flatMap(({ values }, index) => values.map((tag) => [tag, branches[index]?.$ref]));
  // A discriminator can only lead from text to named schemas.
  if (!discriminates || key === undefined || !mapping.every(([tag, target]) => typeof tag === "string" && target))
    return { oneOf };
  return { oneOf, discriminator: { propertyName: key, mapping: Object.fromEntries(mapping) } };
}

/** Swagger 2.0 is written as 3.0 first: see swagger.ts. */
export function dialectOf(version: Version, discriminates: boolean): Dialect {
  const base: Dialect = DIALECTS[version === "3.1" ? "draft-2020-12" : "openapi-3.0"];
  return {
    ...base,
    adapt(keywords, node) {
      const schema = { ...keywords };
      const shape = node && wireShapeOf(node);
      if ([schema.type].flat().includes("integer")) schema.format ??= integerFormat(schema);
      if (shape && Array.isArray(schema.oneOf)) Object.assign(schema, describeSum(schema.oneOf, shape, discriminates));
      const record = shape?.kind === "nullable" ? wireShapeOf(shape.inner) : shape;
      if (schema.properties && record?.kind === "record" && record.unknownKeys === "keep" && !record.rest)
        schema.additionalProperties = true;
      return base.adapt(schema);
    },
  };
}
