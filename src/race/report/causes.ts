// What each kind of fault is called, and what mends it. The cures are tested twins, in `testing/` and
// `src/languages/cures.test.ts`. Users' baselines hold the names of the causes.
import type { Language } from '../programs/program.ts';

const calls = {
  sync: {
    Node: 'fs.fsyncSync(fd), or writeFile with { flush: true }',
    Python: 'file.flush(), then os.fsync(file.fileno())',
    C: 'fflush, then fsync',
  },
  lock: {
    Node: 'a lock that goes stale, such as proper-lockfile’s',
    Python: 'fcntl.flock on a lock file that is never removed',
    C: 'flock on a lock file that is never removed',
  },
  claim: { Node: 'the flag "wx"', Python: 'the mode "x"', C: 'O_CREAT | O_EXCL' },
  name: { Node: 'crypto.randomUUID()', Python: 'tempfile.mkstemp', C: 'mkstemp' },
  mode: {
    Node: 'the option { mode: 0o600 }',
    Python: 'os.open(path, os.O_WRONLY | os.O_CREAT, 0o600)',
    C: 'open(path, O_WRONLY | O_CREAT, 0600)',
  },
  exit: { Node: 'process.exitCode = 1', Python: 'sys.exit(1)', C: 'exit(1)' },
} satisfies Record<string, Record<Language, string>>;

interface Words {
  /** Left out for a circumstance, it is the cause's. */
  readonly title?: string;
  readonly cure: string;
  /** What the cure needs, which has another name in each language. */
  readonly uses?: keyof typeof calls;
}

/** A fact about the program or the run that calls for other words. */
export type Circumstance =
  'itself' | 'damage' | 'locks' | 'syncs' | 'log' | 'renames' | 'claims' | 'temporary' | 'diskFull';

type Row = Words & { readonly title: string } & { [When in Circumstance]?: Words };

const SAVE = 'Write to a temporary file, sync it, then rename it over the old one.';
const QUEUE = 'Queue these calls, so that each begins when the one before has ended.';

const causes = {
  'unsafe-rewrite': {
    title: 'A file is left half changed',
    cure: SAVE,
    uses: 'sync',
    log: {
      title: 'A line of a log is left half written',
      cure: 'Append each line with one write, and have readers skip a last line that has no end.',
    },
  },
  unsynced: {
    title: 'A power cut loses data that was never synced',
    cure: 'Sync the new file before you rename it, or remove what it replaces.',
    uses: 'sync',
    syncs: {
      title: 'A power cut loses data that is synced too late',
      cure: 'Flush and sync the new file itself, after its last write and before this call.',
      uses: 'sync',
    },
  },
  'early-rename': {
    title: 'A file is renamed into place before it is written',
    cure: 'Rename it only once its last write has completed, and it is synced.',
    uses: 'sync',
  },
  'torn-log': {
    title: 'The next start trips over the end of a log',
    cure: 'A crash can leave part of a line, or NULs. Drop what follows the last line end before you read or append.',
  },
  'stale-lock': {
    title: 'A lock outlives its holder, and keeps every later start out',
    cure: 'Use a lock that ends with its process, or give one up when it is old or its holder is dead.',
    uses: 'lock',
    temporary: {
      title: 'A temporary file that a crash leaves stops the next start',
      cure: 'Give it a name that is new each time, and that readers pass over.',
      uses: 'name',
    },
  },
  interrupted: {
    title: 'The next start cannot finish what a crash interrupted',
    cure: 'Make each step safe to repeat, or do the work under another name and rename it into place.',
    damage: {
      title: 'Its work is left half done',
      cure: 'Do the work under another name, and rename it into place in one step.',
    },
  },
  'ignored-error': {
    title: 'A failed call is taken for success',
    cure: 'Check this call’s result, and pass on any error but the one that you expect.',
    diskFull: {
      title: 'A write to a full disk is taken for a whole one',
      cure: 'Check both the count and the error of this write, and fail unless all the bytes went.',
    },
  },
  'exit-zero': {
    title: 'It exits with 0 after an error',
    cure: 'Where you print the error, also make the exit code say so.',
    uses: 'exit',
  },
  'lost-line': {
    title: 'A log loses a line, and nobody is told',
    cure: 'Pass the error on, or keep the line and fail at the end if it still cannot be appended.',
    diskFull: {
      cure: 'Check the count as well as the error of each append, and pass a failure on.',
    },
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
  exposed: {
    title: 'Others can read a file before its mode is narrowed',
    cure: 'Create it with the narrow mode: whoever opens it before the chmod can go on reading.',
    uses: 'mode',
  },
  'check-then-create': {
    title: 'It checks that a name is free, then takes it',
    cure: 'Create it in one call, with mkdir, a link or O_EXCL, and treat EEXIST as the answer.',
    uses: 'claim',
    claims: {
      cure: 'Create it in one call, with no check before, and let EEXIST tell you that another came first.',
    },
  },
  'late-entry': {
    title: 'It acts on a listing that is out of date',
    cure: 'Act on the entries of one listing only, and list again on ENOTEMPTY.',
  },
  'lost-update': {
    title: 'Another process’s update is lost',
    cure: 'Hold a lock from before the read until after the write.',
    uses: 'lock',
    itself: { title: 'One of its own updates is lost', cure: QUEUE },
    locks: {
      cure: 'Its lock does not cover this. Read only once the lock is really taken, and release it after the write.',
    },
  },
  'changed-file': {
    title: 'A file changes between two looks at it',
    cure: 'Open it once, and take its size and contents from that descriptor.',
  },
  overlap: {
    title: 'Two processes get in each other’s way',
    cure: 'Hold one lock over all of these calls.',
    uses: 'lock',
  },
  'shared-temporary': {
    title: 'Two writers share one temporary name',
    cure: 'Give each temporary file a name of its own, with a random part.',
    uses: 'name',
  },
  'mixed-writes': {
    title: 'Two writes to one file are mixed',
    cure: SAVE,
    uses: 'name',
    itself: { cure: QUEUE },
  },
  'two-holders': {
    title: 'Two processes hold one lock',
    cure: 'Whoever breaks a lock by its name may break a fresh one. Use a lock that the kernel releases, or break it under a second lock, after looking again.',
  },
  deadlock: { title: 'A deadlock', cure: 'Take locks in the same order everywhere.' },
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
    renames: {
      cure: 'Leave out this call: the rename replaces a file in one step. For a backup, make a hard link.',
    },
  },
  vanished: {
    title: 'It relies on a name that has gone since it was seen',
    cure: 'Use the name without checking first, and handle ENOENT there as if it had never been seen.',
  },
  'shared-job': {
    title: 'Two workers take the same job',
    cure: 'Claim the file first, by renaming it, and read it only if that worked.',
  },
  'listing-order': {
    title: 'It depends on the order of a listing',
    cure: 'Read the whole listing and sort it before acting on it.',
  },
  'entry-type': { title: 'It trusts d_type', cure: 'Where the type is DT_UNKNOWN, ask lstat.' },
  'cross-device': {
    title: 'It renames out of /tmp, which may be another device',
    cure: 'Make the temporary file in the directory of its destination.',
  },
  'call-order': {
    title: 'It depends on which of its own calls completes first',
    cure: 'Await each call before beginning one that needs it.',
  },
  'early-exit': {
    title: 'It exits while its own calls are under way',
    cure: 'Await them before process.exit, or set process.exitCode and let it end by itself.',
  },
  check: {
    title: 'Your check fails',
    cure: 'Make the step that your invariant needs a single call, such as a rename, or hold a lock over it.',
  },
} as const satisfies Record<string, Row>;

/** The kind of fault behind a finding. */
export type Cause = keyof typeof causes;

export function wordsFor(
  cause: Cause,
  circumstances: readonly Circumstance[],
  language: Language,
): { title: string; cure: string } {
  const row: Row = causes[cause];
  const {
    title = row.title,
    cure,
    uses,
  } = circumstances.map((name) => row[name]).find(Boolean) ?? row;
  return { title, cure: uses ? `${cure} In ${language}, use ${calls[uses][language]}.` : cure };
}
