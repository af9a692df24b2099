import { formatCodePoint } from '../../text/helpers.ts';
import { eachOf, matching, type Check, type Judge, type Match, type Remark } from './check.ts';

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

/** Scripts whose letters join or stack, and those that leave no space between words. */
const joining = String.raw`[\u0591-\u05f4\u0620-\u0dff\u0f00-\u109f\u1780-\u1cff\ua800-\uaaff\ufb1d-\ufdff\u{10800}-\u{11fff}\u{1e900}-\u{1e95f}]`;
const unspaced = String.raw`[\u0e00-\u109f\u1780-\u17ff\u1950-\u1b7f\ua980-\uaadf]`;
const mongolian = String.raw`[\u1800-\u18af]`;
const beside = (character: string, script: string): string =>
  `(?<=${script}\\p{Cf}{0,2})${character}|${character}\\p{Cf}{0,2}${script}`;

/** Where an unseen character or an odd space does its proper job. It is tried at the character itself. */
const properUse = new RegExp(
  [
    String.raw`(?<=\p{ExtPict}\ufe0f?\p{EMod}?)\u200d\p{ExtPict}`,
    String.raw`(?<=\p{ExtPict})[\ufe0e\ufe0f]|(?<=[\d#*])\ufe0f\u20e3`,
    // Ideographs, mathematical signs and some scripts have registered variants.
    String.raw`(?<=[\p{Ideo}\p{Sm}\u{1d49c}-\u{1d4b5}\u3001\u3002\uff01-\uff1f]|${joining})(?![\ufe0e\ufe0f])\p{VS}`,
    beside(String.raw`[\u200c\u200d]`, joining),
    beside(String.raw`[\u200b\u2060\u17b4\u17b5]`, unspaced),
    beside(String.raw`[\u180e\u202f]`, mongolian),
    beside(String.raw`\u034f`, String.raw`\p{M}(?<!\u034f)`),
    beside(String.raw`[\u115f\u1160]`, String.raw`[\u1100-\u115e\u1161-\u11ff]`),
    beside(String.raw`\u2800`, String.raw`[\u2801-\u28ff]`),
    beside(String.raw`\u3000`, String.raw`[\u3001-\u9fff\uff01-\uff60]\u3000{0,8}`),
    // A Chinese paragraph is indented by two, whatever it starts with.
    String.raw`\u3000{1,2}[^\n\u3000]{0,24}[\u3040-\u9fff]`,
    beside(String.raw`\u1680`, String.raw`[\u1681-\u169c]`),
    // French keeps its punctuation apart from the word, but on the same line.
    String.raw`(?<=[«‹])[\xa0\u202f\u2009]|[\xa0\u202f\u2009][»›:;!?]`,
  ].join('|'),
  'uy',
);

function unlessProper(repaired: string): Judge {
  return (found, index, text) => {
    properUse.lastIndex = index;
    return properUse.test(text) ? undefined : { label: identify(found), repaired };
  };
}

const rightToLeft =
  /[\u05d0-\u05ff\u0620-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1eeff}]/u;

/** A line with right-to-left letters needs its marks, and may need all but an override. */
function* findBidiControls(text: string): Generator<Match> {
  for (const { 0: line, index: start } of text.matchAll(/.+/g)) {
    const needsThem = rightToLeft.test(line);
    for (const { 0: control, index } of line.matchAll(/\p{Bidi_Control}/gu)) {
      if (needsThem && /[\u200e\u200f\u061c]/.test(control)) continue;
      const repaired = needsThem && !/[\u202d\u202e]/.test(control) ? undefined : '';
      yield { index: start + index, text: control, label: identify(control), repaired };
    }
  }
}

/** A terminal's sequence, such as a colour, an erasure, a title or a link, or else one control. */
const control =
  // eslint-disable-next-line no-control-regex -- such a sequence starts with an escape
  /\x1b(?:\[[\d;:?]*[A-Za-z]|\]\d+;\P{Cc}{0,2048}(?:\x07|\x1b\\))|(?![\t\n\r\x85])\p{Cc}/gu;

/** A terminal's sequence is removed whole. Separators of fields or pages stay, as does a control that may be a misread letter. */
function judgeControl(found: string): Remark {
  const isSafeToRemove = found.length > 1 || !'\b\v\f\x1b\x1c\x1d\x1e\x1f'.includes(found);
  return { label: identify(found[0]), repaired: isSafeToRemove && found < '\x80' ? '' : undefined };
}

function spellTags(tags: string, index: number, text: string): Remark | undefined {
  const spelt = tags
    .slice(0, 400)
    .replace(/./gu, (tag) => String.fromCharCode(tag.charCodeAt(1) & 0x7f));
  const isFlag = text.endsWith('\u{1f3f4}', index) && /^[a-z\d]{3,7}\x7f$/.test(spelt);
  return isFlag ? undefined : { label: `spells “${spelt}”`, repaired: '' };
}

export const hiddenCharacterChecks: Check[] = [
  {
    id: 'bidi',
    title: 'Bidi controls',
    tone: 'danger',
    advice: 'They change the order in which text is shown, so it can read as something it is not.',
    needs: /\p{Bidi_Control}/u,
    find: findBidiControls,
    repair: 'Remove',
  },
  {
    id: 'tags',
    title: 'Hidden tag characters',
    tone: 'danger',
    advice: 'Invisible copies of ASCII. A program can read what they spell, and a person cannot.',
    needs: /[\u{e0020}-\u{e007f}]/u,
    find: matching(/[\u{e0020}-\u{e007f}]{1,4096}/gu, spellTags),
    repair: 'Remove',
  },
  {
    id: 'invisible',
    title: 'Invisible characters',
    tone: 'warning',
    advice:
      'They draw nothing, but they count in lengths and comparisons, and trimming keeps them.',
    ...eachOf(
      /(?![\p{Bidi_Control}\u{e0020}-\u{e007f}])[\p{DI}\u2800\ufff9-\ufffb]/u,
      unlessProper(''),
    ),
    repair: 'Remove',
  },
  {
    id: 'controls',
    title: 'Control characters',
    tone: 'warning',
    advice: 'They are commands, not text. A NUL ends a C string, and an escape drives a terminal.',
    needs: /(?![\t\n\r])\p{Cc}/u,
    find: matching(control, judgeControl),
    repair: 'Remove',
  },
  {
    id: 'spaces',
    title: 'Unusual spaces',
    tone: 'info',
    advice: 'They look like a space, but splitting on one or searching for one misses them.',
    ...eachOf(/(?! )\p{Zs}/u, unlessProper(' ')),
    repair: 'Use plain spaces',
  },
  {
    id: 'surrogates',
    title: 'Lone surrogates',
    tone: 'danger',
    advice: 'Half of a UTF-16 pair. A JavaScript string can hold one, but UTF-8 cannot.',
    ...eachOf(/\p{Cs}/u, unlessProper('')),
    repair: 'Remove',
  },
  {
    id: 'private',
    title: 'Private characters',
    tone: 'info',
    advice: 'Unicode gives them no meaning, so they show only where the same font is.',
    ...eachOf(/[\p{Co}\p{NChar}]/u, (found) => ({ label: identify(found) })),
  },
];
