import { add, fault, leaf, mistake } from "../codec/internal.js";
import type { Literal } from "../codec/support/types.js";
import { isObject } from "../codec/support/values.js";
import { anyOf, quoted } from "../codec/support/words.js";
import { needsOf } from "./containers.js";
import { asRead, shown } from "./fillers.js";
import { bytePartOf, layoutOf, type AnyLayout, type Layout } from "./layout.js";
import { isFromField, valueFrom, type FromField } from "./length.js";
import { lose, mustBe, REFUSED, type LayoutPart } from "./part.js";

/** A field that takes no bytes and always has this value, which tells a variant's members apart. No other is written. */
export function literal<const Value extends Literal>(value: Value): Layout<Value> {
  const name = quoted([value]);
  const other = leaf(name, fault("literal", `must be ${name}`, { values: [value] }));
  return layoutOf({
    name,
    width: 0,
    literal: value,
    read: () => value,
    write: (output, given) => given !== value && output.refuse(other),
  });
}

type Tag = string | number | bigint | boolean;
type Member<Field extends string> = AnyLayout & { readonly _A: { readonly [Name in Field]: Literal } };
type TagNeed<Name extends string, Given> = Name extends unknown ? [Name, Widened<Given>] : never;
type Widened<Given> = Given extends string ? string : Given extends boolean ? boolean : number | bigint;

/** A 64-bit tag may be written as a number. */
const keyOf = (tag: unknown): unknown =>
  typeof tag === "bigint" && Number.isSafeInteger(Number(tag)) ? Number(tag) : tag;

/**
 * One of several records, chosen by a tag: a layout that comes just before the record, or `fromField`. Each record
 * has a `literal` in the field named `field`, which says what it is in memory. An unknown tag fails with the list of
 * known ones, unless the tag is `fromField` and there is a record for `otherwise`.
 * @throws TypeError if a record has no literal there, or two share a tag or a literal.
 * @example
 * const Ping = record<{ kind: "ping" }>("Ping").field("kind", literal("ping")).build();
 * const Data = record<{ kind: "data"; size: sw.Uint8 }>("Data").field("kind", literal("data")).field("size", uint8).build();
 * const Message = variant("kind", uint8, [[1, Ping], [2, Data]]);
 * Message.read(Uint8Array.of(2, 9)); //=> { _tag: "Right", right: { kind: "data", size: 9 } }
 */
export function variant<
  Field extends string,
  const Cases extends readonly (readonly [tag: Tag, member: Member<Field>])[],
  Name extends string = never,
  Other extends Member<Field> = never,
>(
  field: Field,
  tag: (AnyLayout & { readonly _A: Tag; readonly _needs: never }) | FromField<Name>,
  cases: Cases,
  options: { readonly otherwise?: Other } = {},
): Layout<(Cases[number][1] | Other)["_A"], TagNeed<Name, Cases[number][0]> | (Cases[number][1] | Other)["_needs"]> {
  const name = "variant";
  const wrong = (message: string): never => mistake(`variant on '${field}': ${message}`);
  const source = isFromField(tag) ? tag : undefined;
  const prefix = source ? undefined : bytePartOf(tag, "variant's tag");
  const byTag = new Map<unknown, LayoutPart>();
  const byLiteral = new Map<unknown, { readonly tag: Tag | undefined; readonly part: LayoutPart }>();

  const admit = (given: Tag | undefined, member: unknown): LayoutPart => {
    const part = bytePartOf(member, "variant's member");
    const value = part.literals?.get(field);
    if (value === undefined) wrong(`${part.name} must be a record with a literal there`);
    if (byLiteral.has(value)) wrong(`${part.name} repeats the literal ${shown(value)}`);
    byLiteral.set(value, { tag: given, part });
    return part;
  };
  for (const [given, member] of cases) {
    const key = keyOf(prefix ? asRead(prefix, given, `variant on '${field}': the tag ${shown(given)}`) : given);
    if (byTag.has(key)) wrong(`the tag ${shown(given)} is given twice`);
    byTag.set(key, admit(given, member));
  }
  if (!cases.length) wrong("there must be a member");
  if (prefix?.greedy) wrong("the tag cannot read to the end");
  if (prefix && options.otherwise) wrong("otherwise would lose the tag, so make that a field and use fromField");
  const otherwise = options.otherwise && admit(undefined, options.otherwise);

  const members = [...byLiteral.values()].map(({ part }) => part);
  // The cast: each key came from a member's literal.
  const values = [...byLiteral.keys()] as Literal[];
  const tags = cases.map(([given]) => shown(given));
  const unknownTag = fault("tag", `must have the tag ${anyOf(tags)}`, { tags });
  const unknownLiteral = add(
    undefined,
    name,
    field,
    leaf(name, fault("literal", `must be ${quoted(values)}`, { values })),
  );
  const misfit =
    source &&
    leaf(name, fault("tag", `must be the alternative that '${source.field}' selects`, { field: source.field }));
  const sameWidth = members.every(({ width }) => width === members[0]!.width) ? members[0]!.width : undefined;
  const prefixWidth = prefix ? prefix.width : 0;

  return layoutOf({
    name,
    width: sameWidth === undefined || prefixWidth === undefined ? undefined : sameWidth + prefixWidth,
    greedy: members.some((member) => member.greedy),
    needs: [...(source ? [source.field] : []), ...needsOf(members)],
    read(input, earlier) {
      const { at } = input;
      const found = source ? valueFrom(source, earlier) : prefix!.read(input, earlier);
      if (found === REFUSED && input.lost) return found;
      const part = byTag.get(keyOf(found)) ?? otherwise;
      return part ? part.read(input, earlier) : lose(input, name, unknownTag, at);
    },
    write(output, value, earlier) {
      if (!isObject(value)) return mustBe(output, name, "an object");
      const chosen = byLiteral.get(value[field]);
      if (!chosen) return output.refuse(unknownLiteral);
      if (!source) prefix!.write(output, chosen.tag, earlier);
      else if ((byTag.get(keyOf(valueFrom(source, earlier))) ?? otherwise) !== chosen.part)
        return output.refuse(misfit!);
      return chosen.part.write(output, value, earlier);
    },
  });
}
