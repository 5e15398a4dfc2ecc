export { decodeCbor, decodeCborAt, encodeCbor, type CborOptions, type EncodeCborOptions } from "./cbor.js";
export { CborSimple, CborTag } from "./items.js";
export { label } from "./label.js";
export { tagged } from "./tagged.js";
