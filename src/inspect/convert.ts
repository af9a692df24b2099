import { concatBytes } from '../text/helpers.ts';
import { latin1, type TextView } from '../text/index.ts';
import { canHold, isUnicode } from './encodings/catalogue.ts';
import { encodingNamed } from './encodings/writable.ts';
import { chunksToCheck } from './findings/chunks.ts';

/** How to write a text out. */
export interface ConvertOptions {
  /** Any label of the encoding. */
  readonly encoding: string;
  /** Whether to start with a byte order mark, which only the Unicode encodings have. */
  readonly bom?: boolean;
  /** What each LF, CR LF and CR becomes. Without it they stay as they are. */
  readonly lineEnd?: '\n' | '\r\n' | '\r';
}

/** A character that an encoding cannot hold. */
export interface Misfit {
  /** U+FFFD for bad bytes. */
  readonly codePoint: number;
  /** How often it comes. */
  readonly count: number;
  /** The line where it first comes, counted from 1. */
  readonly line: number;
}

/** A text in another encoding. */
export interface Conversion {
  /** In these, each misfit is `?`, or U+FFFD where the encoding has it. */
  readonly bytes: Uint8Array;
  /** What did not fit, in order of first appearance. */
  readonly misfits: readonly Misfit[];
}

/**
 * Writes a text in any encoding, and says which characters were lost on the way.
 *
 * @throws RangeError for an unknown encoding, or a byte order mark in one that has none.
 * @example
 * ```ts
 * import { convert } from 'stdlab/inspect';
 * import { utf8 } from 'stdlab/text';
 *
 * const { bytes, misfits } = convert(utf8.from('é€\n'), { encoding: 'cp437', lineEnd: '\r\n' });
 * console.log(bytes.join(' '), misfits[0].codePoint.toString(16)); // 130 63 13 10 20ac
 * ```
 */
export function convert(
  text: TextView,
  { encoding: label, bom, lineEnd }: ConvertOptions,
): Conversion {
  const encoding = encodingNamed(label);
  if (bom && !encoding.canEncode(0xfeff))
    throw new RangeError(`${encoding.name} has no byte order mark.`);
  const holdsAll = isUnicode(encoding.name);
  const withLineEnds = (some: string): string =>
    lineEnd ? some.replace(/\r\n?|\n/g, lineEnd) : some;
  if (encoding === text.encoding && !holdsAll && text.isWellFormed()) {
    // Legacy encodings read codes that they don't write, so the bytes themselves are kept.
    const lines = `${latin1.view(text.bytes)}`;
    return { bytes: latin1.from(withLineEnds(lines)).bytes, misfits: [] };
  }
  const standIn = encoding.canEncode(0xfffd) ? '\ufffd' : '?';
  const misfits = new Map<number, { codePoint: number; count: number; line: number }>();
  const parts = [encoding.from(bom ? '\ufeff' : '').bytes];
  for (const chunk of chunksToCheck(text)) {
    const hasBadBytes = !chunk.view.isWellFormed();
    const fit = (character: string, index: number): string => {
      const codePoint = character.codePointAt(0)!;
      if (!(codePoint === 0xfffd && hasBadBytes) && canHold(encoding, character)) return character;
      if (!misfits.has(codePoint)) {
        const { line } = chunk.placeOf({ index, text: character, label: '' });
        misfits.set(codePoint, { codePoint, count: 0, line });
      }
      misfits.get(codePoint)!.count++;
      return standIn;
    };
    const fitted = chunk.string.replace(
      holdsAll ? /[\p{Cs}\ufffd]/gu : /\p{L}\p{M}{1,4}|[^\0-\x7f]/gu,
      (found, index: number) => {
        if (found.length === 1) return fit(found, index);
        // A letter and its marks may fit as one character, as `e` and U+0301 do in Latin-1.
        const composed = found.normalize('NFC');
        if (/\p{M}/u.test(found) && !canHold(encoding, found) && canHold(encoding, composed))
          return composed;
        return found.replace(/[^]/gu, (character) => fit(character, index));
      },
    );
    parts.push(encoding.from(withLineEnds(fitted)).bytes);
  }
  return { bytes: concatBytes(parts), misfits: [...misfits.values()] };
}
