import { latin1, utf8, type Encoding } from '../../text/index.ts';
import { encodingNamed } from '../encodings/catalogue.ts';
import type { Check, Match } from './check.ts';

/** UTF-8 as it looks to a program that takes it for a single-byte encoding. */
class Misreading {
  readonly #bytes = new Map<string, number>();
  readonly pattern: RegExp;

  constructor(encodings: readonly Encoding[]) {
    for (const encoding of encodings) {
      for (let byte = 0x80; byte <= 0xff; byte++) {
        this.#bytes.set(encoding.lossy(Uint8Array.of(byte)).toString(), byte);
      }
    }
    this.#bytes.delete('\ufffd');
    const anyOf = (first: number, last: number): string =>
      `[${[...this.#bytes].flatMap(([seen, byte]) => (byte >= first && byte <= last ? seen : [])).join('')}]`;
    const next = anyOf(0x80, 0xbf);
    const sequence = `${anyOf(0xc2, 0xdf)}${next}|${anyOf(0xe0, 0xef)}${next}{2}|${anyOf(0xf0, 0xf4)}${next}{3}`;
    this.pattern = new RegExp(`(?:${sequence}){1,4096}`, 'g');
  }

  undo(garbled: string): string | undefined {
    const bytes = Uint8Array.from(garbled, (seen) => this.#bytes.get(seen)!);
    return utf8.isValid(bytes) ? utf8.view(bytes).toString() : undefined;
  }
}

/**
 * Real text such as `ß“` or `É»` also happens to be UTF-8, so a short run counts only if it stands
 * for characters in wide use. In the rarer misreadings, where letters do this too, fewer count.
 */
const widelyUsed = [
  String.raw`[\xa0-\u017f\u01a0-\u01b0\u0218-\u021b\u0391-\u03ce\u0401\u0410-\u0457\u1e00-\u27bf]`,
  String.raw`[\u0300-\u0323]|\ufe0f|[\ufeff-\ufffd\u{1f000}-\u{1faff}]`,
  // Not U+9800 to U+983F, which is what French spacing makes of `é` before `»`.
  String.raw`[\u3000-\u97ff\u9840-\u9fff\uac00-\ud7a3]`,
];
const likelyFromWestern = new RegExp(`^(?:${widelyUsed.join('|')})+$|^\\p{L}{2}$`, 'u');
const likelyFromOthers = /^[\xdf-\xf6\xfa-\xfc\u2013-\u2026\u20ac\ufeff\u{1f000}-\u{1faff}]+$/u;
const sureLength = 3;

let misreadings: [Misreading, RegExp][] | undefined;

function* findMojibake(text: string): Generator<Match> {
  misreadings ??= [
    [new Misreading([encodingNamed('Windows-1252'), latin1]), likelyFromWestern],
    [new Misreading([encodingNamed('Windows-1251')]), likelyFromOthers],
    [new Misreading([encodingNamed('Macintosh')]), likelyFromOthers],
  ];
  for (const [misreading, likely] of misreadings) {
    const matches = misreadRuns(text, misreading, likely);
    if (matches.length === 0) continue;
    // A text is garbled in one way, and the matches of two ways could overlap.
    if (likely !== likelyFromWestern) return yield* matches;
    // `à` ends in a no-break space when misread, which often becomes a plain one on the way.
    const restored = text.replace(/(?<=[ÃÂ]) /g, '\xa0');
    return yield* restored === text ? matches : misreadRuns(restored, misreading, likely);
  }
}

function misreadRuns(text: string, misreading: Misreading, likely: RegExp): Match[] {
  const matches = [];
  for (const { 0: garbled, index } of text.matchAll(misreading.pattern)) {
    const once = misreading.undo(garbled);
    if (!once || ([...once].length < sureLength && !likely.test(once))) continue;
    const repaired = repairAll(once);
    matches.push({ index, text: garbled, label: `${garbled} → ${repaired}`, repaired });
  }
  return matches;
}

/** Text can be garbled more than once, so what is repaired is looked at again. */
export function repairAll(text: string): string {
  let [repaired, copied] = ['', 0];
  for (const match of findMojibake(text)) {
    repaired += text.slice(copied, match.index) + match.repaired;
    copied = match.index + match.text.length;
  }
  return repaired + text.slice(copied);
}

// eslint-disable-next-line no-control-regex -- its shifts are escape sequences
const shiftedRun = /\x1b\$[@B](?:[!-~]{2}){1,4096}\x1b\([BJ]/g;

/** ISO-2022-JP has a state, so it can't be a view's encoding, but its runs can be converted. */
export const iso2022Check: Check = {
  id: 'iso-2022-jp',
  title: 'Japanese in ISO-2022-JP',
  tone: 'warning',
  advice: 'Escape sequences switch these ASCII bytes to stand for Japanese, as in older email.',
  *find(text) {
    for (const { 0: run, index } of text.matchAll(shiftedRun)) {
      const repaired = new TextDecoder('iso-2022-jp').decode(latin1.from(run).bytes);
      yield { index, text: run, label: repaired, repaired };
    }
  },
  repair: 'Convert',
};

export const mojibakeCheck: Check = {
  id: 'mojibake',
  title: 'Likely mojibake',
  tone: 'warning',
  advice: 'This looks like UTF-8 that was read in an older encoding and then saved again.',
  find: findMojibake,
  repair: 'Repair',
};
