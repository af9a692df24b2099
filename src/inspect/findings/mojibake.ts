import type { TextView } from '../../text/index.ts';
import { describeSteps, type Step } from '../mojibake/history.ts';
import { blockRepairer, type Change } from '../mojibake/repair.ts';
import { Tally, type Check, type Finding, type Match } from './check.ts';
import type { Chunk } from './chunks.ts';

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

  constructor(text: TextView, description: Omit<Check, 'find'>) {
    const find = (string: string, { origin }: Chunk): Match[] => {
      const { ends, texts } = this.#changes.get(origin) ?? {};
      return (texts?.split('\n') ?? []).map((repaired, at) => {
        const garbled = string.slice(ends![2 * at], ends![2 * at + 1]);
        return { index: ends![2 * at], text: garbled, label: `${garbled} → ${repaired}`, repaired };
      });
    };
    this.#tally = new Tally(text, { ...description, find });
  }

  add(chunk: Chunk, changes: readonly Change[]): void {
    if (changes.length === 0) return;
    const ends: number[] = [];
    let [texts, lastSteps]: [string, unknown?] = [''];
    for (const { start, end, text, steps } of changes) {
      const key =
        steps !== lastSteps && steps.map(({ writtenAs, readAs }) => writtenAs + readAs).join();
      if (key && (!this.#histories.has(key) || steps.some(({ lostTo }) => lostTo.length > 0)))
        this.#histories.set(key, steps);
      lastSteps = steps;
      const isNear =
        start - ends.at(-1)! <= MAX_GAP_LENGTH && end - ends.at(-2)! <= MAX_PLACE_LENGTH;
      const gap = isNear ? chunk.string.slice(ends.at(-1), start) : '\n';
      const isJoined = /^[ -~]*$/.test(gap);
      if (isJoined) ends[ends.length - 1] = end;
      else ends.push(start, end);
      texts += (isJoined ? gap : '\n') + text;
    }
    this.#lost += texts.split('\ufffd').length - 1;
    this.#changes.set(chunk.origin, { ends: new Uint32Array(ends), texts: texts.slice(1) });
    this.#tally.add(chunk);
  }

  mask(string: string, { origin }: Chunk): string {
    const ends = this.#changes.get(origin)?.ends ?? [];
    let masked = '';
    for (let at = 0; at < ends.length; at += 2)
      masked += string.slice(masked.length, ends[at]) + MASK.repeat(ends[at + 1] - ends[at]);
    return masked + string.slice(masked.length);
  }

  findings(): Finding[] {
    const histories = [...this.#histories.values()].slice(0, MAX_HISTORIES);
    const lost =
      this.#lost === 1 ? 'One character is' : `${this.#lost.toLocaleString('en')} characters are`;
    const loss =
      this.#lost > 0 ? ` ${lost} beyond repair: U+FFFD stands where bytes were lost.` : '';
    const advice =
      this.#tally.check.advice + histories.map(describeSteps).join(' Elsewhere: ') + loss;
    return this.#tally.findings().map((finding) => ({ ...finding, advice, histories }));
  }
}

/** The search for mojibake, a chunk at a time. */
export class GarbleSurvey {
  readonly #repairBlock = blockRepairer();
  /** What is sure, and then each choice. */
  readonly #accounts: Account[];

  constructor(readonly text: TextView) {
    const sure = { id: 'mojibake', title: 'Likely mojibake', advice: '', repair: 'Repair' };
    this.#accounts = [new Account(text, { ...sure, tone: 'warning' })];
  }

  add(chunk: Chunk): void {
    const { string, view } = chunk;
    // A bad byte is not a lost one: it is still there, and another reading may want it.
    const repair = this.#repairBlock(
      view.isWellFormed() ? string : string.replaceAll('\ufffd', '\x7f'),
    );
    this.#accounts[0].add(chunk, repair.changes);
    for (const [index, { changes }] of repair.choices.entries()) {
      const sure = new Set(repair.changes.map(({ start, text }) => start + text));
      const unsure = changes.filter(({ start, text }) => !sure.has(start + text));
      (this.#accounts[index + 1] ??= new Account(this.text, {
        id: `mojibake-choice-${index + 1}`,
        title: index === 0 ? 'Possibly mojibake' : `Possibly mojibake, reading ${index + 1}`,
        tone: 'info',
        advice: 'A toss-up, so judge by eye. It may be good text, or this: ',
        repair: 'Use this reading',
      })).add(chunk, unsure);
    }
  }

  /** The string of a chunk that was added, with a harmless letter for each unit that is garbled. */
  mask(chunk: Chunk): string {
    return this.#accounts.reduce((string, account) => account.mask(string, chunk), chunk.string);
  }

  findings(): Finding[] {
    return this.#accounts.flatMap((account) => account.findings());
  }
}
