import type { Written } from "../../types/weakened.js";
import { codecOf, nodeOf, type AnyCodec } from "../codec.js";
import { lower } from "../engine/lower.js";
import type { Mode } from "../engine/mode.js";
import type { Plan } from "../engine/plan.js";
import type { DescribeNode } from "../model/node.js";
import { givenValue } from "../records/given-value.js";

/** What `describe` can say of a codec of `T`. */
export interface Description<T> {
  /** Names the type in failures, and its schema in documents. */
  readonly name?: string;
  readonly description?: string;
  /** Strong values, or weak ones that strengthen. */
  readonly examples?: readonly Written<T>[];
  readonly deprecated?: boolean;
}

const lowerDescribe = (node: DescribeNode, mode: Mode, name: string | undefined): Plan =>
  lower(node.inner, mode, name ?? (node.name || undefined));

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
    inner,
    name,
    description,
    deprecated,
    examples,
  });
}
