// Threats that need no run of their own, only the files as they were between two calls of the undisturbed one.
import type { FileSystem } from '../../../fs/index.ts';
import { unsyncedFates } from '../../../fs/scheduling.ts';
import { KILLED, type Crash } from '../../../process/index.ts';
import { FinalTree } from '../../judge/final-tree.ts';
import { changesFiles, type Touch } from '../../judge/history.ts';
import { resultOf, type Result } from '../../judge/result.ts';
import { isFinding } from '../../judge/verdicts.ts';
import type { Scheduler } from '../scheduler/scheduler.ts';
import { Sweeper } from '../sweep/sweeper.ts';
import { judgeChosen, type Exploration, type Job } from './jobs.ts';

/** A run just before one of its points, or after the last. */
interface Moment {
  readonly point: number;
  readonly fs: FileSystem;
  readonly stdout: Uint8Array;
}

/** Past this many inodes in copies of the tree, the rest come from another run. */
const MAX_KEPT_INODES = 500_000;
/** How many unsynced files are also lost one at a time. */
const MAX_SINGLE_LOSSES = 4;
const OTHERS_READ = 0o044;

async function* momentsOf(scheduler: Scheduler, points: readonly number[]): AsyncGenerator<Moment> {
  const batch = Math.ceil(MAX_KEPT_INODES / scheduler.start.fs.usage.inodes);
  for (let first = 0; first < points.length; first += batch) {
    const wanted = new Set(points.slice(first, first + batch));
    const taken: { point: number; fs: FileSystem; printed: number }[] = [];
    let printed = 0;
    const take = (point: number, fs: FileSystem): unknown =>
      wanted.has(point) && taken.push({ point, fs: fs.copy(), printed });
    const { stdout, tree, used } = await scheduler.run({
      tracksOrigins: () => false,
      onStdout: ({ length }) => void (printed += length),
      onPoint: (point, stage) => take(point, stage.tree()),
    });
    take(used.points, tree.fs);
    for (const { point, fs, printed } of taken)
      yield { point, fs, stdout: stdout.subarray(0, printed) };
  }
}

/** Crashes the program after each call that changes a file. */
export function crashJobs(exploration: Exploration): Job[] {
  const { search, survey, sample, chosen } = exploration;
  const threats = (['kill', 'power'] as const).filter((threat) => chosen.has(threat));
  const changes = threats.length > 0 ? survey.pointsWhere(changesFiles) : [];
  const points = changes.filter((point) => sample.has(point)).map((point) => point + 1);
  const sweepers = new Map<string, Sweeper>();
  async function run(): Promise<void> {
    for await (const moment of momentsOf(survey.scheduler, points)) {
      const { point } = moment;
      for (const [crash, result] of crashesAt(moment, exploration)) {
        if (await search.mustStop()) return;
        const key = JSON.stringify(crash);
        if (!sweepers.has(key)) sweepers.set(key, await Sweeper.create(survey, [crash]));
        const sweeper = sweepers.get(key)!;
        const stretch = { first: point, last: point, result };
        const judged = await judgeChosen(search, sweeper, stretch, { allows: ['between-steps'] });
        if (isFinding(judged.judgement.verdict)) await sweeper.report(search.findings, judged);
      }
    }
  }
  return points.length > 0 ? [{ threats, run }] : [];
}

/** Each way to crash at a moment that leaves other files, with the run that it makes. */
function* crashesAt(
  { point, fs, stdout }: Moment,
  { survey, chosen }: Exploration,
): Generator<[Crash, Result]> {
  const ending = { ...KILLED, stdout, stderr: new Uint8Array() };
  // After its last call a program cannot be killed.
  if (chosen.has('kill') && point !== survey.trial.used.points)
    yield [{ kill: true }, resultOf(ending, fs)];
  if (!chosen.has('power')) return;
  const cuts: Extract<Crash, { powerCut: true }>[] = [{ powerCut: true }];
  const seen = new Set<string>();
  for (const cut of cuts) {
    const left = fs.copy();
    const lost = left.cutPower(cut);
    const result = { ...resultOf(ending, left), lost };
    if (seen.size === 0 && lost.length > 0) {
      for (const unsynced of unsyncedFates.slice(1)) cuts.push({ ...cut, unsynced });
      if (lost.length > 1)
        for (const only of lost.slice(-MAX_SINGLE_LOSSES)) cuts.push({ ...cut, only });
    }
    if (!seen.has(result.tree.digest)) yield [cut, result];
    seen.add(result.tree.digest);
  }
}

/** Looks at each `chmod` that keeps other users from reading a file that the program has written. */
export function exposureJobs(exploration: Exploration): Job[] {
  const { survey, sample, chosen } = exploration;
  const { history } = survey;
  const narrows = ({ call, worked, found, footprint: { args } }: Touch): boolean =>
    worked &&
    call.startsWith('fchmod') &&
    history.writesTo(found!.ino).length > 0 &&
    (Number(args[call === 'fchmod' ? 1 : 2]) & OTHERS_READ) !== OTHERS_READ;
  const narrowings = [...(chosen.has('hostile') ? history.byPath : [])].flatMap(([path, touches]) =>
    touches.filter(narrows).map(({ point }) => ({ path, point })),
  );
  return sample
    .of(narrowings, ({ point }) => ['', point])
    .map(({ path, point }) => ({
      threats: ['hostile'],
      run: () => tryExposure(exploration, path, point),
    }));
}

async function tryExposure(
  { search, survey }: Exploration,
  path: string,
  point: number,
): Promise<void> {
  const { scheduler, trial, history } = survey;
  const trees = [];
  for await (const { fs } of momentsOf(scheduler, [point, point + 1]))
    trees.push(new FinalTree(fs));
  const [wide, narrow] = trees;
  if (!isExposed(path, wide, narrow)) return;
  const opening = history
    .touchesOf(path)
    .findLast((one) => one.point < point && one.call === 'openat');
  const site = survey.siteAt(opening?.point ?? point);
  await search.findings.add({
    threat: 'hostile',
    cause: 'exposed',
    path,
    site,
    before: site,
    after: survey.siteAt(point),
    scheduler,
    judgement: { verdict: 'silent', damaged: [] },
    result: { ...trial, tree: wide },
    nearer: { ...trial, tree: narrow, name: 'undisturbed' },
    notes: [`Between these calls, other users could open ${path} and read it.`],
  });
}

/** Whether other users could read the file at one moment, and not at the next. */
function isExposed(path: string, before: FinalTree, after: FinalTree): boolean {
  const [wide, narrow] = [before, after].map(({ entries }) => entries.get(path));
  let readers = wide && narrow ? wide.mode & ~narrow.mode & OTHERS_READ : 0;
  for (let entry = wide; readers && entry!.depth > 0;) {
    entry = before.entries.get(entry!.parent)!;
    // They need the right to search each directory on the way.
    readers &= entry.mode << 2;
  }
  return readers !== 0;
}
