import type { TextView } from '../../text/index.ts';
import { describeSteps, type Step } from '../mojibake/history.ts';
import { blockRepairer, countLost, type Change } from '../mojibake/repair.ts';
import type { Check, Finding, Match } from './check.ts';
import type { Chunk } from './chunks.ts';
import type { GarbleSurvey } from './scan.ts';
import { Tally } from './tally.ts';

const MAX_HISTORIES = 3;
/** Garbled words that are close together are listed as one place, up to this length. */
const MAX_PLACE_LENGTH = 60;
const MAX_GAP_LENGTH = 12;

/** One account of the text: what is sure, or one side of a toss-up. */
class Account {
  readonly #changes = new Map<number, Change[]>();
  readonly #histories = new Map<string, readonly Step[]>();
  readonly #tally: Tally;
  #lost = 0;

  constructor(text: TextView, description: Omit<Check, 'find' | 'advice'>) {
    const find = (string: string, { origin }: Chunk): Match[] =>
      (this.#changes.get(origin) ?? []).map(({ start, end, text: repaired }) => {
        const garbled = string.slice(start, end);
        return { index: start, text: garbled, label: `${garbled} → ${repaired}`, repaired };
      });
    this.#tally = new Tally(text, { ...description, advice: '', find });
  }

  add(chunk: Chunk, changes: readonly Change[]): void {
    for (const steps of new Set(changes.map((change) => change.steps))) {
      const key = steps.map(({ writtenAs, readAs }) => writtenAs + readAs).join();
      const isFuller = steps.some(({ lostTo }) => lostTo.length > 0) || !this.#histories.has(key);
      if (isFuller) this.#histories.set(key, steps);
    }
    this.#lost += countLost(changes);
    this.#changes.set(chunk.origin, joinNeighbours(chunk.string, changes));
    this.#tally.add(chunk);
  }

  covers({ origin }: Chunk, { index, text }: Match): boolean {
    const changes = this.#changes.get(origin) ?? [];
    let [low, high] = [0, changes.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (changes[middle].end <= index) low = middle + 1;
      else high = middle;
    }
    return changes[low]?.start < index + text.length;
  }

  findings(lead = ''): Finding[] {
    const histories = [...this.#histories.values()].slice(0, MAX_HISTORIES);
    const lost =
      this.#lost === 1 ? 'One character is' : `${this.#lost.toLocaleString('en')} characters are`;
    const loss =
      this.#lost > 0 ? ` ${lost} beyond repair: U+FFFD stands where bytes were lost.` : '';
    const advice = lead + histories.map(describeSteps).join(' Elsewhere: ') + loss;
    return this.#tally.findings().map((finding) => ({ ...finding, advice, histories }));
  }
}

function joinNeighbours(string: string, changes: readonly Change[]): Change[] {
  const joined: Change[] = [];
  for (const change of changes) {
    const last = joined.at(-1);
    const isNear =
      last &&
      change.start - last.end <= MAX_GAP_LENGTH &&
      change.end - last.start <= MAX_PLACE_LENGTH;
    const gap = isNear ? string.slice(last.end, change.start) : '\n';
    if (last && /^[ -~]*$/.test(gap))
      joined[joined.length - 1] = { ...last, end: change.end, text: last.text + gap + change.text };
    else joined.push(change);
  }
  return joined;
}

export function garbleSurvey(text: TextView): GarbleSurvey {
  const repairBlock = blockRepairer();
  const sure = new Account(text, {
    id: 'mojibake',
    title: 'Likely mojibake',
    tone: 'warning',
    repair: 'Repair',
  });
  const choices: Account[] = [];
  return {
    add(chunk) {
      // A bad byte is not a lost one: it is still there, and another reading may want it.
      const hasBadBytes = !chunk.view.isWellFormed();
      const repair = repairBlock(
        hasBadBytes ? chunk.string.replaceAll('\ufffd', '\x7f') : chunk.string,
      );
      sure.add(chunk, repair.changes);
      const known = new Set(repair.changes.map(({ start, text }) => start + text));
      for (const [index, changes] of repair.choices.entries()) {
        const title = index === 0 ? 'Possibly mojibake' : `Possibly mojibake, reading ${index + 1}`;
        choices[index] ??= new Account(text, {
          id: `mojibake-choice-${index + 1}`,
          title,
          tone: 'info',
          repair: 'Use this reading',
        });
        choices[index].add(
          chunk,
          changes.filter(({ start, text }) => !known.has(start + text)),
        );
      }
    },
    covers: (chunk, match) =>
      sure.covers(chunk, match) || choices.some((choice) => choice.covers(chunk, match)),
    findings: () => [
      ...sure.findings(),
      ...choices.flatMap((choice) =>
        choice.findings('A toss-up, so judge by eye. It may be good text, or this: '),
      ),
    ],
  };
}
