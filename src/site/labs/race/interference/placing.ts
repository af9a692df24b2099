import type { Recording } from '../../../../race/lab/index.ts';
import type { Placed, RaceAction } from '../setup/state.ts';

/** A place between two steps where an interference can go. */
export interface Moment {
  /** The call that it comes before, counting calls from 0. */
  before: number;
  /** The frame that it would become. */
  frame: number;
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
    nextCall: frames.find(({ kind }, index) => index >= frame && kind === 'call')!.name,
  };
}

export function inOrder(actions: readonly Placed[]): Placed[] {
  return actions.toSorted((a, b) => a.before - b.before);
}

/** Among several actions before the same call, the new one goes just where the moment is. */
export function insertAction(
  actions: readonly Placed[],
  { before, frame }: Moment,
  action: RaceAction,
): Placed[] {
  const earlierActions = frame - 1 - before;
  return inOrder(actions).toSpliced(earlierActions, 0, { before, action });
}

/** The frame at which an action will be shown, if the run comes that far. */
export function frameOf(actions: readonly Placed[], placed: Placed): number {
  return 1 + placed.before + inOrder(actions).indexOf(placed);
}

/** The number of the call that a sweep's point is, in an undisturbed run. */
export function callOfPoint({ frames }: Recording, point: number): number | undefined {
  const calls = frames.filter(({ kind }) => kind === 'call');
  return calls.flatMap(({ isPoint }, call) => (isPoint ? [call] : []))[point];
}
