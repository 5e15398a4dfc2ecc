import * as sw from "strongweak";
import { prepareMigration } from "strongweak/api";
import { schema } from "../api/support.js";
import { failure as left, value as right } from "../support/results.js";

export { left, right, schema };

/** Version 1 of a schema, and version 2 with these changes. */
export const versions = (before, after, changes) =>
  [
    schema(`${before}\nchanges\nversion "1"`),
    schema(`${after}\nchanges\nversion "2"\n${changes.replace(/^/gm, "  ")}\nversion "1"`),
  ] as const;

export const migration = (before, after, changes, options = {}, root = "A") =>
  right(prepareMigration(...versions(before, after, changes), root, options));

export const firstIssue = (result) => sw.issues(left(result))[0];

export const found = (result) => sw.issues(left(result)).map(({ path, code }) => [path, code]);
