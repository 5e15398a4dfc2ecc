import { PRESIZE_LIMIT } from "../../codec/backend.js";
import type { ListStep, TupleStep } from "../../codec/lowering.js";
import { emitTests } from "./condition.js";
import { emitContainer, type Frame } from "./container.js";
import { fresh, type Emitter, type Site } from "./source.js";

/** The tests of the array itself. Where it is being built, their failure joins those of its items. */
function emitOwnTests(emitter: Emitter, step: ListStep | TupleStep, site: Site, { group, adding }: Frame): string {
  const collect = (failure: string): string => `${group} = ${adding("undefined", failure)};`;
  return emitTests(emitter, step, step.builds ? { ...site, exit: collect } : site);
}

export const emitList = (emitter: Emitter, step: ListStep, site: Site): string =>
  emitContainer(emitter, step, site, (frame) => {
    const { value: list, discarded } = site;
    const length = fresh("length");
    const index = fresh("index");
    const item = fresh("item");
    const blank = `new Array(${length} < ${PRESIZE_LIMIT} ? ${length} : 0)`;
    const ifBuilding = (statement: string): string => (step.builds ? `if (!${discarded}) ${statement}` : "");
    return `${emitOwnTests(emitter, step, site, frame)}
      const ${length} = ${list}.length;
      ${ifBuilding(`${frame.output} = ${blank};`)}
      for (let ${index} = 0; ${index} < ${length}; ${index}++) {
        let ${item} = ${list}[${index}];
        ${frame.item(index, item, step.item, ifBuilding(`${frame.output}[${index}] = ${item};`))}
      }`;
  });

export const emitTuple = (emitter: Emitter, step: TupleStep, site: Site): string =>
  emitContainer(emitter, step, site, (frame) => {
    const items = step.items.map(() => fresh("item"));
    const parts = step.items.map(
      (plan, index) => `let ${items[index]};
        if (${index} < ${site.value}.length) {
          ${items[index]} = ${site.value}[${index}];
          ${frame.item(`${index}`, items[index]!, plan, "")}
        }`,
    );
    const build = step.builds ? `${frame.output} = [${items.join()}];` : "";
    return emitOwnTests(emitter, step, site, frame) + parts.join("") + build;
  });
