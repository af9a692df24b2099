import type { Outcome } from '../../../wasi/index.ts';
import { endingOf } from '../../../race/lab/recording/wasi.ts';
import { toLine } from '../race/recording.ts';
import { MAX_LINES_SHOWN, type OutcomeKind, type SweptOutcome } from './outcome.ts';

const changeWords = { missing: 'is missing', extra: 'is left over', changed: 'differs' };

export function describeOutcome(outcome: Outcome, undisturbed: Outcome): SweptOutcome {
  const { differs, changes, cutOff } = outcome;
  // How far an endless run got means nothing.
  const isCompared = differs.output && !cutOff;
  const [actual, expected] = isCompared ? [linesOf(outcome), linesOf(undisturbed)] : [[], []];
  const [lacks, adds] = [without(expected, actual), without(actual, expected)];
  const files = changes.map(({ path, change }) => `${path} ${changeWords[change]}`);
  if (differs.tree && files.length === 0) files.push('the contents of a file differ');
  return {
    kind: kindOf(outcome),
    ending: endingOf(outcome),
    lacks: sample(lacks),
    adds: sample(adds),
    isReordered: isCompared && lacks.length + adds.length === 0,
    files: sample(files),
  };
}

function kindOf({ dangerous, differs, cutOff, exitCode }: Outcome): OutcomeKind {
  if (dangerous) return 'dangerous';
  if (cutOff) return 'cut-off';
  if (!differs.exit && !differs.output && !differs.tree) return 'same';
  return exitCode === null ? 'trap' : 'error';
}

function linesOf({ stdout, stderr }: Outcome): string[] {
  return [stdout, stderr].flatMap((bytes) =>
    bytes.length === 0 ? [] : new TextDecoder().decode(bytes).replace(/\n$/, '').split('\n'),
  );
}

/** A line that comes three times in one list and once in the other is left twice. */
function without(lines: string[], others: string[]): string[] {
  const counts = new Map<string, number>();
  for (const line of others) counts.set(line, (counts.get(line) ?? 0) + 1);
  return lines.filter((line) => {
    const left = counts.get(line) ?? 0;
    counts.set(line, left - 1);
    return left <= 0;
  });
}

function sample(lines: string[]): SweptOutcome['lacks'] {
  return { count: lines.length, first: lines.slice(0, MAX_LINES_SHOWN).map(toLine) };
}
