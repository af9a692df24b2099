/** All ones in each 16-bit lane that holds a surrogate of either kind. */
export function surrogateLanes(lanes: v128): v128 {
  return i16x8.eq(i16x8.shr_u(lanes, 11), i16x8.splat(<i16>(0xd800 >> 11)));
}

export function leadLanes(lanes: v128): v128 {
  return i16x8.eq(i16x8.shr_u(lanes, 10), i16x8.splat(<i16>(0xd800 >> 10)));
}

export function trailLanes(lanes: v128): v128 {
  return i16x8.eq(i16x8.shr_u(lanes, 10), i16x8.splat(<i16>(0xdc00 >> 10)));
}

/** The code point at an address in well-formed UTF-16. */
export function loadCodePoint(address: i32): i32 {
  const unit = <i32>load<u16>(address);
  if (unit >> 10 !== 0xd800 >> 10) return unit;
  return 0x10000 + ((unit & 0x3ff) << 10) + (load<u16>(address, 2) & 0x3ff);
}

/** Writes a code point as UTF-16, and returns the address after it. */
export function storeCodePoint(address: i32, codePoint: i32): i32 {
  if (codePoint <= 0xffff) {
    store<u16>(address, codePoint);
    return address + 2;
  }
  store<u16>(address, 0xd800 + ((codePoint - 0x10000) >> 10));
  store<u16>(address, 0xdc00 + (codePoint & 0x3ff), 2);
  return address + 4;
}

export function utf16Bytes(codePoint: i32): i32 {
  return codePoint > 0xffff ? 4 : 2;
}
