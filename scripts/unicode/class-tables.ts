import { eastAsianWidth } from 'get-east-asian-width';
import {
  GraphemeClass,
  SentenceClass,
  WidthClass,
  WordClass,
} from '../../src/text/unicode/classes.ts';
import { codePointCount, codePointsWith } from './data.ts';

export async function graphemeTable(): Promise<Uint8Array> {
  const { Other, Pictographic, Consonant, BaseLinker, NonJoiner, Extend, ExtendLinker, ZWJ } =
    GraphemeClass;
  const table = await tableOf('Grapheme_Cluster_Break', {
    ...pick(GraphemeClass, 'CR LF Control Prepend SpacingMark L V T LV LVT ZWJ'),
    Regional_Indicator: GraphemeClass.RegionalIndicator,
    Extend: NonJoiner,
  });
  await refine(table, 'Binary_Property/Extended_Pictographic', { [Other]: Pictographic });
  await refine(table, 'Indic_Conjunct_Break/Consonant', { [Other]: Consonant });
  await refine(table, 'Indic_Conjunct_Break/Extend', { [NonJoiner]: Extend, [ZWJ]: ZWJ });
  await refine(table, 'Indic_Conjunct_Break/Linker', {
    [Other]: BaseLinker,
    [NonJoiner]: ExtendLinker,
  });
  return table;
}

export function wordTable(): Promise<Uint8Array> {
  return tableOf('Word_Break', {
    ...pick(WordClass, 'Newline Extend ZWJ Katakana ALetter Numeric ExtendNumLet WSegSpace'),
    ...pick(WordClass, 'MidNumLet MidLetter MidNum'),
    CR: WordClass.Newline,
    LF: WordClass.Newline,
    Format: WordClass.Extend,
    Regional_Indicator: WordClass.RegionalIndicator,
    Hebrew_Letter: WordClass.HebrewLetter,
    Single_Quote: WordClass.SingleQuote,
    Double_Quote: WordClass.DoubleQuote,
  });
}

export function sentenceTable(): Promise<Uint8Array> {
  return tableOf('Sentence_Break', {
    ...pick(SentenceClass, 'Sep Extend Sp Lower Upper OLetter Numeric ATerm STerm SContinue Close'),
    CR: SentenceClass.Sep,
    LF: SentenceClass.Sep,
    Format: SentenceClass.Extend,
  });
}

/** The Unicode data package lacks East_Asian_Width, so that one comes from a library. */
export async function widthTable(): Promise<Uint8Array> {
  const { Narrow, Zero, Wide, TextEmoji } = WidthClass;
  const table = new Uint8Array(codePointCount);
  await paint(table, 'Binary_Property/Emoji', TextEmoji);
  await paint(table, 'Binary_Property/Emoji_Presentation', Wide);
  for (let codePoint = 0; codePoint < codePointCount; codePoint++) {
    if (eastAsianWidth(codePoint) === 2) table[codePoint] = Wide;
  }
  for (const value of [
    'General_Category/Nonspacing_Mark',
    'General_Category/Enclosing_Mark',
    'Grapheme_Cluster_Break/Control',
    'Grapheme_Cluster_Break/CR',
    'Grapheme_Cluster_Break/LF',
    'Binary_Property/Default_Ignorable_Code_Point',
    // Vowel and final jamo are drawn inside the two columns of their syllable.
    'Block/Hangul_Jamo',
    'Block/Hangul_Jamo_Extended_B',
  ]) {
    await paint(table, value, Zero);
  }
  await paint(table, 'Grapheme_Cluster_Break/L', Wide);
  // Two of these make a flag of two columns.
  await paint(table, 'Binary_Property/Regional_Indicator', Narrow);
  return table;
}

async function tableOf(property: string, classes: Record<string, number>): Promise<Uint8Array> {
  const table = new Uint8Array(codePointCount);
  for (const [name, value] of Object.entries(classes)) {
    await paint(table, `${property}/${name}`, value);
  }
  return table;
}

async function paint(table: Uint8Array, value: string, className: number): Promise<void> {
  for (const codePoint of await codePointsWith(value)) table[codePoint] = className;
}

/** Splits classes by a second property. A mix that the rules don't know of stops the build. */
async function refine(
  table: Uint8Array,
  value: string,
  refined: Partial<Record<number, number>>,
): Promise<void> {
  for (const codePoint of await codePointsWith(value)) {
    const finer = refined[table[codePoint]];
    if (finer === undefined) {
      throw new Error(`U+${codePoint.toString(16)} has ${value} in a mix that needs a new class.`);
    }
    table[codePoint] = finer;
  }
}

function pick(classes: Record<string, number>, names: string): Record<string, number> {
  return Object.fromEntries(names.split(' ').map((name) => [name, classes[name]]));
}
