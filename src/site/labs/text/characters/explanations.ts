import type { GraphemeRule, MalformedCause, Encoding } from '../../../../text/index.ts';

const flagRule = 'Regional indicators pair up into flags, counted from the first in a row.';

export const ruleExplanations: Record<GraphemeRule, string> = {
  GB1: 'The text starts here.',
  GB2: 'The text ends here.',
  GB3: 'A carriage return and a line feed make one line end.',
  GB4: 'Nothing attaches to a control character or a line end.',
  GB5: 'A control character or a line end attaches to nothing.',
  GB6: 'A leading Hangul consonant joins the rest of its syllable.',
  GB7: 'A Hangul vowel joins the vowel or final consonant after it.',
  GB8: 'Final Hangul consonants stay in their syllable.',
  GB9: 'A combining mark, modifier or joiner attaches to what is before it.',
  GB9a: 'A spacing mark, such as an Indic vowel sign, attaches to what is before it.',
  GB9b: 'A prefixed sign attaches to what is after it.',
  GB9c: 'A linker, such as a virama, joins the next consonant into a conjunct.',
  GB11: 'A zero width joiner between two emoji makes them one.',
  GB12: flagRule,
  GB13: flagRule,
  GB999: 'No rule joins these two, so a new grapheme starts.',
};

export const causeExplanations: Record<MalformedCause, string> = {
  'cut-short': 'A character starts here, but the rest of its bytes are missing.',
  overlong: 'This starts a longer form of a character than it needs, which is forbidden.',
  surrogate: 'This is half of a UTF-16 pair, which is no character on its own.',
  'out-of-range': 'The encoding has no character for this value.',
  'stray-continuation': 'This byte can only continue a character, and none has started.',
};

/** A byte's bits: first those that mark its role, and then those that carry the code point. */
interface ByteBits {
  readonly marker: string;
  readonly payload: string;
}

export function bitsOf(bytes: Uint8Array, { name }: Encoding): ByteBits[] {
  return Array.from(bytes, (byte, index) => {
    const bits = byte.toString(2).padStart(8, '0');
    const markerLength = name.endsWith('TF-8')
      ? bits.indexOf('0') + 1 || 8
      : surrogateMarkerLength(bytes, index, name);
    return { marker: bits.slice(0, markerLength), payload: bits.slice(markerLength) };
  });
}

/** The high byte of a UTF-16 surrogate starts with 110110 or 110111. */
function surrogateMarkerLength(bytes: Uint8Array, index: number, name: string): number {
  const isHighByte = name.includes('TF-16') && index % 2 === (name.endsWith('BE') ? 0 : 1);
  return isHighByte && bytes[index] >> 3 === 0b11011 ? 6 : 0;
}
