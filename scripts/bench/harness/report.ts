import { formatTime } from 'stdlab/bench';
import { printTable } from '../table.ts';
import type { Proof } from './proof.ts';

export function report(host: string, proof: Proof): void {
  const { clockTickNs, verdicts, rareCosts, figures } = proof;
  const fooled = rareCosts.filter((verdict) => verdict === 'faster').length;
  const falseAlarms = verdicts.filter(({ same }) => same !== 'unclear');
  const misses = verdicts.filter(({ more }) => more !== 'slower');
  const worst = Math.max(...figures.map(({ ratio }) => Math.abs(ratio - 1)));
  const met = (isMet: boolean): string => (isMet ? 'met' : 'MISSED');
  const count = (runs: number, wrong: Proof['verdicts']): string =>
    `${runs} of ${verdicts.length}${wrong.map(({ aimNs }) => `, wrong at ${formatTime(aimNs)}`).join('')}`;

  console.log(`${host}, whose clock ticks every ${formatTime(clockTickNs)}\n`);
  printTable(
    ['Claim', 'Target', 'Measured', ''],
    [
      [
        'Identical cases get a verdict',
        'none',
        count(falseAlarms.length, falseAlarms),
        met(falseAlarms.length === 0),
      ],
      [
        '25% more work is found',
        'all',
        count(verdicts.length - misses.length, misses),
        met(misses.length === 0),
      ],
      [
        'A rare cost is called faster',
        'never',
        `${fooled} of ${rareCosts.length}`,
        met(fooled === 0),
      ],
      ['Largest difference from mitata', '15%', `${(worst * 100).toFixed(1)}%`, met(worst <= 0.15)],
    ],
  );
  printTable(
    ['stdlab', 'mitata', 'Ratio'],
    figures.map(({ oursNs, mitataNs, ratio }) => [
      formatTime(oursNs),
      formatTime(mitataNs),
      ratio.toFixed(2),
    ]),
  );
}
