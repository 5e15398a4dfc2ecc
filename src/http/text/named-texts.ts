// A record as named texts: the parameters of one place, or the fields of a form.
import type { Either } from "fp-ts/lib/Either.js";
import {
  add,
  capped,
  ENCODE,
  FailureError,
  fault,
  keptOperation,
  leaf,
  left,
  mistake,
  nameOf,
  orThrow,
  PARSE_EXACT,
  right,
  type Failure,
  type Node,
  type OpenGroup,
} from "../../codec/internal.js";
import { cached } from "../../codec/support/memo.js";
import { setKey, type Data } from "../../codec/support/values.js";
import { AS_IS, HEADER, PERCENT, QUERY, RAW_COOKIE, RESERVED, unwritable } from "./escaping.js";
import type { Escaping, Pair } from "./escaping.js";
import { readDeep, readEntries, readParameter, type Text } from "./read.js";
import { declaredIn, isMap, may, seesOthers, shapesOf, valuesAt } from "./shapes.js";
import { modelOf, spellingOf, type Place, type Spelling, type Styles } from "./spelling.js";
import { writeParameter } from "./write.js";

export interface Parameter {
  readonly nodes: readonly Node[];
  readonly spelling: Spelling;
  readonly escaping: Escaping;
}

const ESCAPINGS = { path: PERCENT, query: QUERY, header: HEADER, cookie: PERCENT, form: QUERY, multipart: AS_IS };

const LOST = /* @__PURE__ */ fault(
  "unwritable",
  "cannot be sent: it would be read as another value. Null, an empty list and an empty object are written as nothing",
);

/** Whether the keys of an object are names themselves. */
const spreads = ({ nodes, spelling: { style, explode } }: Parameter): boolean =>
  explode && ["form", "cookie", "spaceDelimited", "pipeDelimited"].includes(style) && may(nodes, isMap);

export class NamedTexts {
  readonly model: Node;
  readonly parameters: ReadonlyMap<string, Parameter>;
  private readonly styles: Styles | undefined;
  private readonly seesOthers: boolean;

  /** With `isDecoded`, texts are taken and given with no percent-encoding. @throws TypeError if the model has no fields. */
  constructor(
    node: Node,
    readonly place: Place,
    private readonly isDecoded = false,
  ) {
    ({ model: this.model, styles: this.styles } = modelOf(node));
    const shapes = shapesOf([this.model]);
    if (!shapes.some(isMap)) mistake(`the ${place} must be the fields of a record, and ${nameOf(node)} is none`);
    const keys = shapes.flatMap(declaredIn).map(({ key }) => key);
    this.parameters = new Map(keys.map((key) => [key, this.parameterAt(key)]));
    // Every request has headers and cookies that are not the operation's. Only a document's exploded map takes those.
    this.seesOthers = shapes.some(seesOthers) && place !== "header" && (place !== "cookie" || !!this.styles);
  }

  private parameterAt(key: string): Parameter {
    const nodes = valuesAt([this.model], key);
    const spelling = spellingOf(key, nodes, this.place, this.styles);
    const usual = ESCAPINGS[this.place];
    const special = spelling.style === "cookie" ? RAW_COOKIE : spelling.allowReserved && usual === QUERY && RESERVED;
    return { nodes, spelling, escaping: this.isDecoded && usual !== HEADER ? AS_IS : special || usual };
  }

  /** Runs `work` for each key, and collects the failures that it throws. */
  private forEach<T>(entries: Iterable<[string, T]>, work: (key: string, value: T) => void): Failure | undefined {
    let failures: OpenGroup | undefined;
    for (const [key, value] of entries) {
      try {
        work(key, value);
      } catch (error) {
        if (!(error instanceof FailureError)) throw error;
        failures = add(failures, this.place, key, error.failure);
      }
    }
    return failures && capped(failures);
  }

  /** The key that a name is for, and the keys in brackets after it, if it has any. */
  private ownerOf(name: string): [key: string, steps: string[]] | undefined {
    if (this.parameters.has(name)) return [name, []];
    if (!name.endsWith("]")) return undefined;
    const stepsFrom = (at: number): string[] => name.slice(at + 1, -1).split("][");
    for (const [key, { spelling }] of this.parameters)
      if (spelling.style === "deepObject" && name.startsWith(`${key}[`)) return [key, stepsFrom(key.length)];
    const at = name.indexOf("[");
    const key = name.slice(0, at);
    if (at <= 0 || !this.seesOthers || this.parameters.has(key)) return undefined;
    return this.parameterAt(key).spelling.style === "deepObject" ? [key, stepsFrom(at)] : undefined;
  }

  /** The exploded object that takes a name which is no parameter's. */
  private spreaderOf(name: string): string | undefined {
    const spread = [...this.parameters].filter(([, parameter]) => spreads(parameter));
    const declares = (shape: Node): boolean => declaredIn(shape).some(({ key }) => key === name);
    return (
      spread.find(([, { nodes }]) => may(nodes, declares)) ?? spread.find(([, { nodes }]) => may(nodes, seesOthers))
    )?.[0];
  }

  wireOf(pairs: readonly Pair[]): Either<Failure, Data> {
    const owned = new Map<string, [string[], Text][]>();
    const spread = new Map<string, [string, Text][]>();
    for (const [name, text] of pairs) {
      const owner = this.ownerOf(name);
      const parameter = owner && this.parameters.get(owner[0]);
      const isKey = !owner || (parameter && spreads(parameter) && shapesOf(parameter.nodes).every(isMap));
      const spreader = isKey ? this.spreaderOf(name) : undefined;
      if (spreader !== undefined) cached(spread, spreader, () => []).push([name, text]);
      else if (owner || this.seesOthers) cached(owned, owner?.[0] ?? name, () => []).push([owner?.[1] ?? [], text]);
    }
    const wire: Data = {};
    const readOwned = (key: string, entries: [string[], Text][]): void => {
      const { nodes, spelling, escaping } = this.parameters.get(key) ?? this.parameterAt(key);
      const texts = entries.map(([, text]) => text);
      const isDeep = spelling.style === "deepObject";
      setKey(
        wire,
        key,
        isDeep ? readDeep(entries, nodes, escaping) : readParameter(key, texts, nodes, spelling, escaping),
      );
    };
    const readSpread = (key: string, entries: [string, Text][]): void => {
      const { nodes, escaping } = this.parameters.get(key)!;
      setKey(wire, key, readEntries(entries, nodes, escaping));
    };
    const failure = this.forEach(owned, readOwned) ?? this.forEach(spread, readSpread);
    return failure ? left(failure) : right(wire);
  }

  read(pairs: readonly Pair[]): Either<Failure, unknown> {
    const wire = this.wireOf(pairs);
    return wire._tag === "Left" ? wire : keptOperation(this.model, PARSE_EXACT)(wire.right);
  }

  /** The pairs of each key. @throws FailureError if a style cannot spell its value. */
  pairsByKey(wire: unknown): Map<string, Pair[]> {
    const written = new Map<string, Pair[]>();
    const failure = this.forEach(Object.entries(Object(wire)), (key, value) => {
      const parameter = this.parameters.get(key) ?? this.parameterAt(key);
      if (!this.parameters.has(key) && !this.seesOthers) unwritable(`the operation declares no such ${this.place}`);
      const pairs = writeParameter(key, value, parameter.spelling, parameter.escaping);
      for (const [name, text] of pairs) {
        if (typeof text !== "string" && this.place !== "multipart") unwritable("only a multipart body holds files");
        if ((this.ownerOf(name)?.[0] ?? this.spreaderOf(name) ?? name) !== key)
          unwritable("one of its keys would be read as another parameter");
      }
      written.set(key, pairs);
    });
    if (failure) throw new FailureError(failure);
    return written;
  }

  private encoded(value: unknown): Map<string, Pair[]> {
    return this.pairsByKey(orThrow(keptOperation(this.model, ENCODE)(value)));
  }

  /** @throws FailureError if the texts would not be read as this value. */
  write(value: unknown): Pair[] {
    const written = this.encoded(value);
    const pairs = [...written.values()].flat();
    if ([...written.values()].every((each) => each.length > 0)) return pairs;
    // What is written as nothing is read as absent, which may be refused or get a default.
    const back = this.read(pairs);
    const again = back._tag === "Right" ? this.encoded(back.right) : undefined;
    const blamed = back._tag === "Left" && back.left.kind === "group" ? back.left.parts.map(({ key }) => key) : [];
    for (const [key, own] of written) {
      if (own.length === 0 && (again ? again.get(key)?.length : blamed.includes(key)))
        throw new FailureError(add(undefined, this.place, key, leaf("text", LOST)));
    }
    orThrow(back);
    return pairs;
  }
}
