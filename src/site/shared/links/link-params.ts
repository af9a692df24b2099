import { LinkError } from './link-error.ts';

/**
 * The `name=value` pairs of a fragment. Unlike `URLSearchParams` it suits links written by hand:
 * `+` stays a plus, `&` only separates where a name follows, and escapes can spell any bytes.
 */
export class LinkParams {
  readonly #values = new Map<string, string>();

  constructor(fragment: string) {
    for (const pair of fragment.replace(/^#/, '').split(/&(?=[a-z][a-z-]*=)/)) {
      const equals = pair.indexOf('=');
      if (equals > 0) this.#values.set(pair.slice(0, equals), pair.slice(equals + 1));
    }
  }

  bytes(name: string): Uint8Array | undefined {
    const value = this.#values.get(name);
    if (value === undefined) return undefined;
    const source = new TextEncoder().encode(value);
    const bytes = new Uint8Array(source.length);
    let length = 0;
    for (let at = 0; at < source.length; at++) {
      const digits = source[at] === 0x25 ? String.fromCharCode(source[at + 1], source[at + 2]) : '';
      const isEscape = /^[\da-f]{2}$/i.test(digits);
      bytes[length++] = isEscape ? parseInt(digits, 16) : source[at];
      if (isEscape) at += 2;
    }
    return bytes.slice(0, length);
  }

  text(name: string): string | undefined {
    const bytes = this.bytes(name);
    try {
      return bytes && new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
    } catch {
      throw new LinkError(`This link is damaged: its "${name}" is not percent-encoded UTF-8.`);
    }
  }
}
