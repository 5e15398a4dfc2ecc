// How one text is read as a number, a boolean or a literal. Text that is none is passed on, for its codec to refuse.
import type { Node } from "../../codec/internal.js";
import { decimalOf, integerOf, MOST_DIGITS } from "../../codec/json/decimal.js";
import { readNumber } from "../../codec/json/numbers.js";
import type { Callback } from "../../codec/support/types.js";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** An integer that a number would round becomes a bigint, which a codec of numbers refuses. */
export function asNumber(text: string): unknown {
  if (!DECIMAL.test(text)) return text;
  const nearest = Number(text);
  if (Math.abs(nearest) <= Number.MAX_SAFE_INTEGER) return nearest;
  const read = readNumber(text.replace(/^\+/, ""));
  return typeof read === "bigint" && String(Number(read)) === text ? Number(read) : (read ?? text);
}

/** A number input may send `1e3` or `1.0` for an integer. */
function asBigint(text: string): unknown {
  if (!DECIMAL.test(text)) return text;
  const { digits, exponent } = decimalOf(text.replace(/^\+/, ""));
  return (
    (digits.length + exponent <= MOST_DIGITS || digits === "" ? integerOf(text.replace(/^\+/, "")) : undefined) ?? text
  );
}

export function asBoolean(text: string): unknown {
  if (/^(?:true|1|on|yes)$/i.test(text)) return true;
  return /^(?:false|0|off|no)$/i.test(text) ? false : text;
}

export function literalReader(values: readonly unknown[]): (text: string) => unknown {
  const known = new Set(values);
  return (text) =>
    known.has(text) ? text : ([asNumber(text), asBoolean(text)].find((value) => known.has(value)) ?? text);
}

/** The function that reads a text for a scalar or a literal. */
export function textReader(node: Node): Callback {
  if (node.kind === "literal") return literalReader(node.values);
  const scalar = node.kind === "scalar" && node.scalar;
  if (scalar === "number") return asNumber;
  if (scalar === "bigint") return asBigint;
  return scalar === "boolean" ? asBoolean : (text) => text;
}

/** Whether a node is what a checkbox stands for. */
export const isCheckbox = (node: Node): boolean =>
  node.kind === "literal"
    ? node.values.every((value) => typeof value === "boolean" || value === null)
    : node.kind === "scalar" && node.scalar === "boolean";
