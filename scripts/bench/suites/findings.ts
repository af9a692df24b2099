import { findingsIn, repairMojibake } from '../../../src/inspect/index.ts';
import { utf8, windows1252 } from '../../../src/text/index.ts';
import { declarations } from '../../letters/prose.ts';
import { cpuMilliseconds } from '../fs/cpu-time.ts';
import { printTable } from '../table.ts';

const sizes = [1e6, 1e7];

const secondsFor = (work: () => void): string => (cpuMilliseconds(work) / 1000).toFixed(2);

function ofSize(text: string, bytes: number): string {
  const view = utf8.from(text.repeat(Math.ceil(bytes / utf8.from(text).byteLength)));
  return `${view.truncate({ bytes })}`;
}

/** Findings and repair at two sizes, to show that their time is linear. */
export default async function benchmarkFindings(): Promise<void> {
  const codes = [
    'eng',
    'fra',
    'deu_1996',
    'pol',
    'rus',
    'ell_monotonic',
    'arb',
    'hin',
    'jpn',
    'cmn_hans',
  ];
  const prose = declarations
    .filter(({ code }) => codes.includes(code))
    .flatMap(({ lines }) => lines())
    .join('\n');
  const texts = {
    'Good prose in ten languages': prose,
    'The same, misread as Windows-1252': `${windows1252.lossy(utf8.from(prose).bytes)}`,
    'One garbled word with no end': 'Ã©',
  };
  for (const text of Object.values(texts)) findingsIn(text);
  printTable(
    ['Seconds', 'Findings, 1 MB', '10 MB', 'Repair, 1 MB', '10 MB'],
    Object.entries(texts).map(([name, text]) => {
      const samples = sizes.map((bytes) => ofSize(text, bytes));
      return [
        name,
        ...[findingsIn, repairMojibake].flatMap((work) =>
          samples.map((sample) => secondsFor(() => work(sample))),
        ),
      ];
    }),
  );
}
