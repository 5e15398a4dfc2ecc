// The wording of the errors in a step, and long histories.
import { describe, expect, test } from "vitest";
import { compile, COMPILERS, project } from "../support/compiler.js";

const MODELS = `
import { versioned } from "strongweak/versions";
const Dot = sw.struct({ kind: sw.literal("dot") });
const Shape = sw.variant("kind", [sw.struct({ kind: sw.literal("circle"), r: sw.number }), Dot]);
const A = sw.struct({
  name: sw.string,
  note: sw.optional(sw.string),
  home: sw.nullable(sw.struct({ town: sw.string, zip: sw.optional(sw.string) })),
  pets: sw.nonEmpty(sw.struct({ legs: sw.uint8 })),
  shape: Shape,
});
const first = versioned("version", 1, A);
`;

const replacing = (name, codec) => `sw.extend(sw.omit(A, "${name}"), { ${name}: ${codec} })`;
const step = (model, edits = "") => `first.next(2, ${model}, (change) => change${edits})`;
const Disc = 'sw.variant("kind", [sw.struct({ kind: sw.literal("circle"), width: sw.number }), Dot])';

const MISTAKES = [
  [step('sw.omit(A, "note")'), "Field 'note' is dropped: remove() it or keep it."],
  [step('sw.omit(A, "name")'), "Field 'name' is dropped: remove() it or keep it."],
  [step("sw.extend(A, { age: sw.uint8 })"), "Field 'age' is new and has no value: add() it."],
  [step("sw.extend(A, { age: sw.uint8 })", '.add("age", "old")'), "Field 'age' has the wrong type: update() it."],
  [step(replacing("name", "sw.number")), "Field 'name' has the wrong type: update() it."],
  [step(replacing("name", 'sw.literal("a")')), "Field 'name' has the wrong type: update() it."],
  [step(replacing("note", "sw.string")), "Field 'note' is required, but may be absent: update() it."],
  [step("A", '.rename("name", "note")'), "Field 'note' exists already: remove() or update() it."],
  [step("A", '.add("name", "")'), "Field 'name' exists already: remove() or update() it."],
  [step("A", '.remove("nmae").add("x", 1)'), "There is no field 'nmae'."],
  [step("A", '.rename("nmae", "title")'), "There is no field 'nmae'."],
  [step("A", ".map((old) => ({ ...old, extra: 1 }))"), "Field 'extra' is dropped: remove() it or keep it."],
  [step("A", ".map(() => 5)"), "The step does not lead to the next model."],
  [step(replacing("home", "sw.nullable(sw.struct({ town: sw.string }))")), "Field 'home.zip' is dropped:"],
  [
    step(replacing("home", "sw.struct({ town: sw.string, zip: sw.optional(sw.string) })")),
    "Field 'home' has the wrong",
  ],
  [step(replacing("pets", "sw.array(sw.struct({ legs: sw.string }))")), "Field 'pets[].legs' has the wrong type"],
  [step("A", '.each("pets", (pet) => pet.remove("legs"))'), "Field 'pets[].legs' is new and has no value"],
  [step("A", '.within("home", (home) => home.rename("town", "zip"))'), "Field 'zip' exists already"],
  [step("A", '.within("pets", (pets) => pets)'), "Field 'pets' holds no record: use each() or update()."],
  [step("A", '.each("home", (home) => home)'), "Field 'home' holds no array or dictionary"],
  [step("A", '.within("shape", (shape) => shape.remove("r"))'), "Field 'r' is not in every member"],
  [
    step(replacing("shape", Disc), '.within("shape", (s) => s.member("kind", "circle", (c) => c.add("width", 1)))'),
    "Field 'shape.r' is dropped",
  ],
  [
    step(replacing("shape", "sw.variant('kind', [Dot, sw.struct({ kind: sw.literal('line') })])")),
    "Field 'shape.kind' has the wrong type",
  ],
  ['first.next(2, A, (c) => c, { down: (c) => c.remove("name") })', "In down: Field 'name' is new and has no value"],
  ["first.next(2, A, (c) => c).build({ write: 1 })", "'1' is not assignable to type '2'"],
  ["first.next(2, A, (change) => { change.remove('name') })", "The step must return its change."],
  [step("sw.extend(A, { version: sw.optional(sw.int) })"), "The model has the wire key 'version' already"],
  ['versioned("version", 1, sw.array(A))', "A version must be a record or a variant"],
];

describe.each(Object.keys(COMPILERS))("TypeScript %s", (version) => {
  test("each mistake in a step is one line that names the field", () => {
    const source = MODELS + MISTAKES.map(([code]) => code).join(";\n");
    const errors = compile(version, project(`steps-${version}`, source))
      .trim()
      .split("\n");
    expect(errors).toEqual(MISTAKES.map(([, message]) => expect.stringContaining(message)));
    for (const error of errors) expect(error.replace(/^.*?error TS\d+: /, "").length, error).toBeLessThan(200);
  });

  test("right steps compile", () => {
    const source = `${MODELS}
      interface Old { readonly name: string; readonly kids: readonly Old[] }
      interface New { readonly title: string; readonly kids: readonly New[] }
      declare const Old: sw.Codec<Old>, New: sw.Codec<New>, up: (tree: Old) => New;
      versioned("v", 1, sw.struct({ tree: Old })).next(2, sw.struct({ tree: New }), (c) => c.update("tree", up));
      first.next(2, sw.extend(A, { more: Shape }), (c) => c.add("more", (a) => (a.note ? { kind: "dot" } : { kind: "circle", r: 1 })));
      const rolling = versioned(["meta", "v"], 1, sw.struct({ a: sw.int }))
        .next(2, sw.struct({ b: sw.int }), (c) => c.rename("a", "b"), { down: (c) => c.rename("b", "a") })
        .build({ write: 1 });
      export const written: { a: number; meta: { v: 1 } } = rolling.encode(rolling.parseOrThrow(0));`;
    expect(compile(version, project(`right-${version}`, source))).toBe("");
  });

  test("fifty versions of a model of 30 fields compile", () => {
    const kinds = ["sw.uint8", "sw.email", "sw.optional(sw.date)", "sw.array(sw.struct({ at: sw.date }))", "sw.string"];
    const names = Array.from({ length: 30 }, (_, index) => `f${index}`);
    const model = () => `sw.struct({ ${names.map((name, index) => `${name}: ${kinds[index % 5]}`).join()} })`;
    let source = `import { versioned } from "strongweak/versions"; export const Long = versioned("v", 1, ${model()})`;
    for (let next = 2; next <= 50; next++) {
      const [renamed] = names.splice(next % 30, 1, `g${next}`);
      source += `\n.next(${next}, ${model()}, (c) => c.rename("${renamed}", "g${next}").update("${names[4]}", (s) => s.trim()))`;
    }
    source += ".build(); export const last: sw.Uint8 = Long.parseOrThrow(0).g50;";
    expect(compile(version, project(`history-${version}`, source, { declaration: true }))).toBe("");
  });
});
