// Random histories of a schema, with data. Types and members are objects that outlive their names, so the expected
// JSON of any version is written straight from them, and owes nothing to the code under test.

const LEAVES = {
  string: ['""', '"é\\"1.0"'],
  integer: ["0", "-7", "9223372036854775807", "1e3"],
  number: ["1.5", "1.10", "0.12345678901234567890123"],
  boolean: ["true", "false"],
  binary: ['"yv4="'],
  utc: ['"2024-02-29T12:00:00.000000000001Z"'],
  json: ['{"m1":[1.0,"m2"]}', "12345678901234567890123"],
};
const DEFAULTS = { string: '"x"', integer: "9007199254740993", boolean: "true", json: "[]" };

/** @param below gives a random whole number under its argument */
export function evolution(below) {
  const one = (items) => items[below(items.length)];
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make);
  let serial = 0;
  const special = ["__proto__", "constructor", "to", "version", "a-b"];
  const memberName = () => (below(5) === 0 && special.pop()) || `m${serial++}`;
  const declared = (kind) => ({ name: `T${serial++}`, kind, members: [] });
  const KINDS = ["record", "record", "union", "enum", "synonym", "newtype"];
  let types = [declared("record"), ...some(5, () => declared(one(KINDS)))];
  const root = types[0];

  /** Only `direct` types are mentioned in a synonym, or outside a list or a maybe, so that every type has a finite value. */
  function typeFrom(direct, isSynonym = false) {
    const choice = below(6);
    if (choice < 2) return { wrap: one(["list", "maybe"]), item: typeFrom(isSynonym ? direct : types, isSynonym) };
    return choice < 5 && direct.length > 0 ? { ref: one(direct) } : { leaf: one(Object.keys(LEAVES)) };
  }

  function define(type, direct) {
    if (type.kind === "newtype") type.type = { leaf: one(["string", "integer", "utc"]) };
    else if (type.kind === "synonym") type.type = typeFrom(direct, true);
    else type.members = some(3, () => ({ name: memberName(), type: typeFrom(direct) }));
    return type;
  }
  types.forEach((type, index) => define(type, types.slice(index + 1)));

  const typeText = ({ wrap, item, ref, leaf }) =>
    wrap ? (wrap === "list" ? `[${typeText(item)}]` : `? ${typeText(item)}`) : (leaf ?? ref.name);
  const memberText = (kind, { name, type }) => `"${name}"${kind === "enum" ? "" : ` :: ${typeText(type)}`}`;
  function specText({ kind, type, members }) {
    if (type) return (kind === "newtype" ? "basic " : "") + typeText(type);
    return `${kind} ${members.map((member) => (kind === "record" ? "" : "| ") + memberText(kind, member)).join(" ")}`;
  }

  /** A function that writes one value as the schema stands when it is called. */
  function valueOf({ wrap, item, ref, leaf }, depth) {
    if (leaf)
      return (
        (text) => () =>
          text
      )(one(LEAVES[leaf]));
    if (wrap === "maybe") return depth > 4 || below(3) === 0 ? () => "null" : valueOf(item, depth + 1);
    if (wrap === "list") {
      const items = depth > 4 ? [] : some(3, () => valueOf(item, depth + 1)).slice(below(2));
      return () => `[${items.map((each) => each()).join()}]`;
    }
    if (ref.type) return valueOf(ref.type, depth);
    const entry = (member, text) => `"${member.name}":${text}`;
    if (ref.kind === "record") {
      const fields = new Map(ref.members.map((member) => [member, valueOf(member.type, depth + 1)]));
      const text = (member) =>
        member.wraps?.(fields.get(member)?.() ?? member.initial) ?? fields.get(member)?.() ?? member.initial;
      return () => `{${ref.members.map((member) => entry(member, text(member))).join()}}`;
    }
    const member = one(ref.members);
    const payload = ref.kind === "union" && valueOf(member.type, depth + 1);
    return () => (payload ? `{${entry(member, payload())}}` : `"${member.name}"`);
  }

  const mentions = ({ item, ref }, type) => (item ? mentions(item, type) : ref === type);
  const isUsed = (type) =>
    types.some(
      (user) => user !== type && [user, ...user.members].some((each) => each.type && mentions(each.type, type)),
    );

  /** Makes one random change, and gives its line. */
  function change() {
    const type = one(types);
    const { name, kind, members } = type;
    const member = one(members.length > 0 ? members : [undefined]);
    const head = `changed ${kind} ${name} ${kind === "record" ? "field" : "alternative"}`;
    const choice = below(12);
    if (choice === 0) {
      const added = declared(one(KINDS));
      types = [...types, added];
      return `added ${added.name} ${specText(define(added, types.slice(0, -1)))}`;
    }
    if (choice === 1 && type !== root && !isUsed(type)) {
      types = types.filter((each) => each !== type);
      return `removed ${name}`;
    }
    if (choice === 2) return one(["migration Whole", `migration record ${name} Same`]);
    if (choice === 3 || !member) return `renamed ${name} to ${(type.name = `T${serial++}`)}`;
    if (choice < 7) {
      const leaf = one(Object.keys(DEFAULTS));
      const wrap = one(["list", "maybe", undefined]);
      const initial = wrap ? { list: "[]", maybe: "null" }[wrap] : DEFAULTS[leaf];
      const added = { name: memberName(), type: wrap ? { wrap, item: typeFrom(types) } : { leaf }, initial };
      members.push(added);
      return `${head} added ${memberText(kind, added)}${kind === "record" && !wrap ? ` default ${initial}` : ""}`;
    }
    if (choice === 7 && kind === "record" && members.length > 1) {
      members.splice(members.indexOf(member), 1);
      return `${head} removed "${member.name}"`;
    }
    if (choice < 10 && kind === "record") {
      const inner = member.wraps ?? ((text) => text);
      Object.assign(member, { type: { wrap: "list", item: member.type }, wraps: (text) => `[${inner(text)}]` });
      return `${head} changed ${memberText(kind, member)} migration Wrap`;
    }
    return `${head} renamed "${member.name}" to "${(member.name = memberName())}"`;
  }

  const value = valueOf({ ref: root }, 0);
  let log = 'version "1"';
  const snapshot = () => {
    const declarations = types.map((type) => `p${type.name} :: ${type.name} = ${specText(type)}`).join("\n");
    return { declarations, text: `${declarations}\nchanges\n${log}`, root: root.name, json: value() };
  };
  const next = (version) => {
    log = `version "${version}"\n  ${some(8, change).reverse().join("\n  ")}\n${log}`;
    return snapshot();
  };
  return [snapshot(), next("2"), next("3")];
}

export const migrations = { Wrap: (old) => [old], Same: (old) => old, Whole: (old) => ({ ...old }) };
