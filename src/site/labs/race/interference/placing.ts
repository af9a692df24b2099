import type { Recording, Schedule, Turn } from '../../../../race/lab/index.ts';
import type { Placed, RaceAction } from '../setup/state.ts';

/** A place between two steps where an interference can go. */
export interface Moment {
  /** The call that it comes before, counting calls from 0. */
  before: number;
  /** The frame that it would become. */
  frame: number;
  /** How many interferences come before it. */
  earlier: number;
  /** The name of that call. */
  nextCall: string;
}

/** The moment just after a frame. Nothing can follow the last call, so from there on it is before it. */
export function momentAfter({ frames }: Recording, step: number): Moment | undefined {
  const lastCall = frames.findLastIndex(({ kind }) => kind === 'call');
  if (lastCall === -1) return undefined;
  const frame = Math.min(step + 1, lastCall);
  return {
    before: frames.slice(0, frame).filter(({ kind }) => kind === 'call').length,
    frame,
    earlier: frames.slice(0, frame).filter(({ kind }) => kind === 'action').length,
    nextCall: frames.find(({ kind }, index) => index >= frame && kind === 'call')!.name,
  };
}

/** The moment after the last call, if the step has come that far. Only a power cut can go there. */
export function momentAtEnd(
  { frames, actions, ending, isCut }: Recording,
  step: number,
): Moment | undefined {
  const isCall = ({ kind }: Recording['frames'][number]): boolean => kind === 'call';
  if (isCut || ending.exitCode === null || frames.slice(step + 1).some(isCall)) return undefined;
  const before = frames.filter(isCall).length;
  return { before, frame: frames.length - 1, earlier: actions.length, nextCall: '' };
}

export function inOrder(actions: readonly Placed[]): Placed[] {
  return actions.toSorted((a, b) => a.before - b.before);
}

/** Among several actions before the same call, the new one goes just where the moment is. */
export function insertAction(
  actions: readonly Placed[],
  { before, earlier }: Moment,
  action: RaceAction,
): Placed[] {
  return inOrder(actions).toSpliced(earlier, 0, { before, action });
}

/** The frame at which an action will be shown, if the run comes that far. */
export function frameOf(actions: readonly Placed[], placed: Placed): number {
  return 1 + placed.before + inOrder(actions).indexOf(placed);
}

/** The number of the call that a sweep's point is, in an undisturbed run. */
export function callOfPoint({ frames }: Recording, point: number): number | undefined {
  const calls = frames.filter(({ kind }) => kind === 'call');
  // A power cut can also come after the last.
  return [...calls.flatMap(({ isPoint }, call) => (isPoint ? [call] : [])), calls.length][point];
}

/** The call of one undisturbed run that comes after as many directory reads as a call of another. */
export function sameMomentIn(to: Recording, from: Recording, before: number): number {
  const reads = from.fills.filter(({ frame }) => frame <= before).length;
  // Frame 0 is the start, so the call after a frame has that frame's number.
  if (reads > 0) return to.fills[Math.min(reads, to.fills.length) - 1]?.frame ?? 0;
  return before === 0 ? 0 : (to.fills[0]?.frame ?? 1) - 1;
}

export function withSwitchMoved(schedule: Schedule, turn: number, by: number): Schedule {
  const turns = 'processes' in schedule ? schedule.processes : schedule.chains;
  const next = turns.findIndex(([lane], index) => index > turn && lane === turns[turn][0]);
  const moved = turns.map(([lane, steps], index): Turn => [
    lane,
    Math.max(0, steps + (index === turn ? by : index === next ? -by : 0)),
  ]);
  return 'processes' in schedule ? { processes: moved } : { chains: moved };
}
