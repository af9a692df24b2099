import { Errno, type FileSystem } from '../../../fs/index.ts';
import {
  describeProcess,
  Fingerprint,
  hashOf,
  statOf,
  traceFully,
} from '../../../fs/scheduling.ts';
import type { FullFootprint } from '../../../fs/scheduling.ts';
import { isFault, NANOSECONDS_PER_MILLISECOND, resultOfRun } from '../../../process/index.ts';
import type { PlacedAction } from '../../../process/index.ts';
import { Conduct } from '../../judge/conduct.ts';
import type { Ended } from '../../judge/result.ts';
import { answerOf, detailsOf, NotRepeated } from '../../programs/call-tree.ts';
import type { CallNode, CallTree, TreeNode } from '../../programs/call-tree.ts';
import type { Program } from '../../programs/program.ts';
import { Machine, type ActionStep, type CallStep, type Step } from './machine.ts';
import { extended, LONGEST_DELAY, type Turn } from './schedule.ts';

/** The processes of a run, each with the tree of its calls. */
export interface Processes {
  readonly programs: readonly Program[];
  readonly trees: readonly CallTree[];
  /** Each is started by its action. The others are there from the beginning. */
  readonly startedBy: ReadonlyMap<PlacedAction, number>;
  readonly actions: readonly PlacedAction[];
  readonly start: FileSystem;
  /** Really runs a process among these steps, so that its tree has the answers that it gets there. */
  learn(process: number, steps: readonly Step[]): Promise<void>;
}

/** The parts that a question depended on, and when. */
interface Dependence {
  readonly at: number;
  readonly parts: readonly string[];
}

interface Lane {
  /** What it asks next. Undefined until it starts. */
  node?: TreeNode;
  mayStart: boolean;
  hasEnded?: boolean;
  /** Set once it has asked for a lock that it has to wait for. */
  blockedOn?: Dependence;
  readonly asked: Dependence[];
  /** The numbers and times of each `Stat` that it has got. */
  readonly details: string[];
  /** A hash of `details`, which the process may yet look at. */
  detailsHash?: string;
  /** When it last changed each part. */
  readonly changed: Map<string, number>;
}

const NOTHING = new Uint8Array();
const STUCK: Ended = {
  exitCode: null,
  trap: 'waiting for ever',
  cutOff: 'calls',
  stdout: NOTHING,
  stderr: NOTHING,
};

/** One run of several processes, made from their call trees. Nothing has to be suspended. */
export class Simulation {
  readonly machine: Machine;
  readonly steps: Step[] = [];
  readonly conduct = new Conduct();
  turns: Turn[] = [];
  /** How many questions have been answered. */
  cost = 0;
  readonly #lanes: Lane[];
  readonly #due: PlacedAction[];
  readonly #starts = new Map<number, ActionStep>();
  readonly #changedFromOutside = new Map<string, number>();
  readonly #fingerprint = new Fingerprint();
  readonly #footprints: FullFootprint[] = [];

  constructor(private readonly given: Processes) {
    this.machine = new Machine(given.start, given.programs);
    traceFully(this.machine.fs, (footprint) => this.#footprints.push(footprint));
    const late = new Set(given.startedBy.values());
    this.#lanes = given.trees.map((_, process) => ({
      mayStart: !late.has(process),
      asked: [],
      details: [],
      changed: new Map(),
    }));
    this.#due = given.actions
      .filter(({ action }) => !isFault(action))
      .sort((a, b) => a.before - b.before || 0);
  }

  /** A whole run that begins with these turns. `onStart` comes before its first call. */
  static async of(
    processes: Processes,
    turns: readonly Turn[],
    onStart?: (files: FileSystem) => void,
  ): Promise<Simulation> {
    const run = new Simulation(processes);
    onStart?.(run.machine.fs);
    await run.follow(turns);
    await run.#finish();
    return run;
  }

  get processes(): number[] {
    return [...this.#lanes.keys()];
  }

  /** How each process went. One that never started has nothing. */
  get endings(): (Ended | undefined)[] {
    return this.#lanes.map(({ node }) => node && ('end' in node ? node.end : STUCK));
  }

  /** The same for two runs that would go on alike. */
  get state(): string {
    const lanes = this.#lanes.map(({ node, detailsHash }, process) => {
      if (!node || 'end' in node) return node?.id;
      const descriptors = describeProcess(this.machine.handleOf(process));
      return [node.id, this.isWaiting(process), detailsHash, descriptors];
    });
    return [...lanes, this.#fingerprint.read(), this.conduct.state].join('|');
  }

  /** What a live process is about to ask. */
  nextOf(process: number): CallNode | undefined {
    const { node } = this.#lanes[process];
    return node && 'next' in node ? node : undefined;
  }

  /** Whether it is blocked on a lock, or repeats calls whose answers only another process can change. */
  isWaiting(process: number): boolean {
    const { blockedOn, asked } = this.#lanes[process];
    const wait = this.nextOf(process)?.wait;
    if (!blockedOn && !wait) return false;
    const others = this.#lanes
      .map(({ changed }) => changed)
      .with(process, this.#changedFromOutside);
    const hasChanged = ({ at, parts }: Dependence): boolean =>
      parts.some((part) => others.some((changed) => (changed.get(part) ?? -1) > at));
    return !(blockedOn ? [blockedOn] : asked.slice(-wait!.period)).some(hasChanged);
  }

  /** One that waits can go on if it gives up within the time that the others can be held up. */
  canRun(process: number): boolean {
    const { mayStart, hasEnded } = this.#lanes[process];
    return mayStart && !hasEnded && (!this.isWaiting(process) || this.isDue(process));
  }

  /** Whether its next call comes soon enough, by its own clock, to overtake every other process. */
  isDue(process: number): boolean {
    if (!this.nextOf(process)) return true;
    const times = this.processes.map((one) => this.#timeOf(one));
    return times[process] < Math.min(...times.toSpliced(process, 1)) + LONGEST_DELAY;
  }

  /** Takes these turns, as far as each lane can. */
  async follow(turns: readonly Turn[]): Promise<void> {
    await this.#act(-1);
    for (const [process, steps] of turns) {
      await this.#nodeOf(process);
      // What comes before a process's first point counts as no step.
      const isStartingUp = (): boolean => (this.nextOf(process)?.point ?? -1) < 0;
      for (let left = steps; this.canRun(process) && (left > 0 || isStartingUp());) {
        const step = await this.#advance(process);
        if (step && step.point >= 0) left--;
      }
    }
  }

  /** Lets each process go on until it ends or waits, and does the actions that come after the program. */
  async #finish(): Promise<void> {
    for (const point of [-1, Infinity]) {
      await this.#act(point);
      for (let next; (next = this.processes.find((one) => this.canRun(one))) !== undefined;)
        while (this.canRun(next)) await this.#advance(next);
    }
    for (const [process, step] of this.#starts) step.result = resultOfRun(this.endings[process]!);
  }

  /** Makes a process's calls up to its next point. Gives nothing if the first of them blocks. */
  async step(process: number): Promise<CallStep | undefined> {
    const lane = this.#lanes[process];
    let node = await this.#nodeOf(process);
    const point = 'next' in node ? node.point : -1;
    const step: CallStep = { process, point, nodes: [], footprints: [], ends: false };
    this.steps.push(step);
    while ('next' in node && node.point === point) {
      const answer = this.#answer(step, node);
      step.nodes.push(node);
      if (lane.blockedOn) {
        if (step.footprints.at(-1)!.writes.length === 0) return void this.steps.pop();
        step.isBlocked = true;
        lane.detailsHash = hashOf(`${lane.detailsHash} unlocked`);
        break;
      }
      node = lane.node = await this.#follow(process, node.next, answer);
    }
    if ('next' in node && node.wait) this.conduct.noteWaiting(process);
    if ('end' in node) {
      lane.hasEnded = step.ends = true;
      this.machine.end(process);
      this.#take(step, lifeOf(process, 'writes'));
    }
    this.turns = extended(this.turns, process, Number(point >= 0));
    return step;
  }

  /** A step, after whatever is placed before it. */
  async #advance(process: number): Promise<CallStep | undefined> {
    const lane = this.#lanes[process];
    if (process !== 0) return this.step(process);
    const node = await this.#nodeOf(0);
    if ('next' in node) await this.#act(node.point);
    const step = await this.step(0);
    if ('end' in lane.node!) await this.#act(lane.node.points - 1);
    return step;
  }

  async #act(point: number): Promise<void> {
    // An action whose moment never came is not done afterwards.
    while (point === Infinity && this.#due[0]?.before < Infinity) this.#due.shift();
    while (this.#due[0]?.before <= point) {
      const step: ActionStep = { placed: this.#due.shift()! };
      this.steps.push(step);
      const process = this.given.startedBy.get(step.placed);
      if (process === undefined) {
        this.machine.replay(step);
        for (const part of this.#footprints.splice(0).flatMap(({ writes }) => writes))
          this.#changedFromOutside.set(part, this.cost++);
        continue;
      }
      this.#starts.set(process, Object.assign(step, { result: { error: null } }));
      this.#lanes[process].mayStart = true;
      while (this.canRun(process)) await this.step(process);
    }
  }

  #answer(step: CallStep, node: CallNode): string {
    const lane = this.#lanes[step.process];
    const { question } = node;
    this.machine.call(step.process, node);
    if ('isAlive' in question) {
      this.#take(step, lifeOf(question.isAlive - 1, 'reads'));
      return `${this.machine.alive.has(question.isAlive - 1)}`;
    }
    const [footprint] = this.#footprints;
    this.#take(step);
    if ('detailsOf' in question) return lane.details[question.detailsOf];
    lane.blockedOn = footprint?.result === -Errno.EDEADLK ? lane.asked.pop() : undefined;
    const stat = footprint && statOf(footprint);
    if (stat) {
      lane.details.push(detailsOf(stat));
      lane.detailsHash = hashOf(`${lane.detailsHash} ${lane.details.at(-1)}`);
    }
    return answerOf(footprint);
  }

  /** Books the calls that were just made. */
  #take({ process, footprints }: CallStep, ...more: FullFootprint[]): void {
    const lane = this.#lanes[process];
    const at = this.cost++;
    const parts: string[] = [];
    for (const footprint of [...this.#footprints.splice(0), ...more]) {
      footprints.push(footprint);
      parts.push(...footprint.reads);
      for (const part of footprint.writes) lane.changed.set(part, at);
      this.#fingerprint.add(footprint);
      this.conduct.add(process, footprint, this.machine.alive);
    }
    lane.asked.push({ at, parts });
  }

  async #nodeOf(process: number): Promise<TreeNode> {
    const { first } = this.given.trees[process];
    return (this.#lanes[process].node ??= await this.#follow(process, first, ''));
  }

  async #follow(process: number, edges: CallNode['next'], answer: string): Promise<TreeNode> {
    if (!edges.has(answer)) await this.given.learn(process, this.steps);
    if (!edges.has(answer)) throw new NotRepeated();
    return edges.get(answer)!;
  }

  /** When it next makes a call, in milliseconds. Infinity if it has not started, has ended or waits for ever. */
  #timeOf(process: number): number {
    const node = this.nextOf(process);
    const isBlocked = this.#lanes[process].blockedOn !== undefined;
    const time = !this.isWaiting(process) ? node?.time : isBlocked ? undefined : node?.wait?.until;
    return time === undefined ? Infinity : Number(time / NANOSECONDS_PER_MILLISECOND);
  }
}

/** Whether a process lives is one more part that others can depend on. */
function lifeOf(process: number, how: 'reads' | 'writes'): FullFootprint {
  const nothing = { uses: [], reads: [], writes: [], args: [], commutes: [], states: new Map() };
  return { ...nothing, call: 'close', result: 0, touchesAll: false, [how]: [`p${process}`] };
}
