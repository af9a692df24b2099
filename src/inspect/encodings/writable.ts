import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import type { Encoding } from '../../text/index.ts';
import { encodingNamed as catalogued } from './catalogue.ts';
import { legacyEncoders } from './legacy-codec.ts';

/** Their tables weigh 80 kB, so a page calls this only once it has a text that needs them. */
export function addLegacyEncoders(): void {
  legacyEncoders.single = createSinglebyteEncoder;
  legacyEncoders.multi = createMultibyteEncoder;
}

/**
 * An encoding by any of its labels. Its views have every operation of `stdlab/text`.
 *
 * @throws RangeError if the label is not known.
 * @example
 * ```ts
 * import { encodingNamed } from 'stdlab/inspect';
 *
 * console.log(`${encodingNamed('cp437').view(Uint8Array.of(0xc9, 0xcd, 0xbb))}`); // ╔═╗
 * ```
 */
export function encodingNamed(label: string): Encoding {
  addLegacyEncoders();
  return catalogued(label);
}
