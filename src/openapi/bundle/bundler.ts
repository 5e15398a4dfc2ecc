// Makes one value of several files. What a reference leads to is copied once, into the section for its kind or else
// into the reference's own place, and the reference then points there. The value is the bundler's own, so it is changed
// in place.
import { fault, type Fault } from "../../codec/internal.js";
import { settings } from "../../codec/support/settings.js";
import { isObject, setKey, type Data } from "../../codec/support/values.js";
import { fingerprint, MAX_DEPTH, own, valueAt, type Path } from "../document/data.js";
import { Refusal, tooDeep } from "../document/problems.js";
import type { Shape } from "../grammar/shape.js";
import { decodeFragment, referenceTo } from "../references/pointer.js";
import { toData } from "../text/yaml.js";
import type { Version } from "../types/common.js";
import { isAbsolute, type File, type Files, type Place } from "./files.js";
import { SiteFinder, type Site } from "./sites.js";

/** How many times parts of files may be copied. Thirty files that each take in the next twice would make a billion. */
const MAX_COPIES = 100_000;

/** A fault, and where it is written. */
export interface Located extends Fault {
  readonly place: Place;
}

/** What the root file is. */
export interface Layout {
  readonly version: Version;
  readonly shape: Shape;
  readonly sectionFor: (kind: string | undefined) => Path | undefined;
}

interface Job extends Site {
  readonly from: Place;
}

const keyOf = ({ file, path }: Place): string => file.url + referenceTo(path);

export class Bundler {
  readonly problems: Located[] = [];
  /** The references that were followed though the specification allows none in their place. */
  readonly misplaced: Place[] = [];
  /** Where each part that was copied now stands, by `keyOf` its source. */
  private readonly homes = new Map<string, Path>();
  /** Where each copy came from, by the reference to its place. */
  private readonly origins = new Map<string, Place>();
  /** In order of urgency: what brings in the names of a section must come before what picks a name that is free. */
  private readonly queues: Record<"inPlace" | "named" | "other" | "last", Job[]> = {
    inPlace: [],
    named: [],
    other: [],
    last: [],
  };
  /** What has been copied into each place in turn, as one reference led to the next. */
  private readonly chains = new Map<string, Set<string>>();
  private readonly taken = new Map<Job[], number>();
  private readonly lastSuffix = new Map<string, number>();
  private readonly rewrites: { readonly job: Job; readonly to: Path }[] = [];
  private readonly finder: SiteFinder;
  private copies = 0;

  constructor(
    readonly value: unknown,
    private readonly root: File,
    private readonly files: Files,
    private readonly layout: Layout,
  ) {
    this.finder = new SiteFinder(layout.version, (site) => this.enqueue(site));
  }

  /** @throws Refusal past the limits of size and depth. */
  async run(): Promise<void> {
    this.finder.search(this.value, this.layout.shape, []);
    let faults = 0;
    for (let job = this.next(); job && faults <= settings.maxIssues; job = this.next()) {
      const known = this.problems.length;
      await this.follow(job);
      // The command goes on past a full URL, so it needs the whole bundle.
      faults += this.problems.slice(known).filter(({ code }) => code !== "remote").length;
    }
    if (this.files.all.length === 1) return;
    for (const { job, to } of this.rewrites) setKey(job.holder, job.key, referenceTo(to));
    this.dropIdentifiers();
  }

  /** Where the value at a path of the bundle is written. */
  originOf(path: Path): Place {
    for (let length = this.origins.size > 0 ? path.length : -1; length >= 0; length--) {
      const origin = this.origins.get(referenceTo(path.slice(0, length)));
      if (origin) return { file: origin.file, path: [...origin.path, ...path.slice(length)] };
    }
    return { file: this.root, path };
  }

  private enqueue(site: Site): void {
    const from = this.originOf([...site.path, site.key]);
    const reference = String(site.holder[site.key]);
    // The root's own mistakes are for `checkDocument` to report.
    if (site.kind === undefined && from.file === this.root && reference.startsWith("#")) return;
    const { inPlace, named, other, last } = this.queues;
    const job = { ...site, from };
    // An address may be the `$id` of a schema in a file that is yet to be read, and an operation is never copied alone.
    if (isAbsolute(reference) || site.kind === "Operation") last.push(job);
    else if (!this.layout.sectionFor(site.kind)) inPlace.push(job);
    else (this.isWholeEntry(site) ? named : other).push(job);
  }

  private next(): Job | undefined {
    for (const queue of Object.values(this.queues)) {
      const taken = this.taken.get(queue) ?? 0;
      if (taken === queue.length) continue;
      this.taken.set(queue, taken + 1);
      return queue[taken];
    }
    return undefined;
  }

  /** Whether a reference is all there is to an entry of a section, as in `Pet: { $ref: pet.yaml }`. */
  private isWholeEntry({ holder, key, path, kind }: Site): boolean {
    const section = this.layout.sectionFor(kind);
    if (key !== "$ref" || Object.keys(holder).length > 1 || path.length === 0) return false;
    return section !== undefined && referenceTo(section) === referenceTo(path.slice(0, -1));
  }

  private async follow(job: Job): Promise<void> {
    const reference = String(job.holder[job.key]);
    const isRootsOwn = job.from.file === this.root && reference.startsWith("#");
    // A link may lead to an operation of another API, which is no part of this document.
    if (job.kind === "Operation" && isAbsolute(reference)) return;
    const target = await this.files.resolve(reference, job.from);
    if ("fault" in target) {
      // A place in the root may have come from another file, or be left for a document that this one is merged with.
      const to = this.files.pointerInto(this.root.url, reference, job.from);
      if (to) this.point(job, to);
      else if (!isRootsOwn) this.problems.push({ ...target.fault, place: job.from });
      return;
    }
    const home = this.homeOf(target);
    if (job.kind === "Operation") return home && this.point(job, home);
    const section = this.layout.sectionFor(job.kind);
    const content = valueAt(target.file.tree, target.path);
    if (job.kind === undefined) {
      this.misplaced.push(job.from);
      this.copyInPlace(job, target);
    } else if (home && (section || target.file === this.root || this.encloses(home, job))) this.point(job, home);
    // Swagger allows the type `file` only in a response itself.
    else if (!section || this.isWholeEntry(job) || (job.key === "$ref" && own(content, "type") === "file"))
      this.copyInPlace(job, target);
    else this.point(job, this.copyInto(section, target, job.shape));
  }

  private encloses(outer: Path, { path }: Site): boolean {
    return outer.every((key, index) => String(key) === String(path[index]));
  }

  /** Where a part of a file stands in the bundle, by itself or inside a larger part. */
  private homeOf({ file, path }: Place): Path | undefined {
    if (file === this.root) return path;
    for (let length = path.length; length >= 0; length--) {
      const outer = this.homes.get(keyOf({ file, path: path.slice(0, length) }));
      const home = outer && [...outer, ...path.slice(length)];
      if (home && valueAt(this.value, home) !== undefined) return home;
    }
    return undefined;
  }

  private point(job: Job, to: Path): void {
    const reference = String(job.holder[job.key]);
    const isAsWritten = reference.startsWith("#") && decodeFragment(reference) === decodeFragment(referenceTo(to));
    // A file that names itself needs this even if it is the only one.
    if (!reference.startsWith("#") && this.files.pointerInto(this.root.url, reference, job.from))
      setKey(job.holder, job.key, referenceTo(to));
    else if (!isAsWritten) this.rewrites.push({ job, to });
    // The place may be one that the specification leaves open, such as an extension.
    if (job.kind !== "Operation") this.finder.search(valueAt(this.value, to), job.shape, to);
  }

  private copyOf(target: Place, shape: Shape, to: Path): unknown {
    if (to.length > MAX_DEPTH) throw new Refusal(tooDeep);
    if (++this.copies > MAX_COPIES)
      throw new Refusal(fault("maxSize", `takes in over ${MAX_COPIES} parts of files`, { maxSize: MAX_COPIES }));
    this.origins.set(referenceTo(to), target);
    return toData(valueAt(target.file.tree, target.path), shape, to.length);
  }

  private copyInto(section: Path, target: Place, shape: Shape): Path {
    // The cast: the root is an object wherever it holds a reference.
    let entries = this.value as Data;
    for (const key of section) {
      const inner = own(entries, key) ?? {};
      if (!isObject(inner)) throw new Refusal(fault("type", "must be an object", { expected: "an object" }), section);
      setKey(entries, String(key), inner);
      entries = inner;
    }
    const wanted = nameFor(target);
    let name = wanted;
    while (Object.hasOwn(entries, name)) {
      const suffix = (this.lastSuffix.get(wanted) ?? 1) + 1;
      this.lastSuffix.set(wanted, suffix);
      name = `${wanted}${suffix}`;
    }
    const home = [...section, name];
    setKey(entries, name, this.copyOf(target, shape, home));
    this.homes.set(keyOf(target), home);
    return home;
  }

  /** The keys beside the reference stay, and replace those of the copy. */
  private copyInPlace(job: Job, target: Place): void {
    const { holder, path, shape } = job;
    const chain = this.chains.get(referenceTo(path)) ?? new Set();
    if (chain.has(keyOf(target)) || path.length === 0) {
      const message = path.length === 0 ? "cannot stand for a whole document" : "leads round a loop of references";
      this.problems.push({ ...fault("reference", message), place: job.from });
      return;
    }
    this.chains.set(referenceTo(path), chain.add(keyOf(target)));
    const beside = Object.keys(holder).filter((key) => key !== "$ref");
    for (const key of beside) this.origins.set(referenceTo([...path, key]), this.originOf([...path, key]));
    const copy = this.copyOf(target, shape, path);
    if (!this.homes.has(keyOf(target))) this.homes.set(keyOf(target), path);
    for (const key of beside) {
      const other = own(copy, key);
      const isNote = key === "summary" || key === "description";
      if (isObject(copy) && (isNote || other === undefined || fingerprint(other) === fingerprint(holder[key])))
        continue;
      const message = 'is also given by the "$ref" beside it, so one of the two would be lost';
      this.problems.push({ ...fault("conflict", message, { key: "$ref" }), place: this.originOf([...path, key]) });
    }
    let placed = copy;
    if (isObject(copy)) {
      // The holder itself stays, as references beside this one may be waiting to change it.
      delete holder.$ref;
      for (const [key, part] of Object.entries(copy)) if (!Object.hasOwn(holder, key)) setKey(holder, key, part);
      this.finder.forget(holder);
      placed = holder;
      // The cast: the holder was found in this container.
    } else setKey(valueAt(this.value, path.slice(0, -1)) as Data, String(path.at(-1)), copy);
    this.finder.search(placed, shape, path);
  }

  /** Every reference is now a pointer from the root, which an `$id` around it would give another meaning. */
  private dropIdentifiers(): void {
    const dynamicAnchors = new Map<unknown, unknown>();
    for (const { schema, path } of this.finder.schemas) {
      if (path.length > 0 && typeof schema[this.files.idKeyword] === "string") delete schema[this.files.idKeyword];
      if (schema.$anchor !== undefined && this.originOf(path).file !== this.root) delete schema.$anchor;
      const { $dynamicAnchor, $dynamicRef } = schema;
      const clashes = $dynamicAnchor !== undefined && (dynamicAnchors.get($dynamicAnchor) ?? schema) !== schema;
      dynamicAnchors.set($dynamicAnchor, schema);
      if (!clashes && (typeof $dynamicRef !== "string" || /^#[^/]/.test($dynamicRef))) continue;
      const place = this.originOf([...path, clashes ? "$dynamicAnchor" : "$dynamicRef"]);
      this.problems.push({ ...fault("reference", "would change its meaning if the files were made one"), place });
    }
  }
}

/** The last key of the pointer, or else the file's name, in the characters that a component's name may have. */
function nameFor({ file, path }: Place): string {
  const fileName = decodeFragment(new URL(file.url).pathname.split("/").at(-1) ?? "");
  const name = String(path.at(-1) ?? fileName.replace(/(\.schema)?\.\w+$/, ""));
  return name.replace(/[^\w.-]+/g, "_") || "_";
}
