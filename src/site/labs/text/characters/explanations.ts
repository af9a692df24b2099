import type { GraphemeRule, MalformedCause } from '../../../../text/index.ts';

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
