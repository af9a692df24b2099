import { countGraphemes, splitGraphemes } from 'unicode-segmenter/grapheme';
import { utf8 } from '../../../src/text/index.ts';
import { printTable } from '../table.ts';
import { readCorpus } from '../text/corpus.ts';
import { format, geometricMean, ratioOf } from '../text/race.ts';
import { asMarkup, megabyteOf, sampleOf, strictDecoder } from '../text/sample.ts';

/** The commonest word and then two more of the text's own, in an order that it never has. */
function absentPhrase(text: string): string {
  const words = text.match(/[\p{L}\p{M}]{2,8}/gu)!;
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  const [first, ...rest] = [...counts].sort((a, b) => b[1] - a[1]).map(([word]) => word);
  return rest
    .map((word, index) => `${first} ${word} ${rest.at(-1 - index)}`)
    .find((phrase) => !text.includes(phrase))!;
}

/** Each grapheme is looked at, so that an engine can't leave out the making of it. */
function walk(bytes: Uint8Array): number {
  let count = 0;
  for (const grapheme of utf8.view(bytes).graphemes()) if (grapheme.byteLength > 0) count++;
  return count;
}

function walkPeer(text: string): number {
  let count = 0;
  for (const grapheme of splitGraphemes(text)) if (grapheme.length > 0) count++;
  return count;
}

const calls: Record<string, (text: string) => number> = {
  'Iterate graphemes, 1 MB'(text) {
    const { bytes, text: flat } = megabyteOf(text);
    return ratioOf({ ours: () => walk(bytes), peer: () => walkPeer(flat) }, [0]);
  },
  'lines(), 1 MB'(text) {
    const { bytes } = megabyteOf(`${text}\n`);
    const ours = (): number => utf8.view(bytes).lines().toArray().length;
    return ratioOf({ ours, peer: () => strictDecoder.decode(bytes).split('\n').length - 1 }, [0]);
  },
  'from(line).countGraphemes()'(text) {
    const lines = text.match(/[^\n]+/g)!.map((line) => sampleOf(line).text);
    return ratioOf(
      { ours: (line) => utf8.from(line).countGraphemes(), peer: countGraphemes },
      lines,
    );
  },
  'includes, absent phrase, 1 MB'(text) {
    const { bytes } = megabyteOf(text);
    const [view, buffer, phrase] = [utf8.view(bytes), Buffer.from(bytes), absentPhrase(text)];
    return ratioOf(
      { ours: () => Number(view.includes(phrase)), peer: () => Number(buffer.includes(phrase)) },
      [0],
    );
  },
};

/** Everyday calls, as our speed over a peer's, on prose and on markup. */
export default async function benchmarkCalls(): Promise<void> {
  const corpus = readCorpus('the benchmark of everyday calls');
  if (!corpus) return;
  const columns = (ratio: (text: string) => number, dress: (text: string) => string): string[] => {
    const ratios = Object.values(corpus).map((text) => ratio(dress(text)));
    return [geometricMean(ratios), Math.min(...ratios)].map(format);
  };
  printTable(
    ['Work', 'Prose', 'Lowest', 'Markup', 'Lowest'],
    Object.entries(calls).map(([name, ratio]) => [
      name,
      ...columns(ratio, String),
      ...columns(ratio, asMarkup),
    ]),
  );
}
