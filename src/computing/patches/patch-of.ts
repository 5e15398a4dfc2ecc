// The model of a patch is made of ordinary nodes, whose values are wire data. Where the wire may hold one of several
// objects, a patch need not say which, so it is one record with the keys of them all.
import {
  codecOf,
  definitionName,
  describeNode,
  dictionary,
  lazy,
  mayReach,
  nodeOf,
  noteOf,
  nullable,
  recordNode,
  string,
  unionNode,
  unknown,
  withoutFallbacks,
  withRest,
  type AnyCodec,
  type Codec,
  type FieldNode,
  type Node,
  type RecordCodec,
} from "../../codec/internal.js";
import { extensionNode, lower } from "../../codec/lowering.js";
import { cached } from "../../codec/support/memo.js";
import type { Patch } from "../../types/wire-forms.js";
import { isObjectNode, isOpen, mayMerge, NULL, slotAt, wireMembers, type ObjectNode } from "./wire-shapes.js";
import { travelsAsItIs, wireData } from "./wire-data.js";

const distinct = <Item>(items: readonly Item[]): Item[] => [...new Set(items)];

/** Data that one of several models accepts. It stays as it came, since only the patched value says which is meant. */
const undecided = (members: readonly Node[]): Node => ({
  ...extensionNode(unionNode(members), ({ inner }, mode, name) => {
    const plan = lower(inner, mode, name);
    if (!mode.wire) return plan;
    const passing = lower(nodeOf(unknown, "patchOf"), mode);
    if (mode.direction === "write") return passing;
    return { kind: "fork", type: plan.type, plans: [plan, passing], join: (_, [, data]) => data };
  }),
  hasOwnWire: true,
});

/** The objects that a node's wire form may be, and each other form with its rules still around it. */
function formsOf(node: Node, opensLazy: boolean): Node[] {
  if (node.kind === "lazy" && !opensLazy) return [node];
  if (node.kind === "nullable") return [...formsOf(node.inner, opensLazy), NULL];
  if (!mayMerge(node) || isObjectNode(node) || isOpen(node)) return [node];
  return wireMembers(node).flatMap((member) => formsOf(member, opensLazy));
}

const keysOf = (node: ObjectNode): readonly Pick<FieldNode, "key" | "label">[] =>
  node.kind === "record" ? node.fields : node.kind === "oneKey" ? node.alternatives : [];

function furtherValues(node: ObjectNode): Node[] {
  if (node.kind === "dictionary") return [node.value];
  if (node.kind === "oneKey") return [];
  return node.rest ? [node.rest.node] : node.unknownKeys === "keep" ? [nodeOf(unknown, "patchOf")] : [];
}

function objectPatch(objects: readonly ObjectNode[]): Node {
  const further = objects.flatMap(furtherValues);
  const rest = further.length > 0 && codecOf(patchNode([...further, NULL]));
  const [first] = objects;
  if (rest && objects.length === 1 && first?.kind === "dictionary") {
    const anyKey = nodeOf(dictionary(string, rest), "patchOf");
    return !travelsAsItIs(first.key) ? anyKey : { ...first, value: nodeOf(rest, "patchOf") };
  }
  const keys = new Map(objects.flatMap(keysOf).map(({ key, label }) => [key, label]));
  const fields = Array.from(keys, ([key, label]): FieldNode => {
    const slots = objects.map((node) => slotAt(node, key));
    const nodes = slots.flatMap((slot) => slot?.node ?? []);
    const mayClear = slots.some((slot) => !slot || slot.mayLack);
    const node = patchNode(mayClear ? [...nodes, NULL] : nodes);
    return { name: key, key, label: objects.length === 1 ? label : undefined, node, optional: true };
  });
  const rejects = objects.every((node) => node.kind !== "record" || node.unknownKeys === "reject");
  const record = recordNode(undefined, fields, rejects ? "reject" : "drop");
  return rest ? nodeOf(withRest(codecOf<RecordCodec<{}>>(record), rest), "patchOf") : record;
}

/** The patch of data that has one of these forms, of which none is `null` or lazy. */
function patchOfForms(forms: readonly Node[]): Node {
  const open = forms.find(isOpen);
  if (open) return open;
  const objects = forms.filter(isObjectNode);
  const others = forms.filter((form) => !isObjectNode(form));
  const wholes = others.map(wireData);
  const isInDoubt =
    wholes.length > 1 && others.some((form) => !travelsAsItIs(form) || mayReach(form, ({ kind }) => kind === "record"));
  const members = [
    ...(objects.length > 0 ? [objectPatch(objects)] : []),
    ...(isInDoubt ? [undecided(wholes)] : wholes),
  ];
  return members.length > 1 ? unionNode(members) : (members[0] ?? NULL);
}

const orNull = (node: Node): Node =>
  node === NULL || isOpen(node) ? node : nodeOf(nullable(codecOf(node)), "patchOf");

/** A tree of the lazy patches made so far, by the list of forms that each is for. Finding one again closes a cycle. */
interface Known {
  readonly next: WeakMap<Node, Known>;
  patch?: Node;
}

const known: Known = { next: /* @__PURE__ */ new WeakMap() };

function lazyPatch(forms: readonly Node[]): Node {
  const entry = forms.reduce((at, form) => cached(at.next, form, () => ({ next: new WeakMap() })), known);
  const name = `${forms.map((form, at) => definitionName(form) || `Form${at}`).join("Or")}Patch`;
  const define = (): Codec<unknown> => codecOf(patchOfAll(distinct(forms.flatMap((form) => formsOf(form, true)))));
  return (entry.patch ??= nodeOf(lazy(name, define), "patchOf"));
}

function patchOfAll(all: readonly Node[]): Node {
  const forms = all.filter((form) => form !== NULL);
  const patch = forms.some((form) => form.kind === "lazy") ? lazyPatch(forms) : patchOfForms(forms);
  return forms.length < all.length ? orNull(patch) : patch;
}

/** The name of a model's schema, beneath whatever has none. */
function schemaName(node: Node): string | undefined {
  if (node.kind === "lazy" || node.kind === "versioned") return undefined;
  const [only, another] = wireMembers(node).filter((member) => member !== NULL);
  return definitionName(node) || (only && !another ? schemaName(only) : undefined);
}

const patches = /* @__PURE__ */ new WeakMap<Node, Node>();

/** The patch of one model but for `null`, with the model's description. It is another type, so it has another name. */
const namedPatch = (node: Node, forms: readonly Node[]): Node =>
  cached(patches, node, () => {
    const name = schemaName(node);
    const description = noteOf(node, (notes) => notes.description);
    const patch = patchOfAll(forms.filter((form) => form !== NULL));
    return name || description ? describeNode(patch, { name: name && `${name}Patch`, description }) : patch;
  });

/** The patch of data that any of these nodes may describe. */
function patchNode(nodes: readonly Node[]): Node {
  const forms = distinct(nodes.flatMap((node) => formsOf(node, false)));
  const [only, another] = distinct(nodes).filter((node) => node !== NULL);
  if (!only || another || !mayMerge(only)) return patchOfAll(forms);
  return forms.includes(NULL) ? orNull(namedPatch(only, forms)) : namedPatch(only, forms);
}

/** A route may call `patchOf` for each request, and still gets a codec that has warmed up. */
const codecs = /* @__PURE__ */ new WeakMap<Node, AnyCodec>();

/**
 * The codec of a JSON Merge Patch (RFC 7396) to a model, for `applyPatch`. A patch is wire data: it has wire keys, and
 * its dates are text. Each value that it sets must keep its own rules, and `null` is for a field that is nullable,
 * optional or has a default. Unknown keys are treated as the model treats them. `User` becomes `UserPatch` in a schema.
 * @example
 * const User = sw.struct({ age: sw.uint8, nick: sw.optional(sw.string) });
 * sw.patchOf(User).parseOrThrow({ nick: null }); //=> { nick: null }
 */
export function patchOf<C extends AnyCodec>(codec: C): Codec<Patch<C["_O"]>, Patch<C["_O"]>> {
  const patch = cached(codecs, nodeOf(codec, "patchOf's argument"), (node) =>
    codecOf(patchNode([withoutFallbacks(node)])),
  );
  // The cast: the cache holds codecs of every type.
  return patch as Codec<Patch<C["_O"]>, Patch<C["_O"]>>;
}
