// The default profile: the JSON wire form, but with CBOR's own items for what JSON has to write as text.
import type { Node } from "../codec/internal.js";
import { fromDate, isConverted, mapsOnly, mapWire, toInteger, type Converted, type Profile } from "./adapt.js";
import { CborTag } from "./items.js";
import { isBareTime, plainTime, readTime } from "./time.js";

// Each scalar still reads its JSON form and keeps its fault, so JSON data gives the same result by either route.
function nativeWire(node: Converted): Converted["wire"] {
  const { wire } = node;
  // A map is no instance, so a union tries the same members on one as it does in JSON.
  const takes = [...wire.takes, "instance" as const];
  switch (node.scalar) {
    case "bigint":
      return { ...wire, write: toInteger };
    case "bytes":
      return {
        ...wire,
        takes,
        read: (item) => (item instanceof Uint8Array ? item : wire.read(item)),
        write: (value) => value,
      };
    case "date":
      return {
        ...wire,
        takes,
        read(item) {
          const time = item instanceof CborTag && isBareTime(item) ? readTime(item) : item;
          return time instanceof Date ? fromDate(node, time) : wire.read(item);
        },
        write: (time: Date) => plainTime(time, String(wire.write(time))),
      };
    case "string":
    case "number":
    case "boolean":
    case "json":
    case "unknown":
    case "instance":
      return wire;
  }
}

function toPlain(node: Node, rewrite: (child: Node) => Node): Node {
  if (isConverted(node)) return { ...node, wire: nativeWire(node) };
  const next = mapWire(node, rewrite);
  return next.kind === "record" ? mapsOnly(next) : next;
}

export const PLAIN: Profile = {
  step: toPlain,
  readsTimes: true,
  leavesIoTsAsJson: false,
  sortsKeys: false,
  shortFloats: true,
};
