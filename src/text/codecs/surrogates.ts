export function isSurrogate(value: number): boolean {
  return value >>> 11 === 0xd800 >> 11;
}

export function isLeadSurrogate(value: number): boolean {
  return value >>> 10 === 0xd800 >> 10;
}

export function isTrailSurrogate(value: number): boolean {
  return value >>> 10 === 0xdc00 >> 10;
}

export function joinSurrogates(lead: number, trail: number): number {
  return 0x10000 + ((lead & 0x3ff) << 10) + (trail & 0x3ff);
}

export function leadSurrogateOf(codePoint: number): number {
  return 0xd800 + ((codePoint - 0x10000) >> 10);
}

export function trailSurrogateOf(codePoint: number): number {
  return 0xdc00 + (codePoint & 0x3ff);
}
