import { repairMojibake } from '../../src/inspect/index.ts';
import { rules } from '../../src/inspect/mojibake/rules.ts';
import {
  cuts,
  families,
  garbledTrials,
  goodTrials,
  proseGroups,
} from '../bench/mojibake/trials.ts';
import { printTable } from '../bench/table.ts';
import { setWeight, weightPaths } from './set-weight.ts';

// `npx tsx scripts/letters/refit.ts margin proof.doubtful face` shows what other values of those weights,
// or the lack of those rules, do to the repair of the prose that is for tuning.

const TRIALS_PER_CELL = 150;
const GOOD_LINES = 150;
const factors = [0, 0.7, 1.4];

const prose = proseGroups().Tuned;
const trials = Object.values(families)
  .flatMap((chains) =>
    Object.values(cuts).flatMap((cut) => garbledTrials(prose, chains, cut, TRIALS_PER_CELL).trials),
  )
  .concat(goodTrials(prose, GOOD_LINES));

function row(change: string): string[] {
  let [right, wrong] = [0, 0];
  for (const { given, wanted } of trials) {
    const { text } = repairMojibake(given);
    if (text === wanted) right++;
    else if (text !== given) wrong++;
  }
  return [change, `${right}`, `${wrong}`];
}

const isAsked = (name: string): boolean =>
  process.argv.slice(2).some((part) => name.includes(part));
const rows = [row('None')];
for (const path of weightPaths.filter(isAsked)) {
  const value = setWeight(path, 0);
  for (const factor of factors) {
    setWeight(path, value * factor);
    rows.push(row(`${path} = ${(value * factor).toFixed(1)}`));
  }
  setWeight(path, value);
}
for (const family of Object.values(rules)) {
  for (const [index, rule] of [...family.entries()].filter(([, { name }]) => isAsked(name))) {
    family.splice(index, 1);
    rows.push(row(`Without ${rule.name}`));
    family.splice(index, 0, rule);
  }
}
printTable(['Change', `Right, of ${trials.length}`, 'Changed wrongly'], rows);
