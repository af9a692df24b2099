import { hashOf } from '../../../fs/scheduling.ts';
import type { SecondResult } from '../../../process/index.ts';
import { equalBytes } from '../../../text/helpers.ts';
import type { TreeChange } from '../../judge/final-tree.ts';
import type { Judge, Judgement } from '../../judge/judge.ts';
import type { Result } from '../../judge/result.ts';
import { verdictAlone, type Verdict } from '../../judge/verdicts.ts';
import type { Judged } from './aftermath.ts';
import type { Search } from '../search.ts';

/** One way that the runs of a sweep ended: the same exit, output, final tree and verdict. */
export interface Outcome extends SecondResult {
  /** The points at which the action led here, in order. */
  readonly points: number[];
  /** The digest of its final tree. */
  readonly tree: string;
  /** What differs from the undisturbed run. The action's own change to the tree does not count. */
  readonly differs: { readonly exit: boolean; readonly output: boolean; readonly tree: boolean };
  /** Up to 20 names by which its tree differs. */
  readonly changes: readonly TreeChange[];
  /** What it amounts to. */
  readonly verdict: Verdict;
  /** Whether the verdict is `damage` or `silent`. */
  readonly dangerous: boolean;
  /** Why the sweep's `check` failed here, or null. */
  readonly checkFailure: string | null;
}

interface JudgedOutcome {
  readonly outcomeIndex: number;
  readonly outcome: Outcome;
  readonly judgement: Judgement;
}

const MAX_CHANGES = 20;

/** Groups the runs of a sweep, and has each group judged once. */
export class Outcomes {
  readonly list: Outcome[] = [];
  /** The output that the list holds. */
  bytes = 0;
  readonly #byKey = new Map<string, JudgedOutcome>();

  constructor(
    private readonly reference: Result,
    private readonly search: Search,
  ) {}

  get undisturbed(): Outcome {
    const verdict = verdictAlone(this.reference);
    return this.#describe(this.reference, { verdict, damaged: [] });
  }

  async outcomeOf({ result, judgement: unchecked }: Judged, judge: Judge): Promise<JudgedOutcome> {
    const { exitCode, trap, cutOff, stdout, stderr, tree } = result;
    // How far an endless run had got means nothing, so all that met the same limit are one outcome.
    const run = cutOff ?? [exitCode, trap, tree.digest, hashOf(stdout), hashOf(stderr)];
    const key = [unchecked.verdict, run].join();
    const known = this.#byKey.get(key);
    // The user's check sees each outcome once.
    const check = known ? undefined : this.search.options.check;
    const judgement = await this.search.settle(result, unchecked, check);
    if (known) return known;
    const outcome = this.#describe(result, judgement, judge.standard.orders[0].tree);
    const judged = { outcomeIndex: this.list.push(outcome) - 1, outcome, judgement };
    this.#byKey.set(key, judged);
    this.bytes += stdout.length + stderr.length;
    return judged;
  }

  /** Had the action come just after the program, the tree would be `expected`. */
  #describe(result: Result, judgement: Judgement, expected = this.reference.tree): Outcome {
    const { exitCode, trap, cutOff, stdout, stderr, tree } = result;
    const { verdict, checkFailure = null } = judgement;
    const { reference } = this;
    const hasEnd = cutOff === null || cutOff !== reference.cutOff;
    const differs = {
      exit: exitCode !== reference.exitCode || trap !== reference.trap,
      output:
        hasEnd && !(equalBytes(stdout, reference.stdout) && equalBytes(stderr, reference.stderr)),
      tree: hasEnd && tree.digest !== reference.tree.digest && tree.digest !== expected.digest,
    };
    const changes = differs.tree ? tree.changesFrom(expected).slice(0, MAX_CHANGES) : [];
    const dangerous = verdict === 'damage' || verdict === 'silent';
    const run = { exitCode, trap, cutOff, stdout, stderr, tree: tree.digest };
    return { ...run, points: [], differs, changes, verdict, dangerous, checkFailure };
  }
}
