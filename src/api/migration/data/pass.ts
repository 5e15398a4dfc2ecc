// One pass over the data: from the root to every value of one type, entering only the types that can hold it.
import { cached } from "../../../codec/support/memo.js";
import { isKeyed, type Data } from "../../../codec/support/values.js";
import { innermost, type ApiType } from "../../model/model.js";
import { resolveType, type NormalApi, type NormalDecl } from "../../model/normal-form.js";
import { printTypeExpr } from "../../syntax/print.js";
import { checkOf } from "./check.js";
import { depthOfNull, PresentNull } from "../../codecs/present-null.js";
import { Rejected } from "./rejected.js";

/** Gives the new value, which may be the old one changed in place, or a `Rejected`. */
export type Edit = (value: unknown) => unknown;

export const inTurn =
  (first: Edit, second: Edit): Edit =>
  (value) => {
    const result = first(value);
    return result instanceof Rejected ? result : second(result);
  };

export interface Pass {
  /** The declarations of the target and of the types that can hold it, from before the change. */
  readonly api: NormalApi;
  readonly root: ApiType;
  readonly target: string;
  readonly edit: Edit;
  /** Whether the data is known to match the schema. If not, the shape of each value on the way is tested. */
  readonly isChecked: boolean;
}

const ref = (name: string): ApiType => ({ kind: "ref", name });

/** Inner values of a recursive type are edited before outer ones. */
export function passOver({ api, root, target, edit, isChecked }: Pass): Edit {
  const named = new Map<string, Edit>();
  const leadsOn = (type: ApiType): boolean => {
    const inner = innermost(type);
    return inner.kind === "ref" && api.has(inner.name);
  };
  const entered = (members: ReadonlyMap<string, ApiType>): [string, Edit][] =>
    [...members].filter(([, type]) => leadsOn(type)).map(([key, type]) => [key, ofType(type)]);

  /** The data check says what is wrong with a value of another shape. */
  const guarded = (type: ApiType, hasShape: (value: unknown) => boolean, visit: Edit): Edit =>
    isChecked ? visit : (value) => (hasShape(value) ? visit(value) : new Rejected(checkOf(api, type)(value)!));

  function ofType(type: ApiType): Edit {
    if (type.kind === "list") return guarded(type, Array.isArray, eachItem(printTypeExpr(type), ofType(type.item)));
    if (type.kind === "maybe") {
      const visit = ofType(type.item);
      // A custom migration may have left one where the type no longer has room for it.
      const holdsNull = ["maybe", "json"].includes(resolveType(api, type.item).kind);
      return (value) => {
        if (value instanceof PresentNull) return holdsNull ? inside(value, visit) : null;
        return value === null ? null : visit(value);
      };
    }
    if (type.kind !== "ref") return (value) => value;
    // Made at its first use, as types may be recursive and their chains long.
    let visit: Edit | undefined;
    return (value) => (visit ??= ofName(type.name))(value);
  }

  function ofName(name: string): Edit {
    return cached(named, name, () => {
      const decl = api.get(name)!;
      const descend = ofDecl(name, decl);
      return guarded(ref(name), shapeTestFor(decl), name === target ? inTurn(descend, edit) : descend);
    });
  }

  function ofDecl(name: string, decl: NormalDecl): Edit {
    if (decl.kind === "record") return eachField(name, entered(decl.fields));
    if (decl.kind === "union") return theAlternative(name, new Map(entered(decl.alternatives)));
    return decl.kind === "synonym" && leadsOn(decl.type) ? ofType(decl.type) : (value) => value;
  }

  return ofType(root);
}

/** Edits what a present maybe holds, where that is a null. */
function inside({ depth }: PresentNull, visit: Edit): unknown {
  const result = visit(depth > 1 ? new PresentNull(depth - 1) : null);
  const within = depthOfNull(result);
  return within < 0 ? result : new PresentNull(within + 1);
}

function shapeTestFor(decl: NormalDecl): (value: unknown) => boolean {
  if (decl.kind === "enum") return (value) => typeof value === "string" && decl.values.has(value);
  if (decl.kind !== "record" && decl.kind !== "union") return () => true;
  const [members, count] = decl.kind === "record" ? [decl.fields, decl.fields.size] : [decl.alternatives, 1];
  return (value) => {
    const keys = isKeyed(value) ? Object.keys(value) : undefined;
    return keys?.length === count && keys.every((key) => members.has(key));
  };
}

// The casts below: each value has the shape of its type, as it has been either checked or guarded.

const eachItem =
  (type: string, visit: Edit): Edit =>
  (value) => {
    const items = value as unknown[];
    for (let index = 0; index < items.length; index++) {
      const item = visit(items[index]);
      if (item instanceof Rejected) return item.within(type, index);
      items[index] = item;
    }
    return items;
  };

/** Edits one key of a record or a union. The key is there, so even `__proto__` can be assigned. */
export function editKey(type: string, value: unknown, key: string, edit: Edit): unknown {
  const old = (value as Data)[key];
  const part = edit(old);
  if (part instanceof Rejected) return part.within(type, key);
  if (!Object.is(part, old)) (value as Data)[key] = part;
  return value;
}

const eachField =
  (type: string, fields: readonly (readonly [string, Edit])[]): Edit =>
  (value) => {
    for (const field of fields) {
      const result = editKey(type, value, field[0], field[1]);
      if (result instanceof Rejected) return result;
    }
    return value;
  };

const theAlternative =
  (type: string, alternatives: ReadonlyMap<string, Edit>): Edit =>
  (value) => {
    const key = Object.keys(value as Data)[0]!;
    const visit = alternatives.get(key);
    return visit ? editKey(type, value, key, visit) : value;
  };
