import { isUtf8 } from 'node:buffer';
import { runInChromium } from '../in-chromium.ts';
import { printTable } from '../table.ts';
import { readCorpus } from '../text/corpus.ts';
import measure, { type Speeds } from '../text/measure.ts';
import { format, geometricMean } from '../text/race.ts';

/** What is measured, our contender, and its peer. */
const comparisons = [
  ['Count graphemes', 'count', 'unicode-segmenter'],
  ['Count graphemes', 'count', 'Intl.Segmenter'],
  ['Count graphemes', 'count', 'scalarCount'],
  ['Validate', 'validate', 'isUtf8'],
  ['Validate', 'validate', 'TextDecoder'],
  ['Validate', 'validate', 'scalarValidate'],
  ['Decode to a string', 'decode', 'TextDecoder'],
  ['Transcode to UTF-16', 'toUtf16', 'TextDecoder'],
] as const;

export default async function benchmarkText(): Promise<void> {
  const corpus = readCorpus('the text benchmark');
  if (!corpus) return;
  report(measure(corpus, { isUtf8: ({ bytes }) => Number(isUtf8(bytes)) }));
  report(await runInChromium<Speeds>('scripts/bench/text/measure.ts', corpus));
}

function report({ whole, lines }: Speeds): void {
  const [measured] = Object.values(whole);
  const available = comparisons.filter(([, , peer]) => peer in measured);
  printTable(
    ['Work', 'Peer', 'MB/s at 1 MB', 'Ratio at 1 MB', 'Lowest', 'Ratio by line', 'Lowest'],
    available.map(([work, ours, peer]) => [
      work,
      peer,
      format(geometricMean(Object.values(whole).map((speeds) => speeds[ours]))),
      ...summarize(whole, ours, peer),
      ...summarize(lines, ours, peer),
    ]),
  );
  printTable(
    ['Text', 'Count at 1 MB, MB/s', 'To unicode-segmenter', 'By line'],
    Object.keys(whole).map((language) => [
      language,
      format(whole[language].count),
      ...[whole, lines].map(({ [language]: speeds }) =>
        format(speeds.count / speeds['unicode-segmenter']),
      ),
    ]),
  );
}

/** The geometric mean of the ratios over all languages, and the lowest with its language. */
function summarize(byLanguage: Speeds['whole'], ours: string, peer: string): [string, string] {
  const ratios = Object.entries(byLanguage)
    .map(([language, speeds]) => ({ language, ratio: speeds[ours] / speeds[peer] }))
    .sort((a, b) => a.ratio - b.ratio);
  const mean = geometricMean(ratios.map(({ ratio }) => ratio));
  return [format(mean), `${format(ratios[0].ratio)} ${ratios[0].language}`];
}
