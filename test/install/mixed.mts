// A user's ES module that takes types and values from a CommonJS one. Both are copies of consumer.ts.
import * as sw from "strongweak";
import * as required from "./user.cjs";
import * as imported from "./user.mjs";

export const user: imported.User = required.user;
export const back: required.User = imported.user;
export const weak: sw.Weakened<required.User> = { name: "", age: 300 };
export const Both = sw.struct({ required: required.User, imported: imported.User, nick: required.nick });

// A mistake's type holds the `Problem` symbol.
export const unfinished: typeof imported.unfinished.build = required.unfinished.build;

// @ts-expect-error The rungs have not been lost on the way.
export const wrong: required.User = weak;
