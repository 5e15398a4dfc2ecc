// What tsd cannot see, on both compilers and against the shipped declarations: wording, hovers and emitted types.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compile, COMPILERS, project } from "../support/compiler.js";

const MODEL = `
export const Line = sw.struct({ cents: sw.natural, qty: sw.withDefault(sw.uint8, 1) });
export const Bill = sw.struct({ id: sw.id("Bill", sw.uuid), payer: sw.id("Payer", sw.uuid), lines: sw.nonEmpty(Line) });
declare const bill: sw.Infer<typeof Bill>;
`;

/** Each is code, the text at which its error points, and words of the error. */
const MISTAKES = [
  ["sw.make(Line, { cnets: 1 })", "cnets", "Did you mean to write 'cents'?"],
  ["sw.make(Line, { qty: 1 })", "{ qty", "Property 'cents' is missing"],
  [
    'sw.make(Bill, { ...bill, lines: [{ cents: "1", qty: 1 }] })',
    "cents",
    "Type 'string' is not assignable to type 'number'",
  ],
  ["sw.make(Bill, { ...bill, payer: bill.id })", "payer", `Type 'Id<"Bill", Uuid>' is not assignable`],
  ["sw.edit(Bill, bill, (copy) => (copy.payer = copy.id))", "copy.payer", `"Payer"`],
  ["sw.override(Line, { cent: sw.string })", "cent:", "There is no field 'cent' to override."],
];

const HELPERS = `
export const made = sw.orThrow(sw.make(Line, { cents: 1 }));
export const patch = sw.patchOf(Line).parseOrThrow({});
export const written = sw.toWire(Line, made);
export const weak = Bill.weaken(bill).payer;
export const ruled = sw.extend(sw.check(Line, { needs: ["qty"], test: () => true }), { at: sw.date });

export const page = <C extends sw.SomeCodec>(item: C) => sw.struct({ items: sw.array(item), next: sw.optional(item), all: sw.key("n", sw.natural) });
export const pageOf = <C extends sw.SomeCodec>(item: C, items: sw.Infer<C>[]) => sw.make(sw.struct({ items: sw.array(item), all: sw.natural }), { items, all: items.length });
export const stamped = <T, W, K>(record: sw.RecordCodec<T, W, K>) => sw.extend(record, { at: sw.date });
export const joined = <C extends sw.RecordCodec<any, any, any>>(record: C) => sw.extend(record, sw.struct({ at: sw.date }));
export const spread = <F extends sw.Fields>(fields: F) => sw.struct({ ...fields, at: sw.date });
export const numbered = <T extends { id: string }, W, K>(record: sw.RecordCodec<T, W, K>) => sw.override(record, { id: sw.number });
export const checked = <T>(codec: sw.Codec<T>, value: T) => sw.make(codec, value);
export const must = <C extends sw.SomeCodec>(codec: C, value: sw.Makeable<C>) => sw.orThrow(sw.make(codec, value));
export const forms = <C extends sw.SomeCodec>(codec: C, value: sw.Infer<C>) => [sw.toWire(codec, value), sw.weakest(codec, value), sw.patchOf(codec)] as const;
export const dates: Date[] = [stamped(Line).parseOrThrow(0).at, spread({ n: sw.int }).parseOrThrow(0).at];
`;

describe.each(Object.keys(COMPILERS))("TypeScript %s", (version) => {
  test("each mistake gives one short error, at the field", () => {
    const source = MODEL + MISTAKES.map(([code]) => code).join(";\n");
    const errors = compile(version, project(`making-${version}`, source))
      .trim()
      .split(/\n(?=\S)/);
    expect(errors).toEqual(MISTAKES.map(([, , words]) => expect.stringContaining(words)));
    MISTAKES.forEach(([code, place], at) => {
      const [, column, headline] = /,(\d+)\): error TS\d+: (.*)/.exec(errors[at]);
      expect(Number(column) - 1, errors[at]).toBe(code.indexOf(place));
      expect(headline.length, headline).toBeLessThan(200);
      expect(errors[at]).not.toMatch(/Unchecked|Makeable|Omissible|Rung|Values</);
    });
  });

  test("models show by their fields, and generic helpers emit declarations that name only what is public", () => {
    const options = { noEmit: false, declaration: true, emitDeclarationOnly: true, rootDir: ".", outDir: "out" };
    const folder = project(`helpers-${version}`, MODEL + HELPERS, options);
    // Only an installed copy has files that a declaration may not name.
    writeFileSync(`${folder}/package.json`, '{ "type": "module" }');
    mkdirSync(`${folder}/node_modules/strongweak`, { recursive: true });
    const filter = (path) => !/\.c?js$/.test(path);
    for (const path of ["package.json", "dist"])
      cpSync(path, `${folder}/node_modules/strongweak/${path}`, { recursive: true, filter });
    expect(compile(version, folder)).toBe("");
    const declarations = readFileSync(`${folder}/out/main.d.ts`, "utf8").replace(/\s+/g, " ");
    expect(declarations).not.toContain("chunks");
    expect(declarations).toContain("const made: { readonly cents: sw.Natural; readonly qty: sw.Uint8; }");
    expect(declarations).toContain("const written: { readonly cents: number; readonly qty: number; }");
    expect(declarations).toContain('readonly payer: sw.Id<"Payer", sw.Uuid>;');
    expect(declarations).toMatch(/const weak: string & \{ readonly "~id"\?: "Payer"/);
  });
});
