import { filterBrokenBy } from "../../check/literals.js";
import { nodesByName, type Api, type ApiNode, type ApiType, type DefaultValue } from "../../model/model.js";
import type { NormalApi } from "../../model/normal-form.js";
import type { Step } from "./steps.js";

/**
 * A changelog does not record changes of filter, so this follows what can be known of them. A type that lasts into the
 * new schema has the filter that it has there, since that is what the data must end up meeting. Any other has the one
 * that it was declared with.
 */
export class KnownFilters {
  readonly #declared: Map<string, ApiNode>;
  readonly #final: ReadonlyMap<string, ApiNode>;
  /** The renamings and removals still to come, the next one last. */
  readonly #ahead: Step[];

  constructor(oldApi: Api, newApi: Api, steps: readonly Step[]) {
    this.#declared = nodesByName(oldApi);
    this.#final = nodesByName(newApi);
    this.#ahead = steps.filter(({ action }) => action.kind === "renamed" || action.kind === "removed").reverse();
  }

  /** Notes a step that has been applied. */
  advance(step: Step): void {
    const { action } = step;
    if (this.#ahead.at(-1) === step) this.#ahead.pop();
    if (action.kind === "added") this.#declared.set(action.name, { ...action, kind: "node", prefix: "", comment: "" });
    if (action.kind === "renamed" && this.#declared.has(action.name)) {
      this.#declared.set(action.to, this.#declared.get(action.name)!);
    }
  }

  isBrokenBy(api: NormalApi, type: ApiType, literal: DefaultValue): boolean {
    if (type.kind === "maybe") return this.isBrokenBy(api, type.item, literal);
    if (type.kind !== "ref") return false;
    const decl = api.get(type.name);
    if (decl?.kind === "synonym") return this.isBrokenBy(api, decl.type, literal);
    if (decl?.kind !== "newtype") return false;
    const node = [this.#finalNode(type.name), this.#declared.get(type.name)].find(
      (each) => each?.spec.kind === "newtype" && each.spec.basic === decl.basic,
    );
    return node !== undefined && filterBrokenBy(new Map([[type.name, node]]), type, literal) !== undefined;
  }

  #finalNode(name: string): ApiNode | undefined {
    for (const { action } of this.#ahead.toReversed()) {
      if (action.kind === "removed" && action.name === name) return undefined;
      if (action.kind === "renamed" && action.name === name) name = action.to;
    }
    return this.#final.get(name);
  }
}
