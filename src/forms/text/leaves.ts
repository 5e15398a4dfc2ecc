// How one text is read as a number, a boolean or a literal. Text that is none is passed on, for its codec to refuse.
import type { Node } from "../../codec/internal.js";
import { bigintOfDigits } from "../../codec/json/decimal.js";
import { readNumber } from "../../codec/json/numbers.js";
import type { Callback } from "../../codec/support/types.js";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** An integer that a number would round becomes a bigint, which a codec of numbers refuses. */
export function asNumber(text: string): unknown {
  if (!DECIMAL.test(text)) return text;
  const read = readNumber(text.replace(/^\+/, ""));
  return typeof read === "bigint" && String(Number(read)) === text ? Number(read) : (read ?? text);
}

const asBigint = (text: string): unknown => bigintOfDigits(text) ?? text;

export function asBoolean(text: string): unknown {
  if (/^(?:true|1|on|yes)$/i.test(text)) return true;
  return /^(?:false|0|off|no)$/i.test(text) ? false : text;
}

export const asLiteral = (values: readonly unknown[], text: string): unknown =>
  [text, asNumber(text), asBoolean(text)].find((value) => values.includes(value)) ?? text;

/** The function that reads a text for a scalar or a literal. */
export function textReader(node: Node): Callback {
  if (node.kind === "literal") return (text: string) => asLiteral(node.values, text);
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
