// strongweak/fast. Loading it fills the core's slots for accelerators. The entry points load it themselves, but not
// under the `browser` and `workerd` conditions: see scripts/entry-points.mjs.
import { accelerators } from "../codec/internal.js";
import { evaluate, isHot } from "./evaluate.js";
import { compile, isPrecompiled } from "./generator/compile.js";
import { hasPrecompiled } from "./precompile.js";
import { jsonReader } from "./json/read/read.js";
import { BYTES, jsonWriter, TEXT } from "./json/write/write.js";

export { precompile } from "./precompile.js";

accelerators.code = (plan, calls) => (isHot(calls) || isPrecompiled(plan) ? compile(plan) : undefined);
accelerators.jsonReader = jsonReader;
accelerators.jsonText = (node, wire) => jsonWriter(node).write(wire, TEXT);
accelerators.jsonBytes = (node, wire) => jsonWriter(node).write(wire, BYTES);
// `precompile` cannot reach the generators that features have of their own, and promises that no eval follows it.
accelerators.evaluator = { isHot: (calls) => isHot(calls) && !hasPrecompiled(), evaluate };
