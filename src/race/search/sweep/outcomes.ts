import { equalBytes } from '../../../text/index.ts';
import type { Ending } from '../../../wasi/engine.ts';
import { applyCheck, type Check, type CheckedJudgement } from '../../judge/check.ts';
import type { TreeChange } from '../../judge/final-tree.ts';
import { verdictAlone, type Judge, type Result, type Verdict } from '../../judge/judge.ts';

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
  readonly #byKey = new Map<string, JudgedOutcome[]>();
  readonly #changesByTree = new Map<string, TreeChange[]>();

  constructor(
    private readonly judge: Judge,
    private readonly reference: Result,
    private readonly check: Check | undefined,
  ) {}

  get undisturbed(): Outcome {
    const verdict = verdictAlone(this.reference);
    return this.#describe(this.reference, { verdict, damaged: [], checkFailure: null });
  }

  async outcomeOf(result: Result): Promise<JudgedOutcome> {
    const { exitCode, trap, cutOff, stdout, stderr, tree } = result;
    const unchecked = this.judge.judge(result);
    // How far an endless run had got means nothing, so all that met the same limit are one outcome.
    const run = cutOff ?? [exitCode, trap, tree.digest, hash(stdout), hash(stderr)];
    const key = [unchecked.verdict, run].join();
    const candidates = this.#byKey.get(key) ?? [];
    const known = candidates.find(({ outcome }) => cutOff || hasSameOutput(outcome, result));
    if (known) return known;

    const judgement = await applyCheck(this.check, result, unchecked);
    const outcome = this.#describe(result, judgement);
    const judged = { index: this.list.push(outcome) - 1, outcome, judgement };
    this.#byKey.set(key, [...candidates, judged]);
    this.bytes += stdout.length + stderr.length;
    return judged;
  }

  #describe(result: Result, { verdict, checkFailure }: CheckedJudgement): Outcome {
    const { exitCode, trap, cutOff, stdout, stderr, tree } = result;
    const { reference } = this;
    // Had the action come just after the program, the tree would be this.
    const expected = this.judge.orders[0].tree;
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

/** FNV-1a. It only narrows the search: outputs are then compared whole. */
function hash(bytes: Uint8Array): number {
  let value = 0x811c9dc5;
  for (let index = 0; index < bytes.length; index++)
    value = Math.imul(value ^ bytes[index], 0x01000193);
  return value;
}
