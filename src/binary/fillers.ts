// The parts of a record that have no field: constants and padding.
import { fault, formatFailure, hasDuplicates, mistake } from "../codec/internal.js";
import { Cursor, lose, REFUSED, truncated, type LayoutPart } from "./part.js";

const misfit = (what: string, { failure }: Cursor): never =>
  mistake(`${what} does not fit its layout:\n${formatFailure(failure)}`);

/** The bytes of a value that is part of a layout's definition. */
export function asWritten(part: LayoutPart, value: unknown, what: string): Uint8Array {
  if (part.needs?.length) mistake(`${what} cannot look at an earlier field`);
  const output = new Cursor(new Uint8Array(0), 0, true);
  if (part.write(output, value, {}) === REFUSED) misfit(what, output);
  return output.bytes.subarray(0, output.at + (output.bit > 0 ? 1 : 0));
}

/** What `part` reads when it has written `value`: the same, but strong, and a copy. */
export function asRead(part: LayoutPart, value: unknown, what: string): unknown {
  const input = new Cursor(asWritten(part, value, what), 0, true);
  const read = part.read(input, {});
  return read === REFUSED ? misfit(what, input) : read;
}

/** How a message shows a value of the layout's own. */
export const shown = (value: unknown): string =>
  value instanceof Uint8Array
    ? `[${value.join(", ")}]`
    : typeof value === "bigint"
      ? `${value}`
      : JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `${part}` : part));

export function constantPart(part: LayoutPart, given: unknown, record: string): LayoutPart {
  const value = asRead(part, given, `${record}: a constant`);
  const other = fault("constant", `must be the constant ${shown(value)}`);
  return {
    ...part,
    inline: part.inline && { ...part.inline, constant: Number(value) },
    read(input, earlier) {
      const { at } = input;
      const found = part.read(input, earlier);
      if (found === value || (found !== REFUSED && hasDuplicates([found, value]))) return found;
      // Past a wrong magic number, failures would only be noise.
      return found === REFUSED && input.lost ? found : lose(input, part.name, other, at);
    },
    write: (output, _, earlier) => part.write(output, value, earlier),
  };
}

function skipped(width: number | undefined, sizeAt: (cursor: Cursor) => number): LayoutPart {
  return {
    name: "padding",
    width,
    read(input) {
      const size = sizeAt(input);
      return size > input.end - input.at ? truncated(input, "padding") : (input.at += size);
    },
    write: (output) => output.fill(sizeAt(output), 0),
  };
}

export const paddingPart = (size: number): LayoutPart => skipped(size * 8, () => size);

/** The bytes from `done` to the next multiple of `multiple`. */
export const gap = (done: number, multiple: number): number => (multiple - (done % multiple)) % multiple;

export const alignmentPart = (multiple: number): LayoutPart =>
  skipped(undefined, ({ at, start }) => gap(at - start, multiple));

export function paddingBitsPart(bits: LayoutPart): LayoutPart {
  return { ...bits, inline: undefined, write: (output, _, earlier) => bits.write(output, 0, earlier) };
}
