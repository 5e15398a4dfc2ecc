// The files of one document: reading each once, and finding what a reference means.
import type { Either } from "fp-ts/lib/Either.js";
import { fault, formatFailure, type Failure, type Fault } from "../../codec/internal.js";
import { isObject } from "../../codec/support/values.js";
import { isList, own, valueAt, type Path } from "../document/data.js";
import { decodeFragment, pointerKeys } from "../references/pointer.js";
import { readSource, type ParsedFile } from "../text/text.js";

type Content = string | Uint8Array | ArrayBuffer;

/**
 * Gives the content of the file at a URL, or throws an error that says why not. It decides which files may be read.
 * If the file is really elsewhere, as behind a symbolic link, it gives that URL too.
 */
export type ReadFile = (url: URL) => Promise<Content | { readonly url: URL; readonly content: Content }>;

export interface File extends ParsedFile {
  readonly url: string;
}

export interface Place {
  readonly file: File;
  readonly path: Path;
}

/** Why a reference leads nowhere. */
export interface Unresolved {
  readonly fault: Fault;
}

/** The keywords of a schema under which an `$id` is a user's data. */
const DATA = new Set(["const", "default", "enum", "example", "examples"]);

/** The keys of maps in which any word may be a name. */
const NAMES = new Set(["$defs", "definitions", "properties", "schemas"]);

/** An address with a scheme or a host. */
export const isAbsolute = (reference: string): boolean => /^([a-z][a-z\d+.-]*:|[/\\]{2})/i.test(reference.trim());

function split(reference: string): [address: string, fragment: string] {
  const hash = reference.includes("#") ? reference.indexOf("#") : reference.length;
  return [reference.slice(0, hash), decodeFragment(reference.slice(hash + 1))];
}

const against = (base: string, address: string): string | undefined =>
  address === "" ? base : URL.canParse(address, base) ? new URL(address, base).href : undefined;

export class Files {
  /** By the URL that was asked for, and by the real one. */
  private readonly byUrl = new Map<string, Either<Failure, File> | Error>();
  /** What each `$id` and anchor names. */
  private readonly identified = new Map<string, Place>();

  constructor(
    private readonly read: ReadFile,
    /** `id` in the drafts of JSON Schema up to 4. */
    readonly idKeyword: "$id" | "id",
  ) {}

  get all(): File[] {
    const read = [...this.byUrl.values()].flatMap((each) => ("right" in each ? [each.right] : []));
    return [...new Set(read)];
  }

  add(file: File): void {
    this.byUrl.set(file.url, { _tag: "Right", right: file });
    this.identify(file.tree, file, [], file.url, new Set());
  }

  async resolve(reference: string, from: Place): Promise<Place | Unresolved> {
    const [address, fragment] = split(reference);
    const quoted = JSON.stringify(reference);
    const unresolved = (code: string, reason: string): Unresolved => ({
      fault: fault(code, `refers to ${quoted}, which ${reason}`, { reference }),
    });
    const named = this.identified.get(against(this.baseAt(from), address) ?? "");
    const found = named && this.find(named, fragment);
    if (found) return found;
    if (isAbsolute(address) && !named) return unresolved("remote", "is not a relative path; nothing is fetched");

    // Schemas are published under one address and kept side by side, so the rest is relative to the file.
    const opened = await this.open(against(from.file.url, named ? "" : address) ?? "");
    if (opened instanceof Error) return unresolved("file", `cannot be read: ${opened.message}`);
    if (opened._tag === "Left") return unresolved("file", `cannot be read: ${formatFailure(opened.left)}`);
    const file = opened.right;
    if (file.tree === null) return unresolved("file", "is empty");
    const inFile = named && address !== "" ? undefined : this.find({ file, path: [] }, fragment);
    return inFile ?? unresolved("reference", "is not in that file");
  }

  /** The place that a reference would mean in the file at `url`, if it is a pointer into that file. */
  pointerInto(url: string, reference: string, from: Place): Path | undefined {
    const [address, fragment] = split(reference);
    return fragment.startsWith("/") && against(from.file.url, address) === url ? pointerKeys(fragment) : undefined;
  }

  private find({ file, path }: Place, fragment: string): Place | undefined {
    if (fragment !== "" && !fragment.startsWith("/"))
      return this.identified.get(`${this.baseAt({ file, path })}#${fragment}`);
    const inner = [...path, ...pointerKeys(fragment)];
    return valueAt(file.tree, inner) === undefined ? undefined : { file, path: inner };
  }

  private async open(url: string): Promise<Either<Failure, File> | Error> {
    const known = this.byUrl.get(url);
    if (known) return known;
    let opened;
    try {
      const real = await contentAt(new URL(url), this.read);
      opened = this.byUrl.get(real.url) ?? fileOf(real.url, real.content);
      if ("right" in opened && !this.byUrl.has(real.url)) this.add(opened.right);
    } catch (error) {
      opened = error instanceof Error ? error : new Error(String(error));
    }
    this.byUrl.set(url, opened);
    return opened;
  }

  private baseIn(value: unknown, outer: string): string {
    const id = own(value, this.idKeyword);
    return (typeof id === "string" && against(outer, split(id)[0])) || outer;
  }

  /** The URI that references at a place are relative to. */
  private baseAt({ file, path }: Place): string {
    let value = file.tree;
    let base = this.baseIn(value, file.url);
    for (const key of path) {
      value = own(value, key);
      base = this.baseIn(value, base);
    }
    return base;
  }

  /** `seen` keeps what YAML's aliases share from being searched again. */
  private identify(value: unknown, file: File, path: (string | number)[], outer: string, seen: Set<unknown>): void {
    if (!(isObject(value) || isList(value)) || seen.has(value)) return;
    seen.add(value);
    const base = this.baseIn(value, outer);
    const id = own(value, this.idKeyword);
    const anchors = [own(value, "$anchor"), own(value, "$dynamicAnchor"), typeof id === "string" && split(id)[1]];
    const uris = anchors.flatMap((anchor) => (anchor && typeof anchor === "string" ? [`${base}#${anchor}`] : []));
    if (base !== outer) uris.push(base);
    for (const uri of uris) if (!this.identified.has(uri)) this.identified.set(uri, { file, path: [...path] });
    const holdsNames = NAMES.has(String(path.at(-1)));
    for (const [key, part] of Object.entries(value)) {
      if (DATA.has(key) && !holdsNames) continue;
      path.push(key);
      this.identify(part, file, path, base, seen);
      path.pop();
    }
  }
}

export async function contentAt(url: URL, read: ReadFile): Promise<{ url: string; content: Content }> {
  const given = await read(url);
  return typeof given === "object" && "content" in given
    ? { url: given.url.href, content: given.content }
    : { url: url.href, content: given };
}

export function fileOf(url: string, content: Content): Either<Failure, File> {
  const source = readSource(content);
  return source._tag === "Left" ? source : { _tag: "Right", right: { ...source.right, url } };
}
