import type { Action } from '../actions/action.ts';
import { applyAction } from '../actions/apply.ts';
import { equalBytes } from '../../text/index.ts';
import type { Ending } from '../../wasi/process/launch.ts';
import type { Trial } from './subject.ts';
import { compareTrees, listTree, type Listing, type TreeChange } from './tree-changes.ts';

/** One way that the runs of a sweep ended: the same exit, output and final tree. */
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
  /** Exit 0 with a result that differs: the program was affected, and its caller cannot tell. */
  readonly dangerous: boolean;
}

/** Groups the runs of a sweep, and judges each group against the undisturbed run. */
export class Outcomes {
  readonly list: Outcome[] = [];
  readonly undisturbed: Outcome;
  /** The output that the list holds. */
  bytes = 0;
  readonly #byKey = new Map<string, number[]>();
  readonly #reference: Trial;
  readonly #harmlessTrees: readonly string[];
  readonly #expected: Listing;

  constructor(undisturbed: Trial, actions: readonly Action[]) {
    // Had the action come just after the program, the tree would be this, and all would be well.
    const expected = undisturbed.tree.copy();
    for (const action of actions) applyAction(expected, action);
    this.#reference = undisturbed;
    this.#expected = listTree(expected);
    this.#harmlessTrees = [undisturbed.tree.digest(), expected.digest()];
    this.undisturbed = this.#judge(undisturbed, this.#harmlessTrees[0]);
  }

  /** Returns the index of the run's outcome. */
  add(point: number, trial: Trial): number {
    const { exitCode, trap, cutOff, stdout, stderr } = trial;
    const tree = trial.tree.digest();
    // How far an endless run had got means nothing, so all that met the same limit are one outcome.
    const key = cutOff ?? [exitCode, trap, tree, hash(stdout), hash(stderr)].join();
    const candidates = this.#byKey.get(key) ?? [];
    let index = candidates.find((other) => cutOff || sameOutput(this.list[other], trial));
    if (index === undefined) {
      index = this.list.push(this.#judge(trial, tree)) - 1;
      this.#byKey.set(key, [...candidates, index]);
      this.bytes += stdout.length + stderr.length;
    }
    this.list[index].points.push(point);
    return index;
  }

  #judge(trial: Trial, tree: string): Outcome {
    const { exitCode, trap, cutOff, stdout, stderr } = trial;
    const bothEndless = cutOff !== null && cutOff === this.#reference.cutOff;
    const differs = {
      exit: exitCode !== this.#reference.exitCode || trap !== this.#reference.trap,
      output: !bothEndless && !sameOutput(trial, this.#reference),
      tree: !bothEndless && !this.#harmlessTrees.includes(tree),
    };
    const changes = differs.tree ? compareTrees(this.#expected, listTree(trial.tree)) : [];
    const dangerous = exitCode === 0 && (differs.exit || differs.output || differs.tree);
    return {
      exitCode,
      trap,
      cutOff,
      stdout,
      stderr,
      points: [],
      tree,
      differs,
      changes,
      dangerous,
    };
  }
}

type Streams = Pick<Outcome, 'stdout' | 'stderr'>;

function sameOutput(a: Streams, b: Streams): boolean {
  return equalBytes(a.stdout, b.stdout) && equalBytes(a.stderr, b.stderr);
}

/** FNV-1a. It only narrows the search: outputs are then compared whole. */
function hash(bytes: Uint8Array): number {
  let value = 0x811c9dc5;
  for (let index = 0; index < bytes.length; index++)
    value = Math.imul(value ^ bytes[index], 0x01000193);
  return value;
}
