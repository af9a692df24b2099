// What a fault leads to beyond the run that it befalls: the next start, and the data that a cut takes with it.
import { escapeName } from '../../fs/index.ts';
import { traceFully } from '../../fs/scheduling.ts';
import { complaintIn, describeEnding, errnoOf, isCrash, isFault } from '../../process/index.ts';
import type { Action } from '../../process/index.ts';
import { equalBytes } from '../../text/index.ts';
import { FinalTree, holdsSame } from '../judge/final-tree.ts';
import type { Judgement } from '../judge/judge.ts';
import { endedOf, type Ended, type Result } from '../judge/result.ts';
import { isFinding } from '../judge/verdicts.ts';
import { crossesDevices, historyOf, type History } from './history.ts';
import type { Scheduler } from './scheduler.ts';
import type { Survey } from './survey.ts';

/** A run on the files that another has left, a day later. */
interface NextStart extends Ended {
  readonly tree: FinalTree;
  /** The paths that it named, the latest first. */
  readonly paths: readonly string[];
  readonly hasWritten: boolean;
}

/** A run and its verdict. After a crash with a `recover` program, it has the files that this left. */
export interface Judged {
  readonly result: Result;
  readonly judgement: Judgement;
}

const known = new WeakMap<Survey, Aftermath>();

export class Aftermath {
  /** Why next starts prove nothing, once that is known. */
  obstacle: string | undefined;
  readonly #history: History;
  /** By the digest of the tree that they begin on. */
  readonly #starts = new Map<string, NextStart>();

  private constructor(
    private readonly scheduler: Scheduler,
    private readonly survey: Survey,
  ) {
    this.#history = historyOf(scheduler, survey);
  }

  static of(scheduler: Scheduler, survey: Survey): Aftermath {
    if (!known.has(survey)) known.set(survey, new Aftermath(scheduler, survey));
    return known.get(survey)!;
  }

  /** Completes what `judge` says of a run that had these actions at this point. */
  async judge(
    given: Result,
    actions: readonly Action[],
    point: number,
    judge: (result: Result) => Judgement,
  ): Promise<Judged> {
    const { trial, repeats, points } = this.survey;
    const hasCrashed = actions.some(isCrash) && given.trap === 'killed';
    if (!actions.every(isFault) || trial.exitCode !== 0 || !repeats)
      return { result: given, judgement: judge(given) };

    const next = hasCrashed ? await this.#startAfter(given.tree) : undefined;
    const isRecovered = next?.exitCode === 0 && this.scheduler.recovery !== undefined;
    const result = isRecovered ? { ...given, tree: next.tree } : given;
    let judgement = judge(result);
    const spent = isFinding(judgement.verdict) ? [] : this.#spentSources(result, point);
    if (spent.length > 0) judgement = { verdict: 'damage', damaged: spent };
    const isExdev = actions.some((action) => errnoOf(action) === 'EXDEV');
    if (isExdev && judgement.verdict === 'reported' && crossesDevices(points[point]))
      judgement = { verdict: 'spurious', damaged: [] };

    if (judgement.verdict === 'damage' && !this.scheduler.recovery)
      judgement = { ...judgement, isRepaired: await this.#isRepaired(result, judgement.damaged) };
    if (next && !isFinding(judgement.verdict))
      judgement = (await this.#judgeStart(next, given.tree)) ?? judgement;
    return { result, judgement };
  }

  /** Nothing, unless it succeeds on both the starting and the finished tree. */
  async #startAfter(tree: FinalTree): Promise<NextStart | undefined> {
    const { recovery } = this.scheduler;
    for (const whole of recovery
      ? [this.#history.start, this.#history.final]
      : [this.#history.final]) {
      const run = await this.#startOn(whole);
      if (run.exitCode === 0) continue;
      const who = recovery ? 'with no crash the recover program' : 'after a whole run it';
      this.obstacle = `The next start was not tried, since ${who} ${describeFailure(run)}.`;
      return undefined;
    }
    return this.#startOn(tree);
  }

  async #startOn({ digest, fs }: FinalTree): Promise<NextStart> {
    if (this.#starts.has(digest)) return this.#starts.get(digest)!;
    const paths: string[] = [];
    let hasWritten = false;
    const trial = await this.scheduler.runNextStart(fs, (machine) =>
      traceFully(machine.fs, ({ uses, writes }) => {
        hasWritten ||= writes.length > 0;
        for (const { path } of uses) if (path !== undefined) paths.push(escapeName(path));
      }),
    );
    const tree = new FinalTree(trial.tree.copy());
    const run = { ...endedOf(trial), tree, paths: paths.toReversed(), hasWritten };
    this.#starts.set(digest, run);
    return run;
  }

  async #judgeStart(next: NextStart, left: FinalTree): Promise<Judgement | undefined> {
    const wholes = [this.#history.start, this.#history.final];
    const path = next.paths.find((path) =>
      wholes.every(({ entries }) => !holdsSame(entries.get(path), left.entries.get(path))),
    );
    const told = (verdict: Judgement['verdict'], what: string): Judgement => ({
      ...{ verdict, damaged: [] },
      nextStart: { note: `A day later ${what}.`, stderr: next.stderr, path },
    });
    const who = this.scheduler.recovery ? 'the recover program' : 'the next start';
    if (next.exitCode !== 0)
      return told(next.cutOff ? 'hang' : 'spurious', `${who} ${describeFailure(next)}`);

    const isLeftOver = path !== undefined && wholes.every(({ entries }) => !entries.has(path));
    if (!isLeftOver || next.tree.digest !== left.digest || this.scheduler.recovery)
      return undefined;
    const usual = [await this.#startOn(wholes[0]), await this.#startOn(wholes[1])];
    const isUnlike = ({ hasWritten, stdout }: NextStart): boolean =>
      hasWritten && (!next.hasWritten || !equalBytes(stdout, next.stdout));
    return usual.every(isUnlike)
      ? told('silent', `${who} met ${path}, and did nothing`)
      : undefined;
  }

  /** It must always write the same there, or what it writes after the loss is right only by chance. */
  async #isRepaired({ tree }: Result, damaged: readonly string[]): Promise<boolean> {
    for (const before of [this.#history.final, tree]) {
      const { exitCode, tree: after } = await this.#startOn(before);
      const isRight = (path: string): boolean =>
        holdsSame(after.entries.get(path), this.#history.final.entries.get(path));
      if (exitCode !== 0 || !damaged.every(isRight)) return false;
    }
    return true;
  }

  /** Starting files that were read, turned into another file and removed, where a cut has taken that other. */
  #spentSources({ lost = [], tree }: Result, point: number): string[] {
    const history = this.#history;
    const finished = new Map(
      [...this.#history.final.entries.values()].map((entry) => [entry.ino, entry]),
    );
    const writes = lost.flatMap((path) => {
      const entry = tree.entries.get(path);
      const whole = entry && finished.get(entry.ino);
      return whole && !holdsSame(whole, entry) && !history.isLog(path)
        ? history.writesTo(entry.ino)
        : [];
    });
    return [...(writes.length > 0 ? history.touchedEntries() : [])].flatMap(([path, , touches]) => {
      const read = touches.find(({ how, worked }) => how === 'read' && worked);
      const removal = touches.find(({ how, worked }) => how === 'remove' && worked);
      if (!read || !removal || removal.point >= point || tree.entries.has(path)) return [];
      return writes.some((at) => read.point < at && at < removal.point) ? path : [];
    });
  }
}

/** Completes "the program …". */
export function describeFailure(run: Ended): string {
  const complaint = run.cutOff ? '' : complaintIn(run.stderr);
  return `${describeEnding(run, run.cutOff !== null)}${complaint && `, saying “${complaint}”`}`;
}
