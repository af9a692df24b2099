// What a fault leads to after its own run: the next start, and the files that a power cut takes with it.
import { escapeName, type Footprint } from '../../../fs/index.ts';
import { traceFully } from '../../../fs/scheduling.ts';
import { describeFailure, errnoOf, isCrash, isFault, type Action } from '../../../process/index.ts';
import { equalBytes } from '../../../text/helpers.ts';
import type { ChosenAction } from '../../judge/allowances.ts';
import { holdsSame, type FinalTree } from '../../judge/final-tree.ts';
import { crossesDevices, does } from '../../judge/history.ts';
import type { Judge, Judgement } from '../../judge/judge.ts';
import type { Result } from '../../judge/result.ts';
import { isFinding, type Verdict } from '../../judge/verdicts.ts';
import type { Survey } from '../survey.ts';

/** A run on the files that another has left, a day later. */
interface NextStart extends Result {
  /** The paths that it named, in order. */
  readonly paths: readonly string[];
  readonly hasWritten: boolean;
}

/** A run and its verdict. After a crash with a `recover` program, it has the files that this left. */
export interface Judged {
  readonly result: Result;
  readonly judgement: Judgement;
}

export class Aftermath {
  /** Why next starts prove nothing, once that is known. */
  obstacle: string | undefined;
  /** By the digest of the tree that they begin on. */
  readonly #starts = new Map<string, NextStart>();

  constructor(private readonly survey: Survey) {}

  /** Completes what the judge says of a run that had these actions at this point. */
  async judge(
    judge: Judge,
    given: Result,
    actions: readonly Action[],
    point: number,
    chosen?: ChosenAction,
  ): Promise<Judged> {
    const { trial, repeats, points } = this.survey;
    if (!actions.every(isFault) || trial.exitCode !== 0 || !repeats)
      return { result: given, judgement: judge.judge(given, chosen) };

    const hasCrashed = actions.some(isCrash) && given.trap === 'killed';
    const next = hasCrashed ? await this.#startAfter(given.tree) : undefined;
    const result = next?.exitCode === 0 && this.#recovers ? { ...given, tree: next.tree } : given;
    let judgement = judge.judge(result, chosen);
    const spent = isFinding(judgement.verdict) ? [] : this.#spentSources(result, point);
    if (spent.length > 0) judgement = { verdict: 'damage', damaged: spent };
    // Where /tmp is another device, this call fails every time, so reporting that is not enough.
    const isExdev = actions.some((action) => errnoOf(action) === 'EXDEV');
    if (
      isExdev &&
      judgement.verdict === 'reported' &&
      points[point]?.footprints.some(crossesDevices)
    )
      judgement = { verdict: 'spurious', damaged: [] };

    if (judgement.verdict === 'damage' && !this.#recovers && spent.length === 0)
      judgement = { ...judgement, isRepaired: await this.#isRepaired(result, judgement.damaged) };
    if (next && !isFinding(judgement.verdict))
      judgement = (await this.#judgeStart(next, given.tree)) ?? judgement;
    return { result, judgement };
  }

  get #recovers(): boolean {
    return this.survey.scheduler.shared.recovery !== undefined;
  }

  /** Nothing, unless it succeeds on both the starting and the finished tree. */
  async #startAfter(tree: FinalTree): Promise<NextStart | undefined> {
    const { start, final } = this.survey.history;
    for (const whole of this.#recovers ? [start, final] : [final]) {
      const run = await this.#startOn(whole);
      if (run.exitCode === 0) continue;
      const who = this.#recovers ? 'with no crash the recover program' : 'after a whole run it';
      this.obstacle = `The next start was not tried, since ${who} ${describeFailure(run)}.`;
      return undefined;
    }
    return this.#startOn(tree);
  }

  async #startOn(tree: FinalTree): Promise<NextStart> {
    if (this.#starts.has(tree.digest)) return this.#starts.get(tree.digest)!;
    const seen = { paths: [] as string[], hasWritten: false };
    function note({ uses, writes }: Footprint): void {
      seen.hasWritten ||= writes.length > 0;
      for (const { path } of uses) if (path !== undefined) seen.paths.push(escapeName(path));
    }
    const trial = await this.survey.scheduler.runNextStart(tree, ({ fs }) => traceFully(fs, note));
    const run = { ...trial, ...seen };
    this.#starts.set(tree.digest, run);
    return run;
  }

  async #judgeStart(next: NextStart, left: FinalTree): Promise<Judgement | undefined> {
    const { start, final } = this.survey.history;
    const path = next.paths.findLast((path) =>
      [start, final].every(({ entries }) => !holdsSame(entries.get(path), left.entries.get(path))),
    );
    const told = (verdict: Verdict, what: string): Judgement => {
      const note = `A day later ${this.#recovers ? 'the recover program' : 'the next start'} ${what}.`;
      return { verdict, damaged: [], nextStart: { note, stderr: next.stderr, path } };
    };
    if (next.exitCode !== 0) return told(next.cutOff ? 'hang' : 'spurious', describeFailure(next));

    // It may also meet a stale lock, and quietly leave out the work that it otherwise always does.
    const isLeftOver = path !== undefined && !start.entries.has(path) && !final.entries.has(path);
    if (!isLeftOver || next.tree.digest !== left.digest || this.#recovers) return undefined;
    const usual = [await this.#startOn(start), await this.#startOn(final)];
    const isUnlike = ({ hasWritten, stdout }: NextStart): boolean =>
      hasWritten && (!next.hasWritten || !equalBytes(stdout, next.stdout));
    return usual.every(isUnlike) ? told('silent', `met ${path}, and did nothing`) : undefined;
  }

  /** A start after a whole run must write the same there too, or the repair is right only by chance. */
  async #isRepaired({ tree }: Result, damaged: readonly string[]): Promise<boolean> {
    const { kept, final } = this.survey.history;
    if (kept.lostIn(tree).length > 0) return false;
    for (const before of [final, tree]) {
      const { exitCode, tree: after } = await this.#startOn(before);
      const isRight = (path: string): boolean =>
        holdsSame(after.entries.get(path), final.entries.get(path));
      if (exitCode !== 0 || !damaged.every(isRight)) return false;
    }
    return true;
  }

  /** Starting files that were read, turned into a new file and removed, where the power cut took the new file. */
  #spentSources({ lost = [], tree }: Result, point: number): string[] {
    if (lost.length === 0) return [];
    const { history } = this.survey;
    const finished = new Map([...history.final.entries.values()].map((one) => [one.ino, one]));
    const writes = lost.flatMap((path) => {
      const entry = tree.entries.get(path);
      const whole = entry && finished.get(entry.ino);
      const isSpoilt = whole && !holdsSame(whole, entry) && !history.isLog(path);
      return isSpoilt ? history.writesTo(entry.ino) : [];
    });
    return [...history.touchedEntries()].flatMap(([path, , touches]) => {
      const [read, removal] = [touches.find(does('read')), touches.find(does('remove'))];
      if (!read || !removal || removal.point >= point || tree.entries.has(path)) return [];
      return writes.some((at) => read.point < at && at < removal.point) ? path : [];
    });
  }
}
