// The platform's JSON with our `parse` and `encode`: what `parseJson` and `stringify` must not be slower than.
import { codecFor } from "./strongweak.mjs";

const decoder = new TextDecoder();

export function jsonParser(workload) {
  const { parse } = codecFor(workload);
  return (bytes) => parse(JSON.parse(decoder.decode(bytes))).right;
}

export const methods = {
  stringify() {
    const { encode } = codecFor({});
    return (order) => JSON.stringify(encode(order));
  },
};
