import { repairMojibake } from '../../../src/inspect/index.ts';
import { cuts, families, garbledTrials, goodTrials, proseGroups } from '../mojibake/trials.ts';
import type { Prose, Trial } from '../mojibake/trials.ts';
import { printTable } from '../table.ts';

const TRIALS_PER_CELL = 1000;
const GOOD_LINES_PER_ROW = 2000;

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

function outcomeOf({ trials, chainCount }: { trials: Trial[]; chainCount: number }): Outcome {
  let [right, wrong] = [0, 0];
  for (const { given, wanted } of trials) {
    const { text } = repairMojibake(given);
    if (text === wanted) right += 1 / trials.length;
    else if (text !== given) wrong += 1 / trials.length;
  }
  return { right, wrong, chains: chainCount };
}

function goodRow(name: string, prose: Prose[]): string[] {
  const trials = goodTrials(prose, GOOD_LINES_PER_ROW);
  const repairs = trials.map(({ given }) => ({ given, ...repairMojibake(given) }));
  const changed = repairs.filter(({ given, text }) => text !== given);
  for (const { given, text } of changed) console.error(`Changed: ${given} → ${text}`);
  const doubted = repairs.filter(({ choices }) => choices.length > 0);
  return [
    name,
    ...[prose, trials, changed, doubted].map(({ length }) => length.toLocaleString('en')),
  ];
}

/** How much garbled prose comes back, and how much good prose is harmed. */
export default async function benchmarkMojibake(): Promise<void> {
  const groups = Object.entries(proseGroups());
  printTable(
    ['Prose', 'Cut', 'Every chain', ...Object.keys(families)],
    groups.flatMap(([name, prose]) =>
      Object.entries(cuts).map(([cutName, cut]) => {
        const outcomes = Object.values(families).map((chains) =>
          outcomeOf(garbledTrials(prose, chains, cut, TRIALS_PER_CELL)),
        );
        return [name, cutName, ...[overall(outcomes), ...outcomes].map(cellOf)];
      }),
    ),
  );
  printTable(
    ['Good text', 'Sources', 'Samples', 'Changed', 'Called a toss-up'],
    groups.map(([name, prose]) => goodRow(name, prose)),
  );
}
