import { codecOf, nameOf, nodeOf, type AnyCodec, type Codec, type Mode, type Node } from "../../codec/internal.js";
import {
  extensionNode,
  guardOf,
  lower,
  pipe,
  readsWire,
  testing,
  transforming,
  when,
  type Plan,
} from "../../codec/lowering.js";
import { once } from "../../codec/support/memo.js";
import { readingText } from "./adapt.js";
import { requireCarried, requireNamedParts } from "./carried.js";
import { groupOf } from "./groups.js";
import { flattened } from "./names.js";
import { entriesOf, flatFields, sourceOf, type SourceName } from "./sources.js";

function lowerText(inner: Node, isForm: boolean, mode: Mode, name: string | undefined): Plan {
  if (!mode.wire) return lower(inner, mode, name);
  const type = name ?? nameOf(inner);
  if (!readsWire(mode)) return pipe(lower(readingText(inner, "plain"), mode, name), transforming(type, flattened));
  const reading = (source: SourceName): Plan => {
    const grouped = transforming(type, (input: object) => flatFields(input) ?? groupOf(entriesOf(input)));
    return { kind: "ref", type, target: once(() => pipe(grouped, lower(readingText(inner, source), mode, name))) };
  };
  const from = (source: SourceName, otherwise: Plan): Plan =>
    when((input) => sourceOf(input) === source, reading(source), otherwise);
  const expected = "URLSearchParams, FormData, Headers or an object of text";
  const guard = guardOf(expected, (input) => sourceOf(input) !== undefined, "object", "instance");
  return pipe(testing(type, guard), from("form", from("headers", reading(isForm ? "form" : "plain"))));
}

/** The files in a wire form, as far as six levels down. */
// prettier-ignore
type FilesIn<Wire, Levels extends readonly 0[] = []> =
  Wire extends { readonly size: number; arrayBuffer(): unknown } ? Wire
  : Levels["length"] extends 6 ? never
  : Wire extends readonly (infer Item)[] ? FilesIn<Item, [...Levels, 0]>
  : Wire extends object ? FilesIn<Wire[keyof Wire], [...Levels, 0]>
  : never;

/**
 * The same model for `URLSearchParams`, `FormData`, `Headers` and plain objects of text, such as `process.env`.
 * Names such as `a.b`, `a[0].b` and `a[]` nest, numbers are decimal, and blanks mean what they do to `fromDraft`.
 * `encode` gives one text for each name. Schemas and OpenAPI parameters are those of `codec`.
 *
 * In `URLSearchParams` and `FormData`, an absent boolean is `false` and an absent array is `[]`, as a browser sends
 * nothing for them. `form: true` reads a plain object in that way too, for a framework that makes one of a form.
 * @throws TypeError if `codec` has no fields, or a field that text cannot carry, such as `json`.
 * @example
 * const Query = sw.fromText(sw.struct({ limit: sw.withDefault(sw.uint8, 20), tags: sw.array(sw.string) }));
 * Query.parseOrThrow(new URLSearchParams("limit=5&tags=new")); //=> { limit: 5, tags: ["new"] }
 */
export function fromText<C extends AnyCodec>(
  codec: C,
  options: { readonly form?: boolean } = {},
): Codec<C["_A"], { [name: string]: string | FilesIn<C["_O"]> }> {
  const inner = nodeOf(codec, "fromText's argument");
  requireNamedParts(inner);
  requireCarried(inner, []);
  const node = extensionNode(inner, (own, mode, name) => lowerText(own.inner, options.form === true, mode, name));
  return codecOf({ ...node, hasOwnWire: true });
}
