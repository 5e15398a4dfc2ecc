// A person and a browser, for the law of forms. examples/form holds the same law in Chromium.
import * as sw from "strongweak";
import { nodeOf } from "../../src/codec/internal.js";
import { hasBoxTag, membersFor, partOf, shapeOf } from "../../src/forms/form/controls.js";

const isContainer = (data) => Array.isArray(data) || Object.getPrototypeOf(data ?? 0) === Object.prototype;

const TYPED = ["", "", "x", "7", " 7 ", "300", "-1", "1,5", "1.5", "a\nb"];
/** Another choice here would show other controls. */
const TAGS = ["tag", "_tag", "side"];

/** The draft after some typing, ticking and removing of rows, as the numbers in `dice` decide. */
export function act(draft, dice) {
  let at = 0;
  const roll = (sides) => dice[at++ % dice.length] % sides;
  const visit = (part) => {
    if (Array.isArray(part)) return part.map(visit);
    if (isContainer(part))
      return Object.fromEntries(
        Object.entries(part).map(([key, each]) => [key, TAGS.includes(key) ? each : visit(each)]),
      );
    if (roll(3) > 0 || part === null || part === undefined) return part;
    return typeof part === "boolean" ? !part : TYPED[roll(TYPED.length)];
  };
  const withRows = (part) => {
    if (!isContainer(part)) return part;
    if (!Array.isArray(part))
      return Object.fromEntries(Object.entries(part).map(([key, each]) => [key, withRows(each)]));
    const hasRows = part.length > 0 && part.every((row) => isContainer(row) && !Array.isArray(row));
    return [part.slice(1), [...part, part[0]], part][hasRows ? roll(3) : 2].map(withRows);
  };
  return visit(withRows(draft));
}

/** A control holds bytes as their text, which for none is a blank. */
export const held = (part) =>
  part instanceof Uint8Array
    ? sw.bytes.encode(part)
    : Array.isArray(part)
      ? part.map(held)
      : isContainer(part)
        ? Object.fromEntries(Object.entries(part).map(([key, each]) => [key, held(each)]))
        : part;

function textOf(value) {
  if (value instanceof Date) return value.toISOString();
  return Object.is(value, -0) ? "-0" : String(value).replaceAll("\n", "\r\n");
}

const step = (key) => (/^\w+$/.test(key) ? `.${key}` : `["${key.replace(/["\\]/g, "\\$&")}"]`);

/** The fields that the controls of a draft send. An unticked box and an empty list send none. */
function fields(node, value, name): [string, string][] {
  const shape = node && shapeOf(node);
  if (value === null || value === undefined) return [];
  if (shape?.kind === "scalar" && shape.scalar === "boolean") return value ? [[name, "on"]] : [];
  if (!isContainer(value)) return [[name, textOf(value)]];
  if (shape?.kind === "variant" && membersFor(shape, value)[0]) {
    const sent = fields(membersFor(shape, value)[0], value, name);
    // Among other tags, `false` is an option of a select.
    return value[shape.tag] === false && !hasBoxTag(shape) ? [...sent, [name + step(shape.tag), "false"]] : sent;
  }
  return Object.entries(value).flatMap(([key, part]) => {
    const own = fields(partOf(shape, key), part, name + step(key));
    const isFixed = shape?.kind === "record" && shape.fields.some((field) => field.name === key);
    // As the manual says, a row that may send nothing has a hidden input.
    return own.length > 0 || isFixed ? own : [[name + step(key), ""]];
  });
}

export function posted(codec, draft) {
  const form = new FormData();
  for (const [name, text] of fields(nodeOf(codec, "the model"), draft, "")) form.append(name.replace(/^\./, ""), text);
  return form;
}
