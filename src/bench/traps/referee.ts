// Watches the first calls of each case for the mistakes that give a confident wrong verdict.
import type { Case } from '../case.ts';
import { toDigits } from '../format.ts';
import type { CallWatcher, WatchedCall } from '../measure/case-runner.ts';
import type { Batch } from '../measure/timing.ts';
import type { Settings } from '../options.ts';
import type { CaseResult, Warning } from '../result.ts';
import { isListOfPromises, mostlyLeaveWorkBehind, watchHostWork } from './loose-work.ts';
import {
  isPartial,
  isSameOutline,
  outlineOf,
  preview,
  steadyAnswer,
  type Example,
  type Outline,
} from './outline.ts';
import { DataWatcher, SharedScope } from './shared-data.ts';

/** It takes three calls to tell "the first call differs" from "every call differs". */
export const WATCHED_CALLS = 3;

const freshInput =
  'Make new input before each call, with ' +
  '`suite.add(name, ({ input }) => …, { setupEach: () => makeInput() })`. ' +
  "If the change is meant, give the suite `{ allow: ['changed-input'] }`.";

/** All sizes of a sweep go by one name, so that they get the same words. */
const nameOf = ({ case: { name, sweep } }: CaseWatch): string => `“${sweep?.name ?? name}”`;

/** What was seen of one case. */
export class CaseWatch implements CallWatcher {
  readonly case: Case;
  readonly data: DataWatcher;
  /** Whether it changes data outside the timing, as it should. */
  restoresData: boolean;
  /** One from the watched calls, or several for a list of inputs. */
  examples: Example[] = [];
  /** How many times quicker a repeated input is, or 0 if that is not telling. */
  repeatGain = 0;
  #firstInput: Outline | undefined;
  /** What each watched call returned. */
  readonly #answers: Outline[] = [];
  readonly #settings: Settings;
  readonly #hasList: boolean;
  #variesItself: boolean;
  #callsThatLeftWork = 0;
  #returnsPromises = false;
  #countHostWork: ((wasAsync: boolean) => number) | undefined;

  constructor(benchCase: Case, scope: SharedScope, settings: Settings) {
    this.case = benchCase;
    this.restoresData = benchCase.setupEach !== undefined;
    this.data = new DataWatcher(scope, this.restoresData);
    this.#settings = settings;
    const inputs = Array.from(benchCase.inputs ?? []);
    this.#hasList = inputs.some((input) => !Object.is(input, inputs[0]));
    this.#variesItself = String(benchCase.body).includes('Math.random(');
  }

  get inputKind(): CaseResult['input'] {
    if (this.#hasList) return 'list';
    if (this.case.setupEach) return 'fresh';
    return this.#variesItself || this.data.keepsMoving ? 'changing' : 'same';
  }

  beforeCall(input: unknown): void {
    if (this.#watchesData) this.data.beforeCall(input);
    this.#firstInput ??= outlineOf(input);
    this.#countHostWork = watchHostWork();
  }

  afterCall({ result, isAsync, controlsTimer }: WatchedCall): void {
    if (this.stopCounting(isAsync) > 0) this.#callsThatLeftWork++;
    this.#returnsPromises ||= isListOfPromises(result);
    const answer = outlineOf(result);
    this.#answers.push(answer);
    this.#variesItself ||= !isSameOutline(this.#answers[0], answer);
    if (!this.#hasList && !this.#returnsPromises) {
      this.examples = [{ input: this.#firstInput!, answer: steadyAnswer(this.#answers) }];
    }
    // A case that pauses its timer does so to restore its data.
    this.restoresData ||= controlsTimer;
    if (!this.#watchesData || controlsTimer) return;
    this.data.afterCall(result);
    if (!this.#hasList) this.data.judgeAnswers(this.#answers);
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

  /** Its answers beside those of another case, for the inputs that both were given. */
  answersBeside(other: CaseWatch): { input: Outline; mine: Outline; theirs: Outline }[] {
    if (this.case.sweep?.size !== other.case.sweep?.size) return [];
    return this.examples.flatMap(({ input, answer: mine }, at) => {
      const theirs = other.examples[at]?.answer;
      const isAlike = mine && theirs && isSameOutline(input, other.examples[at].input);
      return isAlike ? { input, mine, theirs } : [];
    });
  }
}

/** Holds the watches of a run, since one case's mistake can spoil the figure of another. */
export class Referee {
  readonly watches: readonly CaseWatch[];
  #faultsTold = 0;

  constructor(cases: readonly Case[], settings: Settings) {
    const scopes = new Map<Case['watch'], SharedScope>();
    for (const { watch } of cases) {
      scopes.set(watch, new SharedScope(() => ({ ...settings.watch?.(), ...watch?.() })));
    }
    this.watches = cases.map((each) => new CaseWatch(each, scopes.get(each.watch)!, settings));
  }

  /** Whether a case has been caught changing data since this was last asked. */
  hasNewFault(): boolean {
    const told = this.#faultsTold;
    this.#faultsTold = this.watches.filter(({ data }) => data.fault).length;
    return this.#faultsTold > told;
  }

  /** Call it when timing is over. A change after the watched calls can't be traced to one case. */
  lookForLateChanges(): void {
    if (this.watches.some(({ restoresData, data }) => restoresData || data.fault)) return;
    for (const { data } of this.watches) data.lookForLateChanges();
  }

  *warningsFor(watch: CaseWatch, batches: readonly Batch[]): Generator<Warning> {
    const changed = this.#changedInput(watch);
    if (changed) yield changed;
    const loose = watch.looseWork(batches);
    const advice = 'Await it or return it, with `Promise.all` for several.';
    if (loose)
      yield { code: 'unawaited-work', message: `${loose}, so its time is left out. ${advice}` };
    if (watch.repeatGain) {
      const message =
        `It seems to remember its answers: it is at least ${toDigits(watch.repeatGain, 2)}× slower ` +
        'when its input varies than when that repeats. Its figure is for input that varies.';
      yield { code: 'remembers-answers', message };
    }
    // Cases that were given different data have every reason to disagree.
    if (!changed) yield* this.#differentResults(watch);
  }

  #changedInput(watch: CaseWatch): Warning | undefined {
    const culprit = [watch, ...this.watches].find(
      ({ data }) => data.fault && (data === watch.data || data.spoils(watch.data)),
    );
    if (!culprit?.data.fault) return undefined;
    const { verb, path, isLate } = culprit.data.fault;
    const cause = `${isLate ? 'a case' : nameOf(culprit)} ${verb} \`${path}\``;
    const message = `${cause[0].toUpperCase()}${cause.slice(1)}, so later calls are given changed data. ${freshInput}`;
    return { code: 'changed-input', message, cause };
  }

  /** Each case is held to the first that was given the same input. */
  #differentResults(watch: CaseWatch): Warning[] {
    const earlier = this.watches.slice(0, this.watches.indexOf(watch));
    const first = earlier.find((other) => watch.answersBeside(other).length > 0);
    if (!first) return [];
    const answers = watch.answersBeside(first);
    const odd = answers.find(({ mine, theirs }) => !isSameOutline(mine, theirs));
    if (!odd && !answers.some(({ mine }) => isPartial(mine))) return [];
    if (!odd) {
      const message = `Its result is too large to compare whole. As far as it was read, it equals that of ${nameOf(first)}.`;
      return [{ code: 'partly-compared', message }];
    }
    const [ours, other] = [preview(odd.mine), preview(odd.theirs)];
    const values = ours === other ? 'though they begin alike' : `\`${ours}\` against \`${other}\``;
    const given = watch.inputKind === 'list' ? ` for \`${preview(odd.input)}\`` : '';
    const message =
      `Returns a different value from ${nameOf(first)}${given}, ${values}. ` +
      'They may not be doing the same job.';
    return [{ code: 'different-results', message }];
  }
}
