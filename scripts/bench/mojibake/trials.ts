import { readdirSync, readFileSync } from 'node:fs';
import {
  garble,
  latinChains,
  legacyChains,
  phrasesOf,
  repeatedChains,
  settings,
  utf8Chains,
} from '../../../src/inspect/testing/garble.ts';
import { fromRoot } from '../../build/paths.ts';
import { declarations, isHeldOut, untunedTags } from '../../letters/prose.ts';

// Garbled and good texts to judge the repair by. They come from pinned packages, and every run draws the same.

export interface Prose {
  /** A language tag, which says what legacy encodings it was written in. */
  readonly tag: string;
  readonly lines: readonly string[];
}

/** What repair is given, and what it should give. */
export interface Trial {
  readonly given: string;
  readonly wanted: string;
}

interface Chain {
  readonly chain: string[];
  readonly languages?: string[];
}

const MAX_DRAWS_PER_TRIAL = 30;
const MIN_LINE_LENGTH = 30;
const MIN_LINES = 20;

export const families: Record<string, Chain[]> = {
  'UTF-8': utf8Chains.map((chain) => ({ chain })),
  Repeated: repeatedChains.map((chain) => ({ chain })),
  Legacy: legacyChains,
  'Latin as Latin': latinChains,
};

let seed = 2;
function pick<Item>(items: readonly Item[]): Item {
  seed = (seed * 48_271) % 0x7fffffff;
  return items[seed % items.length];
}

const beyondAscii = (text: string): boolean => /[^\0-\x7f]/.test(text);
/** Some of the sources were garbled before we had them. */
const isDamaged = (line: string): boolean => /[\x80-\x9f\ufffd]|[ÂÃ][\xa0-\xbf]|â€/.test(line);

export function proseOf(sources: Iterable<readonly [string, string[]]>): Prose[] {
  return Array.from(sources, ([tag, lines]) => ({
    tag: tag.split(/[-_@]/)[0],
    lines: lines.filter(
      (line) => line.length >= MIN_LINE_LENGTH && beyondAscii(line) && !isDamaged(line),
    ),
  })).filter(({ lines }) => lines.length >= MIN_LINES);
}

/** Blockly's translated messages, by language. None went into the letter statistics. */
export function readMessages(): (readonly [string, string[]])[] {
  const folder = fromRoot('node_modules/blockly/msg');
  return readdirSync(folder)
    .filter((file) => file.endsWith('.js'))
    .sort()
    .map((file) => {
      const found = readFileSync(`${folder}/${file}`, 'utf8').matchAll(/\] = "([^\\\n]*)";$/gm);
      return [file.replace('.js', ''), [...new Set(Array.from(found, ([, line]) => line))]];
    });
}

export function proseGroups(): Record<'Tuned' | 'Untuned' | 'Unknown', Prose[]> {
  const messages = proseOf(readMessages());
  const isUntuned = ({ tag }: Prose): boolean => untunedTags.includes(tag);
  const heldOut = declarations
    .filter((some) => some.isHeldOut)
    .map(({ tag, lines }) => [tag, lines()] as const);
  return {
    Tuned: messages.filter((prose) => !isHeldOut(prose.tag) && !isUntuned(prose)),
    Untuned: messages.filter(isUntuned),
    Unknown: [...proseOf(heldOut), ...messages.filter(({ tag }) => isHeldOut(tag))],
  };
}

const phraseOf = (line: string): string => pick(phrasesOf(line).filter(beyondAscii)) ?? line;

export const cuts: Record<string, (line: string) => string> = { lines: String, phrases: phraseOf };

/** So many garbled texts, and the number of the chains that the prose can go through. */
export function garbledTrials(
  prose: readonly Prose[],
  chains: readonly Chain[],
  cut: (line: string) => string,
  count: number,
): { trials: Trial[]; chainCount: number } {
  const usable = chains
    .map(({ chain, languages }) => ({
      chain,
      texts: prose.filter(({ tag }) => languages?.includes(tag) ?? true),
    }))
    .filter(({ texts }) => texts.length > 0);
  const trials: Trial[] = [];
  const draws = usable.length > 0 ? count * MAX_DRAWS_PER_TRIAL : 0;
  for (let draw = 0; draw < draws && trials.length < count; draw++) {
    const { chain, texts } = pick(usable);
    const wanted = cut(pick(pick(texts).lines));
    const given = garble(wanted, chain);
    if (given) trials.push({ given, wanted });
  }
  return { trials, chainCount: trials.length > 0 ? usable.length : 0 };
}

/** For each of so many lines: it, a phrase and a word, each also in capitals, and the word among signs. */
export function goodTrials(prose: readonly Prose[], lineCount: number): Trial[] {
  return Array.from({ length: lineCount }, () => {
    const line = pick(pick(prose).lines);
    const word = pick((line.match(/[\p{L}\p{M}]+/gu) ?? []).filter(beyondAscii)) ?? '';
    const plain = [line, phraseOf(line), word];
    const all = [...plain, ...plain.map((text) => text.toUpperCase())];
    return [...all, ...[word, word.toUpperCase()].map((some) => pick(settings).replace('_', some))];
  })
    .flat()
    .map((text) => ({ given: text, wanted: text }));
}
