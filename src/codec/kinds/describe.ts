import type { Written } from "../../types/weakened.js";
import { codecOf, nodeOf, type AnyCodec } from "../codec.js";
import { lower, type Mode } from "../engine/lower.js";
import { renamed, type Plan } from "../engine/plan.js";
import { givenValue } from "../records/given-value.js";
import { draftDescribe } from "../json-schema/kinds.js";
import type { DescribeNode } from "../model/node.js";

/** What `describe` can say of a codec of `T`. */
export interface Description<T> {
  /** Names the type in failures, and its schema in documents. */
  readonly name?: string;
  readonly description?: string;
  /** Strong values, or weak ones that strengthen. */
  readonly examples?: readonly Written<T>[];
  readonly deprecated?: boolean;
}

const lowerDescribe = ({ inner, name }: DescribeNode, mode: Mode): Plan =>
  name ? renamed(lower(inner, mode), name) : lower(inner, mode);

/**
 * The same codec, with a name and notes for failures and schemas.
 * @throws TypeError if an example is not valid.
 */
export function describe<C extends AnyCodec>(codec: C, about: Description<C["_A"]>): C {
  const inner = nodeOf(codec, "describe's argument");
  const { name, description, deprecated } = about;
  const given = about.examples?.map((example, index) =>
    givenValue(inner, example, `${name ?? "describe"}: example ${index}`),
  );
  const examples = given && (() => given.map((example) => example()));
  return codecOf({
    kind: "describe",
    lower: lowerDescribe,
    draft: draftDescribe,
    inner,
    name,
    description,
    deprecated,
    examples,
  });
}
