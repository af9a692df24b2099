import { isDrawing, linesJoin } from '../model/shape.ts';
import { costsOf, least } from '../model/surprise.ts';
import { latinTwinOf } from '../script-of.ts';
import type { Edit } from './undo.ts';

// What the letter statistics can't know. Good text can look misread by chance: `IRMÃ”` is also the UTF-8
// of `IRMÔ`, and no count of letters can tell which was meant.

/** `innocent` is as good text often looks, `doubtful` as it may, and `garbled` as it doesn't. */
export type Look = 'innocent' | 'doubtful' | 'garbled';

/** A stretch that could be mended. */
interface Spot {
  readonly seen: string;
  readonly mended: string;
  /** `before⟦seen⟧after`, then a line feed and `mended`. The sides stay within the line. */
  readonly scene: string;
}

/** A pattern is tried on a scene, at its `⟦`. */
type Test = RegExp | ((spot: Spot) => boolean);

interface Rule {
  readonly name: string;
  readonly look: Look;
  /** A text whose result is wrong without this rule. */
  readonly example: string;
  readonly test: Test;
}

const MAX_SIDE_LENGTH = 24;

const at = (source: TemplateStringsArray, ...parts: string[]): RegExp =>
  new RegExp(String.raw(source, ...parts), 'uy');
const table = (look: Look, rows: Record<string, readonly [string, Test]>): Rule[] =>
  Object.entries(rows).map(([name, [example, test]]) => ({ name, look, example, test }));

const letter = String.raw`[\p{L}\p{M}]`;
const closer = String.raw`[’”‘“»«›‹…–—•·®™©°²³¹†‡§¶ºª΄№?\xa0\xad \ufffd]`;
/** These can stand between two words with no space. */
const joiner = String.raw`[’–—…·?\xa0\xad \ufffd]`;
const alphabetic = String.raw`[^\P{L}\u2000-\uffff]`;
const stem = String.raw`[\p{L}\p{M}“‘«»„]`;
/** Alone, these are far more often the first byte of UTF-8 than a word. */
const lead = '[ÃÂÎÏÐÑÄĂ]';
const sign = String.raw`(?:[^\p{L}\p{M}\p{Cc}]|[ƒªºµΩΔα-ω])`;
const drawing = '[─-▟]';
const alnum = String.raw`[\p{L}\d]`;

const inPattern = at`(?<=\[\^?(?:\p{L}-\p{L})*\p{L}-\p{L}{0,3})⟦[\p{L}\d_\\ ⟧-]+\]`;

/** Box drawing and nothing else, whose lines all meet. */
const isJoined = (seen: string): boolean =>
  [...seen].every((each, index) => isDrawing(each) && (!index || linesJoin(seen[index - 1], each)));

/** Many common syllables are each two bytes of UTF-8, so two in a row are no rarity: `谢谢` is `лл`. */
function countSyllables({ seen, mended, scene }: Spot): number {
  const isInLatinWord = /[a-z]⟦|⟧[a-z]/i.test(scene) && (!seen[1] || !/[Ͱ-ࠀ]/.test(mended));
  const isOneEach = /^[\p{Ideo}가-힣]+$/u.test(seen) && seen.length === mended.length;
  return isOneEach && !isInLatinWord ? new Set(seen).size : Infinity;
}

const oneKeyboard = /^(?:[æøåäöüß]+|[àçéèêù]+|[àèéìòù]+|[áéíóúüñ]+|[ãõçáé]+)$/i;

/** Different letters in order, or with one base or one accent, or those of one language. */
function isListOfLetters({ seen }: Spot): boolean {
  const letters = seen.replace(/[\0-\x7f]/g, '');
  const isLong = letters.length >= 8;
  if (!(isLong || /^[^\P{L}\0-\x7f\p{Ideo}가-힣]{3,}$/u.test(seen))) return false;
  if (new Set(letters).size < letters.length) return false;
  const parts = Array.from(letters.toLowerCase(), (each) => each.normalize('NFD'));
  const isSorted = (keys: ArrayLike<string>): boolean =>
    Array.from(keys).filter((key, index) => key < keys[index - 1]).length <= Number(isLong);
  const [bases, accents] = [0, 1].map((index) => parts.map((part) => part[index]));
  const areAlike = (keys: string[]): boolean => keys.every((key) => key && key === keys[0]);
  if (oneKeyboard.test(letters) || [bases, accents].some(areAlike)) return true;
  return letters.length > 4 && [letters, bases].some(isSorted);
}

/** A look-alike in a Latin word is a slip or a forgery, if the word reads better with its twin. */
function isDisguisedLatin({ seen, mended }: Spot): boolean {
  if (!/[a-z][Α-ԝ]|[Α-ԝ][a-z]/i.test(seen)) return false;
  const unmasked = seen.replace(/[Α-ԝ]/g, (each) => latinTwinOf(each) ?? each);
  return !/[^\0-\x7f]/.test(unmasked) && least(costsOf(unmasked)) < least(costsOf(mended));
}

/**
 * The rules for a run that is well-formed UTF-8, and for a word that spells something in a legacy encoding.
 * Only the order of the groups matters: `garbled` beats `innocent`, which beats `doubtful`.
 * Where none applies, a run is garbled and a word is doubtful.
 */
// prettier-ignore
export const rules: Record<'utf8' | 'legacy', Rule[]> = {
  utf8: [
    ...table('garbled', {
      'a capital after a small letter': ['cafÃ©', at`(?<=\p{Ll})⟦(?![ΩΔ]|Å²|[^ÂÃÅĂ] )\p{Lu}`],
      'another script after a Latin letter': ['Daษ—a, cire', at`(?<=[A-Za-z])⟦(?=\p{L})[\u0400-\u0fff](?!І)`],
      'a no-break space that lost its half': ['5Â km', at`(?<=[\d.:;!?%)]|Â )⟦Â ⟧|(?<=>)⟦Â ⟧<|⟦Â ⟧Â `],
      'the sign for a number': ['Rua NÂº 5', at`(?<=N)⟦Â[º°]⟧`],
      'a soft hyphen that breaks no word': ['VÃ\xaddeo', at`⟦(?:\p{Lu}\xad⟧(?!\p{Lu})|\p{Ll}\xad⟧(?!\p{Ll}))`],
      'a sign by its number': ['¬£5, 25¬∞C', at`⟦\P{L}.⟧\d.*\n[£¥§©]$|(?<=\d ?)⟦\P{L}.⟧.*\n[£¢°½¼¾²³µ]$`],
      'closers that never meet': ['la laâ™«', at`(?<![»“‘„].*)⟦â[™†‡•–—]${closer}(?<![ ?\ufffd\xa0])⟧`],
    }),
    ...table('innocent', {
      'lines that meet': ['├┤', ({ seen, scene }) => !/\p{L}⟦|⟧\p{L}/u.test(scene) && isJoined(seen)],
      'a letter in a frame': ['│б│б│', at`(?<=${drawing})⟦(?:\p{L}${drawing})+⟧|(?<=[─═┌├└┬┴┼╔╠╚╦╩╬])⟦[─═┬┴┼╦╩╬]|(?<!${letter})⟦${drawing}\p{L}(?:⟧[\p{L} ]*${drawing}|${drawing}⟧)(?![^\s─═]|(?<=[├┬])\S)`],
      'a unit': ['10 kΔ±', at`⟦(?:[ΩΔα-ω](?:${closer}|[±½])+|Å²)⟧(?!\p{Ll})`],
      'a Cyrillic unit': ['дБ', at`(?<!${letter})⟦[гдкмн][А-Я]⟧(?!${letter})`],
      'a measurement': ['25 Å± 2', at`⟦Ø[¼½¾±]⟧|(?<=\d\s?)⟦[ÅВ]±⟧(?!${letter})`],
      'the ranges of a pattern': ['/[а-яА-ЯёЁ]/', inPattern],
      'the stroke of the Caucasus': ['иІ™', at`⟦[а-я]І${closer}?⟧`],
      'nothing but holes': ['п\ufffdиве\ufffd ми\ufffd', ({ seen, mended }) => /^\ufffd+$/.test(mended) && /[?\ufffd]|^â€$/.test(seen)],
      'capitals around an apostrophe': ['VÄ’Ä XA', at`(?<=\p{Lu})⟦(?:[À-ſ]’)+[À-ſ]${closer}⟧`],
      'one or two syllables': ['谢谢', (spot) => countSyllables(spot) <= 2],
      'a word tied to a sign': ['à\xa0½', at`⟦\p{L}\xa0[^\p{L}\p{Cc}]⟧`],
      'the end of a word': ['»Â«', at`(?<=${stem})⟦${alphabetic}${closer}+⟧(?!${letter})`],
      'two words joined': ['AMANHÃ–E DEPOIS', at`(?<=${stem})⟦${alphabetic}(?:${closer}+${joiner}⟧(?!\p{Ll})|${joiner}⟧(?<!(?<!${stem}{3})⟦.[–…]⟧(?=\p{Lu})))`],
      'a word of one letter': ['В№3', at`(?<!${stem})⟦(?!${lead}|.?.[©®])${alphabetic}${closer}+(?:⟧(?!${letter})|(?<=${joiner})⟧(?<!\xa0⟧(?=\p{Ll})))`],
      'a lead that is a word': ['Ä—and', at`(?<!${stem})⟦(?:${alphabetic}${closer}* |Ä[–—…])⟧|(?<!\S)⟦Â[…’–—†‡•?\xa0]⟧`],
      'a letter with a mark of trade or power': ['Â²', at`^⟦Â[²³°®™]⟧\n|⟦(?!Â)${alphabetic}[®™]⟧(?!${letter})`],
      'an opener before text': ['«éta', at`(?!(?<=${letter})⟦…\p{L})⟦[«»“”‘’–—…\xa0][\p{L}•°§£¢®©™†¶±≤≥∞¥]⟧`],
      'mathematics': ['√π ≈ 1.77', at`(?:(?<!${letter})⟦[√≈∆¬×÷]|(?<!${letter}{2})⟦≈)(?:[πΩµ∞∑∏∂±≤½¼¾²³£¢€\xa0 ]⟧|[≠≥∫]⟧(?!\p{Ll}))`],
      'a pair of signs': ['┼╣', at`(?<!${letter})⟦(?![√┬├])${sign}{2}⟧(?!${letter})`],
      'a word that would become a sign': ['Ôôá Maria', at`(?<!${letter})⟦(?![ÂÃâ])(?:\p{Lu}?\p{Ll}+|\p{Lu}+)⟧(?!${letter}).*\n[\p{S}\p{N}]$`],
      'a drawn-out cry': ['аА бБ вВ гГ дД', ({ seen }) => /^(\p{LC})\1+$/iu.test(seen)],
      'a face': ['( ¬ô )', at`(?<=[(（](?:(?!${alnum}).){0,3})⟦(?![ÂÃâ]).{2}⟧(?:(?!${alnum}).){0,3}[)）]|(?<!${letter})⟦(?![ÂÃ])(.).⟧\1(?!\p{L}|[^\0-\x7f])`],
    }),
    ...table('doubtful', {
      'three syllables': ['多姆扎', (spot) => countSyllables(spot) === 3],
      'a syllable after a name': ['Tom猫', at`(?<=[A-Z][A-Za-z]*)⟦\p{sc=Han}⟧(?!${letter})`],
      'a letter before a joiner': ['É\xa0ja', at`⟦(?!(?<!${stem}⟦)${lead})${alphabetic}${closer}*(?:${joiner}⟧|[©®]⟧(?!${letter}))`],
      'an ellipsis between words': ['et…ça', at`⟦…\p{L}⟧`],
      'letters in a fitting case': ['Рё', at`(?!(?<!${letter})⟦[ÃĂ].⟧(?!${letter}))(?:(?<!\p{Lu})⟦\p{L}\p{Ll}+${closer}*⟧|⟦\p{Lu}{2,}(?:${closer}+⟧|⟧(?!\p{Ll}))).*\n.$`],
    }),
  ],
  legacy: [
    ...table('garbled', {
      'a control that would go': ['one \x96 two', ({ seen, mended }) => /[\x80-\x84\x86-\x9f]/.test(seen) && !/[\x80-\x9f]/.test(mended)],
    }),
    ...table('innocent', {
      'one character': ['à è ì ò ù', at`⟦.⟧`],
      'a list of signs': ['€£¥¢', at`⟦(?:\p{Sc}+|\p{No}+|\p{L}\xa0[§№]\xa0?)⟧`],
      'a list of letters': ['áéíóú àèìòù', isListOfLetters],
      'a unit or a symbol': ['cosφ', at`⟦(?:(?:[A-Z]+|[a-z]|sin|cos|tan|log|max|min)?[Α-ω√≈≤≥∞±×÷∩≡·°ºª²³¹µ¼½¾]{1,2}|[Α-ω√µ]{1,2}(?:[A-Z]+|[a-z]))⟧`],
      'a formula': ['cos(nπf)/2', at`⟦[a-z]{0,3}[Α-ω√∞±×÷]{1,2}[a-z]{0,3}⟧\)?[*/^=+]`],
      'the ranges of a pattern': ['[А-яЁё]', inPattern],
      'a drawn-out cry': ['ЖЖЖЖЖ', ({ seen }) => /^[ -~]*.?([^\0-\x7f])\1{2,}[ -~]*$|^(?:(.)\2+(?!\2))+$/iu.test(seen)],
      'a face': ['ò¸ò', at`⟦(?:.[_.^].|([^\0-\x7f])[\P{L}оωзДдε]\1)⟧|(?<=\( ?)⟦(?!\p{L}{3})[^\0-\x7f]{3}⟧ ?\)`],
      'line art': ['▄▀▄▀ █▌▐█', ({ seen }) => !/[a-z][^\0-\x7f]+[a-z]/.test(seen) && (isJoined(seen.replace(/[ -~]/g, '')) || /^[ -~─│┌┐└┘├┤┬┴┼]+$|───|═══/.test(seen))],
      'a word in a frame': ['╔═ДФ═╗', at`⟦[┌╔├╠└╚]?[─═│║┤]+(?:\p{L}+[─═│║├]+)+[┐╗┤╣┘╝]?⟧|⟦[├└╠╚][─═]+\p{L}+⟧|⟦(${drawing})${drawing}*\p{L}+${drawing}*\1⟧`],
      'a look-alike in a Latin word': ['hеllo wоrld', isDisguisedLatin],
    }),
  ],
};

/** The look of a stretch by the rules. */
export function lookOf(
  family: keyof typeof rules,
  text: string,
  { start, end, text: mended }: Edit,
): Look {
  const before = text.slice(Math.max(0, start - MAX_SIDE_LENGTH), start).replace(/^[^]*[\n\r]/, '');
  const after = text.slice(end, end + MAX_SIDE_LENGTH).replace(/[\n\r][^]*/, '');
  const seen = text.slice(start, end);
  const spot = { seen, mended, scene: `${before}⟦${seen}⟧${after}\n${mended}` };
  const rule = rules[family].find(({ test }) => {
    if (typeof test === 'function') return test(spot);
    test.lastIndex = before.length;
    return test.test(spot.scene);
  });
  return rule?.look ?? (family === 'utf8' ? 'garbled' : 'doubtful');
}
