// The work of an exploration that takes runs with an action, or on another platform.
import type { PlatformName } from '../../../fs/index.ts';
import { isFault } from '../../../process/index.ts';
import { judgeOnPlatform } from '../../judge/judge.ts';
import { isFinding } from '../../judge/verdicts.ts';
import type { Scheduler } from '../scheduler/scheduler.ts';
import type { Search } from '../search.ts';
import { Survey } from '../survey.ts';
import { Sweeper, type JudgedStretch, type Stretch } from '../sweep/sweeper.ts';
import { threatOf, type Threat } from '../threats.ts';
import { candidatesFor, lateEntries, type Candidate } from './candidates.ts';
import { Sample } from './sample.ts';

/** What every job of an exploration works with. */
export interface Exploration {
  readonly search: Search;
  readonly survey: Survey;
  readonly sample: Sample;
  readonly chosen: ReadonlySet<Threat>;
}

export interface Job {
  readonly threats: readonly Threat[];
  run(): Promise<unknown>;
}

/** One order may happen to be the same as the program's own, or to hide its fault. */
const HASH_ORDERS = 3;

/** One list for each rule. `locks` are the names that keep a second copy out. */
export async function actionJobs(
  exploration: Exploration,
  locks: ReadonlySet<string>,
): Promise<Job[][]> {
  const { search, survey, sample, chosen } = exploration;
  const { scheduler, history, trial } = survey;
  const lists = candidatesFor(survey, history.pointsUnder(locks)).map((list) =>
    sample.of(
      list.filter(({ actions }) => chosen.has(threatOf(actions))),
      ({ actions, points }) => [`${Object.keys(actions[0])}`, points[0] - 1, points.at(-1)!],
    ),
  );
  const surveyFor = async (key: keyof Candidate, other: Scheduler): Promise<Survey | undefined> =>
    lists.flat().some((one) => one[key]) ? Survey.once(other, search.maxPoints) : undefined;
  // A path that is not touched with another seed too was a random one.
  const reseeded = await surveyFor('guessed', scheduler.with({ seed: scheduler.seed + 1 }));
  // A file that the next run only reads is a cache. Only a second copy would make one, and that has been tried.
  const next = await surveyFor('mayBeCache', scheduler.with({ start: trial.tree }));
  const isWorthTrying = ({ guessed, mayBeCache }: Candidate): boolean =>
    !guessed ||
    (reseeded!.history.byPath.has(guessed) && !(mayBeCache && next!.history.isOnlyRead(guessed)));
  const jobOf = (candidate: Candidate): Job => ({
    threats: [threatOf(candidate.actions)],
    run: () => tryCandidate(exploration, candidate),
  });
  return lists.map((list) => list.filter(isWorthTrying).map(jobOf));
}

export async function judgeChosen(
  search: Search,
  sweeper: Sweeper,
  stretch: Omit<Stretch, 'errors'>,
  { allows, path }: Partial<Candidate>,
): Promise<JudgedStretch> {
  const { result, judgement } = await sweeper.judgeAt(stretch.result, stretch.first, {
    allows,
    path,
  });
  const checked = await search.settle(result, judgement, search.options.check);
  return { ...stretch, result, judgement: checked };
}

async function tryCandidate(
  { search, survey, sample }: Exploration,
  candidate: Candidate,
): Promise<void> {
  const { actions, points } = candidate;
  const sweeper = await Sweeper.create(survey, actions);
  const gaps: JudgedStretch[] = [];
  let previous: JudgedStretch | undefined;
  for (let index = 0; index < points.length && !(await search.mustStop());) {
    while (index > 0 && index < points.length - 1 && !sample.has(points[index])) index++;
    let neighbours = 1;
    while (points[index + neighbours] === points[index] + neighbours) neighbours++;
    const stretch = await sweeper.stretchFrom(points[index], points[index] + neighbours);
    index += stretch.last - stretch.first + 1;
    const judged = await judgeChosen(search, sweeper, stretch, candidate);
    const { verdict } = judged.judgement;
    const continues = previous?.judgement.verdict === verdict;
    previous = judged;
    if (!isFinding(verdict)) continue;
    if (actions.some(isFault)) await sweeper.report(search.findings, judged);
    // A gap is shown from the call that opens it to the call that it hurts.
    else gaps.push({ ...judged, first: (continues ? gaps.pop()! : judged).first });
  }
  for (const gap of gaps) await sweeper.report(search.findings, gap, candidate);
}

/** For a program that lists a directory: unknown types of entries, and other orders of them. */
export function platformJobs(exploration: Exploration): Job[] {
  const { survey, chosen } = exploration;
  const listings = survey.pointsWhere(({ call }) => call === 'getdents64');
  if (listings.length === 0 || !chosen.has('platform')) return [];
  const jobOf = (platform: PlatformName, offset: number): Job => ({
    threats: ['platform'],
    run: () => tryPlatform(exploration, platform, survey.scheduler.seed + offset),
  });
  const orders = Array.from({ length: HASH_ORDERS }, (_, offset) => jobOf('linux-ext4', offset));
  return [jobOf('unknown-types', 0), ...orders];
}

async function tryPlatform(
  exploration: Exploration,
  platform: PlatformName,
  seed: number,
): Promise<void> {
  const { search, survey, chosen } = exploration;
  // The seed also chooses the random bytes, which must not be what differs.
  const isSameSeed = seed === survey.scheduler.seed;
  const reference = isSameSeed ? survey.trial : await survey.scheduler.with({ seed }).run();
  const scheduler = survey.scheduler.with({ platform, seed });
  const result = await scheduler.run();
  const unchecked = judgeOnPlatform(result, reference, (await survey.variation).blurs);
  const judgement = await search.settle(result, unchecked, search.options.check);
  if (isFinding(judgement.verdict)) {
    await search.findings.add({
      threat: 'platform',
      cause: platform === 'linux-ext4' ? 'listing-order' : 'entry-type',
      site: null,
      scheduler,
      result,
      judgement,
      nearer: { ...reference, name: 'undisturbed' },
      setting: `On ${platform}`,
      otherwise: 'on its first platform',
    });
  } else if (platform === 'linux-ext4' && isSameSeed && chosen.has('others')) {
    // Only in hash order can an entry that is added during a listing come in that listing.
    const there = await Survey.once(scheduler, search.maxPoints);
    const onExt4 = { ...exploration, survey: there, sample: new Sample(there) };
    for (const candidate of lateEntries(there.history)) await tryCandidate(onExt4, candidate);
  }
}
