// Floats of 16 bits, which a `DataView` lacks on Node 20.

export function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const size =
    exponent === 31 ? (fraction ? NaN : Infinity) : (fraction + (exponent && 1024)) * 2 ** ((exponent || 1) - 25);
  return bits & 0x8000 ? -size : size;
}

/** The 16 bits of a float that holds the same value as these 32, or -1 if there is none. */
export function toHalf(single: number): number {
  const sign = (single >>> 16) & 0x8000;
  const exponent = ((single >>> 23) & 0xff) - 127;
  const fraction = single & 0x7f_ffff;
  if (exponent === 128) return sign | 0x7c00;
  if (exponent === -127 && !fraction) return sign;
  if (exponent > 15 || exponent < -24) return -1;
  const dropped = Math.max(13, -1 - exponent);
  if (fraction & ((1 << dropped) - 1)) return -1;
  return sign | (exponent < -14 ? (fraction | 0x80_0000) >> dropped : ((exponent + 15) << 10) | (fraction >> 13));
}
