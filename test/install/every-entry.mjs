// A page that uses every entry point. It has no `node:assert`.
import * as imported from "./imported.mjs";
import smoke from "./smoke.cjs";

smoke(imported, (found, wanted) => {
  const [one, other] = [found, wanted].map((value) => JSON.stringify(value));
  if (one !== other) throw new Error(`${one} is not ${other}`);
});
console.log("ok");
