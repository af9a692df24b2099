// The kernels' memory has a fixed size: the host passes long text through it a chunk at a time.

export const chunkBytes: i32 = 16384;

/** Kernels read and write whole vectors, so each buffer has room to spare on both sides. */
const margin: i32 = 128;

/** The grapheme class of each code point, times the number of states. The host fills it. */
export const classTable: i32 = 0;
/** For each class and state, twice the next state, plus 1 for a break. The host fills it. */
export const transitions: i32 = classTable + 0x110000;
/** The grapheme traits of each state. The host fills it. */
export const stateTraits: i32 = transitions + 256;
/** The grapheme traits of each UTF-16 unit. The host fills it. */
export const unitTraits: i32 = stateTraits + 256;
/** The UTF-16 unit of each byte of a single-byte encoding, or U+FFFD. The host fills it. */
export const byteTable: i32 = unitTraits + 0x10000;
/** For each 8-bit mask, the swizzle that packs the 16-bit lanes it selects. */
export const packLanes: i32 = byteTable + 512;
/** For each four 2-bit lengths, the swizzle that packs that many bytes of each 32-bit lane. */
export const packBytes: i32 = packLanes + 4096;

const scratch: i32 = packBytes + 4096;

/** The chunk. The bytes before it stay zero. */
export const input: i32 = scratch + margin;
/** The chunk as UTF-16LE, which is what most kernels work on. */
export const units: i32 = input + chunkBytes + margin;
export const output: i32 = units + 2 * chunkBytes + margin;

/**
 * The same vector, by way of memory. V8 rebuilds a constant vector at each use inside a loop, in
 * three or four instructions, but keeps a loaded one in a register.
 */
export function pin(vector: v128): v128 {
  v128.store(scratch, vector);
  return v128.load(scratch);
}

export function pinBytes(value: i32): v128 {
  return inline.always(pin(i8x16.splat(<i8>value)));
}

/** Fills the 64 bytes from an address. */
export function pad(address: i32, filler: v128): void {
  v128.store(address, filler);
  v128.store(address, filler, 16);
  v128.store(address, filler, 32);
  v128.store(address, filler, 48);
}

export function buildSwizzles(): void {
  for (let mask = 0; mask < 256; mask++) {
    let lanes = packLanes + mask * 16;
    let bytes = packBytes + mask * 16;
    for (let byte = 0; byte < 16; byte++) {
      if (mask & (1 << (byte >> 1))) store<u8>(lanes++, byte);
      if ((byte & 3) <= popcnt((mask >> ((byte >> 2) * 2)) & 3)) store<u8>(bytes++, byte);
    }
  }
}
