import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { fault } from "../failure/failure.js";
import { mistake } from "../model/mistake.js";
import { nameOf } from "../model/name.js";
import type { Node } from "../model/node.js";
import { mapChildren, roleOf } from "../model/walk.js";

function travellingAsNumber(node: Node): Node {
  if (node.kind === "scalar" && node.scalar === "bigint" && node.wire) {
    const { read } = node.wire;
    const expected = "an integer, written in full in JSON text if it is past 2^53";
    return {
      ...node,
      wire: {
        takes: ["number", "bigint"],
        read: (input) => (typeof input === "string" ? undefined : read(input)),
        write: (value: bigint) => (Number.isSafeInteger(Number(value)) ? Number(value) : value),
        fault: fault("type", `must be ${expected}`, { expected }),
        isSameNumber: true,
      },
      schema: { type: "integer" },
      accepts: undefined,
    };
  }
  const role = roleOf(node);
  return role.role === "shape" || node.kind === "via"
    ? mistake(`asJsonNumber: ${nameOf(node)} is not a bigint with its usual wire form`)
    : mapChildren(node, travellingAsNumber);
}

/**
 * A codec of bigints, such as `int64`, that travels as a JSON number and not as text. Use `parseJson` and `stringify`,
 * which keep every digit. A number past 2^53 that has been through `JSON.parse` fails, as it may have been rounded.
 * @throws TypeError if `via` has given the codec another wire form.
 * @example
 * const Id = sw.asJsonNumber(sw.int64);
 * Id.stringify(Id.parseOrThrow(9007199254740993n)); //=> "9007199254740993"
 */
export const asJsonNumber = <C extends AnyCodec & { readonly _A: bigint; readonly _O: string }>(
  codec: C,
): Codec<C["_A"], number | bigint> => codecOf(travellingAsNumber(nodeOf(codec, "asJsonNumber's argument")));
