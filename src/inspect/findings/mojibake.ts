import type { TextView } from '../../text/index.ts';
import { describeSteps, type Step } from '../mojibake/history.ts';
import { blockRepairer, type Change } from '../mojibake/repair.ts';
import type { Check, Finding, Match } from './check.ts';
import type { Chunk } from './chunks.ts';
import type { GarbleSurvey } from './scan.ts';
import { Tally } from './tally.ts';

/** A letter of no script, which no check has anything to say about. */
const MASK = 'ʼ';
const MAX_HISTORIES = 3;
/** Garbled words that are close together are listed as one place, up to this length. */
const MAX_PLACE_LENGTH = 60;
const MAX_GAP_LENGTH = 12;

/** One account of the text: what is sure, or one side of a toss-up. */
class Account {
  /** By chunk, the ends of each change and their texts as lines. Objects would take ten times the memory. */
  readonly #changes = new Map<number, { ends: Uint32Array; texts: string }>();
  readonly #histories = new Map<string, readonly Step[]>();
  readonly #tally: Tally;
  #lost = 0;

  constructor(text: TextView, description: Omit<Check, 'find' | 'advice'>) {
    const find = (string: string, { origin }: Chunk): Match[] => {
      const { ends, texts } = this.#changes.get(origin) ?? {};
      return (texts?.split('\n') ?? []).map((repaired, at) => {
        const garbled = string.slice(ends![2 * at], ends![2 * at + 1]);
        return { index: ends![2 * at], text: garbled, label: `${garbled} → ${repaired}`, repaired };
      });
    };
    this.#tally = new Tally(text, { ...description, advice: '', find });
  }

  add(chunk: Chunk, changes: readonly Change[]): void {
    if (changes.length === 0) return;
    for (const [at, { steps }] of changes.entries()) {
      if (steps === changes[at - 1]?.steps) continue;
      const key = steps.map(({ writtenAs, readAs }) => writtenAs + readAs).join();
      const isFuller = steps.some(({ lostTo }) => lostTo.length > 0) || !this.#histories.has(key);
      if (isFuller) this.#histories.set(key, steps);
    }
    const joined = joinNeighbours(chunk.string, changes);
    const ends = new Uint32Array(2 * joined.length);
    joined.forEach(({ start, end }, at) => ((ends[2 * at] = start), (ends[2 * at + 1] = end)));
    const texts = joined.map(({ text }) => text).join('\n');
    this.#lost += texts.split('\ufffd').length - 1;
    this.#changes.set(chunk.origin, { ends, texts });
    this.#tally.add(chunk);
  }

  mask(string: string, { origin }: Chunk): string {
    const ends = this.#changes.get(origin)?.ends ?? [];
    let masked = '';
    for (let at = 0; at < ends.length; at += 2)
      masked += string.slice(masked.length, ends[at]) + MASK.repeat(ends[at + 1] - ends[at]);
    return masked + string.slice(masked.length);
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
      Object.assign(last, { end: change.end, text: last.text + gap + change.text });
    else joined.push({ ...change });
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
      if (repair.choices.length === 0) return;
      const known = new Set(repair.changes.map(({ start, text }) => start + text));
      for (const [index, { changes }] of repair.choices.entries()) {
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
    mask: (chunk) =>
      [sure, ...choices].reduce((string, account) => account.mask(string, chunk), chunk.string),
    findings: () => [
      ...sure.findings(),
      ...choices.flatMap((choice) =>
        choice.findings('A toss-up, so judge by eye. It may be good text, or this: '),
      ),
    ],
  };
}
