import { repairMojibake } from '../../../src/inspect/index.ts';
import {
  garble,
  latinChains,
  legacyChains,
  phrasesOf,
  repeatedChains,
  settings,
  utf8Chains,
} from '../../../src/inspect/testing/garble.ts';
import { declarations, isHeldOut, untunedTags } from '../../letters/prose.ts';
import { readCatalogues } from '../mojibake/catalogues.ts';
import { printTable } from '../table.ts';
import { readCorpus } from '../text/corpus.ts';

interface Prose {
  /** A language tag, which says what legacy encodings it was written in. */
  readonly tag: string;
  readonly lines: readonly string[];
}

interface Chain {
  readonly chain: string[];
  readonly languages?: string[];
}

const TRIALS_PER_CELL = 1000;
const CLEAN_LINES_PER_ROW = 2000;
const MAX_DRAWS_PER_TRIAL = 30;
const MIN_LINE_LENGTH = 30;
const MIN_LINES = 20;

const families: Record<string, Chain[]> = {
  'UTF-8': utf8Chains.map((chain) => ({ chain })),
  Repeated: repeatedChains.map((chain) => ({ chain })),
  Legacy: legacyChains,
  'Latin as Latin': latinChains,
};

/** The same draws on every run. */
let seed = 2;
function pick<Item>(items: readonly Item[]): Item {
  seed = (seed * 48_271) % 0x7fffffff;
  return items[seed % items.length];
}

const beyondAscii = (text: string): boolean => /[^\0-\x7f]/.test(text);
/** Some of the sources were garbled before we had them. */
const isDamaged = (line: string): boolean => /[\x80-\x9f\ufffd]|[ÂÃ][\xa0-\xbf]|â€/.test(line);

function proseOf(sources: Iterable<readonly [string, string[]]>): Prose[] {
  return Array.from(sources, ([tag, lines]) => ({
    tag: tag.split(/[-_@]/)[0],
    lines: lines.filter(
      (line) => line.length >= MIN_LINE_LENGTH && beyondAscii(line) && !isDamaged(line),
    ),
  })).filter(({ lines }) => lines.length >= MIN_LINES);
}

const phraseOf = (line: string): string => pick(phrasesOf(line).filter(beyondAscii)) ?? line;

/** The shares that come back exactly and that are changed into something else, over so many chains. */
interface Outcome {
  readonly right: number;
  readonly wrong: number;
  readonly chains: number;
}

const percent = (share: number): string => (100 * share).toFixed(1);
const cellOf = ({ right, wrong, chains }: Outcome): string =>
  chains === 0 ? '' : `${percent(right)} (${percent(wrong)})`;

/** Each family counts by the number of its chains. */
function overall(outcomes: readonly Outcome[]): Outcome {
  const chains = outcomes.reduce((count, outcome) => count + outcome.chains, 0);
  const mean = (part: 'right' | 'wrong'): number =>
    outcomes.reduce((sum, outcome) => sum + outcome[part] * outcome.chains, 0) / chains;
  return { right: mean('right'), wrong: mean('wrong'), chains };
}

function trial(prose: Prose[], chains: Chain[], cut: (line: string) => string): Outcome {
  const usable = chains
    .map(({ chain, languages }) => ({
      chain,
      texts: prose.filter(({ tag }) => languages?.includes(tag) ?? true),
    }))
    .filter(({ texts }) => texts.length > 0);
  let [count, right, wrong] = [0, 0, 0];
  for (
    let draw = 0;
    usable.length > 0 && count < TRIALS_PER_CELL && draw < TRIALS_PER_CELL * MAX_DRAWS_PER_TRIAL;
    draw++
  ) {
    const { chain, texts } = pick(usable);
    const text = cut(pick(pick(texts).lines));
    const garbled = garble(text, chain);
    if (!garbled) continue;
    const mended = repairMojibake(garbled).text;
    count++;
    if (mended === text) right++;
    else if (mended !== garbled) wrong++;
  }
  if (count === 0) return { right: 0, wrong: 0, chains: 0 };
  return { right: right / count, wrong: wrong / count, chains: usable.length };
}

/** Lines, phrases and words, each also in capitals, and the words also among signs. */
function cleanRow(name: string, prose: Prose[]): string[] {
  const texts = Array.from({ length: CLEAN_LINES_PER_ROW }, () => {
    const line = pick(pick(prose).lines);
    const word = pick((line.match(/[\p{L}\p{M}]+/gu) ?? []).filter(beyondAscii)) ?? '';
    const plain = [line, phraseOf(line), word];
    const all = [...plain, ...plain.map((text) => text.toUpperCase())];
    return [...all, ...[word, word.toUpperCase()].map((some) => pick(settings).replace('_', some))];
  }).flat();
  const repairs = texts.map((text) => ({ text, repair: repairMojibake(text) }));
  const changed = repairs.filter(({ text, repair }) => repair.text !== text);
  for (const { text, repair } of changed) console.error(`Changed: ${text} → ${repair.text}`);
  const doubted = repairs.filter(({ repair }) => repair.choices.length > 0);
  return [
    name,
    ...[prose, texts, changed, doubted].map(({ length }) => length.toLocaleString('en')),
  ];
}

/** How much garbled prose comes back, and how much good prose is harmed. */
export default async function benchmarkMojibake(): Promise<void> {
  const corpus = Object.entries(readCorpus('the corpus row') ?? {}).map(([name, text]) => {
    const tag = declarations.find(({ code }) => name.endsWith(code))?.tag ?? name;
    return [tag, text.split('\n').filter((line) => !line.startsWith('#'))] as const;
  });
  const catalogues = proseOf(readCatalogues());
  const isUntuned = ({ tag }: Prose): boolean => untunedTags.includes(tag);
  const heldOut = declarations
    .filter((some) => some.isHeldOut)
    .map(({ tag, lines }) => [tag, lines()] as const);
  const groups = Object.entries({
    Corpus: proseOf(corpus),
    Catalogues: catalogues.filter((prose) => !isHeldOut(prose.tag) && !isUntuned(prose)),
    Untuned: catalogues.filter(isUntuned),
    Unknown: [...proseOf(heldOut), ...catalogues.filter(({ tag }) => isHeldOut(tag))],
  }).filter(([, prose]) => prose.length > 0);

  printTable(
    ['Prose', 'Cut', 'Every chain', ...Object.keys(families)],
    groups.flatMap(([name, prose]) =>
      Object.entries({ lines: String, phrases: phraseOf }).map(([cutName, cut]) => {
        const outcomes = Object.values(families).map((chains) => trial(prose, chains, cut));
        return [name, cutName, ...[overall(outcomes), ...outcomes].map(cellOf)];
      }),
    ),
  );
  printTable(
    ['Good text', 'Sources', 'Samples', 'Changed', 'Called a toss-up'],
    groups.map(([name, prose]) => cleanRow(name, prose)),
  );
}
