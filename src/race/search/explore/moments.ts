// Threats that need no run of their own, only the files as they were between two calls of the undisturbed one.
import type { FileSystem } from '../../../fs/index.ts';
import { KILLED, type Crash } from '../../../process/index.ts';
import { FinalTree } from '../../judge/final-tree.ts';
import type { Result } from '../../judge/result.ts';
import type { History } from '../history.ts';
import type { Scheduler } from '../scheduler.ts';
import type { Survey } from '../survey.ts';
import { changesFiles } from '../sweep/sweeper.ts';
import type { Threat } from '../threats.ts';

/** A run just before one of its points, or after the last. */
export interface Moment {
  readonly point: number;
  readonly fs: FileSystem;
  readonly stdout: Uint8Array;
}

/** Past this many inodes in copies of the tree, the rest come from another run. */
const MAX_KEPT_INODES = 500_000;
/** How many unsynced files are also lost one at a time. */
const MAX_SINGLE_LOSSES = 4;

export async function* momentsOf(
  scheduler: Scheduler,
  points: readonly number[],
): AsyncGenerator<Moment> {
  const batch = Math.ceil(MAX_KEPT_INODES / scheduler.start.usage.inodes);
  for (let first = 0; first < points.length; first += batch) {
    const wanted = new Set(points.slice(first, first + batch));
    const taken: { point: number; fs: FileSystem; printed: number }[] = [];
    let printed = 0;
    const take = (point: number, fs: FileSystem): unknown =>
      wanted.has(point) && taken.push({ point, fs: fs.copy(), printed });
    const { stdout, tree, used } = await scheduler.run({
      trace: false,
      tracksOrigins: () => false,
      onStdout: ({ length }) => void (printed += length),
      onPoint: (point, stage) => take(point, stage.tree()),
    });
    take(used.points, tree);
    for (const { point, fs, printed } of taken)
      yield { point, fs, stdout: stdout.subarray(0, printed) };
  }
}

/** The points at which the files differ from the point before. */
export function crashPoints({ points }: Survey): number[] {
  return points.flatMap(({ footprints }, point) =>
    footprints.some(changesFiles) ? point + 1 : [],
  );
}

/** Each way to crash at a moment, with the run that it makes. After its last call a program cannot be killed. */
export function* crashesAt(
  { fs, stdout }: Moment,
  chosen: ReadonlySet<Threat>,
  isOver: boolean,
): Generator<[Crash, Result]> {
  const unsynced = fs.copy().cutPower();
  const crashes: Crash[] = chosen.has('kill') && !isOver ? [{ kill: true }] : [];
  if (chosen.has('power')) crashes.push({ powerCut: true });
  if (chosen.has('power') && unsynced.length > 0) {
    const singles = unsynced.length > 1 ? unsynced.slice(-MAX_SINGLE_LOSSES) : [];
    for (const fate of ['zeros', 'old', 'there'] as const)
      crashes.push({ powerCut: true, unsynced: fate });
    for (const only of singles) crashes.push({ powerCut: true, only });
  }
  const seen = new Set<string>();
  for (const crash of crashes) {
    const left = fs.copy();
    const lost = 'powerCut' in crash ? left.cutPower(crash) : undefined;
    const [tree, own] = [new FinalTree(left), { ...KILLED, stdout, stderr: new Uint8Array() }];
    if (seen.has(tree.digest)) continue;
    if (lost) seen.add(tree.digest);
    yield [crash, { ...own, tree, processes: [own], arePeers: false, errors: [], lost }];
  }
}

/** A file of the run's own writing, and the call that may take other users' right to read it. */
export interface Narrowing {
  readonly path: string;
  readonly point: number;
}

const OTHERS_READ = 0o044;

export function narrowingsIn({ points }: Survey, history: History): Narrowing[] {
  return [...history.byPath].flatMap(([path, touches]) =>
    touches.flatMap(({ call, worked, point, ino }) => {
      if (!worked || !call.startsWith('fchmod') || history.writesTo(ino!).length === 0) return [];
      const { args } = points[point].footprints.find((one) => one.call === call)!;
      const mode = Number(args[call === 'fchmod' ? 1 : 2]);
      return (mode & OTHERS_READ) === OTHERS_READ ? [] : { path, point };
    }),
  );
}

/** Whether other users could read the file at one moment, and not at the next. */
export function isExposed(path: string, before: FinalTree, after: FinalTree): boolean {
  const [wide, narrow] = [before, after].map(({ entries }) => entries.get(path));
  let readers = wide && narrow ? wide.mode & ~narrow.mode & OTHERS_READ : 0;
  for (let entry = wide; readers && entry!.depth > 0;) {
    entry = before.entries.get(entry!.parent)!;
    // They need the right to search each directory on the way.
    readers &= entry.mode << 2;
  }
  return readers !== 0;
}
