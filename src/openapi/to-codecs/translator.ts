// From schemas to models. Several schemas may apply to one value, so every step here works on a list of them.
import { cached } from "../../codec/support/memo.js";
import { MAX_DEPTH, own, type Path } from "../document/data.js";
import { listModel, NOT_CHECKED, structModel, type Context } from "./containers.js";
import { familiesIn, type Family } from "./families.js";
import { ANY, NEVER, NULL, refTo, unionOf, type Definition, type Model } from "./model.js";
import type { CodecOptions } from "./options.js";
import { OVERLAP } from "./overlap.js";
import { exactly, listedValues, numberModel, satisfies, textModel, typeOfValue } from "./scalars.js";
import {
  ALL_TYPES,
  CHOICES,
  endless,
  hintedTypes,
  refusal,
  typesOf,
  type SchemaPart,
  type SchemaSource,
} from "./source.js";

const UNCHECKED = ["not", "if", "contains", "unevaluatedItems", "dependentRequired", "dependentSchemas"];

/** How many more models than the document has objects the merging of schemas may make for one definition. */
const MAX_MERGED = 10_000;

/** A `oneOf` or an `anyOf`. `branches` is the list as it is written, and identifies it. */
interface Choice {
  readonly holder: SchemaPart;
  readonly keyword: (typeof CHOICES)[number];
  readonly branches: unknown;
}

const keywordsOf = ({ rules }: SchemaPart): string[] => Object.keys(rules).filter((keyword) => keyword !== "allOf");

export class Translator implements Context {
  private readonly definitions = new Map<SchemaPart, Definition>();
  private readonly pending: [Definition, () => Model][] = [];
  private readonly familyUnder: (parent: SchemaPart) => Family | undefined;
  private readonly tags = new Map<readonly string[], SchemaPart>();
  private readonly ids = new Map<SchemaPart, number>();
  /** The merges under way. One that is met again within itself gets a definition. */
  private readonly merges = new Map<string, Definition | undefined>();
  private current: Pick<Definition, "name" | "path"> = { name: "", path: [] };
  private merged = 0;
  private depth = 0;

  constructor(
    readonly source: SchemaSource,
    readonly options: CodecOptions,
    private readonly names: ReadonlyMap<SchemaPart, string>,
  ) {
    this.familyUnder = familiesIn(source);
  }

  /** A definition whose model is made by `finish`. */
  define(name: string, path: Path, notes: Definition["notes"], make: () => Model): Definition {
    const definition = { name, path, notes, model: ANY };
    this.pending.push([definition, make]);
    return definition;
  }

  /** The one definition of a schema that is named or referred to. */
  definitionOf(part: SchemaPart): Definition {
    return cached(this.definitions, part, () => {
      const unnamed = part.path.slice(-3).filter((key) => !/^(properties|schemas?|definitions|\$defs)$/.test(`${key}`));
      const name = this.names.get(part) ?? unnamed.join(" ");
      return this.define(
        name,
        part.path,
        this.source.notesOf([part]),
        () => this.familyOf(part) ?? this.modelOf([part]),
      );
    });
  }

  /** Makes the models of the definitions so far, and of those that they mention. Gives them all. */
  finish(): Definition[] {
    for (const [definition, make] of this.pending) {
      [this.current, this.merged] = [definition, 0];
      definition.model = make();
    }
    return this.pending.splice(0).map(([definition]) => definition);
  }

  /** `decided` has the choices of which one branch is among `parts` already. */
  readonly modelOf = (parts: readonly SchemaPart[], decided: readonly unknown[] = []): Model => {
    const { source } = this;
    const all = [...new Set(parts.flatMap((part) => source.conjunctsOf(part)))];
    for (const { schema, path } of all) {
      for (const key of ["$dynamicRef", "$recursiveRef"])
        if (typeof schema[key] === "string") source.warn("unchecked", [...path, key], NOT_CHECKED);
    }
    if (this.merges.size > 0 && ++this.merged > MAX_MERGED + source.size)
      throw refusal(
        "tooLarge",
        this.current.path,
        `would take over ${MAX_MERGED} schemas once its allOf and choices are multiplied out`,
      );
    if (++this.depth > 2 * MAX_DEPTH)
      throw refusal("maxDepth", this.current.path, "nests too deeply once its allOf is merged");
    const admitsNull = parts.every((part) => source.admitsNull(part));
    const named = this.namedAmong(parts, all, decided, admitsNull);
    const model = named ? refTo(this.definitionOf(named)) : this.merge(all, decided, admitsNull);
    this.depth--;
    return named && admitsNull && !source.admitsNull(named) ? unionOf([model, NULL]) : model;
  };

  /** A schema that is referred to, and says all that the parts say. Its name can stand for them. */
  private namedAmong(
    parts: readonly SchemaPart[],
    all: readonly SchemaPart[],
    decided: readonly unknown[],
    admitsNull: boolean,
  ): SchemaPart | undefined {
    const { source } = this;
    const near = new Set(parts);
    for (const part of near) for (const inner of source.partsUnder(part, "allOf")) near.add(inner);
    const targets = [...near].flatMap((part) => source.targetOf(part) ?? []);
    return targets.find((target) => {
      const within = new Set(source.conjunctsOf(target));
      const types = typesOf([...within])?.join();
      const addsNothing = (part: SchemaPart): boolean =>
        keywordsOf(part).every(
          (keyword) =>
            decided.includes(part.rules[keyword]) ||
            (keyword === "type" && typesOf([...within, part])?.join() === types),
        );
      // A child that its parent lists is one branch of it, even if it adds nothing.
      const isBranch = (part: SchemaPart): boolean =>
        !within.has(part) &&
        [...within].some((parent) => this.listedBy(parent).includes(part) && source.conjunctsOf(part).includes(parent));
      return (
        all.every((part) => within.has(part) || addsNothing(part)) &&
        !all.some(isBranch) &&
        (admitsNull || !source.admitsNull(target))
      );
    });
  }

  /** The schemas to which the branches of a part's choices refer. */
  private listedBy(part: SchemaPart): SchemaPart[] {
    const { source } = this;
    return CHOICES.flatMap((keyword) => source.partsUnder(part, keyword)).flatMap(
      (branch) => source.targetOf(branch) ?? [],
    );
  }

  private merge(all: readonly SchemaPart[], decided: readonly unknown[], admitsNull: boolean): Model {
    const make = (): Model => this.choose(all, decided, admitsNull);
    // One schema, as it is written, is finite.
    if (all.length <= 1) return make();
    const key = `${all.map((part) => cached(this.ids, part, () => this.ids.size)).join()} ${decided.length} ${admitsNull}`;
    if (this.merges.has(key)) {
      const { name, path } = this.current;
      const definition = this.merges.get(key) ?? { name: `${name} part`, path, notes: {}, model: ANY };
      this.merges.set(key, definition);
      return refTo(definition);
    }
    this.merges.set(key, undefined);
    const model = make();
    const recurring = this.merges.get(key);
    this.merges.delete(key);
    if (!recurring) return model;
    this.pending.push([recurring, () => model]);
    return refTo(recurring);
  }

  /** A choice of which no branch applies yet. A child that includes its parent has made the parent's choice. */
  private openChoice(all: readonly SchemaPart[], decided: readonly unknown[]): Choice | undefined {
    const { source } = this;
    for (const holder of all) {
      for (const keyword of CHOICES) {
        const branches = holder.rules[keyword];
        if (!branches || decided.includes(branches)) continue;
        const targets = source.partsUnder(holder, keyword).flatMap((branch) => source.targetOf(branch) ?? []);
        if (targets.includes(holder)) throw endless(holder.path);
        const isChild = (target: SchemaPart): boolean =>
          all.includes(target) && source.conjunctsOf(target).includes(holder);
        if (!targets.some(isChild)) return { holder, keyword, branches };
      }
    }
    return undefined;
  }

  /** What stands beside a choice applies to each of its branches. */
  private choose(all: readonly SchemaPart[], decided: readonly unknown[], admitsNull: boolean): Model {
    const { source } = this;
    const choice = this.openChoice(all, decided);
    if (!choice) return this.combine(all, admitsNull);
    const { holder, keyword } = choice;
    const branches = source.partsUnder(holder, keyword);
    const family = this.options.discriminator === "select" ? this.familyUnder(holder) : undefined;
    const tagsOf = (branch: SchemaPart): SchemaPart[] => {
      const member = family?.listedBy === keyword && family.all.find(({ child }) => child === source.targetOf(branch));
      return member ? [this.tagged(family.key, member.tags, holder)] : [];
    };
    const members = branches.map((branch) =>
      this.modelOf([...all, branch, ...tagsOf(branch)], [...decided, choice.branches]),
    );
    const oneOfAt = keyword === "oneOf" ? [...holder.path, keyword] : undefined;
    // `unionOf` joins literals, and lets `any` stand for all, so their overlap would not be seen later.
    const possible = members.filter(({ kind }) => kind !== "never");
    const values = possible.flatMap((member) => (member.kind === "literal" ? member.values : []));
    const overlaps = new Set(values).size < values.length || (possible.length > 1 && possible.includes(ANY));
    if (oneOfAt && overlaps) source.warn("overlap", oneOfAt, OVERLAP);
    const hasNull = all.every((part) => source.admitsNull(part)) && branches.some((one) => source.admitsNull(one));
    const union = unionOf(members, oneOfAt);
    return admitsNull && !hasNull ? unionOf([union, NULL]) : union;
  }

  /** The model of parts that leave nothing to choose. */
  private combine(all: readonly SchemaPart[], admitsNull: boolean): Model {
    const { source, options } = this;
    const path = all.findLast((part) => keywordsOf(part).length > 0)?.path ?? this.current.path;
    for (const part of all) {
      for (const keyword of UNCHECKED) {
        const value = part.rules[keyword];
        const isIdle = keyword.startsWith("dependent") && Object.keys(value ?? {}).length === 0;
        const written = own(part.schema, keyword) === undefined ? "dependencies" : keyword;
        if (value !== undefined && !isIdle) source.warn("unchecked", [...part.path, written], NOT_CHECKED);
      }
    }
    const stated = all.some(({ schema }) => schema.type === "file") ? ["string"] : typesOf(all);
    const hinted = hintedTypes(all);
    const orNull = admitsNull ? [NULL] : [];
    const values = listedValues(all);
    if (values) {
      if (
        values.some((value) => typeof value === "object" && value) &&
        hinted.some((type) => type === "object" || type === "array")
      )
        source.warn("unchecked", path, "lists objects or arrays, for which its other keywords are not checked");
      const { rules: ofText } = textModel(all, options, source.warn);
      const { rules: ofNumbers } = numberModel(all, false, options);
      const fits = (value: unknown): boolean => {
        const type = typeOfValue(value);
        const isNumber = type === "integer" || type === "number";
        if (type === "null" || (stated && !stated.includes(type) && !(isNumber && stated.includes("number"))))
          return false;
        return satisfies(value, isNumber ? ofNumbers : type === "string" ? ofText : []);
      };
      return unionOf([...values.filter(fits).map((value) => exactly(value, path)), ...orNull]);
    }
    if (!stated && hinted.length === 0 && admitsNull) return ANY;
    const isInferred = !stated && hinted.length > 0 && options.inferTypes;
    if (!stated && hinted.length > 0 && !isInferred)
      source.warn("untyped", path, "has no type, so values of every other type pass, unless types are inferred");
    const members = (stated ?? (isInferred ? hinted : ALL_TYPES)).map((type): Model => {
      if (type === "object") return structModel(all, this);
      if (type === "array") return listModel(all, path, this);
      if (type === "string") return textModel(all, options, source.warn);
      return type === "boolean"
        ? { kind: "scalar", type, codec: type, rules: [] }
        : numberModel(all, type === "integer", options);
    });
    return unionOf([...members, ...orNull]);
  }

  /** The schema that demands one of these tags. It is made once, so that a merge that recurs is seen to. */
  private tagged(key: string, tags: readonly string[], outer: SchemaPart): SchemaPart {
    return cached(this.tags, tags, () =>
      this.source.partOf({ type: "object", required: [key], properties: { [key]: { enum: tags } } }, outer),
    );
  }

  /** For a parent whose discriminator names the schemas that include it: any of those, each with its tag. */
  private familyOf(part: SchemaPart): Model | undefined {
    const { source } = this;
    const parent = source.conjunctsOf(part).findLast(({ schema }) => schema.discriminator !== undefined);
    const family = parent && this.familyUnder(parent);
    if (!family || family.listedBy || (parent !== part && !this.names.has(part))) return undefined;
    const { key } = family;
    const cases = parent === part ? family.all : (family.below.get(part) ?? []);
    // Swagger 2.0 demands a known tag. OpenAPI 3 lets whatever fits the parent pass.
    const isClosed = (source.version === "2.0" || this.options.discriminator === "select") && parent === part;
    if (source.version === "2.0" && !isClosed)
      source.warn(
        "unchecked",
        [...parent.path, "discriminator"],
        "is not checked where a schema includes this one, so any tag passes there",
      );
    if (!isClosed && cases.every(({ child }) => child === part)) return undefined;
    const members = cases.map(({ tags, child }) => {
      this.merged = 0;
      return this.modelOf([part, child, this.tagged(key, tags, part)]);
    });
    const rest = isClosed
      ? source.admitsNull(part)
        ? NULL
        : NEVER
      : this.merge(source.conjunctsOf(part), [], source.admitsNull(part));
    return unionOf([...members, rest]);
  }
}
