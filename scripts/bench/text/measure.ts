import { countGraphemes } from 'unicode-segmenter/grapheme';
import { utf16le, utf8 } from '../../../src/text/index.ts';
import { race, type Job } from './race.ts';
import { megabyteOf, sampleOf, strictDecoder, type Sample } from './sample.ts';

/** Megabytes of UTF-8 a second, by input shape, then language, then contender. */
export type Speeds = Record<'whole' | 'lines', Record<string, Record<string, number>>>;

const segmenter = new Intl.Segmenter();

/**
 * Measures each text of the corpus repeated to 1 MB, and line by line. Ours always start from
 * bytes, so validation and the copies into the kernels are counted.
 */
export default function measure(
  corpus: Record<string, string>,
  nativeValidators: Job<Sample> = {},
): Speeds {
  const jobs: Job<Sample>[] = [
    {
      count: ({ bytes }) => utf8.view(bytes).countGraphemes(),
      'unicode-segmenter': ({ text }) => countGraphemes(text),
    },
    {
      validate: ({ bytes }) => Number(utf8.isValid(bytes)),
      ...nativeValidators,
    },
    {
      toUtf16: ({ bytes }) => utf8.view(bytes).to(utf16le).byteLength / 2,
      decode: ({ bytes }) => utf8.view(bytes).toString().length,
      TextDecoder: ({ bytes }) => strictDecoder.decode(bytes).length,
    },
    { scalarCount: ({ bytes }) => utf8.scalar.view(bytes).countGraphemes() },
    { scalarValidate: ({ bytes }) => Number(utf8.scalar.isValid(bytes)) },
  ];
  const intl: Job<Sample> = { 'Intl.Segmenter': ({ text }) => countItems(segmenter.segment(text)) };

  const speeds: Speeds = { whole: {}, lines: {} };
  for (const [language, text] of Object.entries(corpus)) {
    const whole = megabyteOf(text);
    const lines = text.split('\n').filter(Boolean).map(sampleOf);
    speeds.lines[language] = speedsOf([...jobs, intl], lines);
    // In Node 20 Intl.Segmenter is quadratic, and 1 MB takes it minutes, so it gets a single copy.
    speeds.whole[language] = { ...speedsOf(jobs, [whole]), ...speedsOf([intl], [sampleOf(text)]) };
  }
  return speeds;
}

function speedsOf(jobs: readonly Job<Sample>[], samples: Sample[]): Record<string, number> {
  const bytes = samples.reduce((sum, sample) => sum + sample.bytes.length, 0);
  const times = jobs.flatMap((job) => [...race(job, samples)]);
  return Object.fromEntries(
    times.map(([name, milliseconds]) => [name, bytes / milliseconds / 1000]),
  );
}

function countItems(items: Iterable<unknown>): number {
  let count = 0;
  for (const iterator = items[Symbol.iterator](); !iterator.next().done;) count++;
  return count;
}
