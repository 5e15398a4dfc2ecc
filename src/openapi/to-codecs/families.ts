import { cached } from "../../codec/support/memo.js";
import type { Document } from "../types/document.js";
import { discriminatorsOf } from "../validate/discriminators.js";
import type { SchemaPart, SchemaSource } from "./source.js";

interface Member {
  readonly tags: readonly string[];
  readonly child: SchemaPart;
}

/** The schemas between which a parent's discriminator chooses, by the property `key`. */
export interface Family {
  readonly key: string;
  readonly all: readonly Member[];
  /** The keyword that lists the members, if the parent has one. */
  readonly listedBy: "oneOf" | "anyOf" | undefined;
  /** For each schema, the members that are it or include it. */
  readonly below: ReadonlyMap<SchemaPart, readonly Member[]>;
}

/** Gives a function that finds a parent's family. */
export function familiesIn(source: SchemaSource): (parent: SchemaPart) => Family | undefined {
  if (!source.version) return () => undefined;
  // The cast: only a document has a version.
  const dispatchOf = discriminatorsOf(source.root as Document);
  const familyUnder = (parent: SchemaPart): Family | undefined => {
    const dispatch = dispatchOf(parent.schema);
    if (!dispatch) return undefined;
    const all = dispatch.cases.flatMap(({ tags, reference }) => {
      const child = source.targetOf(source.partOf({ $ref: reference }, parent));
      return child ? [{ tags, child }] : [];
    });
    const below = new Map<SchemaPart, Member[]>();
    for (const member of all)
      for (const part of source.conjunctsOf(member.child)) cached(below, part, () => []).push(member);
    return { key: dispatch.key, listedBy: dispatch.replaces, all, below };
  };
  const known = new Map<SchemaPart, Family | undefined>();
  return (parent) => cached(known, parent, familyUnder);
}
