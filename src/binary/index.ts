export { record, type LayoutBuilder, type RecordOptions } from "./builder.js";
export { array, within } from "./containers.js";
export type { AnyLayout, Layout, Reading } from "./layout.js";
export { allBut, fromField, type AllBut, type FromField, type Length } from "./length.js";
export {
  bits,
  flag,
  float32be,
  float32le,
  float64be,
  float64le,
  int8,
  int16be,
  int16le,
  int24be,
  int24le,
  int32be,
  int32le,
  int64be,
  int64le,
  signedBits,
  uint8,
  uint16be,
  uint16le,
  uint24be,
  uint24le,
  uint32be,
  uint32le,
  uint64be,
  uint64le,
} from "./numbers.js";
export { bytes, text, type TextOptions } from "./strings.js";
export { until, type Terminator } from "./terminator.js";
export { literal, variant } from "./variant.js";
export { withCodec } from "./with-codec.js";
