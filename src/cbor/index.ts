export { decodeCbor, encodeCbor, type CborOptions } from "./cbor.js";
export { CborSimple, CborTag } from "./items.js";
