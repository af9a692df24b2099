import type { Codec } from './codec.ts';

/** The byte layouts that have fast paths. WTF-8 and WTF-16 share those of UTF-8 and UTF-16LE. */
export const Layout = {
  Custom: 0,
  Utf8: 1,
  SingleByte: 2,
  Utf16le: 3,
  Utf16be: 4,
  Utf32le: 5,
  Utf32be: 6,
} as const;

export type Layout = (typeof Layout)[keyof typeof Layout];

/** A codec, with what the library knows of it beyond the public interface. */
export interface KnownCodec extends Codec {
  readonly layout: Layout;
}
