import {
  codecOf,
  DIALECTS,
  ENCODE,
  innerOperation,
  nameOf,
  nodeOf,
  PARSE,
  wholeSchema,
  type AnyCodec,
  type Codec,
  type Operation,
} from "../../codec/internal.js";
import { embeddedSchemaNode } from "./embedded-schema.js";
import { judgedNode } from "./opaque.js";

/**
 * A codec whose values are wire data. It checks its input with `codec`, and gives what `codec` would write for it. It
 * is for a tool that sends on whatever a schema returns, as an MCP server does with a tool's output.
 * @example
 * const Total = sw.struct({ cents: sw.key("total_cents", sw.int64) });
 * sw.onWire(Total).parseOrThrow({ total_cents: "250", debug: true }); //=> { total_cents: "250" }
 */
export function onWire<C extends AnyCodec>(codec: C): Codec<C["_O"], C["_O"]> {
  const node = nodeOf(codec, "onWire's argument");
  const [read, write] = [innerOperation(node, PARSE), innerOperation(node, ENCODE)];
  const parse: Operation = (input) => {
    const result = read(input);
    return result._tag === "Right" ? write(result.right) : result;
  };
  const inner = embeddedSchemaNode((view) =>
    wholeSchema(node, DIALECTS["draft-2020-12"], view === "request" ? view : "response"),
  );
  return codecOf(judgedNode({ name: nameOf(node), parse, verify: read, encode: (wire) => wire }, inner));
}
