import { hashOf } from '../../../fs/scheduling.ts';
import type { Ending } from '../../../process/index.ts';
import { equalBytes } from '../../../text/index.ts';
import type { CheckedJudgement } from '../../judge/check.ts';
import type { TreeChange } from '../../judge/final-tree.ts';
import type { Judge } from '../../judge/judge.ts';
import type { Result } from '../../judge/result.ts';
import { verdictAlone, type Verdict } from '../../judge/verdicts.ts';
import type { Judged } from '../aftermath.ts';
import type { Search } from '../search.ts';

/** One way that the runs of a sweep ended: the same exit, output, final tree and verdict. */
export interface Outcome extends Ending {
  /** Its standard output. */
  readonly stdout: Uint8Array;
  /** Its standard error. */
  readonly stderr: Uint8Array;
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

export interface JudgedOutcome {
  readonly index: number;
  readonly outcome: Outcome;
  readonly judgement: CheckedJudgement;
}

const MAX_CHANGES = 20;

/** Groups the runs of a sweep, and has each group judged once. */
export class Outcomes {
  readonly list: Outcome[] = [];
  /** The output that the list holds. */
  bytes = 0;
  readonly #byKey = new Map<string, JudgedOutcome>();
  readonly #changesByTree = new Map<string, TreeChange[]>();

  constructor(
    private readonly reference: Result,
    private readonly search: Search,
  ) {}

  get undisturbed(): Outcome {
    const verdict = verdictAlone(this.reference);
    return this.#describe(this.reference, { verdict, damaged: [], checkFailure: null });
  }

  async outcomeOf({ result, judgement: unchecked }: Judged, judge: Judge): Promise<JudgedOutcome> {
    const { exitCode, trap, cutOff, stdout, stderr, tree } = result;
    this.search.allow(unchecked);
    // How far an endless run had got means nothing, so all that met the same limit are one outcome.
    const run = cutOff ?? [exitCode, trap, tree.digest, hashOf(stdout), hashOf(stderr)];
    const key = [unchecked.verdict, run].join();
    if (this.#byKey.has(key)) return this.#byKey.get(key)!;

    const judgement = await this.search.settle(result, unchecked, this.search.options.check);
    const outcome = this.#describe(result, judgement, judge.orders[0].tree);
    const judged = { index: this.list.push(outcome) - 1, outcome, judgement };
    this.#byKey.set(key, judged);
    this.bytes += stdout.length + stderr.length;
    return judged;
  }

  /** Had the action come just after the program, the tree would be `expected`. */
  #describe(
    result: Result,
    { verdict, checkFailure }: CheckedJudgement,
    expected = this.reference.tree,
  ): Outcome {
    const { exitCode, trap, cutOff, stdout, stderr, tree } = result;
    const { reference } = this;
    const bothEndless = cutOff !== null && cutOff === reference.cutOff;
    const differs = {
      exit: exitCode !== reference.exitCode || trap !== reference.trap,
      output: !bothEndless && !hasSameOutput(result, reference),
      tree:
        !bothEndless && tree.digest !== reference.tree.digest && tree.digest !== expected.digest,
    };
    if (differs.tree && !this.#changesByTree.has(tree.digest)) {
      this.#changesByTree.set(tree.digest, tree.changesFrom(expected).slice(0, MAX_CHANGES));
    }
    return {
      ...{ exitCode, trap, cutOff, stdout, stderr, points: [], tree: tree.digest, differs },
      changes: differs.tree ? this.#changesByTree.get(tree.digest)! : [],
      verdict,
      dangerous: verdict === 'damage' || verdict === 'silent',
      checkFailure,
    };
  }
}

type Streams = Pick<Outcome, 'stdout' | 'stderr'>;

function hasSameOutput(a: Streams, b: Streams): boolean {
  return equalBytes(a.stdout, b.stdout) && equalBytes(a.stderr, b.stderr);
}
