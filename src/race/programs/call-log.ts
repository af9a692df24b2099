import type { CallRecord, Stat } from '../../fs/index.ts';
import { hashOf, statOf, type FullFootprint } from '../../fs/scheduling.ts';
import type { Ending, FixedWorld, Origin } from '../../process/index.ts';
import { answerOf, DETAILS, detailsOf, type Asked, type Question } from './call-tree.ts';

/** A program may look a few times to see whether anything has changed. More often, with no sleep, is a wait. */
const LEAST_BUSY_REPEATS = 8;

/** Takes down what one real run of a process asks, and finds where it only waits. */
export class CallLog {
  readonly asked: Asked[] = [];
  /** How many questions in a row have been repeats. */
  repeats = 0;
  point = -1;
  #origin: Origin | undefined;
  #stats = 0;
  #isOver = false;
  readonly #pids: number[];
  /** For each question, how far back it was last asked and answered alike, if it is a repeat. */
  readonly #distances: (number | undefined)[] = [];
  readonly #seen = new Map<string, { index: number; times: number; sleeps: number }>();
  /** Bytes moved through each descriptor, since going on through a file repeats nothing. */
  readonly #moved = new Map<unknown, number>();

  constructor(
    pid: number,
    private readonly world: FixedWorld,
  ) {
    this.#pids = [pid];
  }

  begin(point: number, origin: Origin | undefined): void {
    this.point = point;
    this.#origin = origin;
  }

  addCall(record: CallRecord, footprint: FullFootprint | undefined): void {
    const { pid, call, args, result } = record;
    if (!this.#pids.includes(pid)) this.#pids.push(pid);
    const moved = this.#moved.get(args[0]) ?? 0;
    if (call === 'close') this.#moved.delete(args[0]);
    else if (/^(read|write)$/.test(call) && result > 0) this.#moved.set(args[0], moved + result);
    const values = args.map((arg) => (arg instanceof Uint8Array ? hashOf(arg) : arg));
    const key = `${call} ${moved} ${values}`;
    this.#add({ record, child: this.#pids.indexOf(pid) }, answerOf(footprint), key);
    const stat = footprint && statOf(footprint);
    if (stat) this.#watchDetails(stat, this.#stats++);
  }

  addIsAlive(pid: number, answer: boolean): boolean {
    this.#add({ isAlive: pid }, `${answer}`, `alive ${pid}`);
    return answer;
  }

  /** Marks each stretch of repeats that holds a whole turn. */
  finish({ exitCode, cutOff }: Ending): Asked[] {
    this.#isOver = true;
    const { asked } = this;
    for (let first = 0, end: number; first < asked.length; first = end + 1) {
      for (end = first; this.#distances[end] !== undefined;) end++;
      const period = this.#distances[first];
      if (period === undefined || end - first < period) continue;
      const until = asked[end]?.time ?? (cutOff ? undefined : this.world.now());
      const wait = { period, until, succeeds: exitCode === 0 };
      for (const one of asked.slice(first, end)) one.wait = wait;
    }
    return asked;
  }

  #add(question: Question, answer: string, key: string): void {
    if (this.#isOver) return;
    const { point, world } = this;
    const { sleeps } = world;
    const index = this.asked.length;
    this.asked.push({ question, answer, point, time: world.now(), origin: this.#origin });
    const last = this.#seen.get(`${key} ${answer}`);
    const isRepeat = last && (last.sleeps < sleeps || last.times >= LEAST_BUSY_REPEATS);
    this.#distances.push(isRepeat ? index - last.index : undefined);
    this.repeats = isRepeat ? this.repeats + 1 : 0;
    this.#seen.set(`${key} ${answer}`, { index, times: (last?.times ?? 0) + 1, sleeps });
  }

  /** The first look at any of them counts as a question. */
  #watchDetails(stat: Stat, index: number): void {
    const details = detailsOf(stat);
    const values = { ...stat };
    const plain = { configurable: true, enumerable: true };
    const restore = (): void => {
      for (const name of DETAILS)
        Object.defineProperty(stat, name, { ...plain, writable: true, value: values[name] });
    };
    for (const name of DETAILS) {
      Object.defineProperty(stat, name, {
        ...plain,
        get: () => (restore(), this.#add({ detailsOf: index }, details, 'details'), values[name]),
        set: (value) => (restore(), Reflect.set(stat, name, value)),
      });
    }
  }
}
