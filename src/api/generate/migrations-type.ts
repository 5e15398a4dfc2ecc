import { docComment, indent } from "./typescript.js";
import type { Tool } from "./module.js";
import { placeOf } from "../migration/changelog/steps.js";
import { tagsOf } from "../migration/changelog/tags.js";

const TYPES = { field: "FieldMigration", type: "TypeMigration", database: "DatabaseMigration" } as const;

/** It writes an alias, because an interface would not be assignable to `CustomMigrations`. */
export const migrationsType: Tool = {
  api(api, module) {
    const members = [...tagsOf(api)].map(([tag, { kind, steps }]) => {
      const type = `${module.import("strongweak/api", "api")}.${TYPES[kind]}`;
      return `\n${docComment(steps.map(placeOf).join("\n"))}readonly ${tag}: ${type};`;
    });
    if (members.length === 0) return undefined;
    const comment = docComment("The custom migrations that the changelog names.");
    return `${comment}export type ${module.declare("Migrations")} = {${indent(members.join(""))}\n};`;
  },
};
