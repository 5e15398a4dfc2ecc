// The default profile: the JSON wire form, but with CBOR's own items for what JSON has to write as text.
import {
  call,
  careful,
  lower,
  readsWire,
  renamed,
  takes,
  type CallStep,
  type Node,
  type UnionNode,
} from "../codec/internal.js";
import {
  fromDate,
  isConverted,
  isMap,
  mapsOnly,
  mapWire,
  profileRewriter,
  replanned,
  toInteger,
  type Converted,
  type Profile,
} from "./adapt.js";
import { plainTime } from "./time.js";

// Each scalar still reads its JSON form and keeps its fault, so JSON data gives the same result by either route.
function nativeWire(node: Converted): Converted["wire"] {
  const { wire } = node;
  const kinds = [...wire.takes, "object" as const];
  switch (node.scalar) {
    case "bigint":
      return { ...wire, write: toInteger };
    case "bytes":
      return {
        ...wire,
        takes: kinds,
        read: (item) => (item instanceof Uint8Array ? item : wire.read(item)),
        write: (value) => value,
      };
    case "date":
      return {
        ...wire,
        takes: kinds,
        read: (item) => (item instanceof Date ? fromDate(node, item) : wire.read(item)),
        write: (time: Date) => plainTime(time, String(wire.write(time))),
      };
    default:
      return wire;
  }
}

/**
 * A union tries the members that take its input's kind of value, and dates and bytes are objects here. So that a map
 * fails as it does in JSON, a member is tried on one only if it was in the `original`.
 */
function choosingAsJson(union: UnionNode, original: UnionNode): Node {
  const asJson = union.members.map((member, index) =>
    replanned(member, (plan, mode) => call(plan.type, (build) => build(plan), [lower(original.members[index]!, mode)])),
  );
  const forMaps: Node = { ...union, members: asJson };
  return replanned(union, (plan, mode) => {
    const takesObjects = (member: Node): boolean => takes(lower(member, careful(mode)), "object");
    const widened = (member: Node, index: number): boolean => takesObjects(member) && !takesObjects(asJson[index]!);
    if (!readsWire(mode)) return plan;
    const make: CallStep["make"] = (build, type) => {
      const onOther = build(renamed(plan, type));
      if (!union.members.some(widened)) return onOther;
      const onMap = build(renamed(lower(forMaps, mode), type));
      return (item, depth) => (isMap(item) ? onMap : onOther)(item, depth);
    };
    return call(plan.type, make, [plan]);
  });
}

function toPlain(node: Node, rewrite: (child: Node) => Node): Node {
  if (isConverted(node)) return { ...node, wire: nativeWire(node) };
  const next = mapWire(node, rewrite);
  if (next.kind === "union" && node.kind === "union") return choosingAsJson(next, node);
  return next.kind === "record" ? mapsOnly(next) : next;
}

export const PLAIN: Profile = {
  rewrite: /* @__PURE__ */ profileRewriter(toPlain),
  readsTimes: true,
  sortsKeys: false,
  shortFloats: true,
};
