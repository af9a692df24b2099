// A lock and a temporary file are made and removed alike. Only a second copy of the program tells them apart.
import { isSameRun, resultOf } from '../../judge/judge.ts';
import type { Subject } from '../../programs/subject.ts';
import type { Survey } from '../survey.ts';
import type { Hold } from './history.ts';

/** The points at which the program holds a lock. */
export interface Locks {
  /** Where it holds one that keeps a second copy out. */
  readonly guarded: Set<number>;
  /** Those, and where it holds one that a second copy meets and walks past. */
  readonly contested: Set<number>;
}

type Meeting = 'kept out' | 'walked past' | 'never met';

export async function findLocks(
  subject: Subject,
  survey: Survey,
  holds: readonly Hold[],
  mustStop: () => Promise<boolean>,
): Promise<Locks> {
  const locks: Locks = { guarded: new Set(), contested: new Set() };
  const meetings = new Map<string, Meeting>();
  for (const hold of holds) {
    if (await mustStop()) break;
    if (!meetings.has(hold.path)) meetings.set(hold.path, await meet(subject, survey, hold));
    const meeting = meetings.get(hold.path);
    for (const point of hold.points) {
      if (meeting === 'kept out') locks.guarded.add(point);
      // A directory that two copies both work in was never meant to keep one out.
      if (meeting === 'kept out' || (meeting === 'walked past' && hold.isIdle))
        locks.contested.add(point);
    }
  }
  return locks;
}

async function meet(subject: Subject, { trial }: Survey, { path, points }: Hold): Promise<Meeting> {
  const actions = [{ before: points[0], action: { run: {} } }];
  const run = await subject.run({ actions, trace: false }, trial);
  const second = run.actions[0]?.second;
  if (!second?.taken.includes(path)) return 'never met';
  const hasWaited = second.cutOff !== null || second.outwaited.includes(path);
  return hasWaited || isSameRun(resultOf(trial), resultOf(run)) ? 'kept out' : 'walked past';
}
