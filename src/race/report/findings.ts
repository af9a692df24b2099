import {
  counted,
  describeEnding,
  formatFrame,
  framesOf,
  isCrash,
  isFault,
  ownFrameOf,
  resultOfRun,
} from '../../process/index.ts';
import type { Action } from '../../process/index.ts';
import type { CheckedJudgement } from '../judge/check.ts';
import { FinalTree, holdsSame } from '../judge/final-tree.ts';
import { resultOf, type Order, type Result } from '../judge/result.ts';
import { verdicts } from '../judge/verdicts.ts';
import { historyOf } from '../search/history.ts';
import { callsOf } from '../search/real-run.ts';
import type { Scheduler } from '../search/scheduler.ts';
import type { SearchOptions } from '../search/search.ts';
import type { Survey } from '../search/survey.ts';
import type { Stretch, Sweeper } from '../search/sweep/sweeper.ts';
import { threatOf, threats, type Threat } from '../search/threats.ts';
import { describeEvent } from './action-words.ts';
import { wordsFor, type Cause } from './causes.ts';
import { diagnose, habitsIn, type Diagnosis } from './diagnosis.ts';
import { diffBytes, diffTrees } from './diff.ts';
import { idOf, numberTwins } from './finding-id.ts';
import type { CallSite, Finding } from './finding.ts';

/** Each costs a run to explain. Past this, a further one is counted with the last of its verdict. */
export const MAX_FINDINGS_PER_VERDICT = 25;
/** How many functions tell two places in a program apart. Further out, recursion would. */
const TELLING_FRAMES = 3;

/** Causes that are another's fault seen from a different side, and have its cure. */
const sameAs: Partial<Record<Cause, Cause>> = {
  'mixed-writes': 'unsafe-rewrite',
  'short-transfer': 'ignored-error',
};

/** What tells one fault from another. */
export interface Fault extends Omit<Diagnosis, 'root'> {
  readonly threat: Threat;
  /** Where in the program it lies. */
  readonly site: CallSite | null;
  readonly judgement: CheckedJudgement;
}

/** The run that a finding is shown by. */
export interface Example
  extends
    Pick<Finding, 'actions' | 'point' | 'before' | 'after'>,
    Partial<Pick<Finding, 'schedule' | 'meanwhile'>> {
  readonly scheduler: Scheduler;
  readonly result: Result;
  readonly nearer: Order;
  /** What the story begins with, unless the notes are all of it, and how it names the runs that go well. */
  readonly setting: string;
  readonly otherwise?: string;
  readonly notes?: readonly string[];
}

/** Groups the bad runs of a search by the fault that they show, and explains the worst of each group. */
export class Findings {
  readonly #byKey = new Map<string, Finding>();
  readonly #echoes = new Set<Finding>();
  #latest: { sweeper: Sweeper; last: number; fault: Fault } | undefined;

  constructor(
    private readonly options: SearchOptions,
    private readonly searchName: 'sweep' | 'explore' | 'interleave',
  ) {}

  worstFirst(): Finding[] {
    const findings = [...new Set(this.#byKey.values())];
    for (const { points, threats: own } of findings) {
      for (const point of [...new Set(points.splice(0))].sort((a, b) => a - b)) points.push(point);
      own.sort((a, b) => threats.indexOf(a) - threats.indexOf(b));
    }
    numberTwins(findings);
    return findings.sort((a, b) => rankOf(a) - rankOf(b));
  }

  /** Adds the points at which an action has one bad result. */
  async add(
    sweeper: Sweeper,
    { first, last, result }: Omit<Stretch, 'errors'>,
    judgement: CheckedJudgement,
    knownCause?: Cause,
  ): Promise<void> {
    const { scheduler, survey, actions } = sweeper;
    // The action could be put off no further than the call that it hurts.
    const point = last;
    const history = historyOf(scheduler, survey);
    const run = { actions, point, result, judgement, survey, history };
    const { root = point, ...diagnosis } = diagnose(run, knownCause);
    const footprints = survey.points.flatMap((one) => one.footprints);
    const habits = habitsIn(footprints, survey.points[point]?.footprints ?? []);

    // One gap in the program often spans several calls, and is still one fault. `explore` tries an action in only one.
    const latest = this.#latest;
    const continues =
      latest?.sweeper === sweeper &&
      (this.searchName === 'explore' || latest.last === first - 1) &&
      !actions.some(isFault) &&
      latest.fault.cause === diagnosis.cause;
    const fault: Fault = {
      ...{ ...diagnosis, judgement, threat: threatOf(actions) },
      circumstances: [...(diagnosis.circumstances ?? []), ...habits],
      site: continues ? latest.fault.site : this.#siteAt(survey, root),
    };
    const finding = await this.findingFor(fault, async () => ({
      ...(await this.#sitesAround(sweeper, first, point)),
      ...{ scheduler, actions, point, result, nearer: sweeper.judge.nearest(result) },
      setting: `After ${describeEvent(actions)}`,
    }));
    for (let covered = first; covered <= last; covered++) finding.points.push(covered);
    this.#latest = { sweeper, last, fault };
  }

  /** Adds a file that others could read until the call at `point`, with the trees on either side of that. */
  async addExposure(
    scheduler: Scheduler,
    survey: Survey,
    path: string,
    point: number,
    [wide, narrow]: readonly FinalTree[],
  ): Promise<void> {
    const touches = historyOf(scheduler, survey).touchesOf(path);
    const opening = touches.findLast((one) => one.point < point && one.call === 'openat');
    const [before, after] = [
      this.#siteAt(survey, opening?.point ?? point),
      this.#siteAt(survey, point),
    ];
    const judgement = { verdict: 'silent', damaged: [], checkFailure: null } as const;
    const usual = resultOf(survey.trial);
    await this.findingFor(
      { threat: 'hostile', cause: 'exposed', site: before, path, judgement },
      async () => ({
        ...{ scheduler, actions: [], point: null, before, after, setting: '' },
        ...{
          result: { ...usual, tree: wide },
          nearer: { ...usual, tree: narrow, name: 'undisturbed' as const },
        },
        notes: [`Between these calls, other users could open ${path} and read it.`],
      }),
    );
  }

  /** Faults with one cause are the same at one place, and also at one path if different threats show them. */
  async findingFor(fault: Fault, exampleOf: () => Promise<Example>): Promise<Finding> {
    const { threat, cause, site, path, judgement, isInHandler, isEcho, circumstances = [] } = fault;
    const kind = sameAs[cause] ?? cause;
    const key = `${kind} ${!isInHandler && site && placeOf(site)}`;
    const pathKey = `${kind}\n${path}`;
    const all = [...new Set(this.#byKey.values())];
    const atPath = path === undefined ? undefined : this.#byKey.get(pathKey);
    const same =
      this.#byKey.get(key) ??
      all.find((one) => one.cause === cause && (isEcho || this.#echoes.has(one))) ??
      (atPath?.threats.includes(threat) ? undefined : atPath);
    const alike = all.filter(({ verdict }) => verdict === judgement.verdict);
    const known = same ?? (alike.length >= MAX_FINDINGS_PER_VERDICT ? alike.at(-1) : undefined);
    if (known && !known.threats.includes(threat)) known.threats.push(threat);
    if (same) this.#byKey.set(key, same);
    const wasEcho = same && !isEcho && this.#echoes.delete(same);
    // A loss of the file itself says more than what another copy makes of it.
    const isPlainer = wasEcho || (cause === 'unsafe-rewrite' && same?.cause === 'mixed-writes');
    if (known && !isPlainer && !(same && rankOf(judgement) < rankOf(same))) return known;

    const example = await exampleOf();
    const { scheduler, nearer } = example;
    const subject = this.searchName === 'interleave' ? 'programs' : 'program';
    const id = idOf(kind, site, [new FinalTree(scheduler.start), nearer.tree]);
    const shown = {
      ...explain(cause, judgement, example),
      ...wordsFor(
        cause,
        threat === 'itself' ? [threat] : circumstances,
        scheduler.program.language,
      ),
      replay: replayCode(example, this.options, subject),
    };
    if (known) return Object.assign(known, shown, wasEcho && { id, site });
    const finding = { id, ...shown, site, threats: [threat], points: [] };
    this.#byKey.set(key, finding).set(pathKey, finding);
    if (isEcho) this.#echoes.add(finding);
    this.options.onFinding?.(finding);
    return finding;
  }

  /** After the last point there is no call. */
  #siteAt({ points }: Survey, point: number, call = points[point]?.call?.line): CallSite | null {
    if (point >= points.length) return null;
    return {
      call: call ?? `call ${point}`,
      frames: framesOf(points[point].origin, this.options.mapFrame),
    };
  }

  /** The calls inside a stretch have nothing to do with the action, so those at its ends are shown. */
  async #sitesAround(
    sweeper: Sweeper,
    first: number,
    point: number,
  ): Promise<Pick<Finding, 'before' | 'after'>> {
    const { scheduler, survey, actions } = sweeper;
    const before = first > 0 ? this.#siteAt(survey, first - 1) : null;
    if (actions.some(isCrash)) {
      const name = survey.points[point]?.call?.name ?? 'a call';
      return { before, after: this.#siteAt(survey, point, `${name}, never made`) };
    }
    // Run again to see what the call returned this time, and no further.
    const placed = actions.map((action) => ({ before: point, action }));
    const stop = { before: point + 1, action: { kill: true } as const };
    const { trace } = await scheduler.run({ actions: [...placed, stop] });
    const [next] = callsOf(trace, point, point + 1);
    return { before, after: this.#siteAt(survey, point, next?.line) };
  }
}

function rankOf({ verdict, isRepaired }: Pick<CheckedJudgement, 'verdict' | 'isRepaired'>): number {
  return verdicts.indexOf(verdict) + (isRepaired ? verdicts.length : 0);
}

/** A line says enough by itself. Without one, a place is a kind of call and the functions around it. */
function placeOf({ call, frames }: CallSite): string {
  const own = ownFrameOf(frames);
  if (own?.line !== undefined) return formatFrame(own);
  return [/^\w*/.exec(call), ...frames.slice(0, TELLING_FRAMES).map(formatFrame)].join();
}

function explain(
  cause: Cause,
  judgement: CheckedJudgement,
  example: Example,
): Omit<Finding, 'id' | 'site' | 'threats' | 'points' | 'replay' | 'title' | 'cure'> {
  const {
    scheduler,
    result,
    nearer,
    actions,
    point,
    before,
    after,
    schedule = null,
    meanwhile = null,
  } = example;
  const [{ processes }, { seed, start }] = [result, scheduler];
  const { exitCode, trap, cutOff } = processes[0]!;
  const outputs = processes.flatMap((one, index) => {
    const expected = nearer.processes[index]?.stdout;
    const diff = one && expected && !one.cutOff && diffBytes(expected, one.stdout);
    const heading =
      processes.length === 2 && !result.arePeers
        ? '@@ the other process'
        : `@@ process ${index + 1}`;
    return !diff ? [] : index === 0 ? diff : `${heading}\n${diff}`;
  });
  return {
    ...{
      verdict: judgement.verdict,
      cause,
      isRepaired: judgement.isRepaired ?? false,
      story: storyOf(judgement, example),
    },
    ...{ actions, point, schedule, platform: start.platform.name, seed },
    ...{ before, meanwhile, after, exitCode, trap, cutOff, nearer: nearer.name },
    output: outputs.join('\n'),
    // How far an endless run got means nothing.
    files: result.cutOff ? [] : diffTrees(nearer.tree, result.tree, judgement.damaged),
    stderr: [...processes, judgement.nextStart]
      .map((one) => new TextDecoder().decode(one?.stderr))
      .join(''),
  };
}

function storyOf(judgement: CheckedJudgement, example: Example): string {
  const { verdict, damaged, checkFailure, nextStart, isRepaired } = judgement;
  const { setting, result, nearer } = example;
  if (!setting) return example.notes!.join(' ');
  const { processes, errors, arePeers } = result;
  const isOrder = nearer.name !== 'undisturbed';
  const { otherwise = isOrder ? 'if that comes before the run or after it' : 'undisturbed' } =
    example;
  const failed = processes.findIndex((one) => one?.exitCode === result.exitCode);
  const who = !arePeers ? 'the program' : result.exitCode === 0 ? 'each' : `process ${failed + 1}`;
  const opening =
    result.trap === 'killed'
      ? result.lost
        ? describeCut(example)
        : 'The program was killed'
      : `${setting}, ${who} ${describeEnding(result, result.cutOff !== null)}`;

  const notes = [...(example.notes ?? [])];
  for (const [index, one] of processes.entries()) {
    const isNews =
      !arePeers &&
      index > 0 &&
      one &&
      one.exitCode !== 0 &&
      nearer.processes[index]?.exitCode === 0;
    if (isNews) notes.push(`Meanwhile ${resultOfRun(one).error}.`);
  }
  for (const [index, error] of errors.entries()) {
    // It is worth saying only where the program looks as if all were well.
    if ((nearer.errors[index] === null) === (error === null) || verdict !== 'silent') continue;
    notes.push(
      error ? `The other process failed: ${error}.` : 'The other process succeeded as well.',
    );
  }
  if (nextStart) notes.push(nextStart.note);
  if (isRepaired) notes.push('Running it again repairs that.');
  if (checkFailure !== null) notes.push(`Your check failed: ${checkFailure}`);

  const [path, ...others] = damaged;
  let sequel = '';
  if (path !== undefined) {
    const wrong = isOrder
      ? `holds what it never does ${otherwise}`
      : 'has neither its old contents nor its new';
    const more = others.length > 0 ? ` ${counted(others.length, 'more path')} suffered too.` : '';
    const [now, usual] = [result, nearer].map(({ tree }) => tree.entries.get(path));
    const loss = holdsSame(now, usual)
      ? `The data of ${path} is now nowhere`
      : `Now ${path} ${now ? wrong : 'is missing'}`;
    notes.unshift(`${loss}.${more}`);
  } else if (nextStart) sequel = '';
  else if (verdict === 'silent' && !example.notes?.length)
    sequel = `, and a result that it never has ${otherwise}`;
  else if (verdict === 'spurious') sequel = `, although it succeeds ${otherwise}`;
  return [`${opening}${sequel}.`, ...notes].join(' ');
}

function describeCut({ result: { lost = [] }, after }: Example): string {
  const more = lost.length > 1 ? ` and ${counted(lost.length - 1, 'more file')}` : '';
  const unsynced = lost.length > 0 ? `, with the data of ${lost[0]}${more} not yet synced` : '';
  return `The power was cut${after ? '' : ' after the last call'}${unsynced}`;
}

function replayCode(
  { scheduler, actions, point, schedule }: Example,
  options: SearchOptions,
  name: string,
): string {
  const { seed } = scheduler;
  const platform = scheduler.start.platform.name;
  const lines = ['...options'];
  if (platform !== (options.fs?.platform.name ?? 'linux')) {
    const fs = options.fs ? 'options.fs.copy' : 'new FileSystem';
    lines.push(`fs: ${fs}({ platform: '${platform}' })`);
  }
  if (seed !== (options.seed ?? 0)) lines.push(`seed: ${seed}`);
  const placed = actions.map((action, index) => {
    const given = Array.isArray((options as { action?: unknown }).action)
      ? `options.action[${index}]`
      : 'options.action';
    return `{ before: ${point}, action: ${holdsCode(action) ? given : toSource(action)} }`;
  });
  if (placed.length === 1) lines.push(`actions: [${placed[0]}]`);
  if (placed.length > 1) lines.push(`actions: [\n    ${placed.join(',\n    ')},\n  ]`);
  if (schedule) lines.push(`schedule: ${toSource(schedule)}`);
  // Of several programs, one alone has orders of its own calls.
  const which =
    name === 'programs' && schedule && 'chains' in schedule ? `[${scheduler.program.place}]` : '';
  return `await replay(${name}${which}, {\n  ${lines.join(',\n  ')},\n});`;
}

function holdsCode(action: Action): boolean {
  return 'run' in action && (typeof action.run === 'function' || action.run.program !== undefined);
}

function toSource(value: unknown): string {
  if (value instanceof Uint8Array) return `Uint8Array.of(${value.join(', ')})`;
  if (Array.isArray(value)) return `[${value.map(toSource).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const members = Object.entries(value).map(
    ([key, member]) =>
      `${/^[a-z]\w*$/i.test(key) ? key : JSON.stringify(key)}: ${toSource(member)}`,
  );
  return members.length === 0 ? '{}' : `{ ${members.join(', ')} }`;
}
