// Where actions and switches go among the steps of a run.
import { turnsOf } from '../../../../race/engine.ts';
import type { Schedule, Turn } from '../../../../race/index.ts';
import type { LabAction, Recording, Step } from '../../../../sandbox/tasks/race/index.ts';
import type { Placed } from '../setup/state.ts';

/** A place between two steps where an action can go. */
export interface Moment {
  /** The call that it comes before, counting calls from 0, and that call's name. */
  before: number;
  nextCall?: string;
  /** The step that it would become. */
  step: number;
  /** How many actions come before it. */
  earlier: number;
}

export const isCall = ({ kind }: Step): boolean => kind === 'call';

function momentAt(steps: readonly Step[], step: number): Moment {
  const past = steps.slice(0, step);
  const earlier = past.filter(({ kind }) => kind === 'action').length;
  const nextCall = steps.slice(step).find(isCall)?.name;
  return { before: past.filter(isCall).length, nextCall, step, earlier };
}

/** The moment just after a step. Nothing can follow the last call, so from there on it is before it. */
export function momentAfter({ steps }: Recording, step: number): Moment | undefined {
  const lastCall = steps.findLastIndex(isCall);
  return lastCall === -1 ? undefined : momentAt(steps, Math.min(step + 1, lastCall));
}

/** The moment after the last call, if the step has come that far. Only a power cut can go there. */
export function momentAtEnd({ steps, ending, isCut }: Recording, step: number): Moment | undefined {
  const isOver = !isCut && ending.exitCode !== null && !steps.slice(step + 1).some(isCall);
  return isOver ? momentAt(steps, steps.length - 1) : undefined;
}

export function inOrder(actions: readonly Placed[]): Placed[] {
  return actions.toSorted((a, b) => a.before - b.before);
}

/** Among several actions before the same call, the new one goes just where the moment is. */
export function insertAction(actions: Placed[], moment: Moment, action: LabAction): Placed[] {
  return inOrder(actions).toSpliced(moment.earlier, 0, { before: moment.before, action });
}

/** The step at which an action will be shown, if the run comes that far. */
export function stepOf(actions: readonly Placed[], placed: Placed): number {
  return 1 + placed.before + inOrder(actions).indexOf(placed);
}

/** The number of the call that a sweep's point is, in an undisturbed run. */
export function callOfPoint({ steps }: Recording, point: number): number | undefined {
  const calls = steps.filter(isCall);
  // A power cut can also come after the last.
  return [...calls.flatMap(({ isPoint }, call) => (isPoint ? [call] : [])), calls.length][point];
}

/** The call of one undisturbed run that comes after as many directory reads as a call of another. */
export function sameMomentIn(to: Recording, from: Recording, before: number): number {
  const reads = from.fills.filter(({ step }) => step <= before).length;
  // Step 0 is the start, so the call after a step has that step's number.
  if (reads > 0) return to.fills[Math.min(reads, to.fills.length) - 1]?.step ?? 0;
  return before === 0 ? 0 : (to.fills[0]?.step ?? 1) - 1;
}

/** Gives one turn a step more or less, at the cost of its lane's next turn. */
export function withSwitchMoved(schedule: Schedule, turn: number, by: number): Schedule {
  const turns = turnsOf(schedule);
  const next = turns.findIndex(([lane], index) => index > turn && lane === turns[turn][0]);
  const moved = turns.map(([lane, steps], index): Turn => [
    lane,
    Math.max(0, steps + (index === turn ? by : index === next ? -by : 0)),
  ]);
  return 'processes' in schedule ? { processes: moved } : { chains: moved };
}
