import type { FileUse } from '../../fs/index.ts';
import {
  counted,
  describeEnding,
  formatFrame,
  framesOf,
  isFault,
  ownFrameOf,
  resultOfRun,
} from '../../process/index.ts';
import type { Action } from '../../process/index.ts';
import type { CheckedJudgement } from '../judge/check.ts';
import { FinalTree } from '../judge/final-tree.ts';
import type { Order, Result } from '../judge/result.ts';
import { verdicts } from '../judge/verdicts.ts';
import { callsOf } from '../search/real-run.ts';
import type { Scheduler } from '../search/scheduler.ts';
import type { SearchOptions } from '../search/search.ts';
import { does, type SurveyedPoint } from '../search/survey.ts';
import type { Stretch, Sweeper } from '../search/sweep/sweeper.ts';
import { threatOf, threats, type Threat } from '../search/threats.ts';
import { describeEvent } from './action-words.ts';
import { causeOf, causes, type Cause } from './causes.ts';
import { diffBytes, diffTrees } from './diff.ts';
import { idOf, numberTwins } from './finding-id.ts';
import type { CallSite, Finding } from './finding.ts';

/** Each costs a run to explain. Past this, a further one is counted with the last of its verdict. */
export const MAX_FINDINGS_PER_VERDICT = 25;
/** How many functions tell two places in a program apart. Further out, recursion would. */
const TELLING_FRAMES = 3;

/** These faults show at many calls, and are placed at the earlier one that they go back to. */
const rootCalls: Partial<Record<Cause, FileUse['how'][]>> = {
  'unsafe-rewrite': ['truncate', 'create', 'open', 'remove', 'move'],
  'late-entry': ['list'],
};

/** What tells one fault from another. */
interface Fault {
  readonly threat: Threat;
  readonly cause: Cause;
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
  /** What the story begins with, and how it names the runs that go well. */
  readonly setting: string;
  readonly otherwise?: string;
  readonly notes?: readonly string[];
}

/** Groups the bad runs of a search by their cause, and explains the first of each group. */
export class Findings {
  readonly #byKey = new Map<string, Finding>();
  #latest: { sweeper: Sweeper; last: number; finding: Finding } | undefined;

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
    return findings.sort((a, b) => verdicts.indexOf(a.verdict) - verdicts.indexOf(b.verdict));
  }

  /** Adds the points at which an action has one bad result. */
  async add(
    sweeper: Sweeper,
    { first, last, result }: Stretch,
    judgement: CheckedJudgement,
    knownCause?: Cause,
  ): Promise<void> {
    const { scheduler, survey, actions } = sweeper;
    // The action could be put off no further than the call that it hurts.
    const point = last;
    const guess = causeOf(actions, judgement, survey.points[point], scheduler.start, result);
    const cause = guess === 'check' ? guess : (knownCause ?? guess);

    // One gap in the program often spans several calls, and is still one fault. `explore` tries an action in only one.
    const latest = this.#latest;
    const continues =
      latest?.sweeper === sweeper &&
      (this.searchName === 'explore' || latest.last === first - 1) &&
      !actions.some(isFault) &&
      latest.finding.cause === cause &&
      latest.finding.verdict === judgement.verdict;
    const fault = {
      threat: threatOf(actions),
      cause,
      judgement,
      site: this.#rootOf(sweeper, point, cause),
    };
    const finding = continues
      ? latest.finding
      : await this.findingFor(fault, async () => ({
          ...(await this.#sitesAround(sweeper, first, point)),
          ...{ scheduler, actions, point, result, nearer: sweeper.judge.nearest(result) },
          setting: `After ${describeEvent(actions)}`,
        }));
    for (let covered = first; covered <= last; covered++) finding.points.push(covered);
    this.#latest = { sweeper, last, finding };
  }

  async findingFor(
    { threat, cause, site, judgement }: Fault,
    exampleOf: () => Promise<Example>,
  ): Promise<Finding> {
    const key = [judgement.verdict, cause, site && placeOf(site)].join('\n');
    const alike = [...this.#byKey.values()].filter(({ verdict }) => verdict === judgement.verdict);
    const known =
      this.#byKey.get(key) ?? (alike.length >= MAX_FINDINGS_PER_VERDICT ? alike.at(-1) : undefined);
    if (known) {
      if (!known.threats.includes(threat)) known.threats.push(threat);
      return known;
    }
    const example = await exampleOf();
    const replay = replayCode(
      example,
      this.options,
      this.searchName === 'interleave' ? 'programs' : 'program',
    );
    const id = idOf(cause, site, [new FinalTree(example.scheduler.start), example.nearer.tree]);
    const finding = { id, ...explain(cause, judgement, example), site, threats: [threat], replay };
    this.#byKey.set(key, finding);
    this.options.onFinding?.(finding);
    return finding;
  }

  #siteAt({ survey }: Sweeper, point: number, call = survey.points[point].call?.line): CallSite {
    return {
      call: call ?? `call ${point}`,
      frames: framesOf(survey.points[point].origin, this.options.mapFrame),
    };
  }

  #rootOf(sweeper: Sweeper, shownAt: number, cause: Cause): CallSite {
    const ways = rootCalls[cause];
    // A failed call may be the root itself, but a kill comes before its call.
    const last = sweeper.actions.some((action) => 'kill' in action) ? shownAt - 1 : shownAt;
    const isRoot = (call: SurveyedPoint, at: number): boolean => at <= last && does(call, ways!);
    const root = ways ? sweeper.survey.points.findLastIndex(isRoot) : -1;
    return this.#siteAt(sweeper, root === -1 ? shownAt : root);
  }

  /** The calls inside a stretch have nothing to do with the action, so those at its ends are shown. */
  async #sitesAround(
    sweeper: Sweeper,
    first: number,
    point: number,
  ): Promise<Pick<Finding, 'before' | 'after'>> {
    const { scheduler, survey, actions } = sweeper;
    const before = first > 0 ? this.#siteAt(sweeper, first - 1) : null;
    if (actions.some((action) => 'kill' in action)) {
      return {
        before,
        after: this.#siteAt(
          sweeper,
          point,
          `${survey.points[point].call?.name ?? 'a call'}, never made`,
        ),
      };
    }
    // Run again to see what the call returned this time, and no further.
    const placed = actions.map((action) => ({ before: point, action }));
    const stop = { before: point + 1, action: { kill: true } as const };
    const { trace } = await scheduler.run({ actions: [...placed, stop] });
    const [next] = callsOf(trace, point, point + 1);
    return { before, after: this.#siteAt(sweeper, point, next?.line) };
  }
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
): Omit<Finding, 'id' | 'site' | 'threats' | 'replay'> {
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
    ...{ verdict: judgement.verdict, cause, ...causes[cause], story: storyOf(judgement, example) },
    ...{ actions, point, schedule, points: [], platform: start.platform.name, seed },
    ...{ before, meanwhile, after, exitCode, trap, cutOff, nearer: nearer.name },
    output: outputs.join('\n'),
    // How far an endless run got means nothing.
    files:
      judgement.verdict === 'hang' ? [] : diffTrees(nearer.tree, result.tree, judgement.damaged),
    stderr: processes.map((one) => new TextDecoder().decode(one?.stderr)).join(''),
  };
}

function storyOf({ verdict, damaged, checkFailure }: CheckedJudgement, example: Example): string {
  const { setting, result, nearer } = example;
  const { processes, errors, arePeers } = result;
  const isOrder = nearer.name !== 'undisturbed';
  const { otherwise = isOrder ? 'if that comes before the run or after it' : 'undisturbed' } =
    example;
  const failed = processes.findIndex((one) => one?.exitCode === result.exitCode);
  const who = !arePeers ? 'the program' : result.exitCode === 0 ? 'each' : `process ${failed + 1}`;
  const opening =
    result.trap === 'killed'
      ? 'The program was killed'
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
  if (checkFailure !== null) notes.push(`Your check failed: ${checkFailure}`);

  const [path, ...others] = damaged;
  let sequel = '';
  if (path !== undefined) {
    const wrong = isOrder
      ? `holds what it never does ${otherwise}`
      : 'has neither its old contents nor its new';
    const more = others.length > 0 ? ` ${counted(others.length, 'more path')} suffered too.` : '';
    notes.unshift(`Now ${path} ${result.tree.entries.has(path) ? wrong : 'is missing'}.${more}`);
  } else if (verdict === 'silent' && !example.notes?.length)
    sequel = `, and a result that it never has ${otherwise}`;
  else if (verdict === 'spurious') sequel = `, although it succeeds ${otherwise}`;
  return [`${opening}${sequel}.`, ...notes].join(' ');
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
