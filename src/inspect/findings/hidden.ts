import { formatCodePoint } from '../../text/index.ts';
import { matching, type Check } from './check.ts';

const names: Record<string, string> = {
  '\0': 'NUL',
  '\x1b': 'escape',
  '\xa0': 'no-break space',
  '\xad': 'soft hyphen',
  '\u061c': 'Arabic letter mark',
  '\u200b': 'zero width space',
  '\u200c': 'zero width non-joiner',
  '\u200d': 'zero width joiner',
  '\u200e': 'left-to-right mark',
  '\u200f': 'right-to-left mark',
  '\u202a': 'left-to-right embedding',
  '\u202b': 'right-to-left embedding',
  '\u202c': 'pop directional formatting',
  '\u202d': 'left-to-right override',
  '\u202e': 'right-to-left override',
  '\u202f': 'narrow no-break space',
  '\u2060': 'word joiner',
  '\u2066': 'left-to-right isolate',
  '\u2067': 'right-to-left isolate',
  '\u2068': 'first strong isolate',
  '\u2069': 'pop directional isolate',
  '\u3000': 'ideographic space',
  '\u3164': 'Hangul filler',
  '\ufeff': 'zero width no-break space, or a stray BOM',
};

function identify(character: string): string {
  return `${formatCodePoint(character.codePointAt(0)!)} ${names[character] ?? ''}`.trim();
}

/** Where an invisible character does its proper job. It is tried at the character itself. */
const properUse = new RegExp(
  [
    String.raw`(?<=\p{ExtPict}[\ufe0f\p{EMod}]?)\u200d\p{ExtPict}`,
    String.raw`(?<=\p{ExtPict})[\ufe0e\ufe0f]|(?<=[\d#*])\ufe0f\u20e3`,
    // Arabic and Indic spelling needs the joiners, and ideographs have registered variants.
    String.raw`(?<=[\u0620-\u08ff\u0900-\u0dff\u1000-\u109f\u1780-\u17ff])[\u200c\u200d]`,
    String.raw`(?<=[\p{Ideo}\p{sc=Mongolian}])\p{VS}`,
  ].join('|'),
  'uy',
);

function identifyUnlessProper(text: string, found: string, index: number): string | undefined {
  properUse.lastIndex = index;
  return properUse.test(text) ? undefined : identify(found);
}

function spellTags(text: string, tags: string, index: number): string | undefined {
  const spelt = String.fromCharCode(
    ...Array.from(tags.slice(0, 400), (tag) => tag.codePointAt(0)! - 0xe0000),
  );
  const isFlag = text.endsWith('\u{1f3f4}', index) && /^[a-z\d]{3,7}\x7f$/.test(spelt);
  return isFlag ? undefined : `spells “${spelt}”`;
}

export const hiddenCharacterChecks: Check[] = [
  {
    id: 'bidi',
    title: 'Bidi controls',
    tone: 'danger',
    advice: 'They change the order in which text is shown, so it can read as something it is not.',
    find: (text) => matching(text, /\p{Bidi_Control}/gu, identify),
    repair: 'Remove',
  },
  {
    id: 'tags',
    title: 'Hidden tag characters',
    tone: 'danger',
    advice: 'Invisible copies of ASCII. A program can read what they spell, and a person cannot.',
    find: (text) =>
      matching(text, /[\u{e0020}-\u{e007f}]{1,4096}/gu, (tags, at) => spellTags(text, tags, at)),
    repair: 'Remove',
  },
  {
    id: 'invisible',
    title: 'Invisible characters',
    tone: 'warning',
    advice:
      'They draw nothing, but they count in lengths and comparisons, and trimming keeps them.',
    find: (text) =>
      matching(
        text,
        /(?![\p{Bidi_Control}\u{e0020}-\u{e007f}])[\p{DI}\u2800\ufff9-\ufffb]/gu,
        (found, index) => identifyUnlessProper(text, found, index),
      ),
    repair: 'Remove',
  },
  {
    id: 'controls',
    title: 'Control characters',
    tone: 'warning',
    advice: 'They are commands, not text. A NUL ends a C string, and an escape drives a terminal.',
    find: (text) => matching(text, /(?![\t\n\r\x85])\p{Cc}/gu, identify),
    repair: 'Remove',
  },
  {
    id: 'spaces',
    title: 'Unusual spaces',
    tone: 'info',
    advice: 'They look like a space, but splitting on one or searching for one misses them.',
    find: (text) => matching(text, /(?! )\p{Zs}/gu, identify, ' '),
    repair: 'Use plain spaces',
  },
  {
    id: 'surrogates',
    title: 'Lone surrogates',
    tone: 'danger',
    advice: 'Half of a UTF-16 pair. A JavaScript string can hold one, but UTF-8 cannot.',
    find: (text) => matching(text, /\p{Cs}/gu, identify),
    repair: 'Remove',
  },
];
