import { lazy } from '../core/lazy.ts';

// Only the host can read a JavaScript string in bulk, so UTF-8 from a string is left to it.

const scratchBytes = 3 * 1024;

const encoder = /* @__PURE__ */ lazy(() => new TextEncoder());
const scratch = /* @__PURE__ */ lazy(() => new Uint8Array(scratchBytes));

/** `TextEncoder` would silently replace one. */
export function hasNoLoneSurrogate(text: string & { isWellFormed?(): boolean }): boolean {
  return text.isWellFormed?.() ?? !/\p{Surrogate}/u.test(text);
}

export function encodeByHost(text: string): Uint8Array {
  if (text.length * 3 > scratchBytes) return encoder().encode(text);
  // For a short string, `encode` spends most of its time making a buffer.
  return scratch().slice(0, encoder().encodeInto(text, scratch()).written);
}
