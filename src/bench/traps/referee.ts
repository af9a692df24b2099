// Watches the first calls of each case for the mistakes that give a confident wrong verdict.
import type { Case } from '../case.ts';
import type { Batch } from '../measure/batch.ts';
import type { CallWatcher, WatchedCall } from '../measure/case-runner.ts';
import type { Settings } from '../options.ts';
import type { Warning } from '../result.ts';
import { isListOfPromises, mostlyLeaveWorkBehind, watchHostWork } from './loose-work.ts';
import { isSameOutline, outlineOf, preview, type Outline } from './outline.ts';
import { DataWatcher, SharedScope } from './shared-data.ts';

/** Three tell "the first call differs" from "every call differs". */
export const WATCHED_CALLS = 3;

const freshInput =
  'Make new input before each call, with ' +
  '`suite.add(name, ({ input }) => …, { setupEach: () => makeInput() })`. ' +
  "If the change is meant, give the suite `{ allow: ['changed-input'] }`.";

/** What was seen of one case. */
export class CaseWatch implements CallWatcher {
  readonly case: Case;
  readonly data: DataWatcher;
  /** Whether it changes data outside the timing, as it should. */
  restoresData: boolean;
  /** What each watched call was given, and what it returned. */
  readonly #inputs: Outline[] = [];
  readonly #answers: Outline[] = [];
  readonly #settings: Settings;
  #callsThatLeftWork = 0;
  #returnsPromises = false;
  #countHostWork: ((wasAsync: boolean) => number) | undefined;

  constructor(benchCase: Case, scope: SharedScope, settings: Settings) {
    this.case = benchCase;
    this.restoresData = benchCase.setupEach !== undefined;
    this.data = new DataWatcher(scope, this.restoresData);
    this.#settings = settings;
  }

  beforeCall(input: unknown): void {
    if (this.#watchesData) this.data.beforeCall(input);
    this.#inputs.push(outlineOf(input));
    this.#countHostWork = watchHostWork();
  }

  afterCall({ result, isAsync, controlsTimer }: WatchedCall): void {
    if (this.stopCounting(isAsync) > 0) this.#callsThatLeftWork++;
    this.#returnsPromises ||= isListOfPromises(result);
    this.#answers.push(outlineOf(result));
    // A case that pauses its timer does so to restore its data.
    this.restoresData ||= controlsTimer;
    if (!this.#watchesData || controlsTimer) return;
    this.data.afterCall(result);
    this.data.judgeAnswers(this.#answers);
  }

  /** Puts the host's functions back, which a call that throws or never ends would not. */
  stopCounting(wasAsync = true): number {
    const count = this.#countHostWork?.(wasAsync) ?? 0;
    this.#countHostWork = undefined;
    return count;
  }

  get #watchesData(): boolean {
    return !this.#settings.allow?.includes('changed-input');
  }

  /** Whether every call left a timer or a request behind. Millions more would swamp the host. */
  get floodsHost(): boolean {
    const isAllowed = this.#settings.allow?.includes('unawaited-work');
    return !isAllowed && this.#callsThatLeftWork === WATCHED_CALLS;
  }

  /** Why work was left out of the case's time, if it was. */
  looseWork(batches: readonly Batch[]): string | undefined {
    if (this.#returnsPromises) return 'Returns an array of promises that nobody waits for';
    const isEveryCall = this.#callsThatLeftWork === this.#answers.length;
    const isLoose = (isEveryCall && this.#answers.length > 1) || mostlyLeaveWorkBehind(batches);
    return isLoose ? 'Starts async work that nobody waits for' : undefined;
  }

  /** What the case returns, if that is something and is the same every time. */
  get answer(): Outline | undefined {
    const [first] = this.#answers;
    if (!first || first[0] === undefined || this.#returnsPromises) return undefined;
    return this.#answers.every((other) => isSameOutline(first, other)) ? first : undefined;
  }

  hasSameInputAs(other: CaseWatch): boolean {
    const [mine, theirs] = [this.#inputs[0], other.#inputs[0]];
    return this.case.sweep?.size === other.case.sweep?.size && isSameOutline(mine, theirs);
  }
}

/** Holds the watches of a run, since one case's mistake can spoil the figure of another. */
export class Referee {
  readonly watches: readonly CaseWatch[];
  #faultsTold = 0;

  constructor(cases: readonly Case[], settings: Settings) {
    const scope = new SharedScope(settings.watch);
    this.watches = cases.map((benchCase) => new CaseWatch(benchCase, scope, settings));
  }

  /** Whether a case has been caught changing data since this was last asked. */
  takeNews(): boolean {
    const told = this.#faultsTold;
    this.#faultsTold = this.watches.filter(({ data }) => data.fault).length;
    return this.#faultsTold > told;
  }

  /** Call it when timing is over. A change that came after the watched calls has no known author. */
  lookForLateChanges(): void {
    if (this.watches.some(({ restoresData, data }) => restoresData || data.fault)) return;
    for (const { data } of this.watches) data.lookForLateChanges();
  }

  warningsFor(watch: CaseWatch, batches: readonly Batch[]): Warning[] {
    const changed = this.#changedInput(watch);
    const loose = watch.looseWork(batches);
    const advice =
      'so its time is left out. Await it or return it, with `Promise.all` for several.';
    return [
      ...(changed ? [changed] : []),
      ...(loose ? [{ code: 'unawaited-work', message: `${loose}, ${advice}` } as const] : []),
      // Cases that were given different data have every reason to disagree.
      ...(changed ? [] : this.#differentResults(watch)),
    ];
  }

  #changedInput(watch: CaseWatch): Warning | undefined {
    const culprit = [watch, ...this.watches].find(
      ({ data }) => data.fault && (data === watch.data || data.spoils(watch.data)),
    );
    if (!culprit?.data.fault) return undefined;
    const { verb, path, isLate } = culprit.data.fault;
    const cause = `${isLate ? 'a case' : `“${culprit.case.name}”`} ${verb} \`${path}\``;
    const message = `${cause[0].toUpperCase()}${cause.slice(1)}, so later calls are given changed data. ${freshInput}`;
    return { code: 'changed-input', message, cause };
  }

  /** Each case is held to the first that was given the same input. */
  #differentResults(watch: CaseWatch): Warning[] {
    const mine = watch.answer;
    const first = mine && this.watches.find((other) => other.answer && other.hasSameInputAs(watch));
    const theirs = first?.answer;
    if (!mine || !theirs || isSameOutline(mine, theirs)) return [];
    const [ours, other] = [preview(mine), preview(theirs)];
    const values = ours === other ? 'though they begin alike' : `\`${ours}\` against \`${other}\``;
    const message =
      `Returns a different value from “${first.case.name}”, ${values}. ` +
      'They may not be doing the same job.';
    return [{ code: 'different-results', message }];
  }
}
