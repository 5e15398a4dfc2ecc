import {
  ENCODE,
  IS,
  mapChildren,
  nameOf,
  nodeOf,
  operation,
  PARSE,
  rewriter,
  STRENGTHEN,
  type AnyCodec,
} from "../codec/internal.js";
import type { Problem } from "../types/fields.js";
import { layoutOf, partOf, type AnyLayout, type Layout } from "./layout.js";
import { located, REFUSED } from "./part.js";

/** The same model, with bytes and bigints as themselves on the wire, which is how a layout gives and takes them. */
const native = /* @__PURE__ */ rewriter((node, rewrite) => {
  // The functions of a `via` work on the JSON form of its value.
  if (node.kind === "via") return { ...node, wire: rewrite(node.wire) };
  if (node.kind !== "scalar" || (node.scalar !== "bytes" && node.scalar !== "bigint"))
    return mapChildren(node, rewrite);
  const { wire: _, ...rest } = node;
  return rest;
});

/** The wire type of a codec that reads a `T`. That type speaks of JSON, where bytes and bigints are text. */
// prettier-ignore
type AsWire<T> =
  T extends number ? number
  : T extends string | bigint | Uint8Array ? string
  : T extends boolean ? boolean
  : T extends readonly (infer Item)[] ? readonly AsWire<Item>[]
  : { readonly [Key in keyof T]: AsWire<T[Key]> };

// prettier-ignore
type Fit<Wire, T> =
  unknown extends Wire ? unknown
  : [Wire] extends [AsWire<T>] ? unknown
  : Problem<"The codec's wire form is not what this layout holds.">;

/**
 * Lays a codec over a layout, for its rules or its conversion: the layout's value is the codec's wire form.
 * `sw.bytes` and the bigint codecs meet it as they are, not as text. The rules hold for reading and for writing.
 * @throws TypeError unless it is given a layout and a strongweak codec.
 * @example
 * const Port = withCodec(uint16be, sw.refine("Port", sw.uint16, { minimum: 1 }));
 * Port.read(Uint8Array.of(0, 0))._tag; //=> "Left"
 */
export function withCodec<L extends AnyLayout, C extends AnyCodec>(
  layout: L,
  codec: C & Fit<C["_O"], L["_A"]>,
): Layout<C["_A"], L["_needs"]> {
  const part = partOf(layout, "withCodec's first argument");
  const given = nodeOf(codec, "withCodec's second argument");
  const node = part.textual ? given : native(given);
  const parse = operation(node, PARSE);
  const test = operation(node, IS);
  const strengthen = operation(node, STRENGTHEN);
  const encode = operation(node, ENCODE);
  const { width, packed, greedy, needs, literals } = part;
  return layoutOf({
    name: nameOf(node),
    width,
    packed,
    greedy,
    needs,
    literals,
    read(input, earlier) {
      const { at } = input;
      const wire = part.read(input, earlier);
      if (wire === REFUSED) return wire;
      const value = parse(wire);
      return value._tag === "Right" ? value.right : input.refuse(located(value.left, at));
    },
    write(output, value, earlier) {
      const tested = test(value);
      const strong = tested._tag === "Right" ? tested : strengthen(value);
      const wire = strong._tag === "Right" ? encode(strong.right) : strong;
      return wire._tag === "Right" ? part.write(output, wire.right, earlier) : output.refuse(wire.left);
    },
  });
}
