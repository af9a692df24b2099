import { emptyStat, type FileKind, type FileSystem } from '../../fs/index.ts';
import { isFault, type Action } from '../../process/index.ts';
import type { CheckedJudgement } from '../judge/check.ts';
import type { Result } from '../judge/result.ts';
import { does, type SurveyedPoint } from '../search/survey.ts';

/** What the kinds of fault are called, and the usual cure of each. */
export const causes = {
  'unsafe-rewrite': {
    title: 'A file is left half changed',
    cure: 'Write to a temporary file, then rename it over the old one.',
  },
  'ignored-error': {
    title: 'A failed call is taken for success',
    cure: 'Check this call’s result, and pass on any error but the one that you expect.',
  },
  'endless-retry': {
    title: 'It never ends',
    cure: 'Retry only what can pass, and give up after a bounded number of tries.',
  },
  'short-transfer': {
    title: 'A short read or write is taken for a whole one',
    cure: 'Loop until all the bytes are moved, or a read gives 0.',
  },
  'swapped-link': {
    title: 'It follows a link that was swapped in',
    cure: 'Open with O_NOFOLLOW and work through that descriptor, not by path. Where you cannot, keep others from writing to the directory.',
  },
  'check-then-create': {
    title: 'It checks that a name is free, then takes it',
    cure: 'Create it in one call, with mkdir or O_EXCL, and treat EEXIST as the answer.',
  },
  'late-entry': {
    title: 'It acts on a listing that is out of date',
    cure: 'Act on the entries of one listing only, and list again on ENOTEMPTY.',
  },
  'lost-update': {
    title: 'Another process’s update is lost',
    cure: 'Hold a lock from before the read until after the write.',
  },
  'changed-file': {
    title: 'A file changes between two looks at it',
    cure: 'Open it once, and take its size and contents from that descriptor.',
  },
  overlap: {
    title: 'Two processes get in each other’s way',
    cure: 'Take a lock with mkdir or O_EXCL, give temporary files names of their own, and publish by rename.',
  },
  'shared-temporary': {
    title: 'Two writers share one temporary name',
    cure: 'Give each temporary file a name of its own, with a random part.',
  },
  'mixed-writes': {
    title: 'Two writes to one file are mixed',
    cure: 'Write to a temporary file with a name of its own, then rename it into place.',
  },
  'two-holders': {
    title: 'Two processes hold one lock',
    cure: 'Use a lock that the kernel releases, such as flock. Whoever breaks a lock by its name may break a fresh one.',
  },
  deadlock: {
    title: 'A deadlock',
    cure: 'Take locks in the same order everywhere.',
  },
  'endless-wait': {
    title: 'A process waits for something that never comes',
    cure: 'Release a lock on every way out, and give up a wait after a bounded time.',
  },
  'foreign-unlock': {
    title: 'It removes a lock that another process holds',
    cure: 'Release a lock only if this process took it: take it before the try, not inside.',
  },
  'cut-listing': {
    title: 'A listing that was cut off is taken for a whole one',
    cure: 'Tell a failed directory read from its end, and report it. Where the library hides that, as Node does, check afterwards that it is still the same directory.',
  },
  'destroy-first': {
    title: 'It destroys the old before it has the new',
    cure: 'Get the new one in hand first, then rename it over the old one.',
  },
  vanished: {
    title: 'It relies on a name that has gone since it was seen',
    cure: 'Use the name without checking first, and handle ENOENT there as if it had never been seen.',
  },
  'listing-order': {
    title: 'It depends on the order of a listing',
    cure: 'Read the whole listing and sort it before acting on it.',
  },
  'entry-type': {
    title: 'It trusts d_type',
    cure: 'Where the type is DT_UNKNOWN, ask lstat.',
  },
  'call-order': {
    title: 'It depends on which of its own calls completes first',
    cure: 'Await each call before beginning one that needs it.',
  },
  check: {
    title: 'Your check fails',
    cure: 'Make the step that your invariant needs a single call, such as a rename, or hold a lock over it.',
  },
} as const satisfies Record<string, { title: string; cure: string }>;

/** The kind of fault behind a finding. */
export type Cause = keyof typeof causes;

/** The likeliest cause, from the action and the call that it came before. */
export function causeOf(
  actions: readonly Action[],
  { verdict, damaged, checkFailure }: CheckedJudgement,
  next: SurveyedPoint,
  start: FileSystem,
  { processes, conduct }: Result,
): Cause {
  const action = actions.find(isFault) ?? actions.at(-1)!;
  if (checkFailure !== null && damaged.length === 0) return 'check';
  if (verdict === 'hang' && isFault(action)) return 'endless-retry';
  if ('short' in action) return 'short-transfer';
  if ('kill' in action) return 'unsafe-rewrite';
  if ('fail' in action)
    return verdict === 'damage' && !does(next, ['open', 'read', 'list', 'look'])
      ? 'unsafe-rewrite'
      : 'ignored-error';
  if ('symLink' in action) return 'swapped-link';
  const unlocked = processes.some(
    (one, index) => index > 0 && one?.exitCode && conduct!.of(index).broke.size > 0,
  );
  if (unlocked && verdict === 'silent') return 'foreign-unlock';
  if ('run' in action && verdict === 'hang')
    return processes.filter((one) => one?.cutOff).length > 1 ? 'deadlock' : 'endless-wait';
  if ('run' in action) return verdict === 'damage' ? 'lost-update' : 'overlap';
  if ('writeFile' in action || 'makeDir' in action) {
    const path = 'writeFile' in action ? action.writeFile : action.makeDir;
    if (kindIn(start, path)) return verdict === 'damage' ? 'lost-update' : 'changed-file';
    return does(next, ['claim', 'create', 'truncate', 'replace', 'write'])
      ? 'check-then-create'
      : 'late-entry';
  }
  const gone = 'rename' in action ? action.rename : Object.values(action)[0];
  if (does(next, ['list']) && kindIn(start, gone) !== 'file') return 'cut-listing';
  return verdict === 'damage' ? 'destroy-first' : 'vanished';
}

function kindIn({ raw, root }: FileSystem, path: string | Uint8Array): FileKind | undefined {
  const stat = emptyStat();
  return raw.fstatat(root.fd, path, stat) < 0 ? undefined : stat.kind;
}
