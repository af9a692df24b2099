import type { FileUse } from '../../fs/index.ts';
import { isFault, type Action } from '../../process/actions/action.ts';
import { describeEvent } from './action-words.ts';
import type { CheckedJudgement } from '../judge/check.ts';
import { verdicts, type Order, type Result } from '../judge/judge.ts';
import { formatFrame, framesOf, type StackFrame } from '../../process/frames.ts';
import { callsOf, type Subject } from '../programs/subject.ts';
import type { SearchOptions } from '../search/search.ts';
import { does, type SurveyedPoint } from '../search/survey.ts';
import type { Stretch, Sweeper } from '../search/sweep/sweeper.ts';
import { causeOf, causes, type Cause } from './causes.ts';
import { diffBytes, diffTrees } from './diff.ts';
import type { CallSite, Finding } from './finding.ts';
import { counted, describeEnding } from '../../process/words.ts';

/** Each costs a run to explain. Past this, a further one is counted with the last of its verdict. */
export const MAX_FINDINGS_PER_VERDICT = 25;
/** How many functions tell two places in a program apart. Further out, recursion would. */
const TELLING_FRAMES = 3;

/** These faults show at many calls, and are placed at the earlier one that they go back to. */
const rootCalls: Partial<Record<Cause, FileUse['how'][]>> = {
  'unsafe-rewrite': ['truncate', 'create', 'open', 'remove', 'move'],
  'late-entry': ['list'],
};

/** The run that a finding is shown by. */
interface Example extends Pick<Finding, 'actions' | 'point' | 'before' | 'after'> {
  readonly subject: Subject;
  readonly result: Result;
  readonly nearer: Order;
}

/** Groups the bad runs of a search by their cause, and explains the first of each group. */
export class Findings {
  readonly #byKey = new Map<string, Finding>();
  #latest: { sweeper: Sweeper; last: number; finding: Finding } | undefined;

  /** `isOneGapEach` if each action is tried only within one gap of the program, as `explore` does. */
  constructor(
    private readonly options: SearchOptions,
    private readonly isOneGapEach = false,
  ) {}

  worstFirst(): Finding[] {
    const findings = [...new Set(this.#byKey.values())];
    for (const { points } of findings) {
      for (const point of [...new Set(points.splice(0))].sort((a, b) => a - b)) points.push(point);
    }
    return findings.sort((a, b) => verdicts.indexOf(a.verdict) - verdicts.indexOf(b.verdict));
  }

  async add(
    sweeper: Sweeper,
    { first, last, result }: Stretch,
    judgement: CheckedJudgement,
    knownCause?: Cause,
  ): Promise<void> {
    const { subject, survey, actions } = sweeper;
    // The action could be put off no further than the call that it hurts.
    const point = last;
    const guess = causeOf(actions, judgement, survey.points[point], subject.start, result);
    const cause = guess === 'check' ? guess : (knownCause ?? guess);

    // One gap in the program often spans several calls, and is still one fault.
    const latest = this.#latest;
    const continues =
      latest?.sweeper === sweeper &&
      (this.isOneGapEach || latest.last === first - 1) &&
      !actions.some(isFault) &&
      latest.finding.cause === cause &&
      latest.finding.verdict === judgement.verdict;
    const finding = continues
      ? latest.finding
      : await this.#findingFor(
          cause,
          this.#placeOf(sweeper, point, cause),
          judgement,
          async () => ({
            ...(await this.#sitesAround(sweeper, first, point)),
            ...{ subject, actions, point, result },
            nearer: sweeper.judge.nearest(result),
          }),
        );
    for (let covered = first; covered <= last; covered++) finding.points.push(covered);
    this.#latest = { sweeper, last, finding };
  }

  /** An undisturbed run that goes wrong on another platform, or with another seed. */
  async addUndisturbed(
    cause: Cause,
    judgement: CheckedJudgement,
    run: Pick<Example, 'subject' | 'result' | 'nearer'>,
  ): Promise<void> {
    const example = { ...run, actions: [], point: null, before: null, after: null };
    await this.#findingFor(cause, '', judgement, async () => example);
  }

  async #findingFor(
    cause: Cause,
    place: string,
    judgement: CheckedJudgement,
    exampleOf: () => Promise<Example>,
  ): Promise<Finding> {
    const key = [judgement.verdict, cause, place].join('\n');
    const known = this.#byKey.get(key);
    if (known) return known;
    const alike = [...this.#byKey.values()].filter(({ verdict }) => verdict === judgement.verdict);
    if (alike.length >= MAX_FINDINGS_PER_VERDICT) return alike.at(-1)!;
    const finding = explain(cause, judgement, await exampleOf(), this.options);
    this.#byKey.set(key, finding);
    this.options.onFinding?.(finding);
    return finding;
  }

  #framesAt({ survey }: Sweeper, point: number): StackFrame[] {
    return framesOf(survey.points[point].origin, this.options.mapFrame);
  }

  #placeOf(sweeper: Sweeper, shownAt: number, cause: Cause): string {
    const ways = rootCalls[cause];
    // A failed call may be the root itself, but a kill comes before its call.
    const last = sweeper.actions.some((action) => 'kill' in action) ? shownAt - 1 : shownAt;
    const isRoot = (call: SurveyedPoint, at: number): boolean => at <= last && does(call, ways!);
    const root = ways ? sweeper.survey.points.findLastIndex(isRoot) : -1;
    const point = root === -1 ? shownAt : root;
    const frames = this.#framesAt(sweeper, point).slice(0, TELLING_FRAMES);
    // A line number says enough by itself.
    const telling = frames[0]?.line === undefined ? frames : frames.slice(0, 1);
    return [sweeper.survey.points[point].call?.name, ...telling.map(formatFrame)].join();
  }

  /** The calls inside a stretch have nothing to do with the action, so those at its ends are shown. */
  async #sitesAround(
    sweeper: Sweeper,
    first: number,
    point: number,
  ): Promise<Pick<Finding, 'before' | 'after'>> {
    const { subject, survey, actions } = sweeper;
    const siteAt = (at: number, call = survey.points[at].call?.line): CallSite => ({
      call: call ?? `call ${at}`,
      frames: this.#framesAt(sweeper, at),
    });
    const before = first > 0 ? siteAt(first - 1) : null;
    if (actions.some((action) => 'kill' in action)) {
      return {
        before,
        after: siteAt(point, `${survey.points[point].call?.name ?? 'a call'}, never made`),
      };
    }
    // Run again to see what the call returned this time, and no further.
    const placed = actions.map((action) => ({ before: point, action }));
    const stop = { before: point + 1, action: { kill: true } as const };
    const { trace } = await subject.run({ actions: [...placed, stop] }, survey.trial);
    const [next] = callsOf(trace, point, point + 1);
    return { before, after: siteAt(point, next?.line) };
  }
}

function explain(
  cause: Cause,
  judgement: CheckedJudgement,
  example: Example,
  options: SearchOptions,
): Finding {
  const { seed = 0 } = example.subject.options;
  const { subject, result, nearer, actions, point, before, after } = example;
  const { exitCode, trap, cutOff, deeds } = result;
  const platform = subject.start.platform.name;
  const seconds = deeds.flatMap(({ second }) => second ?? []);
  const secondOutputs = deeds.flatMap(({ second }, index) => {
    const expected = nearer.deeds[index]?.second?.stdout;
    const diff = second && expected && diffBytes(expected, second.stdout);
    return diff ? [`@@ the other process\n${diff}`] : [];
  });
  return {
    verdict: judgement.verdict,
    cause,
    ...causes[cause],
    story: storyOf(cause, judgement, example),
    ...{ actions, point, points: [], platform, seed, before, after, exitCode, trap, cutOff },
    nearer: nearer.name,
    // How far an endless run got means nothing.
    output: cutOff
      ? ''
      : [diffBytes(nearer.stdout, result.stdout), ...secondOutputs].filter(Boolean).join('\n'),
    files: cutOff ? [] : diffTrees(nearer.tree, result.tree, judgement.damaged),
    stderr: [result, ...seconds].map(({ stderr }) => new TextDecoder().decode(stderr)).join(''),
    replay: replayCode(example, options),
  };
}

function storyOf(
  cause: Cause,
  { verdict, damaged, checkFailure }: CheckedJudgement,
  example: Example,
): string {
  const { subject, actions, result, nearer } = example;
  const isKilled = result.trap === 'killed';
  const [setting, usually] =
    actions.length > 0
      ? [`After ${describeEvent(actions)}`, 'undisturbed']
      : cause === 'call-order'
        ? ['When its calls completed in another order', 'in the first']
        : [`On ${subject.start.platform.name}`, 'on its first platform'];
  const opening = isKilled
    ? 'The program was killed'
    : `${setting}, the program ${describeEnding(result, result.cutOff !== null)}`;
  const isOrder = nearer.name !== 'undisturbed';
  const [path, ...others] = damaged;
  const notes = result.deeds.flatMap(({ error, second }, index) => {
    const worked = nearer.deeds[index]?.error === null;
    if (second) return error !== null && worked ? [` Meanwhile ${error}.`] : [];
    // It is worth saying only where the program looks as if all were well.
    if (worked === (error === null) || verdict !== 'silent') return [];
    return [
      worked ? ` The other process failed: ${error}.` : ' The other process succeeded as well.',
    ];
  });
  if (checkFailure !== null) notes.push(` Your check failed: ${checkFailure}`);

  const otherwise = isOrder ? 'if that comes before the run or after it' : usually;
  let sequel = '';
  if (path !== undefined) {
    const wrong = isOrder
      ? `holds what it never does ${otherwise}`
      : 'has neither its old contents nor its new';
    const more = others.length > 0 ? ` ${counted(others.length, 'more path')} suffered too.` : '';
    notes.unshift(` Now ${path} ${result.tree.entries.has(path) ? wrong : 'is missing'}.${more}`);
  } else if (verdict === 'silent') sequel = `, and a result that it never has ${otherwise}`;
  else if (verdict === 'spurious') sequel = `, although it succeeds ${otherwise}`;
  return `${opening}${sequel}.${notes.join('')}`;
}

function replayCode({ subject, actions, point }: Example, options: SearchOptions): string {
  const { seed = 0 } = subject.options;
  const platform = subject.start.platform.name;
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
  return `await replay(program, {\n  ${lines.join(',\n  ')},\n});`;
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
