// The law that only the compiler can judge: what a function returns fits its declared type. The source of each random
// model is compiled beside the values that the functions gave for it.
import fc from "fast-check";
import * as sw from "strongweak";
import { expect, test } from "vitest";
import { compile, project } from "../support/compiler.js";
import { allModels, damage, dice } from "../support/models.js";

function sourceOf(data) {
  if (data instanceof Date) return "new Date()";
  if (data instanceof URL) return 'new URL("")';
  if (data instanceof Uint8Array) return "new Uint8Array()";
  if (data instanceof Set) return `new Set(${sourceOf([...data])})`;
  if (data instanceof Map) return `new Map(${sourceOf([...data])})`;
  if (Array.isArray(data)) return `[${data.map(sourceOf).join()}]`;
  if (typeof data === "bigint") return `${data}n`;
  if (typeof data !== "object" || data === null) return typeof data === "string" ? JSON.stringify(data) : `${data}`;
  return `{${Object.entries(data)
    .map(([key, part]) => `[${JSON.stringify(key)}]: ${sourceOf(part)}`)
    .join()}}`;
}

/** A literal cannot have kept keys, and every object has `constructor` and `toString`, of other types than a field's. */
const UNSPELLABLE = /"keep"|"constructor"|"toString"|withRest|fromIoTs/;

test("drafts, weak values, what make takes and what is written fit their types", () => {
  const cases = allModels
    .filter(({ text }) => !UNSPELLABLE.test(text) && text.length < 600)
    .chain((model) => fc.tuple(fc.constant(model), model.wire, dice))
    .filter(([, wire]) => !UNSPELLABLE.test(sourceOf(wire)));
  const seed = Number(process.env.LAWS_SEED ?? 20_261_225);
  const lines = fc.sample(cases, { seed, numRuns: 250 }).map(([model, wire, rolls], at) => {
    const codec = model.make();
    const [stored, weak] = [sw.draftOf(codec), sw.weakOf(codec)];
    const accepted = (reader, inputs) =>
      inputs.map(reader.parse).flatMap((one) => (one._tag === "Right" ? [one.right] : []));
    const drafts = [sw.blankDraft(codec), sw.toDraft(codec, codec.parseOrThrow(wire))];
    // Stored `null` for a union of records stays `null`, although the compiler may have merged those records.
    if (!model.text.includes("overlap")) drafts.push(...accepted(stored, [null]));
    const weakest = accepted(weak, [wire, null, damage(wire, rolls)]).map((one) => sw.toDraft(weak, one));
    const value = codec.parseOrThrow(wire);
    const written = sourceOf(codec.encode(value));
    // What a carrier holds stays strong, which no literal is. And within a generic call, `new Set` widens its items.
    const plain = /\/\* convert|sw\.(set|map)\(/.test(model.text) ? "" : `sw.make(m${at}, ${sourceOf(value)});`;
    const computed = `${plain} sw.make(m${at}, m${at}.parseOrThrow(0));
      export const e${at}: sw.Encoded<typeof m${at}> = ${written}; sw.applyPatch(m${at}, m${at}.parseOrThrow(0), ${written});`;
    return `const m${at} = ${model.text.replaceAll("\n", " ")}; const w${at} = sw.weakOf(m${at});
      export const d${at}: sw.Draft<sw.Infer<typeof m${at}>>[] = ${sourceOf(drafts)};
      export const k${at}: sw.Weakest<sw.Infer<typeof w${at}>>[] = ${sourceOf(weakest)}; ${computed}`;
  });
  const head = 'import { label, tagged } from "strongweak/cbor"; import * as user from "../../test/support/users.js";';
  const source = [head, ...lines].join("\n");
  const errors = compile("7", project("laws", source))
    .split("\n")
    .filter((line) => line.includes("error TS"));
  const file = ["the import of sw", ...source.split(/[\n\u2028]/)];
  const shown = errors.map((error) => {
    const line = Number(/\((\d+),/.exec(error)?.[1]);
    return `${error}\n${file.slice(line - 3, line).join("\n")}`;
  });
  expect(shown.slice(0, 5)).toEqual([]);
});
