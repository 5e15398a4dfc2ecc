import { cached } from "../../../codec/support/memo.js";
import { reach, substType, substTypeDecl, typeDeclFreeVars, typeFreeVars } from "../../model/dependencies.js";
import type { ApiType } from "../../model/model.js";
import type { NormalApi, NormalDecl } from "../../model/normal-form.js";

/** A schema part of the way through a changelog. It indexes who mentions whom, so a step costs what it touches. */
export class EvolvingSchema {
  /** The type of the stored data, such as `Order` or `[Order]`, under its present name. */
  rootType: ApiType | undefined;
  readonly #decls = new Map<string, NormalDecl>();
  readonly #users = new Map<string, Set<string>>();

  constructor(api: NormalApi, rootType: ApiType | undefined) {
    this.rootType = rootType;
    this.replace(api);
  }

  /** The name in `rootType`. */
  get root(): string | undefined {
    return this.rootType && [...typeFreeVars(this.rootType)][0];
  }

  /** A live view. Copy it to keep it. */
  get decls(): NormalApi {
    return this.#decls;
  }

  set(name: string, decl: NormalDecl): void {
    this.#forgetUses(name);
    this.#decls.set(name, decl);
    for (const used of typeDeclFreeVars(decl)) cached(this.#users, used, () => new Set()).add(name);
  }

  delete(name: string): void {
    this.#forgetUses(name);
    this.#decls.delete(name);
  }

  rename(from: string, to: string): void {
    this.set(to, this.#decls.get(from)!);
    this.delete(from);
    const renamed = (name: string): ApiType => ({ kind: "ref", name: name === from ? to : name });
    for (const user of this.usersOf(from)) this.set(user, substTypeDecl(this.#decls.get(user)!, renamed));
    this.rootType &&= substType(this.rootType, renamed);
  }

  replace(api: NormalApi): void {
    this.#decls.clear();
    this.#users.clear();
    for (const [name, decl] of api) this.set(name, decl);
  }

  /** The declarations that mention a type. */
  usersOf(name: string): string[] {
    return [...(this.#users.get(name) ?? [])];
  }

  /** The types whose values can hold this one. It is among them only if it is recursive. */
  holdersOf(name: string): Set<string> {
    return reach([name], (each) => this.#users.get(each) ?? []);
  }

  /** Whether the data can hold a value of the type. Without a root, nothing is known to be stored. */
  isStored(name: string, holders?: ReadonlySet<string>): boolean {
    const { root } = this;
    return root !== undefined && (name === root || (holders ?? this.holdersOf(name)).has(root));
  }

  #forgetUses(name: string): void {
    const decl = this.#decls.get(name);
    if (decl) for (const used of typeDeclFreeVars(decl)) this.#users.get(used)!.delete(name);
  }
}
