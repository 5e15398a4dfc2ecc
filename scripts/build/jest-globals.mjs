// The CommonJS build takes these three globals from here. Jest's jsdom environment lacks them, and what they make in
// its node environment belongs to another realm, so that it fails `instanceof` and `toStrictEqual`.

// Not `require`, which a bundler for browsers would try to follow.
const builtIn = (name) => process.getBuiltinModule(name);

export const TextDecoder = globalThis.TextDecoder ?? builtIn("node:util").TextDecoder;

export class TextEncoder extends (globalThis.TextEncoder ?? builtIn("node:util").TextEncoder) {
  encode(text) {
    const { buffer, byteOffset, length } = super.encode(text);
    return new Uint8Array(buffer, byteOffset, length);
  }
}

export const structuredClone = (value) => clone(value, new Map());

function clone(value, copies) {
  if (typeof value !== "object" || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  const remember = (copy) => copies.set(value, copy).get(value);
  const kind = Object.prototype.toString.call(value).slice("[object ".length, -1);
  switch (kind) {
    case "Array":
    case "Object": {
      const copy = remember(kind === "Array" ? [] : {});
      for (const [key, item] of Object.entries(value)) {
        // An assignment would take the key `__proto__` for the prototype.
        const property = { value: clone(item, copies), writable: true, enumerable: true, configurable: true };
        Object.defineProperty(copy, key, property);
      }
      return copy;
    }
    case "Map": {
      const copy = remember(new Map());
      for (const [key, item] of value) copy.set(clone(key, copies), clone(item, copies));
      return copy;
    }
    case "Set": {
      const copy = remember(new Set());
      for (const item of value) copy.add(clone(item, copies));
      return copy;
    }
    case "Date":
    case "RegExp":
    case "Uint8Array":
      return remember(new globalThis[kind](value));
    default:
      return remember(
        globalThis.structuredClone?.(value) ?? builtIn("node:v8").deserialize(builtIn("node:v8").serialize(value)),
      );
  }
}
