import { migrationsType } from "./migrations-type.js";
import { nodesOf } from "../model/model.js";
import { docComment, listed, quote } from "./typescript.js";
import type { GeneratedModule, Tool } from "./module.js";

const lowerFirst = (name: string): string => name[0]!.toLowerCase() + name.slice(1);

const sw = (module: GeneratedModule): string => module.import("strongweak", "sw");

const enumMaps: Tool = {
  node({ name, spec }, module) {
    if (spec.kind !== "enum") return undefined;
    const values = module.declare(`${lowerFirst(name)}Values`);
    const map = module.declare(`${lowerFirst(name)}Map`);
    return `/** Every value of ${name}, in the order declared. */
export const ${values} = ${listed(
      "[",
      spec.values.map((each) => quote(each.name)),
      "]",
    )} as const;

/** Finds a value of ${name} by its name on the wire. */
export const ${map}: ${module.global("ReadonlyMap")}<string, (typeof ${values})[number]> = new ${module.global("Map")}(
  ${values}.map((value) => [value, value]),
);`;
  },
};

const smartConstructors: Tool = {
  node({ name, spec, conversion }, module) {
    if (spec.kind !== "newtype" || conversion) return undefined;
    const parameter = `value: ${module.typeOf({ kind: "basic", basic: spec.basic })}`;
    const uncheckedConstructor = (wanted: string): string =>
      `export const ${module.declare(wanted)} = (${parameter}): ${name} => ${sw(module)}.unsafeStrengthen(${name}, value);`;
    if (!spec.filter) return docComment(`Marks a value as ${name}.`) + uncheckedConstructor(`mk${name}`);
    return `/** Gives \`undefined\` if the value breaks the filter of ${name}. \`${name}.strengthen\` also says why. */
export function ${module.declare(`mk${name}`)}(${parameter}): ${name} | undefined {
  const result = ${name}.strengthen(value);
  return result._tag === "Right" ? result.right : undefined;
}

/** Checks nothing: for a value that is known to pass the filter of ${name}. */
${uncheckedConstructor(`unsafeMk${name}`)}`;
  },
};

const codecTable: Tool = {
  api(api, module) {
    const codecs = nodesOf(api).map(({ name }) => module.codecOf({ kind: "ref", name }));
    return `/** The codec of every type, by name. */\nexport const ${module.declare("codecs")} = ${listed("{", codecs, "}")};`;
  },
};

/** The tools that `generate` runs unless it is given others. */
export const standardTools: {
  /** For each enum `Colour`: `colourValues` and `colourMap`. */
  readonly enumMaps: Tool;
  /** For each newtype `Id`: `mkId`, and also `unsafeMkId` if it has a filter. */
  readonly smartConstructors: Tool;
  /** `codecs`, an object like the one that `apiCodecs` gives. */
  readonly codecTable: Tool;
  /** `Migrations`, the type of the custom migrations that the changelog names, if it names any. */
  readonly migrationsType: Tool;
} = { enumMaps, smartConstructors, codecTable, migrationsType };
